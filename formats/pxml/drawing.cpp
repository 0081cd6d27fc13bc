#include "formats/pxml/drawing.hpp"

#include <map>
#include <utility>

#include "formats/pxml/allocation.hpp"
#include "formats/pxml/contour.hpp"
#include "formats/pxml/tolerances.hpp"
#include "formats/pxml/wire.hpp"

namespace cadconform::pxml {
namespace {

/// A count in a file must not size the drawing, so the copies that Allocs place get this many strokes in all.
constexpr std::size_t most_staggered_strokes = 100'000;

void draw_outline(const Item& outline, View& view) {
    const Placement placement = Placement::of(outline);
    const bool is_lot = outline.text("Type") == "lot";
    for (const Item& shape : outline.all("Shape")) {
        const Role concrete = shape.flag("Cutout") ? Role::opening : Role::material;
        // The first shape also stands for the outline's own fields, unless it came from another file.
        const bool leads = &shape == &outline.items.front() && outline.whole.contains(shape.whole);
        Figure figure{.role = is_lot ? concrete : Role::marking,
                      .span = cover(leads ? outline.origin : shape.whole, shape.whole)};
        std::vector<Stroke> strokes = trace(shape, Tolerances().point);
        if (strokes.empty() && !shape.items.empty()) {
            strokes.push_back(Stroke::dot_at(position_of(shape.items.front()), shape.whole));
        }
        for (const Stroke& stroke : strokes) {
            for (const Edge& edge : placement.apply(stroke.edge)) {
                figure.strokes.push_back({edge, stroke.span});
            }
        }
        if (!figure.strokes.empty()) {
            view.figures.push_back(std::move(figure));
        }
    }
}

Figure wire_figure(const Wire& wire, double offset, const Placement& placement, Span span) {
    const auto place_of = [&](const Wire::Knot& knot) {
        return from_above(placement.apply(knot.point + wire.pitch_direction * offset));
    };
    Figure figure{.role = Role::line, .span = span};
    for (std::size_t index = 1; index < wire.knots.size(); ++index) {
        figure.strokes.push_back(
            {Edge::line(place_of(wire.knots[index - 1]), place_of(wire.knots[index])), wire.knots[index].span});
    }
    return figure;
}

class SteelPainter {
public:
    void add(const Item& steel, View& view) {
        const Placement placement = Placement::of(steel);
        wires_.clear();
        for (const Item& item : steel.items) {
            if (item.table == "Bar" || item.table == "Girder") {
                if (const Wire& wire = wires_[&item] = wire_of(item); wire.knots.size() > 1) {
                    view.figures.push_back(wire_figure(wire, 0, placement, item.whole));
                }
            }
        }
        for (const Item& alloc : steel.all("Alloc")) {
            if (!index_into(steel.all("Bar"), alloc, "GuidingBar")) {
                add_copies(steel, alloc, placement, view);
            }
        }
    }

private:
    void add_copies(const Item& steel, const Item& alloc, const Placement& placement, View& view) {
        for (const Run& run : runs_of(steel, alloc)) {
            const Wire& wire = wires_.at(&candidates_of(steel, alloc)[run.index]);
            for (std::int64_t piece = 0;
                 piece < run.count && wire.knots.size() > 1 && strokes_ < most_staggered_strokes; ++piece) {
                strokes_ += wire.knots.size();
                if (const double offset = run.offset_of(piece); offset != 0) {
                    view.figures.push_back(wire_figure(wire, offset, placement, run.region->whole));
                }
            }
        }
    }

    std::map<const Item*, Wire> wires_;  ///< Of the Steel at hand.
    std::size_t strokes_ = 0;
};

std::string title_of(const Item& product, std::string_view element_number, const Item& slab) {
    const std::string_view number = element_number.empty() ? slab.text("SlabNo") : element_number;
    std::string title = number.empty() ? "Element" : fmt::format("Element {}", number);
    if (const std::span<const Item> slabs = product.all("Slab"); slabs.size() > 1) {
        title += fmt::format(", slab {} of {}", &slab - slabs.data() + 1, slabs.size());
    }
    return title;
}

}  // namespace

Drawing draw(const Item& root) {
    Drawing drawing;
    SteelPainter painter;
    for (const Item& order : root.all("Order")) {
        for (const Item& product : order.all("Product")) {
            const std::string_view number = product.text("ElementNo");
            for (const Item& slab : product.all("Slab")) {
                View& view = drawing.views.emplace_back(View{.title = title_of(product, number, slab)});
                for (const Item& outline : slab.all("Outline")) {
                    draw_outline(outline, view);
                }
                for (const Item& steel : slab.all("Steel")) {
                    painter.add(steel, view);
                }
            }
        }
    }
    std::erase_if(drawing.views, [](const View& view) { return view.figures.empty(); });
    return drawing;
}

}  // namespace cadconform::pxml
