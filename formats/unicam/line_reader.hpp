#pragma once

#include <array>
#include <functional>
#include <optional>
#include <string>

#include "formats/unicam/blocks.hpp"
#include "formats/unicam/layout.hpp"

namespace cadconform::unicam {

/// What the readers of all blocks share.
struct Reading {
    const Source& source;
    pxml::TreeMaker maker;
    Findings& findings;
};

struct Cell {
    std::string_view text;  ///< With its padding, as far as the line has that.
    Span span;
    double number = 0;
};

/// A line that fits its layout.
struct Row {
    const Layout* layout = nullptr;
    Span span;
    std::vector<Cell> cells;

    /// The columns that the layout leaves to the caller.
    template <std::size_t Count>
    std::array<Cell, Count> own() const {
        std::array<Cell, Count> chosen;
        std::size_t next = 0;
        for (std::size_t index = 0; index < cells.size(); ++index) {
            if (layout->columns[index].meaning.use == Use::own) {
                chosen.at(next++) = cells[index];
            }
        }
        return chosen;
    }
};

/// Goes through the lines of one block. What it cannot read damages `holder`.
class LineReader {
public:
    LineReader(const Reading& reading, const Block& block, pxml::Item& holder);

    bool at_end() const { return next_ == block_->lines.size(); }
    std::string_view peek() const { return block_->lines[next_]; }

    /// The next line, if it fits. Otherwise that is reported, and the line is passed over.
    std::optional<Row> take(const Layout& layout);

    /// Gives the items the values of every column but the row's own.
    void apply(const Row& row, std::initializer_list<pxml::Item*> items) const;

    /// Both of the above.
    std::optional<Row> take_into(const Layout& layout, std::initializer_list<pxml::Item*> items);

    /// For a block whose lines are known by their position. If it has more or fewer, none of them can be read.
    bool has_lines(std::size_t count);

    /// For a block of a count and numbered items. `read_item` gets the first line of each, takes the others, and says
    /// whether it could.
    void read_items(const Layout& count, const Layout& first, const std::function<bool(const Row&)>& read_item);

    void check_count(const Cell& stated, std::size_t found, std::string_view noun);

    /// The text of a cell as UTF-8, without its padding.
    std::string text_of(const Cell& cell) const { return reading_->source.decode(trim(cell.text)); }

private:
    /// Without a finding.
    bool fits(std::string_view line, const Layout& layout) const;
    void check_length(std::size_t length, std::string_view surplus, const Row& row);
    void keep_unknown(const Layout& layout, const Column& column, const Cell& cell, pxml::Item& item) const;

    const Reading* reading_;
    const Block* block_;
    pxml::Item* holder_;
    std::size_t next_ = 0;
};

}  // namespace cadconform::unicam
