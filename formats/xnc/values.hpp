#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/xnc/node.hpp"
#include "formats/xnc/words.hpp"

// The values of a node. One that is missing or invalid is absent; the schema has reported why.

namespace cadconform::xnc {

std::optional<std::string_view> word_of(const Node& node, std::string_view attribute);
Measure measure_of(const Node& node, std::string_view attribute);
std::optional<int> plane_of(const Node& node, std::string_view attribute);

template <typename Enum, std::size_t Count>
std::optional<Enum> choice_of(const Node& node, std::string_view attribute, const Names<Enum, Count>& words) {
    const auto found = word_of(node, attribute);
    return found ? words.find(*found) : std::nullopt;
}

/// The values that the node's comments carry under this key.
std::vector<Text> carried(const Node& node, std::string_view key);
Measure carried_measure(const Node& node, std::string_view key);

template <typename Enum, std::size_t Count>
std::optional<Enum> carried_choice(const Node& node, std::string_view key, const Names<Enum, Count>& words) {
    const std::vector<Text> values = carried(node, key);
    return values.empty() || values[0].value.empty() ? std::nullopt : words.find(values[0].value);
}

/// An attribute that this kind of job may lack, or that a comment carries for it. Else 0.
double optional_number(const Node& node, std::string_view name);

std::string without_trailing_blanks(std::string_view text);

/// Takes the values of one job, and remembers whether all that it must have were there.
class JobValues {
public:
    explicit JobValues(const Node& job);

    bool is_whole() const { return is_whole_; }

    template <typename Value>
    Value need(const std::optional<Value>& value) {
        is_whole_ = is_whole_ && value.has_value();
        return value.value_or(Value{});
    }

    double number(const Node* node, std::string_view attribute) {
        return need(node != nullptr ? measure_of(*node, attribute).value : std::nullopt);
    }
    Point point(const Node* node) { return {number(node, "x"), number(node, "y")}; }
    Point3 space_point(const Node* node) { return {number(node, "x"), number(node, "y"), number(node, "z")}; }
    Reference reference(const Node& node) { return need(choice_of(node, "reference", reference_words)); }

private:
    bool is_whole_;
};

}  // namespace cadconform::xnc
