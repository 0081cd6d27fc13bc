#pragma once

#include <string>

#include "core/text/encoding.hpp"
#include "formats/eancom/model.hpp"

namespace cadconform::eancom {

/// The segment without its terminator.
std::string spell(const Segment& segment, const ServiceCharacters& characters);

/// A segment on each line. Counts and references are written as the model has them, and objects octet for octet.
/// Throws Error if the text does not fit `encoding`.
std::string write(const Transmission& transmission, const Encoding& encoding = Encoding::utf8());

}  // namespace cadconform::eancom
