#pragma once

#include <string>
#include <string_view>

#include "core/findings/findings.hpp"
#include "core/text/source.hpp"
#include "formats/dstv/model.hpp"
#include "formats/dstv/scanner.hpp"

namespace cadconform::dstv {

/// Faults of layout, which an exporter makes on every line or on none.
struct Habits {
    Habit not_indented;
    std::vector<Edit> indents;  ///< What fixes that.
    Habit tabs;
    Habit blank_lines;
    Habit decimal_commas;
    Habit zero_padding;
    Habit radius_left_out;
    Habit face_left_out;
};

/// What the readers of the frame, the header and the blocks share while one file is read.
struct Reading {
    const Source& source;
    Findings& findings;
    Part part;
    Habits habits;
    Fields fields;

    /// The span of a piece of the text, without the blanks around it.
    Span span_of(std::string_view piece) const;
    std::string text_of(std::string_view piece) const;
    std::string quoted(std::string_view piece) const;

    /// Notes how a data line is indented, and tabs in `values`, which is its start up to any free text.
    void note_layout(std::string_view line, std::string_view values);

    /// Notes how the numbers in `fields` are spelt.
    void note_numbers();

    void report_habits();
};

}  // namespace cadconform::dstv
