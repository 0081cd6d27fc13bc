#pragma once

#include <array>
#include <cstddef>

#include "core/geometry/point.hpp"

namespace cadconform {

/// A linear map of space, and then a shift.
struct Transform {
    std::array<Point3, 3> rows{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
    Point3 shift;

    static constexpr Transform scaling(double factor, Point3 then_shift) {
        return {{{{factor, 0, 0}, {0, factor, 0}, {0, 0, factor}}}, then_shift};
    }

    constexpr Point3 operator()(Point3 point) const { return turn(point) + shift; }
    constexpr Point3 turn(Point3 way) const { return {dot(rows[0], way), dot(rows[1], way), dot(rows[2], way)}; }

    /// The transpose, which undoes a rigid motion.
    constexpr Point3 turn_back(Point3 way) const { return rows[0] * way.x + rows[1] * way.y + rows[2] * way.z; }

    /// The unit normal of a plane after it is moved, exact even if the matrix is rounded.
    Point3 turn_normal(Point3 normal) const {
        return normalised({dot(cross(rows[1], rows[2]), normal), dot(cross(rows[2], rows[0]), normal),
                           dot(cross(rows[0], rows[1]), normal)});
    }

    /// This one applied to the result of `first`.
    constexpr Transform after(const Transform& first) const {
        return {{first.turn_back(rows[0]), first.turn_back(rows[1]), first.turn_back(rows[2])}, (*this)(first.shift)};
    }

    constexpr double determinant() const { return dot(rows[0], cross(rows[1], rows[2])); }

    /// How far the rows are from length 1, or the cosines between them from 0.
    double distortion() const {
        double worst = 0;
        for (std::size_t index = 0; index < 3; ++index) {
            worst =
                std::max({worst, std::abs(length(rows[index]) - 1), std::abs(dot(rows[index], rows[(index + 1) % 3]))});
        }
        return worst;
    }

    friend constexpr bool operator==(const Transform&, const Transform&) = default;
};

}  // namespace cadconform
