#pragma once

#include "core/geometry/drawing.hpp"
#include "formats/dstv/model.hpp"

namespace cadconform::dstv {

/// One view for each face and plane that has something on it, and one for a cross-section. Faces are seen from
/// outside, so that a contour's direction shows as the standard means it; q runs downward on o and h.
Drawing draw(const Part& part);

}  // namespace cadconform::dstv
