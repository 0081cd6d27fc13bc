#include "formats/eancom/order.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "core/text/text.hpp"

namespace cadconform::eancom {

namespace {

/// `lead` and as much of a value as any sound one has, or nothing for an empty value.
std::string part(std::string_view lead, std::string_view value) {
    constexpr std::size_t longest = 35;
    return value.empty() ? "" : fmt::format("{}{}", lead, take_characters(value, longest));
}

}  // namespace

std::string message_name(const Segment& header) {
    return part("", header.text(2)) + part(" ", header.text(2, 2)) + part(".", header.text(2, 3));
}

std::string describe(const Transmission& transmission) {
    const std::vector<Segment>& segments = transmission.segments;
    const auto header = std::ranges::find(segments, "UNH", &Segment::tag);
    if (header == segments.end()) {
        return "no message";
    }
    const auto count = [&](std::string_view tag) {
        return static_cast<std::size_t>(std::ranges::count(segments, tag, &Segment::tag));
    };
    const auto beginning = std::ranges::find(segments, "BGM", &Segment::tag);
    const std::size_t further = count("UNH") - 1;
    return fmt::format("{}{}{}, {}", message_name(*header),
                       beginning != segments.end() ? part(" ", beginning->text(2)) : "",
                       further > 0 ? " and " + count_of(further, "more message") : "", count_of(count("LIN"), "line"));
}

std::vector<OrderLine> order_lines(const Transmission& transmission) {
    std::vector<OrderLine> lines;
    bool is_in_line = false;
    for (const Segment& segment : transmission.segments) {
        if (segment.tag == "LIN") {
            lines.emplace_back();
            is_in_line = true;
        } else if (segment.tag.starts_with("UN")) {
            is_in_line = false;
        } else if (is_in_line && segment.tag == "RFF") {
            const std::string reference(trim(segment.text(1, 2)));
            if (segment.text(1) == "LI") {
                lines.back().items.try_emplace(reference, segment.origin);
            } else if (segment.text(1) == "ON") {
                lines.back().positions.try_emplace(reference, segment.origin);
            }
        }
    }
    if (is_in_line) {
        lines.back().is_cut_short = true;
    }
    return lines;
}

}  // namespace cadconform::eancom
