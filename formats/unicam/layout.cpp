#include "formats/unicam/layout.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "grammars/matching.hpp"
#include "grammars/unicam.hpp"

namespace cadconform::unicam {
namespace {

namespace production = grammar::unicam;

template <typename Production>
bool matches_whole(std::string_view text) {
    return grammar::match_start<Production>(text) == text.size();
}

template <unsigned Width>
Column column_of(production::text<Width> /*production*/) {
    return {Picture::text, Width};
}
template <unsigned Width>
Column column_of(production::code<Width> /*production*/) {
    return {Picture::code, Width};
}
template <unsigned Width>
Column column_of(production::measure<Width> /*production*/) {
    return {Picture::measure, Width};
}
template <unsigned Width>
Column column_of(production::offset<Width> /*production*/) {
    return {Picture::offset, Width};
}
template <unsigned Whole, unsigned Decimals>
Column column_of(production::decimal<Whole, Decimals> /*production*/) {
    return {Picture::decimal, Whole + 1 + Decimals, Decimals};
}
template <char Letter>
Column column_of(production::letter<Letter> /*production*/) {
    return {Picture::text, 1};
}
Column column_of(production::edge /*production*/) {
    return {Picture::edge, 4};
}

/// Takes a meaning for each column of the production, or none at all.
template <typename... Columns, typename... Meanings>
Layout lay_out(std::string_view name, production::line<Columns...> /*production*/, const Meanings&... given) {
    static_assert(sizeof...(Meanings) == sizeof...(Columns) || sizeof...(Meanings) == 0);
    const std::array<Meaning, sizeof...(Columns)> meanings{given...};
    const std::array matchers{&matches_whole<Columns>...};
    Layout layout{name, {column_of(Columns())...}};
    std::size_t start = 0;
    for (std::size_t index = 0; index < layout.columns.size(); ++index) {
        Column& column = layout.columns[index];
        column.matches = matchers.at(index);
        column.meaning = meanings.at(index);
        column.start = std::exchange(start, start + column.width + 1);
    }
    return layout;
}

constexpr Meaning own(std::string_view name) {
    return {Use::own, name};
}
constexpr Meaning field(pxml::Tag tag) {
    return {Use::field, tag.name(), tag};
}
constexpr Meaning stated(std::string_view name) {
    return {Use::stated, name};
}
constexpr Meaning unknown{Use::unknown};
constexpr Meaning decisive{Use::decisive};

// clang-format off
void lay_out_header(Layouts& all) {
    using namespace production;
    all.order = lay_out("HEADER__ line 3", order_line(), field("OrderNo"), unknown, own("ProductType"), unknown);
    all.order_details = {
        lay_out("HEADER__ line 4", info(), field("GenericOrderInfo01")),
        lay_out("HEADER__ line 5", info(), field("GenericOrderInfo02")),
        lay_out("HEADER__ line 6", info(), field("GenericOrderInfo03")),
        lay_out("HEADER__ line 7", info(), field("GenericOrderInfo04")),
        lay_out("HEADER__ line 8", address_line(), field("GenericOrderInfo05")),
        lay_out("HEADER__ line 9", address_line(), field("GenericOrderInfo06")),
        lay_out("HEADER__ line 10", postcode_line(), field("GenericOrderInfo07")),
        lay_out("HEADER__ line 11", address_line(), field("GenericOrderInfo08")),
        lay_out("HEADER__ line 12", address_line(), field("GenericOrderInfo09")),
        lay_out("HEADER__ line 13", address_line(), field("GenericOrderInfo10")),
        lay_out("HEADER__ line 14", postcode_line(), field("GenericOrderInfo11")),
        lay_out("HEADER__ line 15", address_line(), field("GenericOrderInfo12")),
        lay_out("HEADER__ line 16", date_line(), field("DrawingDate")),
        lay_out("HEADER__ line 17", author_line(), field("DrawingAuthor")),
        lay_out("HEADER__ line 18", closing_line(), unknown, Meaning{.use = Use::unknown, .usual = "01"}, unknown),
    };
}

void lay_out_slab(Layouts& all) {
    using namespace production;
    all.element = lay_out("SLABDATE line 3", element_line(), own("ElementNo"), unknown, unknown, unknown, unknown, unknown,
                          unknown, unknown, unknown, unknown, unknown, unknown);
    all.quantities = lay_out("SLABDATE line 4", quantity_line(), field("SlabArea"), unknown, unknown, unknown, unknown,
                             field("SlabWeight"), field("TotalThickness"), unknown, unknown, unknown,
                             field("RotationPosition"), unknown, field("ProductionThickness"));
    all.layer_count = lay_out("SLABDATE line 5", short_count(), own("count of layers"));
    all.layer = lay_out("SLABDATE line 6", layer_line(), own("number"), field("Name"), field("Height"),
                        field("ConcreteQuality"), field("UnitWeight"), own("Volume"), field("GenericInfo01"));
    all.extents = lay_out("SLABDATE line 7", extent_line(), field("MaxLength"), field("MaxWidth"),
                          field("IronProjectionLeft"), field("IronProjectionRight"), field("IronProjectionBottom"),
                          field("IronProjectionTop"), unknown, unknown, unknown, unknown, unknown, unknown, unknown, unknown);
    all.pieces = lay_out("SLABDATE line 8", piece_line(), unknown, own("PieceCount"), unknown, unknown, unknown);
    all.project = lay_out("SLABDATE line 9", project_line(), field("P1X"), field("P1Y"), field("P1Z"), field("P2X"),
                          field("P2Y"), field("P2Z"), field("P3X"), field("P3Y"), field("P3Z"));
    all.stack = lay_out("SLABDATE line 10", stack_line(), unknown, unknown, unknown, unknown);
    all.infos = {
        lay_out("SLABDATE line 11", info(), own("GenericInfo01")),
        lay_out("SLABDATE line 12", info(), own("GenericInfo02")),
        lay_out("SLABDATE line 13", info(), own("GenericInfo03")),
        lay_out("SLABDATE line 14", info(), own("GenericInfo04")),
    };
}

void lay_out_outlines(Layouts& all) {
    using namespace production;
    const Meaning lines = own("count of geometry lines");
    all.short_count = lay_out("line 3", short_count(), own("count"));
    all.long_count = lay_out("line 3", long_count(), own("count"));
    all.contour = lay_out("CONTOUR_ line 4", contour_line(), own("number"), decisive, lines);
    all.cutout = lay_out("CUTOUT__ line 4", cutout_line(), own("number"), own("area"), own("name"), lines);
    all.part = lay_out("MOUNPART line 4", part_line(), own("number"), unknown, unknown, unknown, field("Name"));
    all.part_infos = {
        lay_out("MOUNPART line 5", info(), field("GenericInfo01")),
        lay_out("MOUNPART line 6", info(), field("GenericInfo02")),
    };
    all.part_size = lay_out("MOUNPART line 7", part_size_line(), stated("Area"), field("Height"), own("X"), own("Y"),
                            own("Z"), unknown, unknown, field("MountPartLength"), field("MountPartWidth"), lines);
    all.polygons = {lay_out("a P line", polygon_2()), lay_out("a P line", polygon_3()),
                    lay_out("a P line", polygon_4()), lay_out("a P line", polygon_5())};
    all.stroke = lay_out("an S line", stroke_line());
    all.circle = lay_out("a K line", circle_line());
}

void lay_out_steel(Layouts& all) {
    using namespace production;
    all.steel = lay_out("REFORCEM line 3", steel_line(), own("ReforcemInfo"));
    all.mesh = lay_out("STEELMAT line 3", mesh_line(), own("number"), own("X"), own("Y"), own("Z"), unknown, unknown,
                       field("Name"), stated("Length"), stated("Width"), unknown);
    all.mesh_infos = {lay_out("STEELMAT line 4", info(), unknown), lay_out("STEELMAT line 5", info(), unknown)};
    all.bar = lay_out("RODSTOCK line 4", bar_line(), own("number"), unknown, field("ReinforcementType"),
                      field("SteelQuality"), own("PieceCount"), field("Diameter"), own("length"), own("X"), own("Y"),
                      own("pitch"), own("angle"), unknown, unknown);
    all.bending = lay_out("RODSTOCK line 5", bending_line(), decisive, field("BendingDevice"), own("ShapeMode"), decisive,
                          decisive, own("Z"), own("bending form"));
    all.hooks = lay_out("RODSTOCK line 6", hook_line(),
                        own("hook form"), own("hook length"), own("hook height"), decisive, decisive, decisive,
                        own("hook form"), own("hook length"), own("hook height"), decisive, decisive, decisive, decisive);
    all.girder = lay_out("BRGIRDER line 4", girder_line(), own("number"), unknown, own("PieceCount"), field("GirderName"),
                         field("Length"), own("X"), own("Y"), own("pitch"), own("angle"), own("NoAutoProd"));
    all.section = lay_out("BRGIRDER line 5", section_line(), field("Period"), field("PeriodOffset"), field("Height"),
                          field("Weight"), field("TopFlangeDiameter"), own("type"), own("Z"), decisive);
}
// clang-format on

}  // namespace

std::string Column::filler() const {
    if (!meaning.usual.empty()) {
        return std::string(meaning.usual);
    }
    std::string text(width, picture == Picture::text ? ' ' : '0');
    if (picture == Picture::offset) {
        text.front() = '+';
    } else if (picture == Picture::decimal) {
        text[width - decimals - 1] = '.';
    }
    return text;
}

std::string Column::place() const {
    return width == 1 ? fmt::format("column {}", start + 1) : fmt::format("columns {}-{}", start + 1, start + width);
}

std::string Layout::key_of(const Column& column) const {
    const std::string_view block = name.substr(0, name.find_first_of("_ "));
    return fmt::format("UNICAM_{}_{}_{}", block, name.substr(name.rfind(' ') + 1), column.start + 1);
}

const Layouts& layouts() {
    static const Layouts all = [] {
        Layouts made;
        lay_out_header(made);
        lay_out_slab(made);
        lay_out_outlines(made);
        lay_out_steel(made);
        return made;
    }();
    return all;
}

bool is_block_name(std::string_view line) {
    return matches_whole<production::block_name>(line);
}

bool is_version(std::string_view line) {
    return matches_whole<production::version>(line);
}

bool is_end(std::string_view line) {
    return matches_whole<production::end>(line);
}

}  // namespace cadconform::unicam
