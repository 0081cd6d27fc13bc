#pragma once

#include "core/findings/findings.hpp"
#include "core/format.hpp"
#include "core/text/source.hpp"
#include "formats/edigraph/model.hpp"

namespace cadconform::edigraph {

Recognition recognise(const Source& source);

Plan read(const Source& source, Findings& findings);

}  // namespace cadconform::edigraph
