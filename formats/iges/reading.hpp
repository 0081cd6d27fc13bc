#pragma once

#include <optional>
#include <vector>

#include "core/text/numbers.hpp"
#include "core/text/text.hpp"
#include "formats/iges/file.hpp"
#include "formats/iges/reporter.hpp"

// The stages of the reader, in their order.

namespace cadconform::iges {

/// The record that a line is, if it ends in a section letter and a number.
std::optional<Record> locate_record(const Source& source, std::string_view line);

/// Whether the text is records of 80 columns with nothing between them.
bool lacks_line_ends(std::string_view text);

/// Removes the next record from such a text, and returns it.
std::string_view take_columns(std::string_view& text, const Source& source);

/// Sorts the records into their sections. Throws Error for the compressed and the binary form.
void read_records(Source& source, File& file, Reporter& reporter);

void check_characters(const File& file, Reporter& reporter);

/// Whether the global section has the OST's shape: at most 22 parameters, and precision given in bits.
bool has_ost_global_section(const File& file);

void read_global(File& file, Reporter& reporter);

/// The parameter records that a directory entry declares.
struct Claim {
    int first = 0;
    int count = 0;
};

/// Returns the claim of each entity.
std::vector<Claim> read_directory(File& file, Reporter& reporter);

/// What pointers call a record. In a section from which records were removed they go by the numbers as written.
enum class Naming : std::uint8_t { by_position, as_written };

struct Numbering {
    Naming directory = Naming::by_position;
    Naming parameters = Naming::by_position;
};

/// Numbers the entities, and finds the parameter records of each.
Numbering assign_records(File& file, const std::vector<Claim>& claims, Reporter& reporter);

/// The sequence numbers and the terminate record.
void check_numbers(const File& file, Numbering numbering, Reporter& reporter);

/// A field of at most eight columns as an integer. It is inline since every record has several.
inline std::optional<int> integer_in(std::string_view field_text) {
    const std::string_view digits = trim(field_text);
    const auto number = digits.size() <= field_columns ? parse_integer(digits) : std::nullopt;
    return number ? std::optional(static_cast<int>(*number)) : std::nullopt;
}

}  // namespace cadconform::iges
