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

/// Compares two lists whose order means nothing, and returns what does not match.
///
/// Each item has an anchor, which lies within `tolerance` of that of an item that is the `same`. Items that are left
/// over are paired with the nearest one left in the other list, so that a change reads as one difference, not as a
/// removal and an addition.
std::vector<Pairing> find_mismatches(const std::vector<Point>& first_anchors, const std::vector<Point>& second_anchors,
                                     double tolerance, const std::function<bool(std::size_t, std::size_t)>& same);

}  // namespace cadconform
