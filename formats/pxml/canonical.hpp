#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "formats/pxml/bar_shape.hpp"

// The canonical representations of a bar (3.10.17).
//
// A segment without a bend counts as joined to the one before it (footnote 58), so its RotX adds to that of the next
// bend. A spiral counts as a bend whose RotX, if any, stands on the segment before it (footnote 50). Its own RotX is
// its rise, for which only condition 2 holds. A bar that starts with one has no RotX[0] and BendY[0] to judge.

namespace cadconform::pxml {

enum class CanonicalForm : std::uint8_t { either, legacy, separation };

enum class Condition : std::uint8_t {
    first_plane,    ///< 1: RotX of the first bend is 0.
    later_planes,   ///< 2: RotX of each later bend is within 90 degrees.
    first_slope,    ///< 3: BendY of the first segment is within 90 degrees.
    first_twist,    ///< 4a: RotX of the first segment is within 90 degrees.
    positive_bend,  ///< 4b: the first bend is positive.
};

struct Breach {
    Condition condition;
    std::size_t segment;
    double angle;
};

/// The first place at which each condition fails.
std::vector<Breach> find_breaches(const BarShape& shape, CanonicalForm form, double tolerance);

/// The same bar with canonical angles: its own if they are, and else for `either` the legacy ones. It keeps its
/// own too if a rising spiral would be turned over, or if it would need another segment.
BarShape canonicalise(BarShape shape, CanonicalForm form);

}  // namespace cadconform::pxml
