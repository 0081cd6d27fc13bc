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

Edition edition_of(std::string_view text) {
    for (std::size_t at = text.find(qualified_prefix); at != std::string_view::npos;
         at = text.find(qualified_prefix, at + 1)) {
        if (at == 0 || text[at - 1] == '\n' || text[at - 1] == '\r') {
            return Edition::eighth;
        }
    }
    return Edition::seventh;
}

/// Builds the part from ST, the header, the blocks and EN as the grammar finds them, and deals out the comments.
class FrameReader final : public PieceHandler {
public:
    FrameReader(const Source& source, std::optional<Edition> edition, Findings& findings)
        : reading_{source, findings}, findings_(findings), text_(without_end_mark(source.text())) {
        reading_.part.edition = edition ? *edition : edition_of(text_);
        header_lines_.reserve(header_line_count);
    }

    Part read() && {
        findings_.exercise(syntax::start_missing, syntax::end_missing, syntax::several_parts,
                           syntax::line_outside_block, syntax::block_code_malformed, syntax::block_code_not_alone,
                           syntax::unknown_block, syntax::data_line_not_indented, syntax::tab_separator,
                           syntax::blank_line, syntax::decimal_comma, syntax::value_surplus, syntax::value_missing);
        check_characters();
        check_line_ends();
        scan_file(text_, reading_.fields, *this);
        require_end(reading_.part.blocks.empty() ? text_.substr(text_.size()) : last_line_);
        report_lines_after_end();
        reading_.part.closing_comments = std::move(comments_);
        qualified_.report_missing();
        return std::move(reading_.part);
    }

    // The grammar is compiled as one function, which this must stay out of.
    [[gnu::noinline]] void take(Piece piece, std::string_view text) override {
        switch (piece) {
            case Piece::comment: read_comment_after_hole(text); break;
            case Piece::indented_comment: read_indented_comment(text); break;
            case Piece::blank_line: reading_.note_blank_line(text); break;
            case Piece::line_before_start: read_line_before_start(text); break;
            case Piece::start_line: reading_.part.header.start = read_code_line(text); break;
            case Piece::missing_start: report_missing_start(); break;
            case Piece::header_line: keep_header_line(text); break;
            case Piece::header_comment: read_comment(text, place_in_header()); break;
            case Piece::header_end: read_header(header_lines_, reading_); break;
            case Piece::opening: open_block(text); break;
            case Piece::data_line: note_hole(blocks_.add(text, comments_)); break;
            case Piece::unreadable_line: skip_data_line(text); break;
            case Piece::unknown_line: blocks_.add_unknown(text, comments_); break;
            case Piece::end_line: read_end(text); break;
            case Piece::line_after_end: keep_line_after_end(text); break;
            case Piece::further_part: skip_further_part(text); break;
        }
        last_line_ = text;
    }

    bool is_header_indented() const override {
        return std::ranges::all_of(header_lines_,
                                   [](std::string_view line) { return line.empty() || is_blank(line[0]); });
    }

private:
    void check_characters() {
        const Source& source = reading_.source;
        check_plain_bytes(source, syntax::unicode_file, findings_);
        findings_.exercise(syntax::text_not_ascii, syntax::control_character);
        if (!is_ascii(text_)) {
            const std::string_view word = first_run(is_beyond_ascii);
            findings_.add(syntax::text_not_ascii, source.span_of(word), "{} is not ASCII (read as {})",
                          reading_.quoted(word), source.encoding().name());
        }
        if (has_control_character(text_)) {
            const std::string_view controls = first_run(is_control);
            findings_.add(syntax::control_character, source.span_of(controls), "control character {:02X} in the text",
                          static_cast<int>(controls[0]));
        }
    }

    void check_line_ends() {
        constexpr std::string_view doubled = "\r\r\n";
        findings_.exercise(syntax::line_end_doubled);
        for (std::size_t at = text_.find(doubled); at != std::string_view::npos; at = text_.find(doubled, at + 1)) {
            const Span surplus = reading_.source.span_of(text_.substr(at, 1));
            findings_.add(Fault(syntax::line_end_doubled).repeated(), surplus, "line ends in CR CR LF; expected CR LF")
                .fix(Safety::safe, [&] { return std::vector<Edit>{{surplus, ""}}; });
        }
    }

