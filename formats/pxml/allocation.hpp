#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "formats/pxml/model.hpp"

// What an Alloc and its Regions refer to (3.12).

namespace cadconform::pxml {

/// The index that a field gives into a list, if it is valid.
inline std::optional<std::size_t> index_into(std::span<const Item> list, const Item& item, Tag field) {
    const std::int64_t index = item.integer(field).value_or(-1);
    if (index < 0 || static_cast<std::uint64_t>(index) >= list.size()) {
        return std::nullopt;
    }
    return static_cast<std::size_t>(index);
}

inline bool staggers_girders(const Item& alloc) {
    return alloc.text("Type") == "Girder";
}

/// The bars or girders that the RefIndex of an Alloc's regions counts.
inline std::span<const Item> candidates_of(const Item& steel, const Item& alloc) {
    return staggers_girders(alloc) ? steel.all("Girder") : steel.all("Bar");
}

/// Whether the staggered bars themselves give the direction of a Pitch, through their angles (3.12.2).
inline bool follows_bar_angles(const Item& steel, const Item& alloc) {
    return !staggers_girders(alloc) && !index_into(steel.all("Bar"), alloc, "GuidingBar");
}

/// A region's term of the AllocCount. It is -1 for a region without intervals or ends.
inline std::int64_t allocated_by(const Item& region) {
    return region.integer("IntervalCount").value_or(0) - 1 + (region.flag("IncludeBegin") ? 1 : 0) +
           (region.flag("IncludeEnd") ? 1 : 0);
}

/// The pieces that one Region places. Offsets count along the direction of the Pitch, or along the guiding bar.
struct Run {
    const Item* region = nullptr;
    std::size_t index = 0;  ///< Among the candidates.
    double first = 0;
    double pitch = 0;
    std::int64_t count = 0;

    double offset_of(std::int64_t piece) const { return first + static_cast<double>(piece) * pitch; }
};

/// One for each Region that places a piece.
std::vector<Run> runs_of(const Item& steel, const Item& alloc);

/// Whether the Steel must give the place of every bar (3.9): a mesh or cage, but no stock mesh.
bool is_arranged(const Item& steel);

/// Whether a bar is exempt from that (3.10.2.1).
bool is_loose_bar(const Item& bar);

}  // namespace cadconform::pxml
