#include <algorithm>

#include "core/error.hpp"
#include "core/text/text.hpp"
#include "formats/iges/reading.hpp"
#include "formats/iges/syntax_rules.hpp"
#include "grammars/iges.hpp"
#include "grammars/matching.hpp"

namespace cadconform::iges {
namespace {

constexpr std::size_t number_columns = 7;
constexpr std::size_t longest_record = 1000;
constexpr std::string_view filler{" \t\r\n\x1A\0", 6};

bool is_section_letter(char letter) {
    return std::ranges::find(section_letters, letter) != section_letters.end();
}

bool is_filler(std::string_view text) {
    return text.find_first_not_of(filler) == std::string_view::npos;
}

/// The place of the letter that stands before the number at the end of a line.
std::optional<std::size_t> find_last_letter(std::string_view line) {
    const std::size_t last_digit = line.find_last_not_of(filler);
    if (last_digit == std::string_view::npos || !is_digit(line[last_digit])) {
        return std::nullopt;
    }
    const std::size_t letter = line.find_last_not_of(" \t0123456789", last_digit);
    const bool fits = letter < longest_record && last_digit - letter <= number_columns + 1;
    return fits && is_section_letter(line[letter]) ? std::optional(letter) : std::nullopt;
}

template <typename Production>
struct KeepRecord : tao::pegtl::nothing<Production> {};

struct AddRecord {
    static void apply(const auto& input, File& file) {
        const std::string_view text = input.string_view();
        file.sections[section_letters.find(text[data_columns])].push_back(
            {file.source->span_of(text).begin, data_columns, number_columns});
    }
};
template <char Letter, typename Data>
struct KeepRecord<grammar::iges::record<Letter, Data>> : AddRecord {};
template <>
struct KeepRecord<grammar::iges::terminate_section> : AddRecord {};

/// Says whether the text is a file by the grammar. If not, it leaves no records behind.
bool read_regular_records(std::string_view text, File& file) {
    if (grammar::matches<grammar::iges::file, KeepRecord>(text, file)) {
        return true;
    }
    for (std::vector<Record>& section : file.sections) {
        section.clear();
    }
    return false;
}

/// EBCDIC has to be recoded, but has one byte for each character as ASCII has.
bool has_wide_characters(const Source& source) {
    return source.is_recoded() && count_characters(source.text()) != source.bytes().size();
}

void refuse_other_forms(std::string_view text) {
    const std::string_view first = text.substr(0, std::min(text.find_first_of("\r\n"), record_columns));
    if (first.size() > data_columns && first[data_columns] == 'C') {
        throw Error("it is IGES in the compressed form, which is not checked; export it in the fixed form");
    }
    if (text.starts_with('B') && text.size() > data_columns && text[data_columns] == 'B') {
        throw Error("it is IGES in the binary form, which is not checked; export it in the fixed form");
    }
}

/// Takes a file that the grammar refuses line by line, and says what is wrong with each.
class RecordReader {
public:
    RecordReader(File& file, Reporter& reporter) : file_(file), source_(*file.source), reporter_(reporter) {}

    /// Says whether to go on. `rest` is the text after the line.
    bool read(std::string_view line, std::string_view rest) {
        if (is_finished()) {
            return skip_filler(line, rest);
        }
        const auto record = locate_record(source_, line);
        const bool is_stump = !record || (line.size() < record_columns && line[record->width] != 'T');
        if (is_stump && file_.is_cut_short() && is_filler(rest)) {
            if (!is_filler(line)) {
                file_.unread.push_back(source_.span_of(line));  // The missing terminate record tells of it.
            }
            return false;
        }
        if (record) {
            check_length(line, *record);
            place(*record, static_cast<Section>(section_letters.find(line[record->width])));
        } else {
            read_stray(line);
        }
        return true;
    }

    void check_sections() const {
        const Span whole = source_.whole();
        if (file_.is_cut_short()) {
            const auto& last = file_.records(current_);
            reporter_.add(syntax::section_missing, last.empty() ? Span{whole.begin, whole.begin} : last.back().whole(),
                          "the file ends in its {} section, without a terminate record", section_names[current_]);
            return;
        }
        // An unreadable first line has been reported, and is most likely the start record.
        const bool opens_unread = !file_.unread.empty() && file_.unread.front().begin == whole.begin;
        for (const Section section : {Section::start, Section::global}) {
            if (file_.records(section).empty() && (section != Section::start || !opens_unread)) {
                reporter_.add(syntax::section_missing, Span{whole.begin, whole.begin}, "the file has no {} section",
                              section_names[section]);
            }
        }
    }

private:
    /// A terminate record before the parameters is out of order, and does not end the file.
    bool is_finished() const {
        return current_ == Section::terminate &&
               file_.records(Section::parameter).empty() == file_.records(Section::directory).empty();
    }

    bool skip_filler(std::string_view line, std::string_view rest) {
        if (is_filler(line)) {
            return true;
        }
        reporter_.add(syntax::text_after_terminate, source_.span_of(line),
                      "{} follows the terminate record; expected the end of the file",
                      quote(source_.decode(trim(line))));
        file_.unread.push_back(cover(source_.span_of(line), source_.span_of(rest)));
        return false;
    }

