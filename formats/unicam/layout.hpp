#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

#include "formats/pxml/tables.hpp"

// The lines of UNICAM 6.0 as data: their columns, taken from the grammar, and what each one means.

namespace cadconform::unicam {

enum class Picture : std::uint8_t { text, code, measure, offset, decimal, edge };

enum class Use : std::uint8_t {
    own,       ///< The code for its line deals with it.
    field,     ///< It is a field of PXML.
    stated,    ///< It labels or restates the geometry.
    unknown,   ///< We do not know what it means.
    decisive,  ///< Nor that, but anything other than 0 may change the layout or the shape.
};

struct Meaning {
    Use use = Use::own;
    std::string_view name;  ///< For people, and of a stated value.
    pxml::Tag tag;
    std::string_view usual;  ///< Of an unknown column, if that is not zeros or blanks.
};

struct Column {
    Picture picture = Picture::text;
    std::size_t width = 0;
    std::size_t decimals = 0;
    bool (*matches)(std::string_view) = nullptr;
    Meaning meaning;
    std::size_t start = 0;  ///< From 0.

    /// What it holds when there is nothing to say.
    std::string filler() const;

    /// "columns 38-43", counted from 1.
    std::string place() const;
};

struct Layout {
    std::string_view name;  ///< "RODSTOCK line 4". As in PXML, the name of a block is its line 1.
    std::vector<Column> columns;

    std::size_t width() const { return columns.back().start + columns.back().width; }

    /// The name under which the value of an unknown column is kept.
    std::string key_of(const Column& column) const;
};

/// The comment on a line names its own columns.
struct Layouts {
    Layout order;  ///< Product type.
    std::vector<Layout> order_details;

    Layout element;  ///< Element number.
    Layout quantities;
    Layout layer_count;  ///< Count.
    Layout layer;        ///< Number, volume in litres.
    Layout extents;
    Layout pieces;  ///< Count.
    Layout project;
    Layout stack;
    std::vector<Layout> infos;  ///< Text.

    Layout short_count;  ///< Count.
    Layout long_count;   ///< Count.
    Layout contour;      ///< Number, count of geometry lines.
    Layout cutout;       ///< Number, area, name, count of geometry lines.
    Layout part;         ///< Number.
    std::vector<Layout> part_infos;
    Layout part_size;              ///< X, Y, Z, count of geometry lines.
    std::vector<Layout> polygons;  ///< Of two to five points. In these three all columns are their own.
    Layout stroke;
    Layout circle;

    Layout steel;  ///< Text.
    Layout mesh;   ///< Number, X, Y, Z.
    std::vector<Layout> mesh_infos;
    Layout bar;      ///< Number, count, length, X, Y, pitch, angle.
    Layout bending;  ///< Shape mode, Z, whether hooks follow.
    Layout hooks;    ///< Form and two lengths, for the start and for the end.
    Layout girder;   ///< Number, count, X, Y, pitch, angle, whether it is made by hand.
    Layout section;  ///< Type, Z.
};

const Layouts& layouts();

/// Whether the whole text is what the production of that name matches.
bool is_block_name(std::string_view line);
bool is_version(std::string_view line);
bool is_end(std::string_view line);

/// The first info of a delegate file (PXML 1.6).
inline constexpr std::string_view include_mark = "#include";

/// By the code in RODSTOCK line 5 (PXML 3.10.1.4).
inline constexpr std::array<std::string_view, 3> shape_modes{"", "schematic", "polygonal"};

/// Of the items that a line describes, the first that may have this field. The first of all has the others.
template <typename Item>
Item& holder_of(pxml::Tag tag, std::initializer_list<Item*> items) {
    for (Item* item : items) {
        if (pxml::rank_in(item->table, tag) < pxml::members_of(item->table).size()) {
            return *item;
        }
    }
    return **items.begin();
}

}  // namespace cadconform::unicam
