#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "core/text/names.hpp"

// One line of a BVBS file, taken apart. Every view points into that line.

namespace cadconform::bvbs {

enum class RecordType : std::uint8_t { flat_bar, spatial_bar, helix, mesh, girder, accessory };
inline constexpr auto record_type_names = names<RecordType>("BF2D", "BF3D", "BFWE", "BFMA", "BFGT", "BFAU");

struct Field {
    std::string_view text;  ///< The key and the value, without the closing mark.

    char key() const { return text.front(); }
    std::string_view value() const { return trim(text.substr(1)); }

    /// The value, or a part of it, with either decimal sign. It is 0 unless it is a number.
    double number() const;
};

struct Block {
    std::string_view text;      ///< From its capital to its last mark.
    std::vector<Field> fields;  ///< None in the private block, which is free text.

    char letter() const { return text.front(); }
    std::string_view content() const { return text.substr(1); }

    /// The first field with this key, if it has a value.
    const Field* find(char key) const;
};

struct Record {
    std::string_view type;
    std::vector<Block> blocks;  ///< Without the checksum. The first is the header.
    std::string_view checksum;  ///< Its digits; empty if there is none.
    std::string_view rest;      ///< From the first thing that is no part of a record, if there is any.

    const Block* find(char letter) const;
};

Record scan_record(std::string_view line);

/// The checksum of a record's bytes from its start through the C.
int checksum_of(std::string_view bytes);

/// The productions of a value, and of the content of a block.
enum class Syntax : std::uint8_t {
    count,
    number,
    flat_shape,
    spatial_shape,
    helix_shape,
    mesh_shape,
    spacers,
    couplers,
    mesh_bars,
};

/// The text from where it leaves the production; nothing if it follows it to the end.
std::optional<std::string_view> find_departure(Syntax syntax, std::string_view text);

double to_number(std::string_view text);

}  // namespace cadconform::bvbs
