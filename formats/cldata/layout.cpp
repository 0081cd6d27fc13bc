#include "formats/cldata/layout.hpp"

#include <algorithm>
#include <array>

#include "core/text/text.hpp"
#include "formats/cldata/vocabulary.hpp"

namespace cadconform::cldata {
namespace {

template <std::int32_t... Codes>
constexpr std::array<std::int32_t, sizeof...(Codes)> code_list{Codes...};

template <std::int32_t... Codes>
constexpr Field coded_field(std::string_view name) {
    return {WordType::integer, name, code_list<Codes...>};
}
constexpr Field integer_field(std::string_view name) {
    return {WordType::integer, name};
}
constexpr Field real_field(std::string_view name) {
    return {WordType::real, name};
}
constexpr Field name_field{WordType::text, "name"};
constexpr Field subscript_field = integer_field("subscript");
constexpr Field subtype_field = integer_field("subtype");

// clang-format off
constexpr std::array input_sequence_fields{
    integer_field("statement number"), Field{WordType::text, "identification"}, Field{WordType::text, "identification"}};
constexpr std::array command_fields{integer_field("major word")};
constexpr std::array literal_fields{integer_field("length of the major word")};
constexpr std::array surface_fields{
    integer_field("surface use"), integer_field("surface condition"), integer_field("surface type"),
    integer_field("number of words"), name_field, subscript_field};
constexpr std::array arc_fields{
    coded_field<1, 2, 3>("tool position"), integer_field("surface condition"), integer_field("surface type"),
    integer_field("number of words"), name_field, subscript_field};
constexpr std::array relative_position_fields{coded_field<1, 2, 3, 5, 6>("tool position")};
constexpr std::array position_fields{subtype_field, name_field, subscript_field};
constexpr std::array cut_fields{subtype_field, coded_field<0, 1>("CUT or DNTCUT")};
constexpr std::array tolerance_fields{
    subtype_field, real_field("part surface"), real_field("drive surface"), real_field("check surface")};
constexpr std::array cutter_fields{
    subtype_field, real_field("diameter"), real_field("corner radius"), real_field("horizontal distance"),
    real_field("vertical distance"), real_field("bottom angle"), real_field("side angle"), real_field("height")};
constexpr std::array other_cutting_fields{coded_field<1, 4, 5, 6>("subtype")};
constexpr std::array start_fields{coded_field<1, 2>("tool positioning")};
constexpr std::array direction_fields{coded_field<1, 2, 3, 4, 5, 6>("tool direction")};
constexpr std::array multax_fields{subtype_field, coded_field<0, 1>("MULTAX status")};
constexpr std::array units_fields{subtype_field, coded_field<171, 172, 173, 174>("unit"), real_field("scaling factor")};
constexpr std::array other_mode_fields{coded_field<2, 9>("subtype")};
constexpr std::array special_program_fields{coded_field<1, 2>("subtype"), name_field};
constexpr std::array end_fields{coded_field<0>("filler")};
constexpr std::array preparation_fields{
    subtype_field, name_field, subscript_field, integer_field("number of elements"), real_field("maximum X"),
    real_field("maximum Y"), real_field("minimum X"), real_field("minimum Y")};
constexpr std::array finish_element_fields{
    subtype_field, name_field, subscript_field, real_field("X"), real_field("Y"), real_field("curvature"),
    real_field("X of normal or centre"), real_field("Y of normal or centre"),
    coded_field<3221, 3222, 3223>("surface quality"), real_field("cusp height"), real_field("fitting length"),
    real_field("correction switch")};
constexpr std::array other_contour_fields{coded_field<1, 2, 3, 4>("subtype")};
// clang-format on

/// The first that matches holds, and the most frequent come first.
constexpr std::array all_layouts{
    Layout{5000, {}, "tool position", position_fields, Tail::reals},
    Layout{2000, {}, "post-processor instruction", command_fields, Tail::anything},
    Layout{1000, {}, "input sequence", input_sequence_fields},
    Layout{3000, {}, "surface", surface_fields, Tail::reals},
    Layout{20000, {}, "literal instruction", literal_fields, Tail::couplets},
    Layout{15000, {}, "unsegmented path", arc_fields, Tail::reals},
    Layout{4000, {}, "relative tool position", relative_position_fields},
    Layout{6000, 1, "CUT or DNTCUT", cut_fields},
    Layout{6000, 4, "INTOL", tolerance_fields, Tail::nothing, 2},
    Layout{6000, 5, "OUTTOL", tolerance_fields, Tail::nothing, 2},
    Layout{6000, 6, "CUTTER", cutter_fields, Tail::nothing, 6},
    Layout{6000, {}, "tolerance or cutter", other_cutting_fields, Tail::anything},
    Layout{7000, {}, "starting information", start_fields},
    Layout{8000, {}, "motion information", direction_fields},
    Layout{9000, 2, "MULTAX", multax_fields},
    Layout{9000, 9, "UNITS", units_fields, Tail::nothing, 1},
    Layout{9000, {}, "axis mode or units", other_mode_fields, Tail::anything},
    Layout{12000, 2, "special program", special_program_fields, Tail::named_reals},
    Layout{12000, {}, "special program", special_program_fields, Tail::reals},
    Layout{14000, {}, "FINI", end_fields, Tail::nothing, 1},
    Layout{16000, 1, "rough part preparation", preparation_fields},
    Layout{16000, 2, "rough part description", std::span(finish_element_fields).first(8)},
    Layout{16000, 3, "finish part preparation", preparation_fields},
    Layout{16000, 4, "finish part description", finish_element_fields},
    Layout{16000, {}, "workpiece contour", other_contour_fields, Tail::anything},
};

std::optional<Misfit> wrong_size(std::size_t expected) {
    return Misfit{.kind = Misfit::Kind::size, .expected_size = expected};
}

/// A 3000 or 15000 record says how many words follow W6, and for a circle the standard does too.
std::optional<Misfit> find_surface_misfit(const Record& record) {
    const std::size_t circle_size = record.type() == record_type::arc ? 19 : 15;
    if (record.code(5) == circle_surface && record.size() != circle_size) {
        return wrong_size(circle_size);
    }
    if (record.real(6) != static_cast<double>(record.size() - 6)) {
        return Misfit{.kind = Misfit::Kind::declared_size, .word = 6, .expected_size = record.size() - 6};
    }
    return std::nullopt;
}

std::optional<Misfit> find_couplet_misfit(const Record& record) {
    for (std::size_t start = 3; start <= record.size(); start = end_of_couplet(record, start)) {
        const std::int32_t least = start == 3 ? 1 : 0;
        if (record.code(start) < least || end_of_couplet(record, start) > record.size() + 1) {
            return Misfit{.kind = Misfit::Kind::couplet, .word = start};
        }
    }
    return std::nullopt;
}

std::optional<Misfit> find_size_misfit(const Record& record, const Layout& layout) {
    const std::size_t full = layout.full_size();
    if (record.size() + layout.optional_fields < full || (layout.tail == Tail::nothing && record.size() > full)) {
        return wrong_size(layout.type == record_type::end ? 2 : full);
    }
    if (layout.tail == Tail::named_reals && (record.size() - full) % 2 != 0) {
        return wrong_size(record.size() + 1);
    }
    if (layout.type == record_type::surface || layout.type == record_type::arc) {
        return find_surface_misfit(record);
    }
    return layout.tail == Tail::couplets ? find_couplet_misfit(record) : std::nullopt;
}

/// Minor elements may be of any type. Processors also write the integer 0 for a name or an optional value that they
/// do not have.
bool may_differ(const Record& record, std::size_t number, const Layout* layout) {
    if (layout == nullptr) {
        return false;
    }
    const Field* field = layout->field(number);
    if (field == nullptr) {
        return number > 3 && layout->tail == Tail::anything;
    }
    return record.code(number) == 0 &&
           (field->type == WordType::text || number + layout->optional_fields > layout->full_size());
}

std::optional<Misfit::Kind> find_value_fault(const Record& record, std::size_t number, const Layout* layout) {
    const Word word = record[number];
    if (word.type() == WordType::real) {
        return std::abs(word.as_number()) <= largest_real ? std::nullopt : std::optional(Misfit::Kind::magnitude);
    }
    if (word.type() == WordType::text) {
        const bool fits = count_characters(record.text(number)) == characters_in_word;
        return fits ? std::nullopt : std::optional(Misfit::Kind::text_size);
    }
    const Field* field = layout != nullptr ? layout->field(number) : nullptr;
    const bool fits =
        field == nullptr || field->codes.empty() || std::ranges::count(field->codes, word.as_integer()) > 0;
    return fits ? std::nullopt : std::optional(Misfit::Kind::code);
}

}  // namespace

const Layout* layout_of(const Record& record) {
    const std::int32_t type = record.type();
    for (const Layout& layout : all_layouts) {
        if (layout.type == type && (!layout.subtype || layout.subtype == record.code(3))) {
            return &layout;
        }
    }
    return nullptr;
}

std::size_t end_of_couplet(const Record& record, std::size_t start) {
    const auto characters = static_cast<std::size_t>(std::max(record.code(start).value_or(1), 1));
    return start + 1 + (characters + characters_in_word - 1) / characters_in_word;
}

std::optional<WordType> Expectation::of_word(const Record& record, std::size_t number) {
    if (number <= 3) {
        return WordType::integer;
    }
    if (layout_ == nullptr) {
        return std::nullopt;
    }
    if (const Field* field = layout_->field(number)) {
        return field->type;
    }
    switch (layout_->tail) {
        case Tail::reals: return WordType::real;
        case Tail::named_reals: return (number - layout_->full_size()) % 2 == 1 ? WordType::text : WordType::real;
        case Tail::couplets:
            if (number == end_of_couplet(record, couplet_)) {
                couplet_ = number;
                return WordType::integer;
            }
            return record.code(couplet_) == 0 ? WordType::real : WordType::text;
        case Tail::anything:
            if (const MajorWord* word = major_coded(record.code(3).value_or(0));
                layout_->type == record_type::command && word != nullptr && word->arguments == Arguments::text) {
                return WordType::text;
            }
            break;
        case Tail::nothing: break;
    }
    return std::nullopt;
}

std::optional<Misfit> find_misfit(const Record& record) {
    const Layout* layout = layout_of(record);
    Expectation expectation(layout);
    for (std::size_t number = 1; number <= record.size(); ++number) {
        const auto expected = expectation.of_word(record, number);
        if (expected && expected != record[number].type() && !may_differ(record, number, layout)) {
            return Misfit{.kind = Misfit::Kind::type, .word = number, .expected_type = *expected};
        }
        if (const auto fault = find_value_fault(record, number, layout)) {
            return Misfit{.kind = *fault, .word = number};
        }
    }
    if (layout == nullptr) {
        return record.size() < 2 ? wrong_size(2) : std::nullopt;
    }
    return find_size_misfit(record, *layout);
}

}  // namespace cadconform::cldata
