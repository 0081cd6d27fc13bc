#pragma once

#include <cstdint>
#include <functional>
#include <string_view>

// Runs the grammar on a file, a line or a value. All views point into the text.

namespace cadconform::edigraph {

/// A production that the grammar has found in a file.
struct Match {
    enum class Kind : std::uint8_t {
        comment,
        heading,
        entry,
        section,  ///< It comes after the lines that it holds.
        faulty_break,
        faulty_blanks,
        faulty_heading,
        faulty_text,
    };

    Kind kind = Kind::entry;
    std::string_view text;
    std::string_view key;     ///< Of an entry, as are the next two.
    std::string_view equals;  ///< With any blanks around it.
    std::string_view value;
};

/// Calls `visit` for each match, in the order of the file.
void scan_file(std::string_view text, const std::function<void(const Match&)>& visit);

enum class Production : std::uint8_t {
    comment,
    heading,
    key,
    integer,
    real,
    date,
    time,
    comma_real,
    day_first,
};

/// Whether the whole of `text` is one of these.
bool matches(Production production, std::string_view text);

}  // namespace cadconform::edigraph
