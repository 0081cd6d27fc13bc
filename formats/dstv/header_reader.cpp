#include "formats/dstv/header_reader.hpp"

#include <algorithm>
#include <optional>

#include "core/text/text.hpp"
#include "formats/dstv/syntax_rules.hpp"

namespace cadconform::dstv {
namespace {

/// From this line on, 0 is an ordinary value, and receivers read an empty line as that.
constexpr std::size_t first_optional_measure = 13;

class HeaderReader {
public:
    HeaderReader(std::span<const std::string_view> lines, Reading& reading)
        : lines_(lines), reading_(reading), header_(reading.part.header), findings_(reading.findings) {}

    void read() {
        findings_.exercise(syntax::header_line_count, syntax::info_line_count, syntax::header_value_missing,
                           syntax::profile_code_unknown, syntax::number_invalid);
        place_all_at(header_.start.origin);
        if (!lines_are_in_place()) {
            for (const std::string_view line : lines_) {
                reading_.part.unread.emplace_back(reading_.span_of(line));
            }
            return;
        }
        for (const auto& field : header_texts) {
            header_.*field.member = read_text(lines_[field.line]);
        }
        read_code();
        for (const auto& field : header_measures) {
            reading_.note_layout(lines_[field.line], lines_[field.line]);
            if (field.line != length_line) {
                header_.*field.member = read_measure(lines_[field.line], field);
            }
        }
        read_lengths();
        read_info(lines_.subspan(first_info_line));
    }

private:
    void place_all_at(Span span) {
        for (const auto& field : header_texts) {
            (header_.*field.member).origin = span;
        }
        for (const auto& field : header_measures) {
            (header_.*field.member).origin = span;
        }
        header_.code.origin = span;
    }

    bool is_number(std::size_t index) {
        return index < lines_.size() && scan(LineShape::number, lines_[index], reading_.fields);
    }

    bool is_text(std::size_t index) const { return std::ranges::any_of(lines_[index], is_letter); }

    /// The profile code, followed by the dimensions, shows where the header really is.
    std::optional<std::size_t> find_code_line() {
        for (const std::size_t index : {7U, 6U, 8U, 5U, 9U, 4U, 10U, 3U, 11U}) {
            if (index < lines_.size() && profile_codes.find(trim(lines_[index])) && is_number(index + 2)) {
                return index;
            }
        }
        return std::nullopt;
    }

    /// Info text may be a number too, but hardly one with decimals, in a header that is also too long.
    bool has_surplus_number() {
        return lines_.size() > header_line_count && is_number(first_info_line) &&
               lines_[first_info_line].find('.') != std::string_view::npos;
    }

    /// With a line too few or too many, no value can be trusted, and one finding says so.
    bool lines_are_in_place() {
        const auto code = find_code_line();
        // An earlier line may merely spell a code, as position B does. The code's own line then still holds text.
        if (code && (*code > code_line || (*code < code_line && is_number(code_line + 1) && !is_text(code_line)))) {
            findings_.add(syntax::header_line_count, reading_.span_of(lines_[*code]),
                          "the profile code is header line {}, not {}: a line before it is {}", *code + 1,
                          code_line + 1, *code < code_line ? "missing" : "surplus");
            return false;
        }
        if (has_surplus_number()) {
            findings_.add(syntax::header_line_count, reading_.span_of(lines_[first_info_line]),
                          "the header has a numeric line too many, so this one stands where the info text belongs");
            return false;
        }
        // Info lines that have moved up into the numeric lines leave the header short by as many lines.
        std::size_t present = std::min(lines_.size(), first_info_line);
        while (lines_.size() < header_line_count && present > length_line && !is_number(present - 1) &&
               lines_.size() - present < header_.info.size()) {
            --present;
        }
        if (present < first_info_line) {
            findings_.add(syntax::header_line_count,
                          present == 0 ? Span(header_.start.origin) : reading_.span_of(lines_[present - 1]),
                          "the header has {} of the {} lines that precede its info text", present, first_info_line);
            return false;
        }
        return true;
    }

    Text read_text(std::string_view line) {
        reading_.note_layout(line, {});
        return {reading_.text_of(line), reading_.span_of(line)};
    }

    void read_code() {
        const Text text = read_text(lines_[code_line]);
        header_.code = {profile_codes.find(text.value), text.origin};
        if (!header_.code.value) {
            findings_.add(syntax::profile_code_unknown, text.origin,
                          "profile code {} is none of I, L, U, B, RU, RO, M, C, T and SO", quote(text.value));
            reading_.part.unread.push_back(text.origin);
        }
    }

