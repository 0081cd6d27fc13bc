#pragma once

#include "core/findings/findings.hpp"
#include "formats/pxml/standard.hpp"
#include "rules/pxml/context.hpp"
#include "rules/pxml/limits.hpp"

// The semantic rules, one topic a file. They see the document with its includes merged.

namespace cadconform::pxml {

/// Listed with the values. The bars topic reports it too, since it alone knows where R is ignored.
inline constexpr Rule negative_size{
    .id = "pxml/negative-size",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = plausibility,
    .summary = "A length, diameter, radius, weight, area, volume or count is not negative.",
    .why = "No such part exists. Receivers take the amount, take 0, or stop.",
    .remedy = "Write the amount, and show a direction by an angle.",
};

/// Listed with the units. The topics of bars and girders report it too, where no rule of their own says more.
inline constexpr Rule size_implausible{
    .id = "pxml/size-implausible",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = plausibility,
    .summary = "Concrete, steel and mount parts have sizes, weights and densities that such things can have.",
    .why = "The value is probably in another unit, such as metres, centimetres, grams or kg/m³.",
    .remedy = "Write lengths in mm, weights in kg, and UnitWeight in kg/dm³.",
    .reading = "The message gives the range. A value of 0 counts as not given. Reported once for each field.",
};

extern const Topic<Context> header_topic;
extern const Topic<Context> value_topic;
extern const Topic<Context> unit_topic;
extern const Topic<Context> usage_topic;
extern const Topic<Context> info_topic;
extern const Topic<Context> product_topic;
extern const Topic<Context> legacy_topic;
extern const Topic<Context> shape_topic;
extern const Topic<Context> concrete_topic;
extern const Topic<Context> quantity_topic;
extern const Topic<Context> bar_topic;
extern const Topic<Context> canonical_topic;
extern const Topic<Context> girder_topic;
extern const Topic<Context> allocation_topic;
extern const Topic<Context> position_topic;
extern const Topic<Context> feedback_topic;

inline constexpr std::array topics{
    &header_topic, &value_topic,      &unit_topic,     &usage_topic,    &info_topic, &product_topic,
    &legacy_topic, &shape_topic,      &concrete_topic, &quantity_topic, &bar_topic,  &canonical_topic,
    &girder_topic, &allocation_topic, &position_topic, &feedback_topic,
};

}  // namespace cadconform::pxml
