#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "formats/eancom/model.hpp"

// The octets that a package or an encrypted envelope holds in place of segments.

namespace cadconform::eancom {

/// What UNO or USD says of the octets to come.
struct Announcement {
    std::string_view header;
    std::string_view trailer;
    std::optional<std::size_t> length;  ///< Nothing if it is no count.
    std::size_t segments_before = 0;
    Span span;
};

/// Nothing for any other segment.
std::optional<Announcement> announcement_in(const Segment& segment);

/// The `length` octets that `text` opens with, perhaps after a line end, if a service segment or nothing follows them.
std::optional<std::string_view> find_object(std::string_view text, std::size_t length, char element_separator);

}  // namespace cadconform::eancom
