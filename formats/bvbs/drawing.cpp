#include "formats/bvbs/drawing.hpp"

#include <algorithm>
#include <cmath>

#include "formats/pxml/bar_shape.hpp"

namespace cadconform::bvbs {
namespace {

using pxml::Item;

View view_of(const Item& bar) {
    const std::vector<pxml::PathPoint> path = pxml::BarShape::of(bar).centre_line();
    const bool is_flat =
        std::ranges::all_of(path, [](const pxml::PathPoint& each) { return std::abs(each.point.y) < 0.01; });
    const Projection project = is_flat ? from_the_front : isometric;
    Figure figure{.role = Role::line, .span = bar.whole};
    for (std::size_t index = 1; index < path.size(); ++index) {
        figure.strokes.push_back({Edge::line(project(path[index - 1].point), project(path[index].point)),
                                  bar.all("Segment")[path[index].segment].origin});
    }
    const std::string_view mark = bar.text("Pos");
    return {.title = fmt::format("{}{}{:g} × Ø{:g}", mark.empty() ? "" : "Position ",
                                 mark.empty() ? "" : fmt::format("{}: ", mark), bar.number("PieceCount"),
                                 bar.number("Diameter")),
            .figures = {std::move(figure)}};
}

// The tree is five deep.
void add_views(const Item& item, Drawing& drawing) {
    if (item.table == "Bar" && !item.items.empty()) {
        drawing.views.push_back(view_of(item));
        return;
    }
    for (const Item& child : item.items) {
        add_views(child, drawing);
    }
}

}  // namespace

Drawing draw_schedule(const Item& root) {
    Drawing drawing;
    add_views(root, drawing);
    return drawing;
}

}  // namespace cadconform::bvbs
