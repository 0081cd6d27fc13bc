#pragma once

#include "formats/pxml/importing.hpp"

namespace cadconform::unicam {

Recognition recognise_unicam(const Source& source);

/// A SLABDATE becomes a Product with one Slab, and HEADER__ blocks that differ only in their product type one Order.
pxml::Item read_unicam(Source& source, pxml::Model& model, Findings& findings);

inline constexpr pxml::Importer importer{recognise_unicam, read_unicam};

}  // namespace cadconform::unicam
