#include <map>

#include "core/text/text.hpp"
#include "formats/pxml/strings.hpp"
#include "formats/pxml/syntax_rules.hpp"
#include "formats/pxml/tables.hpp"
#include "rules/pxml/topics.hpp"

namespace cadconform::pxml {
namespace {

constexpr Rule item_type_unknown{
    .id = "pxml/item-type-unknown",
    .severity = Severity::note,
    .clause = {standard, "3.14.3.1"},
    .summary = "The ItemType of a Feedback is usually the name of a table.",
    .why = "A client that does not know the type cannot show which item is meant.",
    .remedy = "Write the name of the table, such as Bar or Slab.",
};

constexpr Rule description_repeated{
    .id = "pxml/description-repeated",
    .severity = Severity::warning,
    .harm = Harm::harmless,
    .clause = {standard, "3.14.3.2"},
    .summary = "A Feedback has one Description for each language.",
    .why = "The client shows only one of them.",
    .remedy = "Join the texts, which may have several lines.",
};

constexpr Rule fbval_type_unknown{
    .id = "pxml/fbval-type-unknown",
    .severity = Severity::warning,
    .harm = Harm::harmless,
    .clause = {standard, "3.14.4"},
    .summary =
        "The type T of an FbVal, and each key in a wire, weld or spacer string, is a standard one or starts with I_.",
    .why = "The receiver skips the value, so material or a weld goes unrecorded.",
    .remedy = "Correct the name, or give it the prefix I_.",
    .reading = "Reported once for each name.",
};

constexpr Rule fbval_malformed{
    .id = "pxml/fbval-malformed",
    .severity = Severity::error,
    .harm = Harm::harmless,
    .clause = {standard, "3.14.4"},
    .summary = "The value V of an FbVal has the form that its type calls for.",
    .why = "The receiver books no value, or the wrong one.",
    .remedy = "Write numbers with a decimal point and no unit, and wires, welds and spacers as key=value with blanks "
              "between.",
    .reading = "Where the standard gives only a typical form, as for sizes and times, another is a warning. So is a "
               "blank within a text value, on which it is silent.",
};

constexpr Rule highlight_without_bar{
    .id = "pxml/highlight-without-bar",
    .severity = Severity::warning,
    .harm = Harm::harmless,
    .clause = {standard, "3.14.4"},
    .summary = "HltBarTIntvl stands in Feedback on a Bar, or on a Segment, Spacer or WeldingPoint of one.",
    .why = "It gives positions along a bar, so on another item the client has nothing to highlight.",
    .remedy = "Let ItemType and GlobalID name the bar.",
};

struct Key {
    std::string_view name;
    bool is_number = true;
};

constexpr auto wire_keys = std::to_array<Key>({{"D"}, {"Qty", false}, {"Mtl", false}, {"Art", false}, {"Len"}, {"Kg"}});
constexpr auto weld_keys = std::to_array<Key>({{"X"}, {"Y"}, {"I"}, {"P"}, {"T"}, {"WH", false}});
constexpr auto spacer_keys = std::to_array<Key>({{"H"}, {"D"}, {"X"}, {"Y"}});

struct ValueForm {
    Syntax syntax;
    Severity severity;
    std::string_view expected;
};

constexpr ValueForm number_form{Syntax::real, Severity::error, "a number"};
constexpr ValueForm interval_form{Syntax::interval, Severity::error, "two positions such as 1320;1420"};
constexpr ValueForm size_form{Syntax::dimensions, Severity::warning, "a length, or two such as 5740x1320"};
constexpr ValueForm time_form{Syntax::timestamp, Severity::warning, "a time such as 2024-03-18T07:30:00+01:00"};

/// With neither a form nor keys, the value is free text.
struct FeedbackValue {
    std::string_view type;
    const ValueForm* form = nullptr;
    std::span<const Key> keys;
};

// clang-format off
constexpr auto feedback_values = std::to_array<FeedbackValue>({
    {"OrdNo"}, {"Customer"}, {"ElemNo"}, {"PartType"}, {"Pos"}, {"ShiftID"}, {"PalDataID"}, {"PalNo"},
    {"NomTy"}, {"ProdTy"}, {"ProdArticle"},
    {"Size", &size_form}, {"ProdSize", &size_form},
    {"Total_Kg", &number_form}, {"Area", &number_form}, {"m2", &number_form},
    {"HltBarTIntvl", &interval_form},
    {"ShiftStart", &time_form},
    {"CutBegin", &time_form}, {"CutEnd", &time_form}, {"WeldBegin", &time_form}, {"WeldEnd", &time_form},
    {"BendBegin", &time_form}, {"BendEnd", &time_form}, {"PlaceBegin", &time_form}, {"PlaceEnd", &time_form},
    {"Wr", nullptr, wire_keys}, {"Wr_Tp", nullptr, wire_keys}, {"Wr_B1", nullptr, wire_keys},
    {"Wr_B2", nullptr, wire_keys}, {"Wr_D1", nullptr, wire_keys}, {"Wr_D2", nullptr, wire_keys},
    {"Wld", nullptr, weld_keys}, {"Wld_Tp", nullptr, weld_keys}, {"Wld_B1", nullptr, weld_keys},
    {"Wld_B2", nullptr, weld_keys}, {"Wld_Target", nullptr, weld_keys}, {"Wld_Tp_Target", nullptr, weld_keys},
    {"Wld_B1_Target", nullptr, weld_keys}, {"Wld_B2_Target", nullptr, weld_keys},
    {"Spacer", nullptr, spacer_keys},
});
// clang-format on

bool is_table_name(std::string_view name) {
    return std::ranges::any_of(tables(), [&](const Table& table) { return table.name.name() == name; });
}

void check_properties(const FeedbackValue& known, const Field& value, Findings& findings) {
    const auto properties = read_properties(value.word());
    if (!properties) {
        findings.add(fbval_malformed, value.origin, "{} is {}; expected key=value pairs with blanks between",
                     known.type, quote(value.word()));
        return;
    }
    for (const Property& property : *properties) {
        const auto key = std::ranges::find(known.keys, property.key, &Key::name);
        if (key == known.keys.end()) {
            if (!is_internal(property.key)) {
                findings.add(Fault(fbval_type_unknown)
                                 .repeated()
                                 .for_each(&known - feedback_values.data())
                                 .for_each(property.key),
                             value.origin, "the standard gives {} no key {}", known.type, quote(property.key));
            }
        } else if (key->is_number && !property.value.empty() && !follows(Syntax::real, property.value)) {
            findings.add(fbval_malformed, value.origin, "{} of {} is {}; expected a number", key->name, known.type,
                         quote(property.value));
            return;
        } else if (property.value.find(' ') != std::string_view::npos) {
            findings.add_as(Severity::warning, fbval_malformed, value.origin,
                            "{} of {} is {}; expected no blank, which ends a value", key->name, known.type,
                            quote(property.value));
        }
    }
}

void check_feedback_value(const Item& entry, Findings& findings) {
    findings.exercise(fbval_type_unknown, fbval_malformed);
    const std::string_view type = entry.text("T");
    const auto known = std::ranges::find(feedback_values, type, &FeedbackValue::type);
    if (known == feedback_values.end()) {
        constexpr std::string_view reference = "RefItem_";
        const bool is_reference = type.starts_with(reference) && is_table_name(type.substr(reference.size()));
        if (entry.mentions("T") && !is_internal(type) && !is_reference) {
            findings
                .add(Fault(fbval_type_unknown).repeated().for_each(type), entry.place_of("T"),
                     "the FbVal type {} is not in the standard", quote(type))
                .advice([&] {
                    std::array<std::string_view, feedback_values.size()> types;
                    std::ranges::transform(feedback_values, types.begin(), &FeedbackValue::type);
                    return did_you_mean(type, types);
                });
        }
        return;
    }
    const Field* value = entry.find("V");
    if (value != nullptr && !known->keys.empty()) {
        check_properties(*known, *value, findings);
    } else if (value != nullptr && known->form != nullptr && !follows(known->form->syntax, value->word())) {
        findings.add_as(known->form->severity, fbval_malformed, value->origin, "{} is {}; expected {}", type,
                        quote(value->word()), known->form->expected);
    }
}

void check_message(const Item& feedback, Findings& findings) {
    findings.exercise(item_type_unknown);
    const std::string_view type = feedback.text("ItemType");
    if (!type.empty() && !is_internal(type) && !is_table_name(type)) {
        findings.add(item_type_unknown, feedback.place_of("ItemType"), "ItemType is {}; expected the name of a table",
                     quote(type));
    }
    for (const Tag tag : std::to_array<Tag>({"ItemType", "GlobalID"})) {
        if (feedback.mentions(tag) && feedback.find(tag) == nullptr) {
            findings.add(syntax::missing_attribute, feedback.place_of(tag),
                         "{} of Feedback is empty; ItemType and GlobalID together name the item", tag.name());
        }
    }
    std::map<std::string, const Item*> languages;
    for (const Item& description : feedback.all("Description")) {
        findings.exercise(description_repeated);
        const std::string_view culture = description.text("Culture");
        if (const auto [first, is_new] = languages.try_emplace(to_lower(culture), &description); !is_new) {
            findings
                .add(description_repeated, description.origin, "Feedback already has a Description for the Culture {}",
                     quote(culture))
                .related(first->second->origin, "first here");
        }
    }
}

void check_highlights(const Item& feedback, Findings& findings) {
    const std::string_view type = feedback.text("ItemType");
    const bool is_on_bar = type == "Bar" || type == "Segment" || type == "Spacer" || type == "WeldingPoint";
    for (const Item& entry : feedback.all("FbVal")) {
        if (entry.text("T") != "HltBarTIntvl") {
            continue;
        }
        findings.exercise(highlight_without_bar);
        if (!is_on_bar && is_table_name(type)) {
            findings.add(highlight_without_bar, entry.origin,
                         "HltBarTIntvl is in Feedback with the ItemType {}; expected Bar or a table below it", type);
            return;
        }
    }
}

void check_feedback(const Context& context, Findings& findings) {
    for (const Item* feedback : context.all("Feedback")) {
        check_message(*feedback, findings);
        check_highlights(*feedback, findings);
    }
    for (const Item* entry : context.all("FbVal")) {
        check_feedback_value(*entry, findings);
    }
}

constexpr std::array feedback_rules{&item_type_unknown, &description_repeated, &fbval_type_unknown, &fbval_malformed,
                                    &highlight_without_bar};

}  // namespace

const Topic<Context> feedback_topic{{"Feedback", feedback_rules}, check_feedback};

}  // namespace cadconform::pxml
