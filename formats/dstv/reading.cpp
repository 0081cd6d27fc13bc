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
        findings.add(Fault(syntax::tab_separator).repeated(), source.span_of(line.substr(tab, 1)),
                     "tab where a blank belongs");
    }
    if (indent < 2 && !line.starts_with('\t')) {
        findings
            .add(Fault(syntax::data_line_not_indented).repeated(), source.span_of(content),
                 "data line lacks its two leading blanks")
            .fix(Safety::safe,
                 [&] { return std::vector<Edit>{{source.span_of(line.substr(0, 0)), std::string(2 - indent, ' ')}}; });
    }
}

void Reading::note_numbers(double sureness) {
    const char* previous_end = nullptr;

    for (const Number& number : fields.numbers) {
        if (number.text.data() == previous_end) {
            findings.add(syntax::separator_missing, span_of(number.text), "no blank before {}", quoted(number.text));
        }
        previous_end = number.text.data() + number.text.size();
    }
    if (!fields.with_comma.empty()) {
        has_decimal_commas = true;
        findings.add(Fault(syntax::decimal_comma).repeated().of_size(sureness), span_of(fields.with_comma),
                     "decimal comma where a point belongs");
    }
}

void Reading::note_blank_line(std::string_view line) {
    findings.add(Fault(syntax::blank_line).repeated(), span_of(line), "blank line outside the header");
}

}  // namespace cadconform::dstv
