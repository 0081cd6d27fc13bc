#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

// Runs the grammar on a file or on a single line. All views point into that text.

namespace cadconform::dstv {

enum class LineShape : std::uint8_t {
    number,
    two_lengths,
    hole,
    mark,
    contour,
    section,
    cut,
    tolerance,
    camber,
    plane,
    bend,
    information,
    qualified_comment,
};

struct Number {
    double value;
    std::string_view text;
};

/// The values of one line, in their order. Letters that the line lacks are empty.
struct Fields {
    std::vector<Number> numbers;
    std::string_view face;
    std::string_view reference;
    std::string_view letter;  ///< The kind of a hole or notch, the flag of a mark, or the sign of a cross-section.
    std::string_view slot_mark;
    std::string_view label;
    std::string_view with_comma;  ///< The first number with a decimal comma.
    std::optional<std::string_view> text;
    const char* read_to = nullptr;  ///< The end of the last value that could be read.
};

/// What the grammar takes a piece of the file for. All but `header_end` and `further_part` are one line.
enum class Piece : std::uint8_t {
    comment,
    indented_comment,
    blank_line,
    line_before_start,
    start_line,
    missing_start,
    header_line,
    header_comment,
    header_end,
    opening,
    data_line,
    unreadable_line,
    unknown_line,
    end_line,
    line_after_end,
    further_part,
};

class PieceHandler {
public:
    virtual ~PieceHandler() = default;

    /// `text` has no line end.
    virtual void take(Piece piece, std::string_view text) = 0;

    /// Whether each header line so far is indented or empty.
    virtual bool is_header_indented() const = 0;
};

/// Hands over every piece of the file, whatever it holds. At a data line, readable or not, `fields` has its values.
void scan_file(std::string_view text, Fields& fields, PieceHandler& handler);

/// Says whether the line has this shape. `fields` is reused from line to line, to spare its memory.
bool scan(LineShape shape, std::string_view line, Fields& fields);

/// Whether the line opens with something like a block code, known or not, in its place and in capitals.
bool opens_with_block_code(std::string_view line);

bool is_comment(std::string_view line);

/// The first line break in the text, or CR LF if it has none.
std::string_view first_line_break(std::string_view text);

}  // namespace cadconform::dstv
