#include "formats/dstv/reader.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "core/plain_text.hpp"
#include "core/text/text.hpp"
#include "formats/dstv/block_reader.hpp"
#include "formats/dstv/header_reader.hpp"
#include "formats/dstv/qualified_comments.hpp"
#include "formats/dstv/syntax_rules.hpp"

namespace cadconform::dstv {
namespace {

/// The text without the end mark that DOS programs append.
std::string_view without_end_mark(std::string_view text) {
    const std::size_t last = text.find_last_not_of("\x1A\r\n \t");
    return text.substr(0, text.find('\x1A', last + 1));
}

bool is_standard_code(std::string_view letters) {
    return letters == "ST" || letters == "EN" || BlockCode::of(letters).kind != BlockKind::unknown;
}

/// Whether the line is this code, however badly placed or spelt.
bool spells(std::string_view line, std::string_view code) {
    return equal_ignoring_case(trim(line), code) || (line.starts_with(code) && opens_with_block_code(line));
}

Edition edition_of(std::string_view text) {
    for (std::size_t at = text.find(qualified_prefix); at != std::string_view::npos;
         at = text.find(qualified_prefix, at + 1)) {
        if (at == 0 || text[at - 1] == '\n' || text[at - 1] == '\r') {
            return Edition::eighth;
        }
    }
    return Edition::seventh;
}

/// Splits the file into ST, the header, the blocks and EN, and deals out the comments.
class FrameReader {
public:
    FrameReader(const Source& source, std::optional<Edition> edition, Findings& findings)
        : reading_{source, findings}, findings_(findings), rest_(without_end_mark(source.text())) {
        reading_.part.edition = edition ? *edition : edition_of(rest_);
    }

    Part read() && {
        findings_.exercise(syntax::start_missing, syntax::end_missing, syntax::several_parts,
                           syntax::line_outside_block, syntax::block_code_malformed, syntax::block_code_not_alone,
                           syntax::unknown_block);
        check_characters();
        read_start();
        read_header_lines();
        read_blocks();
        read_after_end();
        qualified_.report_missing();
        reading_.report_habits();
        return std::move(reading_.part);
    }

private:
    void check_characters() {
        const Source& source = reading_.source;
        check_plain_bytes(source, syntax::unicode_file, findings_);
        findings_.exercise(syntax::text_not_ascii, syntax::control_character);
        if (!is_ascii(rest_)) {
            const std::string_view word = first_run(is_beyond_ascii);
            findings_.add(syntax::text_not_ascii, source.span_of(word), "{} is not ASCII (read as {})",
                          reading_.quoted(word), source.encoding().name());
        }
        if (has_control_character(rest_)) {
            const std::string_view controls = first_run(is_control);
            findings_.add(syntax::control_character, source.span_of(controls), "control character {:02X} in the text",
                          static_cast<int>(controls[0]));
        }
    }

    template <typename Test>
    std::string_view first_run(const Test& test) const {
        const auto* const begin = std::ranges::find_if(rest_, test);
        return {begin, std::find_if_not(begin, rest_.end(), test)};
    }

    void read_comment(std::string_view line, CommentPlace place, Hole* hole = nullptr) {
        if (!qualified_.read(line, place, hole)) {
            comments_.push_back(reading_.source.decode(line.substr(2, line.find_last_not_of(" \t") - 1)));
        }
    }

    /// The line as a block code, with a finding for each way in which it is not quite one.
    Line read_code_line(std::string_view line) {
        if (!opens_with_block_code(line)) {
            findings_.add(syntax::block_code_malformed, reading_.span_of(line), "block code {} is {}",
                          reading_.quoted(line), is_blank(line[0]) ? "indented" : "not in capitals");
        } else if (const std::string_view extra = trim(line.substr(2)); !extra.empty()) {
            findings_.add(syntax::block_code_not_alone, reading_.span_of(extra), "{} follows the block code",
                          reading_.quoted(extra));
            reading_.part.unread.emplace_back(reading_.span_of(extra));
        }
        return {reading_.span_of(line), std::exchange(comments_, {})};
    }

    /// Whether ST comes before any block does.
    bool has_start() const {
        for (std::string_view rest = rest_; !rest.empty();) {
            const std::string_view line = take_line(rest);
            if (spells(line, "ST")) {
                return true;
            }
            if (line.size() == 2 && is_standard_code(line)) {
                return false;
            }
        }
        return false;
    }

