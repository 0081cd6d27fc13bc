#include "tests/dstv/generators.hpp"

#include <algorithm>

#include "core/text/numbers.hpp"
#include "core/text/text.hpp"
#include "tests/support/properties.hpp"

namespace cadconform::dstv {
namespace {

using namespace testing;

std::string draw_text() {
    constexpr auto pieces = std::to_array<std::string_view>(
        {"ST", "EN", "B1", "r", "z", "7", "1.5", " ", "**", ",", "<&\"", "ä", "Ж", "-"});
    std::string text;
    for (int count = draw_int(0, 4); count > 0; --count) {
        text += draw_from(pieces);
    }
    return std::string(trim(text));
}

double draw_number() {
    return draw_bool() ? draw_real(-5000, 5000) : draw_int(-999'999, 999'999) / 7919.0;
}

Point draw_point() {
    return {draw_number(), draw_number()};
}

Point3 draw_space_point() {
    return {draw_number(), draw_number(), draw_number()};
}

Line draw_line() {
    return {.comments = draw_int(0, 5) == 0 ? Comments{draw_text()} : Comments()};
}

template <typename Draw>
auto draw_optional(const Draw& draw) {
    return draw_bool() ? std::optional(draw()) : std::nullopt;
}

Place draw_place(const Block& block) {
    return {block.code.plane ? std::nullopt : std::optional(draw_up_to(Face::back)),
            static_cast<Reference>(draw_int(1, 3)), draw_point()};
}

Hole draw_hole(const Block& block, Edition edition) {
    Hole hole{draw_line(), draw_place(block), draw_up_to(HoleKind::countersink), draw_number(), draw_number()};
    hole.slot = draw_optional([] { return Slot{draw_number(), draw_number(), draw_number()}; });
    hole.cone_angle = hole.kind == HoleKind::countersink && !hole.slot ? draw_real(0, 120) : 0;
    if (edition == Edition::eighth) {
        hole.process = draw_optional([] { return draw_up_to(Process::must_not_punch); });
    }
    return hole;
}

ContourPoint draw_contour_point(const Block& block) {
    ContourPoint point{.line = draw_line(), .radius = draw_bool() ? draw_number() : 0};
    if (block.code.kind == BlockKind::section) {
        point.place.point = draw_point();
        point.boundary = draw_up_to(Boundary::inner);
        return point;
    }
    point.place = draw_place(block);
    point.notch = draw_optional([] { return draw_up_to(Notch::drilled); });
    for (int count = block.code.is_contour() ? draw_int(0, 3) : 0; count > 0; --count) {
        point.bevels.push_back({draw_real(1, 89), draw_number()});
    }
    return point;
}

void add_any_item(Block& block, Edition edition) {
    switch (block.code.kind) {
        case BlockKind::holes: block.add(draw_hole(block, edition)); break;
        case BlockKind::marks:
            block.add(Mark{draw_line(), draw_place(block), draw_number(), draw_number(),
                           draw_up_to(MarkFlag::all_or_nothing), draw_text()});
            break;
        case BlockKind::cuts: block.add(Cut{draw_line(), draw_space_point(), draw_space_point()}); break;
        case BlockKind::tolerance: block.add(LengthTolerance{draw_line(), draw_number(), draw_number()}); break;
        case BlockKind::camber: block.add(CamberPoint{draw_line(), {draw_up_to(Face::back), {}, draw_point()}}); break;
        case BlockKind::bends:
            block.add(Bend{draw_line(), draw_point(), draw_point(), draw_number(), draw_optional(draw_number)});
            break;
        case BlockKind::information: block.add(Information{draw_line(), "L" + draw_text(), draw_text()}); break;
        case BlockKind::plane: block.add(PlanePoint{draw_line(), draw_space_point()}); break;
        case BlockKind::unknown: block.add(UnknownLine{draw_line(), "  ?" + draw_text()}); break;
        default: block.add(draw_contour_point(block)); break;
    }
}

Block draw_any_block(Edition edition) {
    Block block{.line = draw_line(), .code = {.kind = draw_up_to(BlockKind::unknown)}};
    if (block.code.kind == BlockKind::plane || (block.code.kind <= BlockKind::punch && draw_bool())) {
        block.code.plane = draw_int(0, 9);
    }
    if (block.code.kind == BlockKind::unknown) {
        block.code.unknown_letters = "XY";
    }
    for (int count = draw_int(0, 4); count > 0; --count) {
        add_any_item(block, edition);
    }
    return block;
}

Declarations draw_declarations() {
    return {draw_text(),
            draw_text(),
            draw_text(),
            draw_text(),
            draw_up_to(PartNumberLine::part_number),
            draw_up_to(Numbering::per_drawing),
            draw_optional([] { return draw_real(0, 50); })};
}

Header valid_header(bool is_plate) {
    Header header;
    for (const auto& field : header_measures) {
        (header.*field.member).value = 0;
    }
    header.position.value = "7";
    header.material.value = "S355";
    header.profile_name.value = "made to order";
    header.quantity.value = draw_int(1, 99);
    header.code.value = is_plate ? ProfileCode::plate : ProfileCode::box;
    header.length.value = draw_real(600, 12000);
    header.height.value = draw_real(150, 600);
    header.web_thickness.value = draw_real(4, 20);
    header.flange_width.value = is_plate ? 0 : draw_real(150, 300);
    header.flange_thickness.value = is_plate ? 0 : header.web_thickness.value;
    return header;
}

/// A face with one rounded corner, counter-clockwise as seen from outside. On a mirrored face that is its mirror image.
Block valid_contour(Face face, double length, double width) {
    const double radius = draw_real(5, 50);
    const std::array<Point, 6> corners{
        {{0, 0}, {length, 0}, {length, width - radius}, {length - radius, width}, {0, width}, {0, 0}}};
    Block block{.code = {.kind = BlockKind::outer_contour}};
    for (const Point corner : corners) {
        const double q = round_to(is_mirrored(face) ? width - corner.y : corner.y, 2);
        block.add(ContourPoint{.place = {face, Reference::bottom, {round_to(corner.x, 2), q}},
                               .radius = corner == corners[2] ? radius : 0});
    }
    return block;
}

}  // namespace

Part draw_any_part() {
    Part part{.edition = draw_up_to(Edition::eighth), .header = {.start = draw_line()}, .end = draw_line()};
    Header& header = part.header;
    if (part.edition == Edition::eighth) {
        header.declarations = draw_declarations();
    }
    for (const auto& field : header_texts) {
        (header.*field.member).value = draw_text();
    }
    for (const auto& field : header_measures) {
        (header.*field.member).value = draw_number();
    }
    header.code.value = draw_up_to(ProfileCode::special);
    header.saw_length.value = draw_optional(draw_number);
    for (Text& info : header.info) {
        info.value = draw_text();
    }
    for (int line = draw_int(0, 30); line < 24; line += draw_int(0, 30)) {
        header.comments.push_back({static_cast<std::size_t>(line), draw_text()});
    }
    for (int count = draw_int(0, 8); count > 0; --count) {
        part.blocks.push_back(draw_any_block(part.edition));
    }
    part.closing_comments = draw_line().comments;
    return part;
}

Part draw_valid_part() {
    const bool is_plate = draw_bool();
    Part part{.header = valid_header(is_plate)};
    const Face face = is_plate ? Face::front : draw_up_to(Face::back);
    const double length = *part.header.length.value;
    const double width = *(is_web(face) ? part.header.height : part.header.flange_width).value;
    part.blocks.push_back(valid_contour(face, length, width));

    Block holes{.code = {.kind = BlockKind::holes}};
    for (int index = draw_int(1, 4); index > 0; --index) {
        const Place place{face, Reference::axis, {100.0 * index, draw_real(60, width - 60)}};
        holes.add(Hole{.place = place,
                       .diameter = draw_real(6, 30),
                       .slot = draw_optional([] { return Slot{draw_real(1, 20), 0, draw_real(-180, 180)}; })});
    }
    part.blocks.push_back(holes);
    return part;
}

}  // namespace cadconform::dstv
