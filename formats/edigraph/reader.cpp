#include "formats/edigraph/reader.hpp"

#include <algorithm>
#include <utility>

#include "core/plain_text.hpp"
#include "core/text/text.hpp"
#include "formats/edigraph/scanner.hpp"
#include "formats/edigraph/section_reader.hpp"
#include "formats/edigraph/syntax_rules.hpp"

namespace cadconform::edigraph {
namespace {

/// Calls `visit` with each line and the end that it has in place of CR LF.
template <typename Visit>
void for_each_wrong_line_end(std::string_view text, const Visit& visit) {
    while (!text.empty()) {
        const std::string_view before = text;
        const std::string_view line = take_line(text);
        if (before.size() - text.size() == line.size() + 1) {
            visit(line, before.substr(line.size(), 1));
        }
    }
}

void check_line_ends(const Source& source, Findings& findings) {
    findings.exercise(syntax::line_end_not_crlf);
    Habit wrong;
    std::string_view first_end;
    for_each_wrong_line_end(source.text(), [&](std::string_view line, std::string_view end) {
        first_end = wrong ? first_end : end;
        wrong.seen_at(source.span_of(line.substr(line.size())));
    });
    if (!wrong) {
        return;
    }
    findings
        .add(syntax::line_end_not_crlf, wrong.first, "line ends with {}; write CR LF{}",
             first_end == "\n" ? "LF" : "CR", wrong.elsewhere())
        .fix(Safety::safe, [&] {
            std::vector<Edit> edits;
            for_each_wrong_line_end(source.text(), [&](std::string_view /*line*/, std::string_view end) {
                edits.push_back({source.span_of(end), "\r\n"});
            });
            return edits;
        });
}

/// The letters, digits and underscores that `text` opens with.
std::string_view first_word(std::string_view text) {
    return {text.begin(),
            std::ranges::find_if_not(text, [](char byte) { return is_letter(byte) || is_digit(byte) || byte == '_'; })};
}

/// Splits the file into sections and entries, and deals out the comments.
class LineReader {
public:
    LineReader(const Source& source, Findings& findings) : source_(source), findings_(findings) {}

    Plan read() && {
        findings_.exercise(syntax::line_malformed, syntax::heading_malformed, syntax::entry_outside_section,
                           syntax::blank_around_equals);
        std::string_view rest = source_.text();
        const std::size_t mark = std::min(rest.find('\x1A', rest.find_last_not_of("\x1A\r\n \t") + 1), rest.size());
        const std::string_view end_mark = rest.substr(mark, 1);
        for (rest = rest.substr(0, mark); !rest.empty();) {
            read_line(take_line(rest));
        }
        close_section();
        values_.note_characters(end_mark, source_.span_of(end_mark));
        plan_.closing_comments = std::move(comments_);
        plan_.has_lost_heading = plan_.has_lost_heading || sections_.has_lost_heading();
        sections_.report_extensions();
        repeated_.report(findings_);
        return std::move(plan_);
    }

private:
    Located<std::string> located(std::string_view piece) const {
        return {source_.decode(piece), source_.span_of(piece)};
    }

    void note_blanks(std::string_view blanks) {
        if (!blanks.empty()) {
            values_.note_stray_blank(source_.span_of(blanks));
        }
    }

    void read_line(std::string_view line) {
        const std::string_view content = trim(line);
        if (content.empty()) {
            return;
        }
        const auto indent = static_cast<std::size_t>(content.data() - line.data());
        note_blanks(line.substr(0, indent));
        if (content.find('\0') != std::string_view::npos) {
            plan_.unread.emplace_back(source_.span_of(content));  // Written again, it could pass for UTF-16.
        }
        const bool has_equals = content.find('=') != std::string_view::npos;
        if (matches(Production::comment, content)) {
            values_.note_characters(comments_.emplace_back(source_.decode(content.substr(1))),
                                    source_.span_of(content));
        } else if (content.starts_with('[') || (content.ends_with(']') && !has_equals)) {
            note_blanks(line.substr(indent + content.size()));
            read_heading(content);
        } else if (!has_equals) {
            const Span span = plan_.unread.emplace_back(source_.span_of(content));
            repeated_.add(syntax::line_malformed, span, "{} is neither [Section], Key=Value nor #comment",
                          quote_at(source_, span));
            broken_keys_.emplace_back(first_word(content));
        } else if (plan_.sections.empty()) {
            const Span span = plan_.unread.emplace_back(source_.span_of(content));
            repeated_.add(syntax::entry_outside_section, span, "entry before the first section heading");
            plan_.has_lost_heading = true;
        } else {
            read_entry(line.substr(indent));
        }
    }

