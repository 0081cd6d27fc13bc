#include "formats/iges/reader.hpp"

#include <algorithm>

#include "core/text/text.hpp"
#include "formats/iges/reading.hpp"

namespace cadconform::iges {
namespace {

bool has_only_ost_types(const File& file) {
    return std::ranges::all_of(file.records(Section::directory), [&](const Record& record) {
        const auto type_number = integer_in(file.text(record.data()).substr(0, field_columns));
        return !type_number || !describe_forms(Dialect::ost, *type_number).empty();
    });
}

}  // namespace

Recognition recognise(const Source& source) {
    constexpr std::size_t lines_seen = 12;
    std::string_view rest = source.text().substr(0, 2 * lines_seen * record_columns);
    // The binary form opens with a record that has B in columns 1 and 73, and 1 in column 80.
    if (rest.size() >= record_columns && rest[0] == 'B' && rest[data_columns] == 'B' && rest[79] == '1') {
        return rest.substr(1, 4).find('\0') != std::string_view::npos ? Recognition::yes
                                                                      : Recognition::if_extension_agrees;
    }
    const bool is_unbroken = lacks_line_ends(rest);
    std::size_t aligned = 0;
    std::size_t shifted = 0;
    bool has_opening = false;
    for (std::size_t count = 0; count < lines_seen && !rest.empty(); ++count) {
        const std::string_view line = is_unbroken ? take_columns(rest, source) : take_line(rest);
        const auto record = locate_record(source, line);
        const auto number = record ? integer_in(source.slice(record->number())) : std::nullopt;
        if (number > 0 && number <= static_cast<int>(lines_seen)) {
            ++(record->is_aligned ? aligned : shifted);
            has_opening = has_opening || (number == 1 && (line[record->width] == 'S' || line[record->width] == 'G'));
        }
    }
    if (has_opening && aligned >= 2) {
        return Recognition::yes;
    }
    return aligned + shifted >= 2 || has_opening ? Recognition::if_extension_agrees : Recognition::no;
}

File read_file(Source& source, std::optional<Dialect> dialect, Findings& findings) {
    source.keep_bytes();
    Reporter reporter(findings);
    File file{.source = &source};
    read_records(source, file, reporter);
    if (dialect) {
        file.dialect = *dialect;
    } else if (has_ost_global_section(file) && has_only_ost_types(file)) {
        file.dialect = Dialect::ost;
    }
    check_characters(file, reporter);
    read_global(file, reporter);
    const std::vector<Claim> claims = read_directory(file, reporter);
    check_numbers(file, assign_records(file, claims, reporter), reporter);
    return file;
}

}  // namespace cadconform::iges
