#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/text/encoding.hpp"

// Text whose encoding nobody names.

namespace cadconform {

/// The Cyrillic and East Asian code pages that the bytes look like, the likeliest first. None for Western text.
std::vector<std::string_view> likely_code_pages(std::string_view bytes);

/// A name in a ZIP archive as UTF-8. Windows writes such names in the DOS code page that goes with `encoding`.
std::string decode_archive_name(std::string_view bytes, const Encoding& encoding);

/// A name with its accents composed, as Windows and Linux store them, and then decomposed, as macOS does.
std::vector<std::string> unicode_spellings(std::string_view utf8);

}  // namespace cadconform
