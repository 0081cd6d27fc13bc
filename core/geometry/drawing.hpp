#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "core/geometry/edge.hpp"
#include "core/text/span.hpp"

namespace cadconform {

/// What a figure is to the part. The renderer chooses its look.
enum class Role : std::uint8_t {
    material,   ///< The closed outline of something solid.
    opening,    ///< The closed outline of a hole or cut-out in it.
    reference,  ///< What the file only implies or refers to: the stock, a rapid move, a bend line.
    line,       ///< A curve, a bar, a cutting move.
    marking,    ///< What is drawn or written on the part.
};

enum class Sense : std::uint8_t { hidden, shown };

/// An edge and the text that it came from.
struct Stroke {
    Edge edge;
    Span span;

    /// A stroke of no length: the place for a label or a finding.
    static Stroke dot_at(Point point, Span text) { return {Edge::line(point, point), text}; }
};

/// Rules know nothing of drawings. A finding is marked on the strokes whose spans overlap its own, or failing that on
/// the figures whose spans do.
struct Figure {
    Role role = Role::line;
    Span span;
    std::vector<Stroke> strokes;
    Sense sense = Sense::hidden;  ///< Whether the direction of travel matters to the reader.
    std::string label;            ///< Shown at the start of the first stroke, which may have no length.
};

/// A flat view, x to the right and y upward.
struct View {
    std::string title;
    std::string unit = "mm";
    std::vector<Figure> figures;
};

struct Drawing {
    std::vector<View> views;
};

/// A parallel view of space, by the directions that point right and up in it.
struct Projection {
    Point3 right;
    Point3 up;

    constexpr Point operator()(Point3 point) const { return {dot(point, right), dot(point, up)}; }
};
inline constexpr Projection from_above{{1, 0, 0}, {0, 1, 0}};
inline constexpr Projection from_the_front{{1, 0, 0}, {0, 0, 1}};
inline constexpr Projection from_the_side{{0, 1, 0}, {0, 0, 1}};
/// From the front, the right and above.
inline constexpr Projection isometric{{0.7071067811865476, 0.7071067811865476, 0},
                                      {-0.4082482904638630, 0.4082482904638630, 0.8164965809277260}};

/// A figure whose edges all come from the same text.
Figure make_figure(Role role, Span span, const std::vector<Edge>& edges);

/// A marking that is only a point.
Figure make_marker(Point point, Span span, std::string label = {});

}  // namespace cadconform
