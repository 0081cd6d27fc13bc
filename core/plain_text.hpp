#pragma once

#include "core/format.hpp"

// For the formats whose files are plain bytes and do not say their encoding.

namespace cadconform {

/// Reports a file in UTF-16 or UTF-32 as an error, and the mark of UTF-8 as a deviation. Says whether it was neither.
bool check_plain_bytes(const Source& source, const Rule& rule, Findings& findings);

/// Turns the written UTF-8 into the encoding that the user named, or else into `code_page`. If that would not read back
/// as the same text, it stays UTF-8 and an assumption says so.
void encode_plain_text(Written& written, const Encoding& code_page, const Settings& settings);

/// The written UTF-8 in the encoding that the document's file had, with what is unread of that as losses.
Written saved_like(const Document& document, std::string utf8, const Settings& settings);

/// A piece of the source's text, or the text at a place, as a message shows it.
std::string quote_piece(const Source& source, std::string_view piece);
std::string quote_at(const Source& source, Span span);

}  // namespace cadconform