    void read_start() {
        if (!has_start()) {
            std::string_view rest = rest_;
            const std::string_view first = take_line(rest);
            reading_.part.header.start.origin = reading_.span_of(first);
            findings_.add(syntax::start_missing, reading_.span_of(first), "the file does not open with ST");
            if (first.size() == 2 && opens_with_block_code(first) && !is_standard_code(first)) {
                rest_ = rest;  // It is ST mistyped, and no header line.
            }
            return;
        }
        Habit stray;
        std::string_view line = take_line(rest_);
        for (; !spells(line, "ST"); line = take_line(rest_)) {
            if (is_comment(line)) {
                read_comment(line, CommentPlace::elsewhere);
            } else if (trim(line).empty()) {
                reading_.habits.blank_lines.seen_at(reading_.span_of(line));
            } else {
                stray.seen_at(reading_.part.unread.emplace_back(reading_.span_of(line)));
            }
        }
        if (stray) {
            findings_.add(syntax::line_outside_block, stray.first, "text before ST{}", stray.elsewhere());
        }
        reading_.part.header.start = read_code_line(line);
    }

    /// In a header whose lines lack their indent, a position such as B1 or the code RO looks like a block code.
    static bool ends_header(std::string_view line, std::size_t lines_before, bool is_indented) {
        if (!opens_with_block_code(line)) {
            const bool is_in_column_one = !line.empty() && !is_blank(line[0]) && lines_before >= first_info_line;
            return (lines_before >= header_line_count || is_in_column_one) && is_misspelt_code(line);
        }
        const bool is_alone = trim(line).size() == 2;
        if (lines_before >= header_line_count || (is_alone && is_indented && lines_before >= first_info_line)) {
            return is_alone || is_standard_code(line.substr(0, 2));
        }
        return is_alone && is_standard_code(line.substr(0, 2)) && (lines_before > code_line || line.starts_with("EN"));
    }

    static bool is_misspelt_code(std::string_view line) {
        return trim(line).size() == 2 && is_standard_code(to_upper(trim(line)));
    }

    void read_header_lines() {
        std::vector<std::string_view> lines;
        lines.reserve(header_line_count);
        bool is_indented = true;
        while (!rest_.empty()) {
            std::string_view after = rest_;
            const std::string_view line = take_line(after);
            if (is_comment(line)) {
                const auto later =
                    lines.size() >= first_info_line ? CommentPlace::after_header : CommentPlace::elsewhere;
                read_comment(line, lines.empty() ? CommentPlace::before_header : later);
            } else if (ends_header(line, lines.size(), is_indented)) {
                break;
            } else {
                keep_header_comments(lines.size());
                is_indented = is_indented && (line.empty() || is_blank(line[0]));
                lines.push_back(line);
            }
            rest_ = after;
        }
        read_header(lines, reading_);
    }

    void keep_header_comments(std::size_t lines_before) {
        if (lines_before < header_line_count) {
            for (std::string& text : std::exchange(comments_, {})) {
                reading_.part.header.comments.push_back({lines_before, std::move(text)});
            }
        }
    }

    /// The code that the line opens a block with, if it does.
    std::optional<std::string> code_in(std::string_view line) const {
        const std::string_view content = trim(line);
        if (opens_with_block_code(line) && (content.size() == 2 || is_standard_code(line.substr(0, 2)))) {
            return std::string(line.substr(0, 2));
        }
        const auto& blocks = reading_.part.blocks;
        const bool is_skipping = !blocks.empty() && blocks.back().code.kind == BlockKind::unknown;
        return !is_skipping && is_misspelt_code(line) ? std::optional(to_upper(content)) : std::nullopt;
    }

    void open_block(std::string_view line, const std::string& letters) {
        Block block{.line = read_code_line(line), .code = BlockCode::of(letters)};
        if (block.code.kind == BlockKind::unknown) {
            findings_.add(syntax::unknown_block, block.line.origin, "the standard has no block {}; it is skipped",
                          letters);
        }
        blocks_.open(std::move(block));
    }

