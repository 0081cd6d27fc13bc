#include "formats/edigraph/fields.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include <fmt/format.h>

#include "core/text/numbers.hpp"
#include "core/text/text.hpp"

namespace cadconform::edigraph {
namespace {

template <std::size_t... Sizes>
constexpr auto joined(const std::array<Field, Sizes>&... parts) {
    std::array<Field, (Sizes + ...)> all{};
    auto next = all.begin();
    ((next = std::copy(parts.begin(), parts.end(), next)), ...);
    return all;
}

constexpr Field text_field(Key key, std::size_t longest, Presence presence = Presence::mandatory) {
    return {key, Type::text, presence, longest};
}

constexpr Field choice_field(Key key, std::span<const std::string_view> choices, Presence presence) {
    return {key, Type::choice, presence, 0, choices, presence == Presence::optional};
}

constexpr Field zero_by_default(Key key) {
    return {.key = key, .type = Type::measure, .presence = Presence::optional, .has_default = true};
}

constexpr auto sides = std::to_array<std::string_view>({"NONE", "LEFT", "RIGHT"});
constexpr auto hinges = std::to_array<std::string_view>({"NONE", "LEFT", "RIGHT", "TOP", "BOTTOM"});
constexpr auto openings = std::to_array<std::string_view>({"NONE", "INWARDS", "OUTWARDS", "SLIDE"});
constexpr auto wall_types = std::to_array<std::string_view>({"Separator", "Outside"});

constexpr std::array global_fields{
    Field{Key::version, Type::version},     text_field(Key::name, 35),         text_field(Key::number, 35),
    Field{Key::draw_date, Type::date},      Field{Key::draw_time, Type::time}, Field{Key::manufacturer, Type::integer},
    Field{Key::room_height, Type::measure}, text_field(Key::system, 35),
};

constexpr std::array placement_fields{
    Field{Key::x, Type::measure},
    Field{Key::y, Type::measure},
    Field{Key::z, Type::measure},
    Field{Key::angle, Type::angle},
};

constexpr std::array face_fields{Field{Key::width, Type::measure}, Field{Key::height, Type::measure}};

constexpr std::array relative_fields{
    Field{Key::wall, Type::measure, Presence::with_relative},
    Field{Key::relative_x, Type::measure, Presence::with_relative},
    Field{Key::relative_y, Type::measure, Presence::with_relative},
    Field{Key::relative_z, Type::measure, Presence::with_relative},
};

constexpr std::array polygon_fields{
    Field{Key::poly_type, Type::integer, Presence::with_polygon},
    Field{Key::poly_counter, Type::integer, Presence::with_polygon},
    Field{Key::poly_x, Type::measure, Presence::with_polygon},
    Field{Key::poly_y, Type::measure, Presence::with_polygon},
    Field{Key::poly_z, Type::measure, Presence::with_polygon},
    Field{.key = Key::poly_height, .type = Type::measure, .presence = Presence::with_polygon, .has_default = true},
};

constexpr std::array own_wall_fields{
    zero_by_default(Key::depth),
    Field{Key::angle_left, Type::angle, Presence::with_mitre},
    Field{Key::angle_right, Type::angle, Presence::with_mitre},
    choice_field(Key::wall_type, wall_types, Presence::optional),
};

constexpr auto opening_fields(std::span<const std::string_view> allowed_hinges) {
    const std::array own{
        zero_by_default(Key::depth),
        choice_field(Key::hinge, allowed_hinges, Presence::mandatory),
        choice_field(Key::opening, openings, Presence::mandatory),
    };
    return joined(placement_fields, face_fields, own, relative_fields);
}

constexpr std::array own_article_fields{
    Field{Key::manufacturer, Type::integer},
    text_field(Key::name, 15),
    text_field(Key::ref_no, 35),
    text_field(Key::ref_pos, 35, Presence::optional),
    choice_field(Key::hinge, hinges, Presence::optional),
    Field{Key::shape, Type::integer},
    choice_field(Key::construction, sides, Presence::optional),
    Field{Key::measure_b, Type::measure},
    Field{Key::measure_t, Type::measure},
    Field{Key::measure_h, Type::measure},
    Field{Key::measure, Type::measure, Presence::optional},
};

constexpr auto wall_fields = joined(placement_fields, face_fields, own_wall_fields);
constexpr auto door_fields = opening_fields(sides);
constexpr auto window_fields = opening_fields(hinges);
constexpr auto cuboid_fields =
    joined(placement_fields, face_fields, std::array{Field{Key::depth, Type::measure}}, relative_fields);
constexpr auto hindrance_fields = joined(cuboid_fields, polygon_fields);
constexpr auto article_fields = joined(own_article_fields, placement_fields, polygon_fields);

// clang-format off
constexpr auto polygon_types = std::to_array<PolygonType>({
    {1,  "plinth",         Datum::top,       Course::open},
    {2,  "worktop",        Datum::underside, Course::closed},
    {3,  "upstand",        Datum::underside, Course::open},
    {4,  "light pelmet",   Datum::top,       Course::open},
    {5,  "cornice",        Datum::underside, Course::open},
    {6,  "cornice shelf",  Datum::underside, Course::closed},
    {7,  "rail",           Datum::underside, Course::open},
    {8,  "ceiling filler", Datum::underside, Course::open},
    {hindrance_polygon, "hindrance", Datum::underside, Course::closed},
});
// clang-format on

}  // namespace

std::span<const Field> fields_of(Kind kind) {
    switch (kind) {
        case Kind::global: return global_fields;
        case Kind::wall: return wall_fields;
        case Kind::door: return door_fields;
        case Kind::window: return window_fields;
        case Kind::hindrance: return hindrance_fields;
        case Kind::article: return article_fields;
        case Kind::recess:
        case Kind::radiator:
        case Kind::roof: break;
    }
    return cuboid_fields;
}

const Field* find_field(Kind kind, Key key) {
    const std::span<const Field> fields = fields_of(kind);
    const auto found = std::ranges::find(fields, key, &Field::key);
    return found != fields.end() ? &*found : nullptr;
}

std::optional<Slot> slot_named(std::string_view name) {
    if (const auto key = key_names.find_ignoring_case(name)) {
        return name.ends_with('_') ? std::nullopt : std::optional(Slot{*key});
    }
    const std::string_view suffix = name.substr(name.find('_') + 1);
    const auto key = key_names.find_ignoring_case(name.substr(0, name.size() - suffix.size()));
    if (!key || *key == Key::measure) {
        return key ? std::optional(Slot{*key}) : std::nullopt;
    }
    const auto point = std::ranges::all_of(suffix, is_digit) ? parse_integer(suffix) : std::nullopt;
    const bool fits_every_system = point && std::in_range<std::uint32_t>(*point);
    return fits_every_system ? std::optional(Slot{*key, static_cast<std::size_t>(*point)}) : std::nullopt;
}

std::string name_of(Slot slot) {
    const std::string_view name = key_names[slot.key];
    return is_point_key(slot.key) ? fmt::format("{}{:04}", name, slot.point) : std::string(name);
}

const PolygonType* find_polygon_type(double code) {
    const auto found =
        std::ranges::find_if(polygon_types, [code](const PolygonType& type) { return type.code == code; });
    return found != polygon_types.end() ? found : nullptr;
}

}  // namespace cadconform::edigraph
