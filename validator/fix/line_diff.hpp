#pragma once

#include <string>

#include "core/text/source.hpp"
#include "reports/terminal.hpp"

namespace cadconform {

/// The change as a unified diff, for a person to read: its text is made safe to print, so it is no patch.
std::string preview_change(const Source& before, const Source& after, Colour colour);

}  // namespace cadconform
