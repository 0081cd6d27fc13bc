#pragma once

#include <algorithm>

#include "core/geometry/point.hpp"

// What concrete can be at all. A value past these limits has its own finding, and other rules do not build on it.

namespace cadconform::pxml {

struct Range {
    double least = 0;
    double most = 0;

    constexpr bool holds(double value) const { return least <= value && value <= most; }
};

/// In kg/dm³, from foam that is poured as a lot to concrete with steel aggregate.
inline constexpr Range unit_weights{0.01, 6.5};

inline constexpr double thinnest_concrete = 5;

/// Up to a whole prestressing bed.
inline constexpr Range concrete_lengths{50, 200'000};

constexpr bool has_plausible_size(const Box3& concrete) {
    const Point3 size = concrete.high - concrete.low;
    return std::min({size.x, size.y, size.z}) >= thinnest_concrete &&
           concrete_lengths.holds(std::max({size.x, size.y, size.z}));
}

}  // namespace cadconform::pxml
