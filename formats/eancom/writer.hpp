#pragma once

#include <string>

#include "formats/eancom/model.hpp"

namespace cadconform::eancom {

/// The segment without its terminator.
std::string spell(const Segment& segment, const ServiceCharacters& characters);

/// UTF-8 text with a segment on each line. Counts and references are written as the model has them.
std::string write(const Transmission& transmission);

}  // namespace cadconform::eancom
