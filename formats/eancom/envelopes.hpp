#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/text/names.hpp"
#include "formats/eancom/model.hpp"

namespace cadconform::eancom {

enum class Level : std::uint8_t { interchange, group, message };
inline constexpr auto level_names = names<Level>("interchange", "group", "message");
inline constexpr auto header_tags = names<Level>("UNB", "UNG", "UNH");
inline constexpr auto trailer_tags = names<Level>("UNZ", "UNE", "UNT");

/// An interchange, group or message, as the grammar finds it among the segments.
struct Envelope {
    Level level;
    std::span<const Segment> segments;  ///< With its header, members and trailer. Never empty.
    std::vector<Envelope> members;

    /// Null if it is missing.
    const Segment* header() const { return segments.front().tag == header_tags[level] ? &segments.front() : nullptr; }
    const Segment* trailer() const { return segments.back().tag == trailer_tags[level] ? &segments.back() : nullptr; }
};

/// They point into the transmission.
std::vector<Envelope> interchanges_of(const Transmission& transmission);

}  // namespace cadconform::eancom
