#pragma once

#include "core/findings/findings.hpp"
#include "core/text/source.hpp"
#include "formats/cldata/model.hpp"

namespace cadconform::cldata {

Program read_apt(const Source& source, Findings& findings);

}  // namespace cadconform::cldata
