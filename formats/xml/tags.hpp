#pragma once

#include <optional>
#include <string_view>

// Xerces tells where a tag ends, in lines and UTF-16 units. These find the tags in the text itself, to the byte.

namespace cadconform::xml {

/// Removes the text up to the end of the next start tag, end tag or DOCTYPE opening, and returns that. Comments, CDATA
/// sections and processing instructions are passed over. Empty at the end of the text.
std::string_view take_tag(std::string_view& text);

/// With its prefix.
std::string_view tag_name(std::string_view tag);

struct RawAttribute {
    std::string_view whole;
    std::string_view name;
    std::string_view value;  ///< With its references unresolved.
};

/// Removes the next attribute from what follows a tag's name.
std::optional<RawAttribute> take_attribute(std::string_view& rest);

std::optional<RawAttribute> find_attribute(std::string_view tag, std::string_view name);

constexpr std::string_view white_space = " \t\r\n";

constexpr bool is_white_space(char byte) {
    return byte == ' ' || byte == '\t' || byte == '\r' || byte == '\n';
}

/// Without the white space around it.
constexpr std::string_view strip(std::string_view text) {
    while (!text.empty() && is_white_space(text.back())) {
        text.remove_suffix(1);
    }
    while (!text.empty() && is_white_space(text.front())) {
        text.remove_prefix(1);
    }
    return text;
}

}  // namespace cadconform::xml
