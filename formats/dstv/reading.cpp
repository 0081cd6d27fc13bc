#include "formats/dstv/reading.hpp"

#include "core/plain_text.hpp"
#include "core/text/text.hpp"
#include "formats/dstv/syntax_rules.hpp"

namespace cadconform::dstv {

Span Reading::span_of(std::string_view piece) const {
    return source.span_of(trim(piece));
}

std::string Reading::text_of(std::string_view piece) const {
    return source.decode(trim(piece));
}

std::string Reading::quoted(std::string_view piece) const {
    return quote_piece(source, trim(piece));
}

void Reading::note_layout(std::string_view line, std::string_view values) {
    const bool is_plain = line.starts_with("  ") && line.find('\t') == std::string_view::npos;
    const std::string_view content = is_plain ? std::string_view() : trim(line);
    if (content.empty()) {
        return;
    }
    const auto indent = static_cast<std::size_t>(content.data() - line.data());
    if (const std::size_t tab = line.find('\t'); tab < indent + trim(values).size()) {
        habits.tabs.seen_at(source.span_of(line.substr(tab, 1)));
    }
    if (indent < 2 && !line.starts_with('\t')) {
        habits.not_indented.seen_at(source.span_of(content));
        habits.indents.push_back({source.span_of(line.substr(0, 0)), std::string(2 - indent, ' ')});
    }
}

void Reading::note_numbers() {
    const char* previous_end = nullptr;

    for (const Number& number : fields.numbers) {
        if (number.text.data() == previous_end) {
            findings.add(syntax::separator_missing, span_of(number.text), "no blank before {}", quoted(number.text));
        }
        previous_end = number.text.data() + number.text.size();
    }
    if (!fields.with_comma.empty()) {
        habits.decimal_commas.seen_at(span_of(fields.with_comma));
    }
}

void Reading::report_habits() {
    const auto report = [&](const Habit& habit, const Rule& rule, Severity severity, std::string_view message) {
        findings.exercise(rule);
        if (habit) {
            findings.add_as(severity, rule, habit.first, "{}{}", message, habit.elsewhere());
        }
    };
    constexpr Severity deviation = Severity::deviation;
    findings.exercise(syntax::data_line_not_indented);
    if (habits.not_indented) {
        findings
            .add(syntax::data_line_not_indented, habits.not_indented.first, "data line lacks its two leading blanks{}",
                 habits.not_indented.elsewhere())
            .fix(Safety::safe, [&] { return std::move(habits.indents); });
    }
    report(habits.tabs, syntax::tab_separator, deviation, "tab where a blank belongs");
    report(habits.blank_lines, syntax::blank_line, deviation, "blank line outside the header");
    report(habits.decimal_commas, syntax::decimal_comma, Severity::error, "decimal comma where a point belongs");
    report(habits.zero_padding, syntax::value_surplus, deviation, "line is padded with zeros that mean nothing");
    report(habits.radius_left_out, syntax::value_missing, deviation, "point has no radius; 0 is assumed");
    if (habits.face_left_out) {
        report(habits.face_left_out, syntax::face_missing, deviation, "line has no face; the last one is assumed");
    }
}

}  // namespace cadconform::dstv
