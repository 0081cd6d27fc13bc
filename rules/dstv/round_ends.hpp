#pragma once

#include <optional>

#include "rules/dstv/context.hpp"

namespace cadconform::dstv {

/// The size of the mitre, in degrees, at one end of a round section, if its unrolled contour shows a flat cut there.
/// Its direction cannot be told, since the standard does not say where the seam lies.
std::optional<double> round_mitre(const Context& context, End end);

}  // namespace cadconform::dstv
