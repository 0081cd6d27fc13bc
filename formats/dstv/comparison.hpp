#pragma once

#include "core/findings/differences.hpp"
#include "formats/dstv/model.hpp"

namespace cadconform::dstv {

/// The order of blocks and lines, the numbers of planes and the starting point of a closed contour do not count.
void compare_parts(const Part& first, const Part& second, double tolerance, Differences& differences);

}  // namespace cadconform::dstv
