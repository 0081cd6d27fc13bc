#pragma once

#include "core/geometry/drawing.hpp"
#include "formats/edigraph/model.hpp"

namespace cadconform::edigraph {

/// The floor plan. An article that is no polygon is drawn as its bounding box.
Drawing draw(const Plan& plan);

}  // namespace cadconform::edigraph
