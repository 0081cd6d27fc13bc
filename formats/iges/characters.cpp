#include <algorithm>

#include "formats/iges/reading.hpp"
#include "formats/iges/syntax_rules.hpp"

namespace cadconform::iges {
namespace {

/// Written without a branch, so that the compiler takes many bytes at a step.
bool is_printable(std::string_view text) {
    unsigned char highest = 0;
    for (const char byte : text) {
        highest = std::max(highest, static_cast<unsigned char>(byte - ' '));
    }
    return highest <= '~' - ' ';
}

void check_record_characters(const File& file, const Record& record, Reporter& reporter) {
    const std::string_view text = file.text(record.data());
    for (std::size_t index = 0; index < text.size(); ++index) {
        const auto byte = static_cast<unsigned char>(text[index]);
        const Span span = file.source->span_of(text.substr(index, 1));
        // KOI-7 shifts between its Latin and Cyrillic letters with these two.
        const bool is_shift = file.is_ost() && (byte == 0x0E || byte == 0x0F);
        if (byte > 0x7F && !file.counts_characters) {
            reporter.add(Fault(syntax::text_not_ascii).repeated(Counted::places), span,
                         "byte {:02X} is no 7-bit character", byte);
            return;
        }
        if ((byte < ' ' || byte == 0x7F) && !is_shift) {
            reporter.add(Fault(syntax::control_character).repeated(Counted::places), span,
                         "control character {:02X} in a record", byte);
            return;
        }
    }
}

}  // namespace

void check_characters(const File& file, Reporter& reporter) {
    reporter.exercise(syntax::control_character, syntax::text_not_ascii);
    for (const std::vector<Record>& section : file.sections) {
        for (const Record& record : section) {
            if (record.is_aligned && !is_printable(file.text(record.data()))) {
                check_record_characters(file, record, reporter);
            }
        }
    }
}

}  // namespace cadconform::iges
