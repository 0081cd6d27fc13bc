#pragma once

#include <cmath>

#include "core/geometry/point.hpp"

namespace cadconform::cldata {

/// A circle in space, or the cylinder that a helix runs on. Angles are in radians, counter-clockwise as seen from the
/// tip of the axis.
struct Circle {
    Point3 centre;
    Point3 axis;
    double radius = 0;

    /// From the axis to the point, at a right angle.
    Point3 spoke(Point3 point) const {
        const Point3 direction = normalised(axis);
        return point - centre - direction * dot(point - centre, direction);
    }

    double distance_from_axis(Point3 point) const { return length(spoke(point)); }

    /// More than 0. Points that coincide within rounding are a full turn apart.
    double turn(Point3 from, Point3 to) const {
        const Point3 first = spoke(from);
        const Point3 last = spoke(to);
        if (distance(first, last) < 1e-7) {
            return 2 * pi;
        }
        const double angle = std::atan2(dot(cross(first, last), normalised(axis)), dot(first, last));
        return angle <= 0 ? angle + 2 * pi : angle;
    }

    Point3 turned(Point3 point, double angle) const {
        const Point3 start = spoke(point);
        return point - start + start * std::cos(angle) + cross(normalised(axis), start) * std::sin(angle);
    }
};

}  // namespace cadconform::cldata
