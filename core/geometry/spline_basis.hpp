#pragma once

#include <array>
#include <cstddef>
#include <limits>
#include <vector>

#include "core/geometry/point.hpp"

namespace cadconform {

inline constexpr double infinite = std::numeric_limits<double>::infinity();

/// The values of a parameter from `low` up to `high`.
struct Interval {
    double low = 0;
    double high = 1;

    constexpr double width() const { return high - low; }
    constexpr double at(double fraction) const { return low * (1 - fraction) + high * fraction; }
    constexpr double clamp(double value) const { return std::min(std::max(value, low), high); }
};

/// Evaluation costs the square of the degree. CAD systems stop at 25.
inline constexpr std::size_t highest_spline_degree = 31;

/// The B-spline basis functions that are not zero at one parameter value, and their derivatives.
struct BasisValues {
    /// `knots` is anything that can be indexed. They must not fall, and `at` must lie within those in use.
    BasisValues(const auto& knots, std::size_t degree, std::size_t points, double at) : count(degree + 1) {
        // The last span that starts at or before the place and is not empty.
        std::size_t span = degree;
        for (std::size_t beyond = points; beyond - span > 1;) {
            const std::size_t middle = (span + beyond) / 2;
            (knots[middle] <= at && knots[middle] < knots[points] ? span : beyond) = middle;
        }
        first = span - degree;
        values[0] = 1;
        slopes[0] = 0;
        for (std::size_t order = 1; order <= degree; ++order) {
            double carried = 0;
            double earlier = 0;
            for (std::size_t index = 0; index < order; ++index) {
                const double left = knots[span + 1 + index - order];
                const double right = knots[span + 1 + index];
                const double share = values[index] / (right - left);
                values[index] = carried + (right - at) * share;
                slopes[index] = static_cast<double>(order) * (earlier - share);
                carried = (at - left) * share;
                earlier = share;
            }
            values[order] = carried;
            slopes[order] = static_cast<double>(order) * earlier;
        }
    }

    std::size_t first = 0;  ///< The control point that the first of them belongs to.
    std::size_t count;
    std::array<double, highest_spline_degree + 1> values;
    std::array<double, highest_spline_degree + 1> slopes;
};

/// One direction of a B-spline. Its degree is at least 1 and less than its number of points, and its knots do not fall.
struct SplineBasis {
    std::size_t degree;
    std::vector<double> knots;
    Interval range;  ///< The part in use.

    std::size_t points() const { return knots.size() - degree - 1; }
    Interval support() const { return {knots[degree], knots[points()]}; }
    BasisValues at(double value) const { return {knots, degree, points(), support().clamp(value)}; }
};

struct ControlPoint {
    Point3 point;
    double weight = 1;  ///< Above zero.
};

}  // namespace cadconform
