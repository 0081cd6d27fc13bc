#pragma once

#include "core/findings/findings.hpp"
#include "core/text/source.hpp"
#include "formats/bvbs/record.hpp"
#include "formats/pxml/bar_shape.hpp"

namespace cadconform::bvbs {

/// Holds the length and weight that a bar's header states against its shape.
void check_stated_measures(const Block& header, const pxml::BarShape& shape, const Source& source, Findings& findings);

}  // namespace cadconform::bvbs
