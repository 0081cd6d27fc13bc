#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "formats/eancom/model.hpp"

// Runs the grammar on the start of a text. All views point into that text.

namespace cadconform::eancom {

enum class Layout : std::uint8_t {
    segment_per_line,  ///< A line that opens like a segment is one, whatever the line before it ends with.
    wrapped,           ///< Line ends may fall anywhere.
};

struct RawValue {
    Separator after;
    std::string_view text;
};

struct RawSegment {
    std::string_view text;
    std::vector<RawValue> values;  ///< The first is the tag.
    bool is_terminated = false;
};

RawSegment scan_segment(std::string_view text, const ServiceCharacters& characters, Layout layout);

/// The characters that `text` opens with, if it opens with UNA and six more.
std::optional<ServiceCharacters> scan_service_string(std::string_view text);

bool is_tag(std::string_view text);
bool is_security_tag(std::string_view tag);

enum class NumberForm : std::uint8_t { classic, version_4, faulty };

bool is_number(std::string_view text, NumberForm form);

/// The value of a number of any form, with either decimal mark.
std::optional<double> number_in(std::string_view text);

}  // namespace cadconform::eancom
