#pragma once

#include "core/geometry/drawing.hpp"
#include "formats/pxml/model.hpp"

namespace cadconform::bvbs {

/// The bars have no place, so each gets a view of its own, as in a bending schedule.
Drawing draw_schedule(const pxml::Item& root);

}  // namespace cadconform::bvbs
