#pragma once

#include "core/geometry/drawing.hpp"
#include "formats/pxml/model.hpp"

namespace cadconform::pxml {

/// One view of each Slab from above, in its own coordinates.
Drawing draw(const Item& root);

}  // namespace cadconform::pxml
