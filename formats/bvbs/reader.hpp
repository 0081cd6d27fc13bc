#pragma once

#include "formats/pxml/importing.hpp"

namespace cadconform::bvbs {

Recognition recognise_bvbs(const Source& source);

/// All records go into one Steel, so that an Include on any level brings them all.
pxml::Item read_bvbs(Source& source, pxml::Model& model, Findings& findings);

inline constexpr pxml::Importer importer{recognise_bvbs, read_bvbs};

}  // namespace cadconform::bvbs