    template <typename Test>
    std::string_view first_run(const Test& test) const {
        const auto begin = std::ranges::find_if(text_, test);
        return {begin, std::find_if_not(begin, text_.end(), test)};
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

    void read_comment_after_hole(std::string_view line) {
        read_comment(line, CommentPlace::elsewhere, hole_);
        hole_ = comments_.empty() ? hole_ : nullptr;
    }

    void read_indented_comment(std::string_view line) {
        findings_.add(syntax::block_code_malformed, reading_.span_of(line), "comment mark is indented");
        read_comment(trim(line), CommentPlace::elsewhere);
        hole_ = nullptr;
    }

    void read_line_before_start(std::string_view line) {
        findings_.add(Fault(syntax::line_outside_block).repeated(),
                      reading_.part.unread.emplace_back(reading_.span_of(line)), "text before ST");
    }

    void report_missing_start() {
        std::string_view rest = text_;
        reading_.part.header.start.origin = reading_.span_of(take_line(rest));
        findings_.add(syntax::start_missing, reading_.part.header.start.origin, "the file does not open with ST");
    }

    CommentPlace place_in_header() const {
        if (header_lines_.empty()) {
            return CommentPlace::before_header;
        }
        return header_lines_.size() >= first_info_line ? CommentPlace::after_header : CommentPlace::elsewhere;
    }

    void keep_header_line(std::string_view line) {
        if (header_lines_.size() < header_line_count) {
            for (std::string& text : std::exchange(comments_, {})) {
                reading_.part.header.comments.push_back({header_lines_.size(), std::move(text)});
            }
        }
        header_lines_.push_back(line);
    }

    void open_block(std::string_view line) {
        const std::string letters = to_upper(trim(line).substr(0, 2));
        Block block{.line = read_code_line(line), .code = BlockCode::of(letters)};
        if (block.code.kind == BlockKind::unknown) {
            findings_.add(syntax::unknown_block, block.line.origin, "the standard has no block {}; it is skipped",
                          letters);
        }
        blocks_.open(std::move(block));
        hole_ = nullptr;
    }

    void note_hole(bool is_read) {
        if (Block& block = reading_.part.blocks.back(); block.code.kind == BlockKind::holes) {
            // A comment on a hole that could not be read is no second fault.
            hole_ = is_read ? &std::get<std::vector<Hole>>(block.items).back() : &(unread_hole_ = Hole{});
        }
    }

    void skip_data_line(std::string_view line) {
        blocks_.skip(line);
        note_hole(false);
    }

    void read_end(std::string_view line) {
        reading_.part.end = read_code_line(line);
        has_ended_ = true;
        hole_ = nullptr;
    }

    void require_end(std::string_view last_line) {
        if (std::exchange(has_ended_, true)) {
            return;
        }
        Part& part = reading_.part;
        part.end = {reading_.span_of(last_line), std::exchange(comments_, {})};
        findings_.add(syntax::end_missing, part.end.origin, "the part ends without EN");
        if (!part.blocks.empty()) {
            part.blocks.back().integrity = Integrity::damaged;
        }
    }

    void keep_line_after_end(std::string_view line) {
        if (!trim(line).empty()) {
            reading_.part.unread.emplace_back(reading_.span_of(lines_after_end_.emplace_back(trim(line))));
        }
    }

    void report_lines_after_end() {
        const bool has_block = std::ranges::any_of(
            lines_after_end_, [](std::string_view line) { return BlockCode::of(line).kind != BlockKind::unknown; });
        for (const std::string_view line : lines_after_end_) {
            findings_.add(
                Fault(syntax::line_outside_block, has_block ? Severity::error : Severity::deviation).repeated(),
                reading_.span_of(line), "text after EN");
        }
    }

    void skip_further_part(std::string_view text) {
        const std::string_view start = take_line(text);
        require_end(start);
        findings_.add(syntax::several_parts, reading_.span_of(start), "a second part starts here; it is not checked");
        reading_.part.unread.emplace_back(cover(reading_.span_of(start), reading_.source.span_of(text)));
    }

    Reading reading_;
    Findings& findings_;
    std::string_view text_;
    BlockReader blocks_{reading_};
    QualifiedCommentReader qualified_{reading_};
    Comments comments_;  ///< Those that wait for the line they precede.
    std::vector<std::string_view> header_lines_;
    std::vector<std::string_view> lines_after_end_;
    std::string_view last_line_;
    Hole* hole_ = nullptr;  ///< The hole on the line before, which a comment may bear on.
    Hole unread_hole_;
    bool has_ended_ = false;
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
