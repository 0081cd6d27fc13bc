#pragma once

#include <vector>

#include "core/geometry/point.hpp"

namespace cadconform {

/// A straight line, or an arc of less than a full turn.
struct Edge {
    Point from;
    Point to;
    double sweep = 0;  ///< In radians, positive counter-clockwise; 0 for a line.
    Point centre;      ///< Of an arc.
    double radius = 0;

    static Edge line(Point from, Point to) { return {.from = from, .to = to}; }

    /// A line if the arc would be too flat to tell from one.
    static Edge arc(Point from, Point to, double sweep);

    /// The smaller arc with this radius, counter-clockwise if it is positive; a line for 0. A radius that exceeds half
    /// the chord by less than `tolerance` gives a semicircle, since rounding would move its centre far.
    static Edge arc_of_radius(Point from, Point to, double radius, double tolerance);

    bool is_arc() const { return sweep != 0; }
    double length() const;
    Box bounds() const;

    /// Around its chord, and `margin` wider than it needs.
    Capsule capsule(double margin = 0) const { return {from, to, radius * sweep * sweep / 8 + margin}; }

    /// The point after this fraction of the edge's length.
    Point at(double fraction) const;

    /// The direction of travel at a point of the edge, of any length.
    Point direction_at(Point point) const;

    /// Whether the ray from the centre through `point` meets this arc.
    bool faces(Point point) const;

    /// What the edge adds to the signed area of a closed outline.
    double area_term() const;

    Edge reversed() const { return {to, from, -sweep, centre, radius}; }

    /// Turned about the origin.
    Edge rotated(double radians) const;
};

double distance(Point point, const Edge& edge);

/// Two semicircles, counter-clockwise.
std::vector<Edge> circle(Point centre, double radius);

/// The lines from corner to corner and back to the first.
std::vector<Edge> polygon(const std::vector<Point>& corners);

}  // namespace cadconform
