#pragma once

#include "core/format.hpp"

namespace cadconform::unicam {

/// A document of PXML's family as UNICAM 6.0, in as much of it as has a known layout. Throws Error if it has no element
/// that can be written, or if a count or coordinate overflows its columns.
Written write_unicam(const Document& document, const Settings& settings);

}  // namespace cadconform::unicam
