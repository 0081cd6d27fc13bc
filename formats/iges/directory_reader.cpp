#include <algorithm>

#include "core/text/text.hpp"
#include "formats/iges/reading.hpp"
#include "formats/iges/syntax_rules.hpp"
#include "grammars/iges.hpp"
#include "grammars/matching.hpp"

namespace cadconform::iges {
namespace {

/// The integers of a directory record's fields, from left to right.
struct FieldValues {
    std::array<int, 9> values{};
    std::size_t count = 0;
};

template <typename Production>
struct KeepField : tao::pegtl::nothing<Production> {};

template <>
struct KeepField<grammar::iges::integer> {
    /// A field has eight columns, so what it holds fits.
    static void apply(const auto& input, FieldValues& fields) {
        fields.values[fields.count] = static_cast<int>(parse_integer(input.string_view()).value_or(0));
    }
};

struct NextField {
    static void apply0(FieldValues& fields) { ++fields.count; }
};
template <>
struct KeepField<grammar::iges::integer_field> : NextField {};
template <>
struct KeepField<grammar::iges::text_field> : NextField {};

/// Reads the two records of one entry.
class EntryReader {
public:
    EntryReader(const File& file, Entity& entity, Reporter& reporter)
        : file_(file), entity_(entity), reporter_(reporter) {}

    Claim read() {
        const auto records = std::span(file_.records(Section::directory)).subspan(entity_.record);
        is_regular_ = grammar::matches<grammar::iges::upper_fields, KeepField>(file_.text(records[0].data()), upper_) &&
                      grammar::matches<grammar::iges::lower_fields, KeepField>(file_.text(records[1].data()), lower_);
        for (const DirectoryField& each : field::all) {
            entity_.directory.*each.member = read_integer(each.number, each.name);
        }
        const Claim claim{read_integer(field::first_record, "first parameter record"),
                          read_integer(field::record_count, "number of parameter records")};
        const int second_type = read_integer(field::second_type, "entity type");
        if (is_sound_ && second_type != entity_.type()) {
            reporter_.add(syntax::type_mismatch, place(field::second_type),
                          "field 11 gives type {}, but field 1 gives {}", second_type, entity_.type());
            is_sound_ = false;
        }
        entity_.is_read = is_sound_;
        if (is_sound_ && entity_.type() != type::null) {
            check_appearance();
        }
        return claim;
    }

private:
    std::string_view text(int number) const { return file_.text(file_.field_span(entity_, number)); }
    Place place(int number) const { return {file_.value_span(entity_, number), &entity_}; }

    int read_integer(int number, std::string_view name) {
        if (is_regular_) {
            return (number < field::second_type ? upper_ : lower_).values[static_cast<std::size_t>(number - 1) % 10];
        }
        return is_sound_ && !trim(text(number)).empty() ? recover_integer(number, name) : 0;
    }

    int recover_integer(int number, std::string_view name) {
        const std::string_view written = text(number);
        const std::string_view digits = trim(written);
        auto value = integer_in(digits);
        if (!value && number == field::status.number) {
            // Some exporters write the four flags as numbers of two columns each: " 0 1 0 0".
            std::string filled(written);
            std::ranges::replace(filled, ' ', '0');
            value = integer_in(filled);
        }
        if (!value) {
            reporter_.add(Fault(syntax::directory_field_malformed).repeated(Counted::places).for_each(number),
                          place(number), "field {} ({}) is {}; expected an integer", number, name,
                          quote(file_.source->decode(digits)));
            is_sound_ = false;
        } else if (is_blank(written.back())) {
            report_appearance(number, "is not right-aligned");
        }
        return value.value_or(0);
    }

    void check_appearance() {
        if (!file_.is_ost() && text(field::status.number).find(' ') != std::string_view::npos &&
            !trim(text(field::status.number)).empty()) {
            report_appearance(field::status.number, "holds blanks; the status is eight digits");
        }
        for (const int number : {field::first_reserved, field::second_reserved}) {
            if (const std::string_view reserved = trim(text(number)); !reserved.empty() && integer_in(reserved) != 0) {
                report_appearance(number, "is reserved; expected blanks");
            }
        }
        if (const std::string_view label = text(field::label); !trim(label).empty() && is_blank(label.back())) {
            report_appearance(field::label, "holds a label that is not right-aligned");
        }
    }

    void report_appearance(int number, std::string_view complaint) {
        reporter_.add(Fault(syntax::directory_field_layout).repeated(Counted::places).for_each(complaint),
                      place(number), "field {} {}", number, complaint);
    }

    const File& file_;
    Entity& entity_;
    Reporter& reporter_;
    FieldValues upper_;
    FieldValues lower_;
    bool is_regular_ = false;  ///< Whether both records match their productions.
    bool is_sound_ = true;
};

/// Whether a record has lost its partner. The sequence numbers tell, since the first of a pair has an odd one.
bool stands_alone(const File& file, std::size_t index) {
    const std::vector<Record>& records = file.records(Section::directory);
    const auto is_odd = [&](std::size_t at) {
        return integer_in(file.text(records[at].number())).value_or(0) % 2 != 0;
    };
    return index + 1 == records.size() || ((records.size() - index) % 2 == 1 && (!is_odd(index) || is_odd(index + 1)));
}

}  // namespace

std::vector<Claim> read_directory(File& file, Reporter& reporter) {
    const std::vector<Record>& records = file.records(Section::directory);
    std::vector<Claim> claims;
    if (!records.empty()) {
        reporter.exercise(syntax::directory_entry_incomplete, syntax::directory_field_malformed,
                          syntax::directory_field_layout, syntax::type_mismatch);
    }
    claims.reserve(records.size() / 2 + 1);
    file.entities.reserve(records.size() / 2 + 1);
    for (std::uint32_t index = 0; index < records.size();) {
        Entity& entity = file.entities.emplace_back();
        entity.record = index;
        entity.number = static_cast<int>(index) + 1;
        Claim& claim = claims.emplace_back();
        if (stands_alone(file, index)) {
            if (!file.is_cut_short()) {
                reporter.add(syntax::directory_entry_incomplete, {records[index].whole(), &entity},
                             "its directory entry has one record; expected two");
            }
            ++index;
            continue;
        }
        if (records[index].is_aligned && records[index + 1].is_aligned) {
            claim = EntryReader(file, entity, reporter).read();
        }
        entity.layout = entity.is_read ? find_layout(file.dialect, entity.type(), entity.form()) : nullptr;
        index += 2;
    }
    return claims;
}

}  // namespace cadconform::iges
