#pragma once

#include <string_view>

#include "core/format.hpp"
#include "formats/cldata/model.hpp"

namespace cadconform::cldata {

/// Which CAM system wrote this APT text, by the lines that it puts near the start.
Dialect detect_dialect(std::string_view text);

enum class DecimalMark : std::uint8_t { point, comma };

/// The one that more of the first GOTO statements plainly have.
DecimalMark detect_decimal_mark(std::string_view text);

/// Whether the text is a tool path in APT. A part program that defines geometry by name is not.
Recognition recognise_apt(std::string_view text);

}  // namespace cadconform::cldata
