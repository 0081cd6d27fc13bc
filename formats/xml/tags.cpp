#include "formats/xml/tags.hpp"

#include <algorithm>

namespace cadconform::xml {
namespace {

/// The length of the text up to and with `closing`, or all of it.
std::size_t length_through(std::string_view text, std::string_view closing, std::size_t from) {
    const std::size_t at = text.find(closing, from);
    return at == std::string_view::npos ? text.size() : at + closing.size();
}

std::size_t tag_length(std::string_view text) {
    // Only in the value of an attribute can a > be less than the end.
    if (const std::size_t end = text.find('>');
        end < text.size() && (text[1] == '/' || text.substr(0, end).find('=') > end)) {
        return end + 1;
    }
    for (std::size_t index = 1; index < text.size(); ++index) {
        if (text[index] == '>') {
            return index + 1;
        }
        if (text[index] == '"' || text[index] == '\'') {
            index = length_through(text, text.substr(index, 1), index + 1) - 1;
        }
    }
    return text.size();
}

}  // namespace

std::string_view take_tag(std::string_view& text) {
    while (true) {
        text.remove_prefix(std::min(text.find('<'), text.size()));
        if (text.size() > 1 && text[1] != '!' && text[1] != '?') {
            const std::string_view tag = text.substr(0, tag_length(text));
            text.remove_prefix(tag.size());
            return tag;
        }
        if (text.starts_with("<!--")) {
            text.remove_prefix(length_through(text, "-->", 4));
        } else if (text.starts_with("<![CDATA[")) {
            text.remove_prefix(length_through(text, "]]>", 9));
        } else if (text.starts_with("<?")) {
            text.remove_prefix(length_through(text, "?>", 2));
        } else {
            // A DOCTYPE may hold further declarations, which then come as tags of their own.
            const std::string_view tag = text.substr(0, text.find_first_of("<>", 1));
            text.remove_prefix(tag.size());
            return tag;
        }
    }
}

std::string_view tag_name(std::string_view tag) {
    tag.remove_prefix(std::min<std::size_t>(tag.size(), 1));
    const auto ends_name = [](char byte) { return byte == '>' || byte == '/' || is_white_space(byte); };
    return {tag.begin(), std::ranges::find_if(tag, ends_name)};
}

std::optional<RawAttribute> take_attribute(std::string_view& rest) {
    const std::size_t begin = rest.find_first_not_of(white_space);
    const std::size_t opening = rest.find_first_of("\"'");
    const std::size_t closing = opening < rest.size() ? rest.find(rest[opening], opening + 1) : opening;
    if (closing == std::string_view::npos) {
        return std::nullopt;
    }
    const std::string_view whole = rest.substr(begin, closing + 1 - begin);
    const RawAttribute attribute{whole, whole.substr(0, whole.find_first_of("= \t\r\n")),
                                 rest.substr(opening + 1, closing - opening - 1)};
    rest.remove_prefix(closing + 1);
    return attribute;
}

std::optional<RawAttribute> find_attribute(std::string_view tag, std::string_view name) {
    std::string_view rest = tag.substr(std::min(tag.size(), 1 + tag_name(tag).size()));
    auto attribute = take_attribute(rest);
    while (attribute && attribute->name != name) {
        attribute = take_attribute(rest);
    }
    return attribute;
}

}  // namespace cadconform::xml
