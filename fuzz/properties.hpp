#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "validator/inputs/loaded_file.hpp"

// What must hold for any bytes at all, in any format. Each returns what went wrong, or nothing.

namespace cadconform::fuzz {

using Violation = std::optional<std::string>;

/// Whether a writer may refuse a document, or name what it loses of it.
enum class Losses : std::uint8_t { excused, forbidden };

/// Written in this form and read again, the file means the same.
Violation survives_form(const LoadedFile& original, const Format& target, const Form& form, Losses losses);

/// The bytes can be checked and drawn, and one input in 16 is rendered in every kind of report.
Violation reader_holds(std::string_view format, std::string_view bytes);

/// What is unread is a loss. What a writer makes without naming one means the same as its input, and writing that again
/// changes nothing.
Violation round_trip_holds(std::string_view format, std::string_view bytes);

/// Safe fixes leave no worse a verdict, and a second run changes nothing.
Violation fix_holds(std::string_view format, std::string_view bytes);

/// By the name of a fuzz target: one of the above, as in "dstv-round_trip"; or "configuration", "baseline", "result" or
/// "archive", the program's own inputs, which are read or else refused with an Error.
Violation holds(std::string_view target, std::string_view bytes);

}  // namespace cadconform::fuzz
