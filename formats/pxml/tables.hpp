#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "core/text/names.hpp"
#include "formats/pxml/tag.hpp"

// The structure overview (clause 2) as data, with the fields that only the text or the version history names.

namespace cadconform::pxml {

enum class Kind : std::uint8_t { text, real, integer, boolean, table };

enum class Markup : std::uint8_t { element, attribute };
inline constexpr auto markup_names = names<Markup>("element", "attribute");

struct Member {
    Tag tag;
    Kind kind = Kind::text;
    Markup markup = Markup::element;
};

struct Table {
    Tag name;
    std::span<const Member> members;
};

std::span<const Table> tables();

/// Attributes, then fields, then tables, in the order of the overview.
std::span<const Member> members_of(Tag table);

/// The index of a member among those of its table; their number if it is none of them.
std::size_t rank_in(Tag table, Tag member);

}  // namespace cadconform::pxml
