#include "formats/eancom/objects.hpp"

#include <utility>

#include "core/text/numbers.hpp"
#include "formats/eancom/scanner.hpp"

namespace cadconform::eancom {
namespace {

std::optional<std::size_t> size_in(std::string_view text) {
    const auto number = parse_integer(text);
    return number && std::in_range<std::size_t>(*number) ? std::optional(static_cast<std::size_t>(*number))
                                                         : std::nullopt;
}

std::string_view after_line_end(std::string_view text) {
    text.remove_prefix(text.starts_with('\r') ? 1 : 0);
    text.remove_prefix(text.starts_with('\n') ? 1 : 0);
    return text;
}

}  // namespace

std::optional<Announcement> announcement_in(const Segment& segment) {
    if (segment.tag == "UNO") {
        return Announcement{"UNO", "UNP", size_in(segment.text(4)), size_in(segment.text(4, 2)).value_or(0),
                            segment.origin};
    }
    if (segment.tag == "USD") {
        return Announcement{"USD", "USU", size_in(segment.text(1)), 0, segment.origin};
    }
    return std::nullopt;
}

std::optional<std::string_view> find_object(std::string_view text, std::size_t length, char element_separator) {
    const auto ends_object = [element_separator](std::string_view next) {
        return next.empty() ||
               (next.size() > 3 && next.front() == 'U' && is_tag(next.substr(0, 3)) && next[3] == element_separator);
    };
    if (length <= text.size() && ends_object(text.substr(length))) {
        return text.substr(0, length);
    }
    for (const std::string_view start : {after_line_end(text), text}) {
        if (length <= start.size() && ends_object(after_line_end(start.substr(length)))) {
            return start.substr(0, length);
        }
    }
    return std::nullopt;
}

}  // namespace cadconform::eancom
