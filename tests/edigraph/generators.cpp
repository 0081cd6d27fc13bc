#include "tests/edigraph/generators.hpp"

#include <algorithm>

#include "core/text/numbers.hpp"
#include "core/text/text.hpp"
#include "tests/support/properties.hpp"

namespace cadconform::edigraph {
namespace {

using namespace testing;

std::string draw_text() {
    constexpr std::array pieces{"A", "7", " ", "#", "=", "[", "]", ".", "-", "?", "ü"};
    std::string text;
    for (int length = draw_int(0, 6); length > 0; --length) {
        text += draw_from(pieces);
    }
    return std::string(trim(text));
}

Comments draw_comments() {
    Comments comments(static_cast<std::size_t>(std::max(draw_int(-3, 2), 0)));
    std::ranges::generate(comments, draw_text);
    return comments;
}

std::string draw_case(std::string_view name) {
    const std::array spellings{std::string(name), to_upper(name), to_lower(name)};
    return draw_from(spellings);
}

Section draw_global() {
    Section global{.name = {"Global"}};
    set(global, "Version", "EDIGRAPH_V1.51");
    for (const char* key : {"Name", "Number", "System"}) {
        set(global, key, std::string(static_cast<std::size_t>(draw_int(1, 35)), 'x'));
    }
    set(global, "DrawDate", fmt::format("{}{:02}{:02}", draw_int(1600, 2100), draw_int(1, 12), draw_int(1, 28)));
    set(global, "DrawTime", fmt::format("{:02}:{:02}:{:02}", draw_int(0, 23), draw_int(0, 59), draw_int(0, 59)));
    set(global, "Manufacturer", std::to_string(draw_int(-99'999'999, 99'999'999)));
    set(global, "RoomHeight", draw_real(2500, 4000));
    return global;
}

Section placed(Kind kind, Point point, double z, double degrees) {
    Section section{.name = {draw_case(fmt::format("{}_0001", kind_names[kind]))}};
    set(section, "RefPntX", point.x);
    set(section, "RefPntY", point.y);
    set(section, "RefPntZ", z);
    set(section, "AngleZ", degrees);
    return section;
}

Section draw_wall() {
    // The articles stand around the origin, well before the wall.
    const double degrees = draw_real(0, 359.9);
    const Point start = rotate({draw_real(-2000, -1000), draw_real(2500, 3000)}, to_radians(degrees));
    Section wall = placed(Kind::wall, start, 0, degrees);
    set(wall, "Width", draw_real(3000, 9000));
    set(wall, "Height", 2500);
    set(wall, "Depth", draw_real(200, 400));
    if (draw_bool()) {
        set(wall, "AngleLeft", draw_real(0, 180));
        set(wall, "AngleRight", draw_real(0, 180));
        set(wall, "Walltype", draw_from(std::array{"S", "O", "Separator", "Outside"}));
    }
    return wall;
}

Section draw_attached(Kind kind, const Section& wall) {
    const Point offset{draw_real(0, 2000), draw_real(0, 200)};
    const double z = draw_real(0, 500);
    const double degrees = get(wall, "AngleZ");
    const Point origin{get(wall, "RefPntX"), get(wall, "RefPntY")};
    Section object = placed(kind, origin + rotate(offset, to_radians(degrees)), z, degrees);
    set(object, "Width", draw_real(1, 1000));
    set(object, "Height", draw_real(1, 2000));
    set(object, "Depth", draw_real(0, 200));
    set(object, "WallRefNo", draw_from(std::array{"1", "0001", "1.00"}));
    set(object, "RefPntXRel", offset.x);
    set(object, "RefPntYRel", offset.y);
    set(object, "RefPntZRel", z);
    if (kind == Kind::door || kind == Kind::window) {
        set(object, "Hinge", draw_from(std::array{"N", "L", "R", "NONE", "LEFT", "RIGHT"}));
        set(object, "Opening", draw_from(std::array{"N", "I", "O", "S", "INWARDS", "OUTWARDS", "SLIDE"}));
    }
    return object;
}

Section draw_article() {
    Section article = placed(Kind::article, {draw_real(-500, 500), 0}, draw_real(0, 1500), draw_real(0, 359.9));
    for (const char* key : {"Manufacturer", "Name", "RefNo", "Shape"}) {
        set(article, key, std::to_string(draw_int(0, 9999)));
    }
    for (const char* key : {"Measure_B", "Measure_T", "Measure_H", "Measure_B1"}) {
        set(article, key, draw_real(10, 1000));
    }
    return article;
}

}  // namespace

Plan draw_any_plan() {
    Plan plan{.closing_comments = draw_comments()};
    for (int sections = draw_int(0, 5); sections > 0; --sections) {
        const std::string name = draw_bool() ? draw_case(draw_from(kind_names.spellings)) : "Segment";
        Section& section = plan.sections.emplace_back(
            Section{.name = {fmt::format("{}_{:04}", name, draw_int(0, 3))}, .comments = draw_comments()});
        for (int entries = draw_int(0, 8); entries > 0; --entries) {
            std::string key = draw_case(draw_from(key_names.spellings));
            key += key.ends_with('_') ? fmt::format("{:04}", draw_int(1, 3)) : "";
            section.entries.push_back({{key}, {draw_text()}, draw_comments()});
        }
    }
    return plan;
}

Plan draw_valid_plan() {
    Plan plan{.sections = {draw_global(), draw_wall()}};
    for (const Kind kind : {Kind::door, Kind::window, Kind::recess, Kind::hindrance, Kind::radiator, Kind::roof}) {
        plan.sections.push_back(draw_attached(kind, section_of(plan, Kind::wall)));
    }
    plan.sections.push_back(draw_article());
    for (Section& section : plan.sections) {
        std::ranges::rotate(section.entries, section.entries.begin() + draw_int(0, 6));
    }
    return plan;
}

std::vector<Vertex> draw_outline() {
    const int count = draw_int(4, 9);
    const Point centre{draw_real(-400, 400), draw_real(-400, 400)};
    std::vector<Vertex> outline;
    for (int index = 0; index < count; ++index) {
        const Point spoke = rotate({draw_real(900, 1000), 0}, 2 * pi * index / count);
        outline.push_back({centre + spoke, draw_bool() ? draw_real(-40, 100) : 0});
    }
    return outline;
}

std::vector<Vertex> reversed(const std::vector<Vertex>& outline) {
    std::vector<Vertex> result;
    for (std::size_t index = outline.size(); index > 0; --index) {
        result.push_back({outline[index % outline.size()].point, -outline[index - 1].arc_height});
    }
    return result;
}

Plan with_worktop(Plan plan, const std::vector<Vertex>& outline) {
    Section& article = section_of(plan, Kind::article);
    drop(article, "AngleZ");
    set(article, "PolyType", "2");
    set(article, "PolyCounter", std::to_string(outline.size()));
    std::size_t number = 0;
    for (const Vertex& vertex : outline) {
        set(article, fmt::format("PolyPntX_{:04}", ++number), vertex.point.x);
        set(article, fmt::format("PolyPntY_{:04}", number), vertex.point.y);
        set(article, fmt::format("PolyPntZ_{:04}", number), 870);
        if (vertex.arc_height != 0) {
            set(article, fmt::format("PolyHeight_{:04}", number), vertex.arc_height);
        }
    }
    return plan;
}

Section& section_of(Plan& plan, Kind kind) {
    return plan.sections.at(static_cast<std::size_t>(kind));
}

void set(Section& section, const std::string& key, const std::string& text) {
    drop(section, key);
    section.entries.push_back({{key}, {text}});
}

void set(Section& section, const std::string& key, double number) {
    set(section, key, to_decimal(round_to(number, 2), 2));
}

double get(const Section& section, const std::string& key) {
    const auto entry = std::ranges::find_if(section.entries, [&](const Entry& each) { return each.key.value == key; });
    return parse_real(entry->text.value).value();
}

void drop(Section& section, const std::string& key) {
    std::erase_if(section.entries, [&](const Entry& each) { return each.key.value == key; });
}

}  // namespace cadconform::edigraph
