#pragma once

#include <string>
#include <string_view>

namespace cadconform {

/// A path as a URI writes it. Any bytes become ASCII without blanks.
std::string percent_encode(std::string_view path);

/// A `file:` URL, or a relative reference for a relative path.
std::string address_of_file(std::string_view path);

std::string percent_decode(std::string_view text);

}  // namespace cadconform
