#pragma once

#include <vector>

#include "formats/iges/decoder.hpp"

namespace cadconform::iges {

/// Points along a simple curve, a leader or a point, close enough to draw it by; empty for other entities.
std::vector<Point3> trace(const Parameters& parameters);

}  // namespace cadconform::iges
