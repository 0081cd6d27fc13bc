#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "core/text/source.hpp"

namespace cadconform {

/// Both count from 1, the column in characters. In a binary file the line is the record number.
struct Position {
    std::size_t line = 1;
    std::size_t column = 1;

    friend auto operator<=>(const Position&, const Position&) = default;
};

/// The line on which a span starts, as UTF-8 and cut to a readable length, split around the span.
struct Excerpt {
    std::string before;
    std::string marked;
    std::string after;

    bool empty() const { return before.empty() && marked.empty() && after.empty(); }
};

/// A span in terms that outlive its source.
struct Location {
    std::string path;
    Position start;
    Position end;  ///< One past the last character.
    Excerpt excerpt;
};

/// Turns offsets into lines and columns, in logarithmic time however long a line is.
class Locator {
public:
    explicit Locator(const Source& source);

    Position position(Offset offset) const;
    Location locate(Span span) const;

private:
    std::size_t characters_before(std::size_t index) const;
    Excerpt excerpt(Span span, std::size_t line) const;

    const Source* source_;
    std::vector<Offset> line_starts_;
    std::vector<std::size_t> characters_before_block_;  ///< Empty where every character is one byte.
};

}  // namespace cadconform
