#include "formats/dstv/qualified_comments.hpp"

#include <vector>

#include <fmt/ranges.h>

#include "core/text/text.hpp"
#include "formats/dstv/syntax_rules.hpp"

namespace cadconform::dstv {

bool QualifiedCommentReader::read(std::string_view line, CommentPlace place, Hole* hole) {
    if (reading_.part.edition != Edition::eighth || !scan(LineShape::qualified_comment, line, reading_.fields)) {
        return false;
    }
    Findings& findings = reading_.findings;
    const Span span = reading_.span_of(line);
    const std::string_view word = trim(reading_.fields.label);
    const auto value = reading_.fields.text;
    const auto key = key_words.find(word);
    if (key == Key::process) {
        return read_process(span, trim(value.value_or("")), hole);
    }
    findings.exercise(syntax::qualified_comment_invalid, syntax::qualified_comment_misplaced);
    if (!key) {
        if (const auto meant = nearest_name(word, key_words.spellings)) {
            named_.set(static_cast<std::size_t>(key_words.find(*meant).value()));
        }
        findings.add(syntax::qualified_comment_invalid, span, "the standard has no qualified comment {}{}",
                     reading_.quoted(word), did_you_mean(word, key_words.spellings));
        return false;
    }
    const auto index = static_cast<std::size_t>(*key);
    named_.set(index);
    if (!value) {
        findings.add(syntax::qualified_comment_invalid, span, "{} has no = and no value", word);
        return false;
    }
    if (taken_.test(index)) {
        findings.add(syntax::qualified_comment_misplaced, span, "{} is given a second time", word);
        return false;
    }
    if (!read_declaration(*key, span, trim(*value))) {
        return false;
    }
    taken_.set(index);
    if (place != (key == Key::outer_radius ? CommentPlace::after_header : CommentPlace::before_header)) {
        findings.add(syntax::qualified_comment_misplaced, span, "{} belongs {}", word,
                     key == Key::outer_radius ? "after the last header line" : "between ST and the first header line");
    }
    return true;
}

bool QualifiedCommentReader::read_declaration(Key key, Span span, std::string_view value) {
    Declarations& declared = reading_.part.header.declarations;
    const auto take = [&](auto& target, const auto& found, const auto& expected) {
        target = found;
        if (!found) {
            reading_.findings.add(syntax::qualified_comment_invalid, span, "{} is {}; expected {}", key_words[key],
                                  reading_.quoted(value), fmt::to_string(fmt::join(expected, " or ")));
        }
        return found.has_value();
    };
    switch (key) {
        case Key::system: declared.system = reading_.text_of(value); return true;
        case Key::release: declared.release = reading_.text_of(value); return true;
        case Key::company: declared.company = reading_.text_of(value); return true;
        case Key::user: declared.user = reading_.text_of(value); return true;
        case Key::part_number_line:
            return take(declared.part_number_line, part_number_line_words.find(value),
                        part_number_line_words.spellings);
        case Key::numbering: return take(declared.numbering, numbering_words.find(value), numbering_words.spellings);
        default: break;
    }
    std::optional<double> radius;
    if (scan(LineShape::number, value, reading_.fields) && reading_.fields.numbers[0].value >= 0) {
        radius = reading_.fields.numbers[0].value;
        reading_.note_numbers();
    }
    return take(declared.outer_radius, radius, std::array{"a radius in millimetres"});
}

bool QualifiedCommentReader::read_process(Span span, std::string_view value, Hole* hole) {
    Findings& findings = reading_.findings;
    findings.exercise(syntax::process_comment_invalid);
    const auto process = process_words.find(value);
    if (!process) {
        findings.add(syntax::process_comment_invalid, span,
                     "FERTIGUNGSART is {}; expected + or - and then BOHREN, BRENNEN or STANZEN",
                     reading_.quoted(value));
    } else if (hole == nullptr) {
        findings.add(syntax::process_comment_invalid, span, "FERTIGUNGSART does not directly follow a hole");
    } else if (hole->process) {
        findings.add(syntax::process_comment_invalid, span, "a second FERTIGUNGSART for one hole")
            .related(hole->line.origin, "the hole");
    } else {
        hole->process = process;
        return true;
    }
    return false;
}

void QualifiedCommentReader::report_missing() {
    if (reading_.part.edition != Edition::eighth) {
        return;
    }
    reading_.findings.exercise(syntax::qualified_comment_missing);
    std::vector<std::string_view> missing;
    for (std::size_t index = 0; index < static_cast<std::size_t>(Key::outer_radius); ++index) {
        if (!named_.test(index)) {
            missing.push_back(key_words.spellings.at(index));
        }
    }
    if (!missing.empty()) {
        reading_.findings.add(syntax::qualified_comment_missing, reading_.part.header.start.origin,
                              "the header lacks the qualified comment{} {}", missing.size() == 1 ? "" : "s",
                              fmt::to_string(fmt::join(missing, ", ")));
    }
}

}  // namespace cadconform::dstv
