#pragma once

#include <string>
#include <string_view>

#include "core/findings/findings.hpp"
#include "core/text/source.hpp"
#include "formats/dstv/model.hpp"
#include "formats/dstv/scanner.hpp"

namespace cadconform::dstv {

/// What the readers of the frame, the header and the blocks share while one file is read.
struct Reading {
    const Source& source;
    Findings& findings;
    Part part;
    Fields fields;
    bool has_decimal_commas = false;

    /// The span of a piece of the text, without the blanks around it.
    Span span_of(std::string_view piece) const;
    std::string text_of(std::string_view piece) const;
    std::string quoted(std::string_view piece) const;

    /// Notes how a data line is indented, and tabs in `values`, which is its start up to any free text.
    void note_layout(std::string_view line, std::string_view values);

    /// Notes how the numbers in `fields` are spelt. Decimal commas are shown at the place that is surest to have one.
    void note_numbers(double sureness = 1);

    void note_blank_line(std::string_view line);
};

}  // namespace cadconform::dstv
