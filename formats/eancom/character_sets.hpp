#pragma once

#include <span>

#include "core/findings/findings.hpp"
#include "core/settings.hpp"
#include "core/text/source.hpp"
#include "formats/eancom/model.hpp"

namespace cadconform::eancom {

/// Gives the source the code page that its first segment names, unless the user or its bytes say otherwise, and
/// reports bytes that are in another. Only `pieces` of it are text.
void settle_encoding(Source& source, std::span<const Span> pieces, const Segment& first, const Settings& settings,
                     Findings& findings);

}  // namespace cadconform::eancom
