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

/// The letters, digits and underscores that `text` opens with.
std::string_view first_word(std::string_view text) {
    return {text.begin(),
            std::ranges::find_if_not(text, [](char byte) { return is_letter(byte) || is_digit(byte) || byte == '_'; })};
}

/// Builds sections and entries from what the grammar finds, and deals out the comments.
class PlanReader {
public:
    PlanReader(const Source& source, Findings& findings) : source_(source), findings_(findings) {}

    Plan read() && {
        findings_.exercise(syntax::line_end_not_crlf, syntax::line_malformed, syntax::heading_malformed,
                           syntax::entry_outside_section, syntax::blank_around_equals);
        const std::string_view text = source_.text();
        const std::size_t mark = std::min(text.find('\x1A', text.find_last_not_of("\x1A\r\n \t") + 1), text.size());
        scan_file(text.substr(0, mark), [this](const Match& match) { take(match); });
        read_end_mark(text.substr(mark));
        plan_.closing_comments = std::move(comments_);
        plan_.has_lost_heading = plan_.has_lost_heading || sections_.has_lost_heading();
        return std::move(plan_);
    }

private:
    void take(const Match& match) {
        switch (match.kind) {
            case Match::Kind::comment: read_comment(trim(match.text)); break;
            case Match::Kind::heading: open_section(match.text, true); break;
            case Match::Kind::entry: read_entry(match); break;
            case Match::Kind::section:
                sections_.interpret(plan_.sections.back(), is_heading_sound_, broken_keys_);
                break;
            case Match::Kind::faulty_break: report_break(match.text); break;
            case Match::Kind::faulty_blanks: values_.note_stray_blank(source_.span_of(match.text)); break;
            case Match::Kind::faulty_heading: read_faulty_heading(match.text); break;
            case Match::Kind::faulty_text: read_faulty_text(trim(match.text)); break;
        }
    }

    Located<std::string> located(std::string_view piece) const {
        return {source_.decode(piece), source_.span_of(piece)};
    }

    Span leave_unread(std::string_view content) { return plan_.unread.emplace_back(source_.span_of(content)); }

    /// Written again, a line with a zero byte could make the file pass for UTF-16.
    void leave_unread_if_binary(std::string_view content) {
        if (content.find('\0') != std::string_view::npos) {
            leave_unread(content);
        }
    }

    void report_break(std::string_view line_break) {
        findings_
            .add(Fault(syntax::line_end_not_crlf).repeated(), source_.span_of(line_break.substr(0, 0)),
                 "line ends with {}; write CR LF", line_break == "\n" ? "LF" : "CR")
            .fix(Safety::safe, [&] { return std::vector<Edit>{{source_.span_of(line_break), "\r\n"}}; });
    }

    /// `tail` is empty, or the end mark of DOS and the white space after it.
    void read_end_mark(std::string_view tail) {
        values_.note_characters(tail.substr(0, 1), source_.span_of(tail.substr(0, 1)));
        scan_file(tail, [this](const Match& match) {
            if (match.kind == Match::Kind::faulty_break) {
                report_break(match.text);
            }
        });
    }

    void read_comment(std::string_view comment) {
        leave_unread_if_binary(comment);
        values_.note_characters(comments_.emplace_back(source_.decode(comment.substr(1))), source_.span_of(comment));
    }

    void read_faulty_text(std::string_view text) {
        const Span span = leave_unread(text);
        findings_.add(Fault(syntax::line_malformed).repeated(), span, "{} is neither [Section], Key=Value nor #comment",
                      quote_at(source_, span));
        broken_keys_.emplace_back(first_word(text));
    }

    void read_faulty_heading(std::string_view heading) {
        const Span span = leave_unread(heading);
        findings_.add(Fault(syntax::heading_malformed).repeated(), span, "{} is no heading of the form [Wall_0001]",
                      quote_at(source_, span));
        open_section(heading, false);
    }

    void open_section(std::string_view heading, bool is_sound) {
        is_heading_sound_ = is_sound;
        broken_keys_.clear();
        const std::string_view inside = heading.substr(std::min(heading.find_first_not_of('['), heading.size()));
        plan_.sections.push_back(
            {.name = {source_.decode(trim(inside.substr(0, inside.find(']')))), source_.span_of(heading)},
             .comments = std::exchange(comments_, {})});
    }

    void read_entry(const Match& entry) {
        if (plan_.sections.empty()) {
            findings_.add(Fault(syntax::entry_outside_section).repeated(), leave_unread(trim(entry.text)),
                          "entry before the first section heading");
            plan_.has_lost_heading = true;
            return;
        }
        leave_unread_if_binary(trim(entry.text));
        if (is_blank(entry.equals.front()) || (is_blank(entry.equals.back()) && !entry.value.empty())) {
            findings_.add(Fault(syntax::blank_around_equals).repeated(), source_.span_of(entry.equals),
                          "blank beside the =; write Key=Value");
        }
        plan_.sections.back().entries.push_back(
            {located(entry.key), located(entry.value), std::exchange(comments_, {})});
    }

    const Source& source_;
    Findings& findings_;
    ValueReader values_{findings_};
    SectionReader sections_{values_, findings_};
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
    return PlanReader(source, findings).read();
}

}  // namespace cadconform::edigraph
