#pragma once

#include <string>

#include "formats/pxml/model.hpp"

namespace cadconform::pxml {

/// For `Document::description`: "solid wall W7, 4,200 × 2,800 × 160 mm, 86 bars, 4 mount parts".
std::string describe(const Model& model);

}  // namespace cadconform::pxml
