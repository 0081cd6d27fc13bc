#pragma once

#include "core/findings/differences.hpp"
#include "formats/eancom/model.hpp"

namespace cadconform::eancom {

/// Compares segment by segment within each order line. Service characters, line ends and empty values at the end of
/// an element or segment mean nothing.
void compare(const Transmission& first, const Transmission& second, Differences& differences);

}  // namespace cadconform::eancom
