#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "core/text/names.hpp"
#include "core/text/span.hpp"

// A plan keeps names and values as they were spelt, for the writer, and beside them what they mean, for the rules.

namespace cadconform::edigraph {

enum class Kind : std::uint8_t { global, wall, door, window, recess, hindrance, radiator, roof, article };
inline constexpr auto kind_names =
    names<Kind>("Global", "Wall", "Door", "Window", "Recess", "Hindrance", "Radiator", "Roof", "Article");

// clang-format off
enum class Key : std::uint8_t {
    version, name, number, draw_date, draw_time, manufacturer, room_height, system,
    x, y, z, width, height, depth, angle, angle_left, angle_right, wall_type, hinge, opening,
    wall, relative_x, relative_y, relative_z,
    ref_no, ref_pos, shape, construction, measure_b, measure_t, measure_h, measure,
    poly_type, poly_counter, poly_x, poly_y, poly_z, poly_height,
};

/// A name that ends in an underscore is followed by a parameter or the number of a point.
inline constexpr auto key_names = names<Key>(
    "Version", "Name", "Number", "DrawDate", "DrawTime", "Manufacturer", "RoomHeight", "System",
    "RefPntX", "RefPntY", "RefPntZ", "Width", "Height", "Depth", "AngleZ", "AngleLeft", "AngleRight", "Walltype",
    "Hinge", "Opening",
    "WallRefNo", "RefPntXRel", "RefPntYRel", "RefPntZRel",
    "RefNo", "RefPos", "Shape", "ConstructionType", "Measure_B", "Measure_T", "Measure_H", "Measure_",
    "PolyType", "PolyCounter", "PolyPntX_", "PolyPntY_", "PolyPntZ_", "PolyHeight_");
// clang-format on

constexpr bool is_point_key(Key key) {
    return key >= Key::poly_x;
}

/// Sections and the points of a polygon are numbered with four digits.
inline constexpr std::size_t highest_number = 9999;

/// What a key stands for, however it is spelt.
struct Slot {
    Key key;
    std::size_t point = 0;

    friend auto operator<=>(const Slot&, const Slot&) = default;
};

/// Nothing if it is faulty; a number; or text, which for a choice is its long form.
using Value = std::variant<std::monostate, double, std::string>;

/// The comment lines before a line, without their #.
using Comments = std::vector<std::string>;

struct Entry {
    Located<std::string> key;
    Located<std::string> text;
    Comments comments;
    std::optional<Slot> slot;  ///< Nothing for a key that the section does not have, or has had before.
    Value value;

    Span span() const { return cover(key.origin, text.origin); }
    std::optional<double> number() const;

    friend bool operator==(const Entry& left, const Entry& right) {
        return left.key == right.key && left.text == right.text && left.comments == right.comments;
    }
};

struct Section {
    Located<std::string> name;
    Comments comments;
    std::vector<Entry> entries;
    std::optional<Kind> kind;
    std::optional<std::size_t> number;  ///< From 1 to 9999.
    bool is_repeat = false;
    std::vector<Slot> garbled;  ///< Keys that a faulty line was meant to give. They are not missed as well.

    /// From the heading to the last entry.
    Span span() const;

    /// "[Wall_0001]", cut short if it is long.
    std::string title() const;

    const Entry* find(Key key) const;

    /// Whether the exporter wrote the key, well or badly.
    bool has(Key key) const;

    /// Nothing if the value is absent or faulty.
    std::optional<double> number_of(Key key) const;
    std::optional<std::string_view> text_of(Key key) const;

    friend bool operator==(const Section& left, const Section& right) {
        return left.name == right.name && left.comments == right.comments && left.entries == right.entries;
    }
};

struct Plan {
    std::vector<Section> sections;
    Comments closing_comments;
    std::vector<Origin> unread;
    bool has_lost_heading = false;  ///< Some entries stand under no heading of their own.

    const Section* global() const;

    friend bool operator==(const Plan&, const Plan&) = default;
};

}  // namespace cadconform::edigraph
