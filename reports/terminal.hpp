#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "core/findings/rule.hpp"
#include "core/text/locator.hpp"

// Text for a terminal or a CI log.

namespace cadconform {

/// Text from a checked file, made safe to print: nothing in it can move the cursor, reorder the line or form a command
/// to a CI runner. Each character stays one character, so underlines still fit.
std::string printable(std::string_view text);

/// A path, made safe to print at the start of a line.
std::string printable_path(std::string_view path);

/// "b/17.nc1:38:3".
std::string printable_place(const Location& location);

enum class Colour : std::uint8_t { off, on };

enum class Ink : std::uint8_t { strong, faint, red, magenta, yellow, cyan, green };

Ink ink_of(Severity severity);
std::string paint(std::string_view text, Ink ink, Colour colour);

/// The source line with its number, and under it the marks; nothing for a location without an excerpt.
std::string show_excerpt(const Location& location, Ink ink, Colour colour);

}  // namespace cadconform