    Measure read_measure(std::string_view text, const HeaderField<Measure>& field) {
        const Span span = reading_.span_of(text);
        if (scan(LineShape::number, text, reading_.fields)) {
            reading_.note_numbers(field.line == length_line ? 0 : 1);  // There a comma may also part two values.
            return {reading_.fields.numbers[0].value, span};
        }
        const bool is_always_zero =
            header_.is_plate() && (field.member == &Header::flange_width || field.member == &Header::flange_thickness);
        if (span.empty() && (field.line >= first_optional_measure || is_always_zero)) {
            auto entry = findings_.add_as(Severity::deviation, syntax::header_value_missing, span,
                                          "the line for the {} is empty; 0 is assumed", field.name);
            if (is_always_zero) {
                entry.fix(Safety::safe, [&] { return std::vector<Edit>{{reading_.source.span_of(text), "  0.00"}}; });
            }
            return {0.0, span};
        }
        if (span.empty()) {
            findings_.add(syntax::header_value_missing, span, "the line for the {} is empty", field.name);
        } else {
            findings_.add(syntax::number_invalid, span, "the {} is {}, which is not a number", field.name,
                          reading_.quoted(text));
        }
        reading_.part.unread.emplace_back(span);
        return {std::nullopt, span};
    }

    /// A comma parts length and saw length, unless the file writes decimal commas.
    std::size_t find_length_separator(std::string_view line) const {
        const std::size_t first = line.find(',');
        const bool has_decimal_commas = reading_.has_decimal_commas && line.find('.') == std::string_view::npos;
        return has_decimal_commas && first != std::string_view::npos ? line.find(',', first + 1) : first;
    }

    /// Says whether the line has a length, blanks, and what can be its saw length.
    bool read_lengths_without_comma(std::string_view line) {
        const Fields& fields = reading_.fields;
        findings_.exercise(syntax::saw_length_without_comma);
        if (!scan(LineShape::two_lengths, line, reading_.fields) || !fields.with_comma.empty() ||
            fields.numbers[1].value > 2 * fields.numbers[0].value) {
            return false;
        }
        header_.length = {fields.numbers[0].value, reading_.span_of(fields.numbers[0].text)};
        header_.saw_length = {fields.numbers[1].value, reading_.span_of(fields.numbers[1].text)};
        const Span blanks{header_.length.origin.end, header_.saw_length.origin.begin};
        findings_
            .add(syntax::saw_length_without_comma, header_.saw_length.origin,
                 "the saw length follows a blank; expected a comma")
            .fix(Safety::safe, [&] { return std::vector<Edit>{{blanks, ","}}; });
        return true;
    }

    void read_lengths() {
        const std::string_view line = lines_[length_line];
        if (read_lengths_without_comma(line)) {
            return;
        }
        const std::size_t separator = find_length_separator(line);
        header_.length = read_measure(line.substr(0, separator), {length_line, "length", &Header::length});
        if (separator != std::string_view::npos) {
            header_.saw_length =
                read_measure(line.substr(separator + 1), {length_line, "saw length", &Header::saw_length});
        }
    }

    bool is_data(std::string_view line) {
        scan(LineShape::hole, line, reading_.fields);
        return reading_.fields.numbers.size() >= 3 && !reading_.fields.face.empty();
    }

    void read_info(std::span<const std::string_view> lines) {
        const auto first_data = std::ranges::find_if(lines, [this](std::string_view line) { return is_data(line); });
        if (first_data != lines.end()) {
            findings_.add(syntax::line_outside_block, reading_.span_of(*first_data),
                          "data after the header has no block code before it");
            reading_.part.unread.emplace_back(cover(reading_.span_of(*first_data), reading_.span_of(lines.back())));
        }
        std::size_t count = 0;
        std::optional<Span> first_surplus;
        for (const std::string_view line : std::span(lines.begin(), first_data)) {
            if (count < header_.info.size()) {
                header_.info.at(count++) = read_text(line);
            } else if (trim(line).empty()) {
                reading_.note_blank_line(line);
            } else {
                ++count;
                first_surplus = first_surplus.value_or(reading_.part.unread.emplace_back(reading_.span_of(line)));
            }
        }
        if (count != header_.info.size()) {
            auto entry = findings_.add(syntax::info_line_count, first_surplus.value_or(reading_.span_of(lines_.back())),
                                       "the header ends with {}, not 4", count_of(count, "info line"));
            if (count < header_.info.size() && first_data == lines.end()) {
                entry.fix(Safety::safe, [&] { return std::vector{empty_lines_at_end(header_.info.size() - count)}; });
            }
        }
    }

    Edit empty_lines_at_end(std::size_t count) const {
        const Offset end = reading_.source.span_of(lines_.back()).end;
        Edit edit{{end, end}, ""};
        for (; count > 0; --count) {
            edit.replacement.append(first_line_break(reading_.source.text())).append("  ");
        }
        return edit;
    }

    std::span<const std::string_view> lines_;
    Reading& reading_;
    Header& header_;
    Findings& findings_;
};

}  // namespace

void read_header(std::span<const std::string_view> lines, Reading& reading) {
    HeaderReader(lines, reading).read();
}

}  // namespace cadconform::dstv
