#pragma once

#include "formats/dstv/stock.hpp"

// What follows from the dimensions of a section, which must be sound. Each is a range, since the header does not tell
// all of the shape: the taper of a flange, the corners of a tube, the lips of a C.

namespace cadconform::dstv {

inline constexpr double millimetres_in_inch = 25.4;
inline constexpr double kilograms_a_metre_in_pound_a_foot = 1.48816;

/// As steel, in kilograms a metre, also for a plate.
Interval weight_per_metre(const Header& header);

/// In square metres a metre, also for a plate.
Interval surface_per_metre(const Header& header);

/// By what fraction of the range's nearer end the value lies outside it; 0 inside.
double excess(double value, Interval range);

/// No real section's weight is further than this from its dimensions.
inline constexpr double weight_allowance = 0.1;

}  // namespace cadconform::dstv
