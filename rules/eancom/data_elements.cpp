#include <algorithm>

#include "rules/eancom/topics.hpp"
#include "rules/eancom/values.hpp"

namespace cadconform::eancom {
namespace {

constexpr Rule element_missing{
    .id = "eancom/element-missing",
    .severity = Severity::error,
    .clause = clause::segment_layouts,
    .summary = "A segment of an order has its mandatory elements, and an element in use its mandatory components.",
    .why = "The receiver refuses the order, or cannot tell what a quantity, date or reference means.",
    .remedy = "Write the value, or leave out the whole segment. A colon parts components, and a plus sign elements.",
    .reading = "It is a deviation where nothing that is ordered depends on it: in CTA, COM, FTX, IMD and CNT, and in "
               "the name and address of NAD.",
};

constexpr Rule element_malformed{
    .id = "eancom/element-malformed",
    .severity = Severity::error,
    .clause = clause::segment_layouts,
    .summary = "The values of an order keep to the length of their element, and a numeric one is a number.",
    .why = "The receiver refuses the order, cuts the value short, or reads another quantity.",
    .remedy = "Write the value in the form that the finding gives.",
    .reading =
        "Sign and decimal mark do not count toward the length. Before version 4 of the syntax the mark is that of UNA, "
        "or either without UNA. These are deviations: a plus sign, a mark without a digit beside it, a value that only "
        "leading zeros or trailing blanks make too long, and any fault where a missing value would be one.",
};

constexpr Rule element_surplus{
    .id = "eancom/element-surplus",
    .severity = Severity::error,
    .clause = clause::segment_layouts,
    .summary = "A segment of an order has no more elements and components than its release gives it.",
    .why = "The receiver refuses the order or drops the value. Often a separator in a text has shifted the values.",
    .remedy = "Remove the value, or put the release character before a separator that is data.",
    .reading = "Separators with nothing after them are accepted. In CTA, COM, FTX, IMD and CNT it is a deviation.",
};

bool decides_what_is_ordered(const Segment& segment, const Element& /*element*/, const Field& field) {
    constexpr auto informative = std::to_array<std::string_view>({"CTA", "COM", "FTX", "IMD", "CNT"});
    if (segment.tag == "NAD") {
        return field.id == "3035" || field.id == "3039";  // Which party it is, and its number.
    }
    return std::ranges::count(informative, segment.tag) == 0;
}

constexpr ValueRules user_value_rules{element_missing, element_malformed, element_surplus, decides_what_is_ordered};

void check_data_elements(const Context& context, Findings& findings) {
    for (const Message& message : context.messages) {
        if (message.table == nullptr) {
            continue;
        }
        const Layouts& layouts = *message.table->layouts;
        for (const Segment& segment : message.envelope.segments) {
            if (const auto layout = layouts.find(segment.tag);
                layout != layouts.end() && message.table->has(segment.tag)) {
                check_values(segment, layout->second, message.syntax, user_value_rules, findings);
            }
        }
    }
}

constexpr std::array data_element_rules{&element_missing, &element_malformed, &element_surplus};

}  // namespace

const Topic<Context> data_element_topic{{"Values of an order", data_element_rules}, check_data_elements};

}  // namespace cadconform::eancom