    void read_heading(std::string_view line) {
        close_section();
        is_heading_sound_ = matches(Production::heading, line);
        if (!is_heading_sound_) {
            const Span span = plan_.unread.emplace_back(source_.span_of(line));
            repeated_.add(syntax::heading_malformed, span, "{} is no heading of the form [Wall_0001]",
                          quote_at(source_, span));
        }
        const std::string_view inside = line.substr(std::min(line.find_first_not_of('['), line.size()));
        plan_.sections.push_back(
            {.name = {source_.decode(trim(inside.substr(0, inside.find(']')))), source_.span_of(line)},
             .comments = std::exchange(comments_, {})});
    }

    void read_entry(std::string_view line) {
        const std::size_t equals = line.find('=');
        std::string_view key = line.substr(0, equals);
        std::string_view text = line.substr(equals + 1);
        if (!matches(Production::entry, line)) {
            const std::size_t gap = std::min(text.find_first_not_of(" \t"), text.size());
            if (trim(key) != key || (gap > 0 && gap < text.size())) {
                const std::string_view separator = line.substr(0, equals + 1 + gap).substr(trim(key).size());
                repeated_.add(syntax::blank_around_equals, source_.span_of(separator),
                              "blank beside the =; write Key=Value");
            }
            key = trim(key);
            text.remove_prefix(gap);
        }
        plan_.sections.back().entries.push_back({located(key), located(text), std::exchange(comments_, {})});
    }

    void close_section() {
        if (!plan_.sections.empty()) {
            sections_.interpret(plan_.sections.back(), is_heading_sound_, broken_keys_);
        }
        broken_keys_.clear();
    }

    const Source& source_;
    Findings& findings_;
    RepeatedFaults repeated_;
    ValueReader values_{findings_, repeated_};
    SectionReader sections_{values_, findings_, repeated_};
    Plan plan_;
    Comments comments_;  ///< Those that wait for the line they precede.
    std::vector<std::string> broken_keys_;
    bool is_heading_sound_ = true;
};

/// Whether the line is an entry that no other kind of INI file has.
bool is_signature(std::string_view line) {
    const std::size_t equals = line.find('=');
    if (equals == std::string_view::npos) {
        return false;
    }
    const auto slot = slot_named(trim(line.substr(0, equals)));
    if (slot && slot->key == Key::version) {
        return equal_ignoring_case(trim(line.substr(equals + 1)).substr(0, 8), "EDIGRAPH");
    }
    return slot && (slot->key == Key::x || slot->key == Key::poly_x);
}

}  // namespace

Recognition recognise(const Source& source) {
    constexpr std::size_t lines_looked_at = 200;
    std::string_view rest = source.text().substr(0, 65536);
    std::size_t lines = 0;
    bool opens_with_heading = false;
    while (lines < lines_looked_at && !rest.empty()) {
        const std::string_view line = trim(take_line(rest));
        if (line.empty() || matches(Production::comment, line)) {
            continue;
        }
        if (lines++ == 0) {
            opens_with_heading = matches(Production::heading, line);
        }
        // Source code and prose may quote a plan, but do not open like one.
        if (is_signature(line)) {
            return opens_with_heading ? Recognition::yes : Recognition::if_extension_agrees;
        }
    }
    return opens_with_heading ? Recognition::if_extension_agrees : Recognition::no;
}

Plan read(const Source& source, Findings& findings) {
    check_plain_bytes(source, syntax::unicode_file, findings);
    check_line_ends(source, findings);
    return LineReader(source, findings).read();
}

}  // namespace cadconform::edigraph
