#include "formats/unicam/line_reader.hpp"

#include <algorithm>

#include "core/plain_text.hpp"
#include "core/text/numbers.hpp"
#include "formats/unicam/syntax_rules.hpp"

namespace cadconform::unicam {
namespace {

enum class Counting : std::uint8_t { bytes, characters };

std::string_view take_columns(std::string_view& rest, std::size_t count, Counting counting) {
    if (counting == Counting::characters) {
        return take_characters(rest, count);
    }
    const std::string_view taken = rest.substr(0, count);
    rest.remove_prefix(taken.size());
    return taken;
}

/// A line cut into the columns of a layout, as far as it fits.
struct Cut {
    std::vector<std::string_view> cells;
    std::string_view surplus;
    const Column* misfit = nullptr;
    std::string_view found;  ///< In the columns of the misfit, and the one after them if that is not blank.
};

bool suits(const Column& column, std::string_view cell) {
    // An editor may have trimmed a text, and its characters may have several bytes.
    if (column.picture == Picture::text && cell.size() != column.width) {
        return !has_control_character(cell) && cell.find('\t') == std::string_view::npos;
    }
    return column.matches(cell);
}

Cut cut_into(const Layout& layout, std::string_view line, Counting counting) {
    Cut cut;
    for (const Column& column : layout.columns) {
        const std::string_view before = line;
        const std::string_view cell = take_columns(line, column.width, counting);
        const bool may_run_on = &column == &layout.columns.back() && column.picture == Picture::text;
        const bool runs_on = !line.empty() && line.front() != ' ' && !may_run_on;
        if (!suits(column, cell) || runs_on) {
            cut.misfit = &column;
            cut.found = runs_on ? before.substr(0, cell.size() + 1) : cell;
            return cut;
        }
        cut.cells.push_back(cell);
        if (&column != &layout.columns.back()) {
            take_columns(line, 1, counting);
        }
    }
    cut.surplus = line;
    return cut;
}

std::string describe_picture(const Column& column) {
    switch (column.picture) {
        case Picture::text: return count_of(column.width, "character");
        case Picture::offset: return fmt::format("a sign and {} digits", column.width - 1);
        case Picture::decimal: return fmt::format("a number like {}", column.filler());
        case Picture::edge: return "4 hexadecimal digits";
        default: return count_of(column.width, "digit");
    }
}

/// Whether counting characters makes a line of UTF-8 fit that does not fit its bytes.
bool needs_characters(const Source& source, const Layout& layout, std::string_view line) {
    if (!source.is_text_utf8() || is_ascii(line)) {
        return false;
    }
    const Cut by_bytes = cut_into(layout, line, Counting::bytes);
    return (by_bytes.misfit != nullptr || line.size() > layout.width()) &&
           cut_into(layout, line, Counting::characters).misfit == nullptr;
}

}  // namespace

LineReader::LineReader(const Reading& reading, const Block& block, pxml::Item& holder)
    : reading_(&reading), block_(&block), holder_(&holder) {
    holder.is_damaged = holder.is_damaged || block.is_cut;
    reading.findings.exercise(syntax::column_malformed, syntax::line_length, syntax::column_not_understood);
}

bool LineReader::fits(std::string_view line, const Layout& layout) const {
    return needs_characters(reading_->source, layout, line) ||
           cut_into(layout, line, Counting::bytes).misfit == nullptr;
}

std::optional<Row> LineReader::take(const Layout& layout) {
    const Source& source = reading_->source;
    if (at_end()) {
        if (!block_->is_cut) {
            reading_->findings.add(syntax::line_unexpected, block_->end, "{} ends here; expected {} first",
                                   block_names[block_->kind], layout.name);
        }
        reading_->maker.pass_over(*holder_, block_->end);
        return std::nullopt;
    }
    const std::string_view line = block_->lines[next_++];
    const bool by_characters = needs_characters(source, layout, line);
    const Cut cut = cut_into(layout, line, by_characters ? Counting::characters : Counting::bytes);
    if (cut.misfit != nullptr) {
        const std::string_view name = cut.misfit->meaning.name;
        if (!block_->is_cut || !at_end()) {
            reading_->findings.add(syntax::column_malformed, source.span_of(cut.found),
                                   "{} has {} in {}{}; expected {}{}", layout.name,
                                   cut.found.empty() ? "nothing" : quote_piece(source, cut.found), cut.misfit->place(),
                                   name.empty() ? "" : fmt::format(" ({})", name), describe_picture(*cut.misfit),
                                   cut.found.size() > cut.misfit->width ? " and then a blank" : "");
        }
        reading_->maker.pass_over(*holder_, source.span_of(line));
        return std::nullopt;
    }
    Row row{&layout, source.span_of(line)};
    for (std::size_t index = 0; index < cut.cells.size(); ++index) {
        const std::string_view text = cut.cells[index];
        const Picture picture = layout.columns[index].picture;
        const bool is_number = picture != Picture::text && picture != Picture::edge;
        row.cells.push_back({text, source.span_of(text), is_number ? parse_real(text).value_or(0) : 0});
    }
    if (by_characters && !source.is_recoded()) {
        reading_->findings.add(Fault(syntax::encoding_wide, Severity::warning).repeated(), row.span,
                               "{} has {} bytes in UTF-8; expected {}", layout.name, line.size(), layout.width());
    }
    check_length(by_characters ? count_characters(line) : line.size(), cut.surplus, row);
    return row;
}

void LineReader::check_length(std::size_t length, std::string_view surplus, const Row& row) {
    const Layout& layout = *row.layout;
    if (!trim(surplus).empty()) {
        const Span place = reading_->source.span_of(surplus);
        reading_->findings.add(Fault(syntax::line_length, Severity::warning).repeated(), place,
                               "{} goes on with {}; expected it to end at column {}", layout.name,
                               quote_piece(reading_->source, trim(surplus)), layout.width());
        reading_->maker.pass_over(*holder_, place, "this lies past the last column");
    } else if (length != layout.width()) {
        reading_->findings.add(Fault(syntax::line_length, Severity::note).repeated(), row.span,
                               "{} has {}; expected blanks up to column {} and no more", layout.name,
                               count_of(length, "character"), layout.width());
    }
}

void LineReader::apply(const Row& row, std::initializer_list<pxml::Item*> items) const {
    for (std::size_t index = 0; index < row.cells.size(); ++index) {
        const Column& column = row.layout->columns[index];
        const Cell& cell = row.cells[index];
        pxml::Item& item = holder_of(column.meaning.tag, items);
        if (column.meaning.use == Use::field && (column.picture == Picture::text || column.picture == Picture::code)) {
            reading_->maker.set(item, column.meaning.tag, text_of(cell), cell.span);
        } else if (column.meaning.use == Use::field) {
            reading_->maker.set(item, column.meaning.tag, cell.number, cell.span);
        } else if (column.meaning.use == Use::stated) {
            reading_->maker.keep_stated(item, column.meaning.name, to_decimal(cell.number), cell.span);
        } else if (column.meaning.use != Use::own && trim(cell.text) != trim(column.filler())) {
            keep_unknown(*row.layout, column, cell, item);
        }
    }
}

void LineReader::keep_unknown(const Layout& layout, const Column& column, const Cell& cell, pxml::Item& item) const {
    const std::string text = reading_->source.decode(cell.text);
    const std::string key = layout.key_of(column);
    if (column.meaning.usual.empty() && text.find_first_not_of("0+- ") == std::string::npos) {
        reading_->maker.keep_stated(item, key, text, cell.span);
        return;
    }
    const std::string what = fmt::format("{} in {} of {}", quote(trim(text)), column.place(), layout.name);
    if (column.meaning.use == Use::decisive) {
        pxml::refuse_unknown_layout(reading_->source, cell.span, "a construct marked by " + what);
    }
    reading_->findings.add(Fault(syntax::column_not_understood).repeated().for_each(key), cell.span,
                           "the meaning of {} is not known", what);
    reading_->maker.keep_unmapped(item, key, text, cell.span, what);
}

std::optional<Row> LineReader::take_into(const Layout& layout, std::initializer_list<pxml::Item*> items) {
    std::optional<Row> row = take(layout);
    if (row) {
        apply(*row, items);
    }
    for (pxml::Item* item : items) {
        item->is_damaged = item->is_damaged || !row;
    }
    return row;
}

bool LineReader::has_lines(std::size_t count) {
    const std::vector<std::string_view>& lines = block_->lines;
    if (lines.size() == count) {
        return true;
    }
    if (!block_->is_cut) {
        reading_->findings
            .add(syntax::line_unexpected, lines.size() > count ? reading_->source.span_of(lines[count]) : block_->end,
                 "{} has {} between its version and END; expected {}", block_names[block_->kind],
                 count_of(lines.size(), "line"), count)
            .related(block_->name, "it starts here");
    }
    reading_->maker.pass_over(*holder_, cover(block_->name, block_->end));
    return false;
}

void LineReader::read_items(const Layout& count, const Layout& first,
                            const std::function<bool(const Row&)>& read_item) {
    const std::optional<Row> stated = take(count);
    bool is_countable = stated && !block_->is_cut;
    std::size_t found = 0;
    std::optional<std::pair<Cell, std::size_t>> out_of_sequence;
    // After a fault, the next item is the next line that looks like the start of one.
    for (bool is_lost = !stated; !at_end();) {
        if (is_lost && !fits(peek(), first)) {
            reading_->maker.pass_over(*holder_, reading_->source.span_of(block_->lines[next_++]));
            continue;
        }
        const std::size_t start = next_;
        const std::optional<Row> row = take(first);
        is_lost = !row || !read_item(*row);
        if (is_lost) {
            is_countable = false;
            next_ = start + 1;
        } else if (row->cells.front().number != static_cast<double>(++found) && !out_of_sequence) {
            out_of_sequence.emplace(row->cells.front(), found);
        }
    }
    if (!is_countable) {
        return;
    }
    check_count(stated->cells.front(), found, "item");
    reading_->findings.exercise(syntax::number_out_of_sequence);
    if (out_of_sequence && stated->cells.front().number == static_cast<double>(found)) {
        reading_->findings.add(syntax::number_out_of_sequence, out_of_sequence->first.span,
                               "item {} of {} has the number {}", out_of_sequence->second, block_names[block_->kind],
                               out_of_sequence->first.text);
    }
}

void LineReader::check_count(const Cell& stated, std::size_t found, std::string_view noun) {
    reading_->findings.exercise(syntax::count_mismatch);
    if (stated.number != static_cast<double>(found)) {
        if (!block_->is_cut) {
            reading_->findings.add(syntax::count_mismatch, stated.span, "{} announces {}, but has {}",
                                   block_names[block_->kind], count_of(static_cast<std::size_t>(stated.number), noun),
                                   found);
        }
        reading_->maker.pass_over(*holder_, stated.span, "this count is wrong, so something may be lost");
    }
}

}  // namespace cadconform::unicam
