#include "formats/eancom/order.hpp"

#include <algorithm>
#include <array>
#include <iterator>
#include <span>
#include <utility>

#include <fmt/format.h>

#include "core/text/names.hpp"
#include "formats/eancom/scanner.hpp"

namespace cadconform::eancom {

namespace {

/// `lead` and as much of a value as any sound one has, or nothing for an empty value.
std::string part(std::string_view lead, std::string_view value) {
    constexpr std::size_t longest = 35;
    return value.empty() ? "" : fmt::format("{}{}", lead, take_characters(value, longest));
}

/// A message whose type is missing is given the benefit of the doubt.
bool opens_order(const Segment& header) {
    return is_order_type(header.text(2)) || header.text(2).empty();
}

void read_reference(const Segment& segment, OrderLine& line) {
    const std::string reference(trim(segment.text(1, 2)));
    if (segment.text(1) == "LI") {
        line.items.try_emplace(reference, segment.origin);
    } else if (segment.text(1) == "ON") {
        line.positions.try_emplace(reference, segment.origin);
    }
}

/// An element of LIN or PIA that gives a number and its kind.
void read_article_number(const Segment& segment, std::size_t element, OrderLine& line) {
    const std::string number(trim(segment.text(element)));
    const std::string_view kind = segment.text(element, 2);
    if (kind == "SA" && !number.empty()) {
        line.names.try_emplace(number, segment.origin);
    } else if (const auto property = names<Property>("6", "67", "36").find(kind)) {
        line.properties.try_emplace(*property, Located<std::string>{number, segment.origin});
    }
}

void read_product(const Segment& segment, OrderLine& line) {
    // The other functions name substitutes.
    if (segment.text(1) == "1" || segment.text(1) == "5") {
        for (std::size_t element = 2; element <= 6; ++element) {
            read_article_number(segment, element, line);
        }
    }
}

void read_measure(const Segment& segment, OrderLine& line) {
    const auto dimension = names<Dimension>("WD", "DP", "HT").find(segment.text(2));
    const auto unit = millimetres_in(segment.text(3));
    const auto value = number_in(segment.text(3, 2));
    if (dimension && unit && value) {
        line.measures.try_emplace(*dimension, Located<double>{*value * *unit, segment.origin});
    }
}

/// `segments` run from a LIN to the end of its line.
OrderLine read_line(std::span<const Segment> segments) {
    OrderLine line;
    read_article_number(segments.front(), 3, line);
    bool is_about_article = true;  // Later measures are those of its packaging, equipment or options.
    for (const Segment& segment : segments) {
        is_about_article = is_about_article && segment.tag != "PAC" && segment.tag != "EQD" && segment.tag != "CCI";
        if (segment.tag == "RFF") {
            read_reference(segment, line);
        } else if (segment.tag == "PIA") {
            read_product(segment, line);
        } else if (segment.tag == "MEA" && is_about_article) {
            read_measure(segment, line);
        }
    }
    return line;
}

}  // namespace

std::optional<double> millimetres_in(std::string_view unit) {
    constexpr std::array<std::pair<std::string_view, double>, 3> units{{{"MMT", 1}, {"CMT", 10}, {"MTR", 1000}}};
    const auto found = std::ranges::find(units, unit, &std::pair<std::string_view, double>::first);
    return found != units.end() ? std::optional(found->second) : std::nullopt;
}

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

const Segment* find_foreign_message(const Transmission& transmission) {
    const std::vector<Segment>& segments = transmission.segments;
    const auto first = std::ranges::find(segments, "UNH", &Segment::tag);
    const bool has_order =
        std::ranges::any_of(segments, [](const Segment& each) { return each.tag == "UNH" && opens_order(each); });
    return first != segments.end() && !has_order ? &*first : nullptr;
}

std::vector<OrderLine> order_lines(const Transmission& transmission) {
    const auto ends_line = [](const Segment& each) { return each.tag == "LIN" || each.tag.starts_with("UN"); };
    const std::vector<Segment>& segments = transmission.segments;
    std::vector<OrderLine> lines;
    std::size_t message = 0;
    bool is_in_order = true;
    for (auto segment = segments.begin(); segment != segments.end(); ++segment) {
        if (segment->tag == "UNH") {
            ++message;
            is_in_order = opens_order(*segment);
        } else if (segment->tag == "LIN" && is_in_order) {
            const auto end = std::find_if(std::next(segment), segments.end(), ends_line);
            OrderLine& line = lines.emplace_back(read_line({segment, end}));
            line.message = message;
            line.is_cut_short = end == segments.end();
        }
    }
    return lines;
}

}  // namespace cadconform::eancom
