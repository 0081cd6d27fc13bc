#pragma once

#include "core/findings/differences.hpp"
#include "formats/edigraph/model.hpp"

namespace cadconform::edigraph {

/// Articles are paired by RefNo and other objects by their number. Order, case, comments, the spelling of a value,
/// a default that is written out and the corner at which a closed polygon starts mean nothing.
void compare(const Plan& first, const Plan& second, Differences& differences);

}  // namespace cadconform::edigraph
