#include "formats/xnc/values.hpp"

#include <algorithm>
#include <cmath>

#include "core/text/numbers.hpp"
#include "core/text/text.hpp"

namespace cadconform::xnc {
namespace {

std::optional<double> to_number(std::string_view text) {
    const auto number = parse_real(trim(text));
    return number && std::abs(*number) <= largest_number ? number : std::nullopt;
}

bool is_usable(const xml::Attribute& attribute) {
    return attribute.validity == xml::Validity::valid && attribute.standing == xml::Standing::declared;
}

}  // namespace

std::optional<std::string_view> word_of(const Node& node, std::string_view attribute) {
    const xml::Attribute* found = node.attribute(attribute);
    return found != nullptr && is_usable(*found) ? std::optional(trim(found->value)) : std::nullopt;
}

Measure measure_of(const Node& node, std::string_view attribute) {
    const auto text = word_of(node, attribute);
    return text ? Measure{to_number(*text), node.attribute(attribute)->span} : Measure{std::nullopt, node.span};
}

std::optional<int> plane_of(const Node& node, std::string_view attribute) {
    const auto number = parse_integer(word_of(node, attribute).value_or(""));
    return number ? std::optional(static_cast<int>(*number)) : std::nullopt;
}

std::vector<Text> carried(const Node& node, std::string_view key) {
    std::vector<Text> values;
    const std::string opening = node.comments.empty() ? "" : fmt::format("{}{}=", carrier_prefix, key);
    for (const Text& comment : node.comments) {
        if (comment.value.starts_with(opening) && comment.value.find_first_of("\r\n") == std::string::npos) {
            values.push_back({without_trailing_blanks(comment.value.substr(opening.size())), comment.origin});
        }
    }
    return values;
}

Measure carried_measure(const Node& node, std::string_view key) {
    const std::vector<Text> values = carried(node, key);
    return values.empty() ? Measure{std::nullopt, node.span} : Measure{to_number(values[0].value), values[0].origin};
}

double optional_number(const Node& node, std::string_view name) {
    return measure_of(node, name).value.value_or(carried_measure(node, name).value.value_or(0));
}

std::string without_trailing_blanks(std::string_view text) {
    return std::string(text.substr(0, text.find_last_not_of(" \t") + 1));
}

JobValues::JobValues(const Node& job)
    : is_whole_(!job.has_unknown_child && std::ranges::all_of(job.attributes, is_usable)) {}

}  // namespace cadconform::xnc