    void read_stray(std::string_view line) {
        const Span span = source_.span_of(line);
        if (is_filler(line)) {
            reporter_.add(Fault(syntax::record_unreadable, Severity::deviation).repeated(Counted::places), span,
                          "a blank line; expected a record of 80 columns");
            return;
        }
        const auto next = static_cast<int>(file_.records(current_).size()) + 1;
        if (line.size() == record_columns && integer_in(line.substr(data_columns + 1)) == next) {
            reporter_.add(Fault(syntax::record_unreadable).repeated(Counted::places), span,
                          "column 73 holds {}; expected {}", quote(source_.decode(line.substr(data_columns, 1))),
                          section_letters[static_cast<std::size_t>(current_)]);
            place({span.begin, data_columns, number_columns}, current_);
            return;
        }
        reporter_.add(Fault(syntax::record_unreadable).repeated(Counted::places), span,
                      "the line does not end in a section letter and a sequence number");
        file_.unread.push_back(span);
    }

    void check_length(std::string_view line, const Record& record) {
        if (line.ends_with('\x1A')) {
            line.remove_suffix(1);
        }
        const bool is_wide = record.is_aligned && record.width != data_columns;
        file_.counts_characters = file_.counts_characters || is_wide;
        const Span span = source_.span_of(line);
        if (!record.is_aligned) {
            reporter_.add(Fault(syntax::record_length).repeated(Counted::places), span,
                          "the record has {} columns and its section letter in column {}; expected 80 and 73",
                          line.size(), record.width + 1);
        } else if (is_wide && !source_.is_recoded()) {
            reporter_.add(Fault(syntax::record_length).repeated(Counted::places), span,
                          "the record has {} bytes, since it is in UTF-8; expected 80", line.size());
        } else if (const std::size_t columns = line.size() - record.width + data_columns; columns != record_columns) {
            reporter_.add(Fault(syntax::record_length, Severity::deviation).repeated(Counted::places), span,
                          "the record has {} columns; expected 80", columns);
        }
    }

    void place(const Record& record, Section section) {
        if (section < current_) {
            reporter_.add(Fault(syntax::section_order).repeated(Counted::places), record.whole(),
                          "a {} record follows the {} section; the order is S, G, D, P, T", section_names[section],
                          section_names[current_]);
        }
        current_ = section;
        file_.sections.at(static_cast<std::size_t>(section)).push_back(record);
    }

    File& file_;
    const Source& source_;
    Reporter& reporter_;
    Section current_ = Section::start;
};

}  // namespace

std::optional<Record> locate_record(const Source& source, std::string_view line) {
    const Offset begin = source.span_of(line).begin;
    const bool has_letter = line.size() > data_columns && is_section_letter(line[data_columns]);
    if (has_letter && line.size() == record_columns) {
        return Record{begin, data_columns, number_columns};
    }
    const auto letter = find_last_letter(line);
    if (!letter && !(has_letter && is_filler(line.substr(data_columns + 1)))) {
        return std::nullopt;
    }
    const std::size_t width = letter.value_or(data_columns);
    const std::size_t number_width = line.find_last_not_of(filler) - width;
    const bool is_aligned =
        width == data_columns || (source.is_text_utf8() && count_characters(line.substr(0, width)) == data_columns);
    return Record{begin, static_cast<std::uint16_t>(width), static_cast<std::uint8_t>(number_width), is_aligned};
}

std::string_view take_columns(std::string_view& text, const Source& source) {
    if (!source.is_recoded()) {
        const std::string_view line = text.substr(0, record_columns);
        text.remove_prefix(line.size());
        return line;
    }
    constexpr std::string_view ebcdic_new_line = "\xC2\x85";
    const std::string_view line = take_characters(text, record_columns);
    text.remove_prefix(text.starts_with(ebcdic_new_line) ? ebcdic_new_line.size() : 0);
    return line;
}

bool lacks_line_ends(std::string_view text) {
    const std::size_t end = take_line(text).size();
    return end >= 2 * record_columns && is_filler(text);
}

void read_records(Source& source, File& file, Reporter& reporter) {
    reporter.exercise(syntax::encoding_not_plain, syntax::record_length, syntax::record_unreadable,
                      syntax::section_order, syntax::section_missing, syntax::text_after_terminate);
    std::string_view rest = source.text();
    refuse_other_forms(rest);
    if (has_wide_characters(source) || !source.byte_order_mark().empty()) {
        reporter.add(syntax::encoding_not_plain, source.span_of(rest.substr(0, 0)),
                     "the file is in {}{}; expected one byte for each character, and no mark", source.encoding().name(),
                     source.byte_order_mark().empty() ? "" : " with a byte-order mark");
    }
    const bool is_unbroken = lacks_line_ends(rest);
    if (is_unbroken) {
        rest = take_line(rest);
    }
    // Room that is never touched costs nothing, while a list that grows leaves its old memory behind.
    for (const Section section : {Section::directory, Section::parameter}) {
        file.sections.at(static_cast<std::size_t>(section)).reserve(rest.size() / record_columns);
    }
    if (!is_unbroken && read_regular_records(rest, file)) {
        return;
    }
    std::vector<Offset> starts;
    RecordReader reader(file, reporter);
    for (bool goes_on = true; goes_on && !rest.empty();) {
        const std::string_view line = is_unbroken ? take_columns(rest, source) : take_line(rest);
        if (is_unbroken) {
            starts.push_back(source.span_of(line).begin);
        }
        goes_on = reader.read(line, rest);
    }
    if (is_unbroken) {
        source.set_records(std::move(starts), Records::text);
    }
    reader.check_sections();
}

}  // namespace cadconform::iges
