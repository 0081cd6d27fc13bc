#include "rules/pxml/context.hpp"

#include <algorithm>
#include <cmath>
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
    const bool is_held = tree.any(cutout.outline.bounds(), [&](std::size_t index) {
        protrusion = find_protrusion(cutout.outline, *concrete[index], tolerance);
        if (!protrusion) {
            return true;
        }
        overlapped += find_overlap(cutout.outline, *concrete[index], tolerance) ? 1 : 0;
        touches = touches || find_contact(cutout.outline, *concrete[index], tolerance);
        // An opening across the joint of two shapes is in neither alone.
        return overlapped > 1 || ++tried == most_tried;
    });
    return is_held ? std::nullopt : std::optional(Protrusion{*protrusion, overlapped == 0 && !touches});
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
            contour.protrusion->is_apart = false;
        }
    }
    return lot;
}

/// `seen` is null for a document without includes, in which nothing can come twice.
void list_items(const Item& item, std::span<std::vector<const Item*>> lists, std::unordered_set<Offset>* seen) {
    if (seen == nullptr || seen->insert(item.origin.begin).second) {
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

bool Lot::is_measurable() const {
    return has_concrete() &&
           std::ranges::all_of(contours, [](const Contour& each) { return each.is_simple() && !each.protrusion; });
}

Context::Context(const Model& read, const Input& read_from, std::string_view chosen_profile)
    : model(read), input(read_from), profile(chosen_profile), tolerances(Tolerances::of(read_from.settings())) {
    std::unordered_set<Offset> seen;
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
