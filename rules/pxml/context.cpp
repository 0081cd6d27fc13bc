#include "rules/pxml/context.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>
#include <unordered_set>
#include <utility>

#include "formats/pxml/contour.hpp"

namespace cadconform::pxml {
namespace {

bool crosses_itself(const Item& shape, double tolerance) {
    std::vector<Edge> edges;
    for (const Stroke& stroke : trace(shape, tolerance)) {
        edges.push_back(stroke.edge);
    }
    const auto contact = edges.empty() ? std::nullopt : find_self_contact(Outline(std::move(edges)), tolerance);
    return contact && contact->kind == ContactKind::crossing;
}

/// A slit that leads to a hole runs along itself too, but once each way, and with the hole between.
std::optional<Retrace> find_retrace(const std::vector<Edge>& edges, double tolerance) {
    constexpr double shortest = 10;  // Rounding to whole millimetres makes shorter ones.
    const auto is_long_line = [&](const Edge& edge) { return !edge.is_arc() && edge.length() >= shortest; };
    for (std::size_t index = 0; index < edges.size(); ++index) {
        const Edge& before = edges[(index + edges.size() - 1) % edges.size()];
        const Point back = before.from - before.to;
        const Point onward = edges[index].to - edges[index].from;
        if (dot(back, onward) > 0 && is_long_line(before) && is_long_line(edges[index]) &&
            std::abs(cross(back, onward)) <= tolerance * std::max(length(back), length(onward))) {
            return Retrace{index, true};
        }
    }
    const auto course = [&](std::size_t index) {
        const Edge& edge = edges[index];
        return std::tuple(edge.from.x, edge.from.y, edge.to.x, edge.to.y, edge.sweep);
    };
    std::vector<std::size_t> order(edges.size());
    std::iota(order.begin(), order.end(), std::size_t{0});
    std::ranges::stable_sort(order, {}, course);
    const auto twin = std::ranges::adjacent_find(order, {}, course);
    return twin != order.end() ? std::optional(Retrace{twin[1]}) : std::nullopt;
}

Contour contour_of(const Item& shape, const Tolerances& tolerances) {
    const double tolerance = tolerances.point;
    std::vector<Edge> edges;
    std::vector<Span> starts;
    double perimeter = 0;
    for (const Stroke& stroke : trace(shape, tolerance)) {
        edges.push_back(stroke.edge);
        starts.push_back(stroke.span);
        perimeter += stroke.edge.length();
    }
    Contour contour{&shape, Outline(std::move(edges)), std::move(starts), shape.flag("Cutout")};
    contour.has_area = std::abs(contour.outline.signed_area()) > tolerance * perimeter / 2;
    // The two loops of a figure of eight may cancel out, so a shape without area may still cross itself.
    const auto contact = perimeter > 0 ? find_self_contact(contour.outline, tolerance) : std::nullopt;
    if (contact && contact->kind == ContactKind::crossing) {
        contour.crossing = {*contact, !crosses_itself(shape, tolerances.length)};
    } else if (contour.has_area && !is_sloped(shape)) {
        contour.retrace = find_retrace(contour.outline.edges(), tolerances.length);
    }
    return contour;
}

std::optional<Protrusion> protrusion_of(const Contour& cutout, const std::vector<const Outline*>& concrete,
                                        const BoxTree& tree, double tolerance) {
    // A lot has one outer shape, or a few side by side. Past this many on top of each other we give up.
    constexpr int most_tried = 16;
    int tried = 0;
    std::optional<Point> protrusion = cutout.outline.edges().front().from;
    int overlapped = 0;
    bool touches = false;
    bool is_around = false;
    const bool is_held = tree.any(cutout.outline.bounds(), [&](std::size_t index) {
        protrusion = find_protrusion(cutout.outline, *concrete[index], tolerance);
        if (!protrusion) {
            return true;
        }
        overlapped += find_overlap(cutout.outline, *concrete[index], tolerance) ? 1 : 0;
        is_around = is_around || !find_protrusion(*concrete[index], cutout.outline, tolerance);
        touches = touches || find_contact(cutout.outline, *concrete[index], tolerance);
        // An opening across the joint of two shapes is in neither alone.
        return overlapped > 1 || ++tried == most_tried;
    });
    if (is_held) {
        return std::nullopt;
    }
    const Protrusion::Kind unless_around =
        overlapped == 0 && !touches ? Protrusion::Kind::apart : Protrusion::Kind::partial;
    return Protrusion{*protrusion, is_around ? Protrusion::Kind::around : unless_around};
}

Lot measure_lot(const Item& outline, const Tolerances& tolerances) {
    Lot lot;
    for (const Item& shape : outline.all("Shape")) {
        lot.contours.push_back(contour_of(shape, tolerances));
    }
    std::vector<const Outline*> concrete;
    std::vector<Box> bounds;
    bool is_concrete_simple = true;
    for (const Contour& contour : lot.contours) {
        const double area = std::abs(contour.outline.signed_area());
        lot.net_area += contour.is_cutout ? -area : area;
        if (!contour.is_cutout) {
            lot.gross_area += area;
            concrete.push_back(&contour.outline);
            bounds.push_back(contour.outline.bounds());
            is_concrete_simple = is_concrete_simple && contour.is_simple();
        }
    }
    if (concrete.empty() || !is_concrete_simple) {
        return lot;
    }
    const BoxTree tree(bounds);
    const bool has_slopes = std::ranges::any_of(outline.items, is_sloped);
    for (Contour& contour : lot.contours) {
        if (contour.is_cutout && contour.is_simple()) {
            contour.protrusion = protrusion_of(contour, concrete, tree, tolerances.length);
        }
        if (contour.protrusion && has_slopes) {
            contour.protrusion->kind = Protrusion::Kind::partial;
        }
    }
    return lot;
}

/// `seen` is null for a document without includes, in which nothing can come twice. In BVBS and UNICAM one line
/// may hold items of several tables.
void list_items(const Item& item, std::span<std::vector<const Item*>> lists, std::unordered_set<std::uint64_t>* seen) {
    if (seen == nullptr || seen->insert((std::uint64_t{item.origin.begin} << 8U) | item.table.index()).second) {
        lists[item.table.index()].push_back(&item);
        for (const Item& child : item.items) {
            list_items(child, lists, seen);
        }
    }
}

}  // namespace

bool Lot::has_concrete() const {
    return !std::ranges::all_of(contours, &Contour::is_cutout);
}

const Contour* Lot::whole_cutout() const {
    const auto whole = std::ranges::find_if(contours, [&](const Contour& each) {
        return each.is_cutout && each.is_simple() && !each.protrusion &&
               std::abs(each.outline.signed_area()) >= 0.999 * gross_area;
    });
    return whole != contours.end() && std::ranges::all_of(contours, &Contour::is_simple) ? &*whole : nullptr;
}

bool Lot::is_measurable() const {
    return has_concrete() && whole_cutout() == nullptr &&
           std::ranges::all_of(contours, [](const Contour& each) { return each.is_simple() && !each.protrusion; });
}

bool is_double_wall(const Item& product) {
    const std::string_view type = product.text("ProductType");
    return type == "DW" || type == "NW" || type == "TW";
}

bool is_solid_panel(const Item& product) {
    const std::string_view type = product.text("ProductType");
    return type == "06" || type == "09" || type == "36" || type == "39";
}

Context::Context(const Model& read, const Input& read_from, std::string_view chosen_profile)
    : model(read), input(read_from), profile(chosen_profile), tolerances(Tolerances::of(read_from.settings())) {
    std::unordered_set<std::uint64_t> seen;
    list_items(model.root, items_, input.sources().size() > 1 ? &seen : nullptr);
    for (const Item& header : model.included_headers) {
        list_items(header, items_, &seen);
    }
    for (const Item* outline : all("Outline")) {
        if (outline->text("Type") == "lot" && outline->is_sound()) {
            lots_.emplace(outline->origin.begin, measure_lot(*outline, tolerances));
        }
    }
}

const Lot* Context::lot_of(const Item& outline) const {
    const auto lot = lots_.find(outline.origin.begin);
    return lot != lots_.end() ? &lot->second : nullptr;
}

std::string_view Context::mode(std::string_view id) const {
    for (const Item& header : model.root.all("DocInfo")) {
        for (const Item& entry : header.all("Mode")) {
            if (entry.text("ID") == id) {
                return entry.text("Val");
            }
        }
    }
    return {};
}

}  // namespace cadconform::pxml
