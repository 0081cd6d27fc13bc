#include "core/geometry/drawing.hpp"

#include <utility>

namespace cadconform {

Figure make_figure(Role role, Span span, const std::vector<Edge>& edges) {
    Figure figure{.role = role, .span = span};
    figure.strokes.reserve(edges.size());
    for (const Edge& edge : edges) {
        figure.strokes.push_back({edge, span});
    }
    return figure;
}

Figure make_marker(Point point, Span span, std::string label) {
    return {.role = Role::marking, .span = span, .strokes = {Stroke::dot_at(point, span)}, .label = std::move(label)};
}

}  // namespace cadconform
