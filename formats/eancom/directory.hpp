#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <string_view>
#include <vector>

#include "formats/eancom/model.hpp"

// What a segment and a message may hold. Each table is read when it is first asked for.

namespace cadconform::eancom {

enum class Characters : std::uint8_t { any, capitals, digits, number, date, time, code };

/// A simple data element, or a component of a composite one.
struct Field {
    std::string_view id;
    std::string_view name;
    Characters characters = Characters::any;
    std::size_t shortest = 1;
    std::size_t longest = 0;
    std::vector<std::string_view> codes;
    bool is_mandatory = true;  ///< Wherever its element is used.
};

struct Element {
    std::vector<Field> fields;
    bool is_mandatory = false;
    bool may_repeat = false;
};

/// The elements of each segment, by its tag.
using Layouts = std::map<std::string_view, std::vector<Element>, std::less<>>;

/// A segment in the table of a message, with the rest of the group that it opens.
struct Position {
    std::string_view tag;
    bool is_mandatory = false;
    std::size_t most = 1;
    std::vector<Position> members;
};

struct MessageTable {
    std::vector<Position> positions;     ///< From after UNH to UNT.
    std::vector<std::string_view> tags;  ///< Those of all positions, sorted.
    const Layouts* layouts = nullptr;

    bool has(std::string_view tag) const { return std::ranges::binary_search(tags, tag); }
};

/// Any version but 1, 2 and 3 has the layouts of version 4, which demands least.
const Layouts& service_layouts_of(std::string_view version);

/// Null unless UNH names ORDERS or ORDRSP of D.96A, D.97A or D.01B.
const MessageTable* find_message_table(const Segment& header);

}  // namespace cadconform::eancom
