#pragma once

#include "core/geometry/drawing.hpp"
#include "formats/iges/file.hpp"

namespace cadconform::iges {

/// The curves, points and annotation in model space: from the top, and unless they are flat also from front and side.
Drawing draw(const File& file);

}  // namespace cadconform::iges