    /// Returns the hole that the line describes, if it does.
    Hole* read_data_line(std::string_view line) {
        Block& block = reading_.part.blocks.back();
        if (is_comment(trim(line)) && block.code.kind != BlockKind::unknown) {
            findings_.add(syntax::block_code_malformed, reading_.span_of(line), "comment mark is indented");
            read_comment(trim(line), CommentPlace::elsewhere);
            return nullptr;
        }
        const bool is_read = blocks_.read(line, comments_);
        if (block.code.kind != BlockKind::holes) {
            return nullptr;
        }
        // A comment on a hole that could not be read is no second fault.
        return is_read ? &std::get<std::vector<Hole>>(block.items).back() : &(unread_hole_ = Hole{});
    }

    void read_blocks() {
        Hole* hole = nullptr;
        std::string_view line = rest_.substr(0, 0);
        while (!rest_.empty()) {
            const std::string_view before = rest_;
            line = take_line(rest_);
            if (is_comment(line)) {
                read_comment(line, CommentPlace::elsewhere, hole);
                hole = comments_.empty() ? hole : nullptr;
            } else if (trim(line).empty()) {
                reading_.habits.blank_lines.seen_at(reading_.span_of(line));
            } else if (const auto letters = code_in(line); !letters) {
                hole = read_data_line(line);
            } else if (letters == "EN") {
                reading_.part.end = read_code_line(line);
                return;
            } else if (letters == "ST") {
                rest_ = before;
                break;
            } else {
                open_block(line, *letters);
                hole = nullptr;
            }
        }
        report_missing_end(line);
    }

    void report_missing_end(std::string_view last_line) {
        Part& part = reading_.part;
        part.end = {reading_.span_of(last_line), std::exchange(comments_, {})};
        findings_.add(syntax::end_missing, part.end.origin, "the part ends without EN");
        if (!part.blocks.empty()) {
            part.blocks.back().integrity = Integrity::damaged;
        }
    }

    void read_after_end() {
        Habit stray;
        Severity severity = Severity::deviation;
        while (!rest_.empty()) {
            const std::string_view line = take_line(rest_);
            const Span span = reading_.span_of(line);
            if (spells(line, "ST")) {
                findings_.add(syntax::several_parts, span, "a second part starts here; it is not checked");
                reading_.part.unread.emplace_back(cover(span, reading_.source.span_of(rest_)));
                break;
            }
            if (is_comment(line)) {
                read_comment(line, CommentPlace::elsewhere);
            } else if (!span.empty()) {
                stray.seen_at(reading_.part.unread.emplace_back(span));
                severity = BlockCode::of(trim(line)).kind == BlockKind::unknown ? severity : Severity::error;
            }
        }
        if (stray) {
            findings_.add_as(severity, syntax::line_outside_block, stray.first, "text after EN{}", stray.elsewhere());
        }
        reading_.part.closing_comments = std::move(comments_);
    }

    Reading reading_;
    Findings& findings_;
    std::string_view rest_;
    BlockReader blocks_{reading_};
    QualifiedCommentReader qualified_{reading_};
    Comments comments_;  ///< Those that wait for the line they precede.
    Hole unread_hole_;
};

}  // namespace

Recognition recognise_nc(const Source& source) {
    constexpr std::size_t lines_looked_at = 200;
    std::string_view rest = source.text().substr(0, 16384);
    std::size_t content_lines = 0;
    std::size_t codes = 0;
    std::size_t numbers = 0;
    Fields fields;
    for (std::size_t count = 0; count < lines_looked_at && !rest.empty(); ++count) {
        const std::string_view line = take_line(rest);
        if (is_comment(line) || trim(line).empty()) {
            continue;
        }
        if (content_lines++ == 0 && trim(line) == "ST") {
            ++codes;
        } else {
            codes += is_standard_code(trim(line)) ? 1U : 0U;
            numbers += scan(LineShape::number, line, fields) ? 1U : 0U;
        }
        // A block code and the header's column of bare numbers are found together in no other format.
        if (codes > 0 && numbers >= 6) {
            return Recognition::yes;
        }
    }
    return codes > 0 ? Recognition::if_extension_agrees : Recognition::no;
}

Part read_nc(const Source& source, std::optional<Edition> edition, Findings& findings) {
    return FrameReader(source, edition, findings).read();
}

}  // namespace cadconform::dstv
