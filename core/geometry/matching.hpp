#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <vector>

#include "core/geometry/point.hpp"

namespace cadconform {

/// An item of the first list, of the second, or one of each, by index.
struct Pairing {
    std::optional<std::size_t> first;
    std::optional<std::size_t> second;
};

/// Where an item is, and a hash of all its exact values.
struct Anchor {
    Point place;
    std::size_t digest = 0;
};

/// Compares two lists whose order means nothing, and returns what does not match.
///
/// Items that are the `same` lie within `tolerance` of each other. Items that are left over are paired with the nearest
/// one left in the other list, so that a change reads as one difference, not as a removal and an addition. Where over a
/// thousand unequal items share a place, only exact twins are sure to be matched.
std::vector<Pairing> find_mismatches(const std::vector<Anchor>& first, const std::vector<Anchor>& second,
                                     double tolerance, const std::function<bool(std::size_t, std::size_t)>& same);

}  // namespace cadconform
