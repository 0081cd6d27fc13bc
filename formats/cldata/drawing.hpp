#pragma once

#include "core/geometry/drawing.hpp"
#include "formats/cldata/model.hpp"

namespace cadconform::cldata {

/// The tool path in an isometric view and along each axis that shows some of it, and the workpiece contours.
Drawing draw(const Program& program);

}  // namespace cadconform::cldata
