#pragma once

#include "core/findings/findings.hpp"
#include "core/format.hpp"
#include "core/text/source.hpp"
#include "formats/eancom/model.hpp"

namespace cadconform::eancom {

Recognition recognise(const Source& source);

/// Gives the source the code page that UNB names, unless the user or its bytes say otherwise, and reads it.
Transmission read(Source& source, const Settings& settings, Findings& findings);

}  // namespace cadconform::eancom
