#pragma once

#include <string>
#include <string_view>

namespace cadconform {

/// As 64 lower-case hexadecimal digits.
std::string sha256(std::string_view bytes);

/// The same without the processor's SHA instructions, which `sha256` uses where it finds them.
std::string portable_sha256(std::string_view bytes);

}  // namespace cadconform
