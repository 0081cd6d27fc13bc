#pragma once

#include <array>

#include "core/geometry/transform.hpp"

// Work on whole boxes in space.

namespace cadconform {

constexpr bool is_empty(const Box3& box) {
    return box.low.x > box.high.x;
}

constexpr Box3 grown(const Box3& box, double margin) {
    return {box.low - Point3{margin, margin, margin}, box.high + Point3{margin, margin, margin}};
}

constexpr Box3 joined(Box3 box, const Box3& other) {
    if (!is_empty(other)) {
        box.include(other.low);
        box.include(other.high);
    }
    return box;
}

constexpr bool holds(const Box3& box, const Box3& other) {
    const Box3 both = joined(box, other);
    return both.low == box.low && both.high == box.high;
}

constexpr std::array<Point3, 8> corners_of(const Box3& box) {
    const auto [x0, y0, z0] = box.low;
    const auto [x1, y1, z1] = box.high;
    return {{{x0, y0, z0},
             {x1, y0, z0},
             {x0, y1, z0},
             {x1, y1, z0},
             {x0, y0, z1},
             {x1, y0, z1},
             {x0, y1, z1},
             {x1, y1, z1}}};
}

/// The box around a box that is not empty, after it is moved.
inline Box3 moved(const Box3& box, const Transform& transform) {
    const Point3 half = (box.high - box.low) * 0.5;
    const auto reach = [&](Point3 row) { return dot({std::abs(row.x), std::abs(row.y), std::abs(row.z)}, half); };
    const Point3 centre = transform(box.low + half);
    const Point3 way{reach(transform.rows[0]), reach(transform.rows[1]), reach(transform.rows[2])};
    return {centre - way, centre + way};
}

}  // namespace cadconform
