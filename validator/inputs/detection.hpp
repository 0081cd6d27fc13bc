#pragma once

#include <string>
#include <string_view>

#include "core/format.hpp"

namespace cadconform {

/// In lower case, with its dot; empty if there is none.
std::string extension_of(std::string_view path);

/// The format that the content shows, or null. The extension only decides doubtful cases and ties.
const Format* detect_format(const Source& source);

/// The format that alone uses this file's extension, or null.
const Format* format_claiming(std::string_view path);

/// Why a file has no format, for the user.
std::string describe_unknown(const Source& source);

}  // namespace cadconform
