#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "core/text/names.hpp"
#include "formats/eancom/model.hpp"

namespace cadconform::eancom {

enum class Level : std::uint8_t { interchange, group, message, package };
inline constexpr auto level_names = names<Level>("interchange", "group", "message", "package");
inline constexpr auto header_tags = names<Level>("UNB", "UNG", "UNH", "UNO");
inline constexpr auto trailer_tags = names<Level>("UNZ", "UNE", "UNT", "UNP");

/// An interchange, group, message or package, as the grammar finds it among the segments.
struct Envelope {
    Level level;
    std::span<const Segment> segments;  ///< With its header, members and trailer. Never empty.
    std::vector<Envelope> members;

    /// Null if it is missing.
    const Segment* header() const { return segments.front().tag == header_tags[level] ? &segments.front() : nullptr; }
    const Segment* trailer() const { return segments.back().tag == trailer_tags[level] ? &segments.back() : nullptr; }

    bool holds(std::string_view tag) const { return std::ranges::find(segments, tag, &Segment::tag) != segments.end(); }
    bool has_unread_segment() const { return holds(""); }
    bool has_encrypted_data() const { return holds("USD"); }
};

/// They point into the transmission.
std::vector<Envelope> interchanges_of(const Transmission& transmission);

}  // namespace cadconform::eancom
