#include "core/text/numbers.hpp"
#include "core/text/text.hpp"
#include "formats/pxml/strings.hpp"
#include "rules/pxml/topics.hpp"

// Rules on one field at a time, as tables.

namespace cadconform::pxml {
namespace {

constexpr Rule angle_out_of_range{
    .id = "pxml/angle-out-of-range",
    .severity = Severity::error,
    .clause = {standard, "3.8.7, 3.10.5, 3.11.1"},
    .summary = "A bar's RotZ, a girder's AngleToX and a MountPartDirection are above -180 and at most 180 degrees.",
    .why = "Machines tell longitudinal from transverse bars by comparing the angle, and 270 is none that they expect.",
    .remedy = "Add or subtract 360 degrees.",
    .reading = "Exactly -180, which atan2 gives, is a deviation. Other angles have no range that a file must keep.",
};

constexpr Rule code_unknown{
    .id = "pxml/code-unknown",
    .severity = Severity::warning,
    .harm = Harm::harmless,
    .clause = {standard, "3.8.5, 3.10.2.1, 3.11.5, 3.11.6"},
    .summary =
        "MountingInstruction, ReinforcementType, GirderType and MountingType hold codes that the standard lists.",
    .why = "The receiver has to guess whether a part is installed, or to which layer a bar belongs.",
    .remedy = "Use one of the codes that the message names.",
    .reading =
        "Codes may have leading zeros. Bars of extiron steel take their ReinforcementType from UNICAM, and pass.",
};

constexpr Rule welding_density_out_of_range{
    .id = "pxml/welding-density-out-of-range",
    .severity = Severity::error,
    .clause = {standard, "3.9.6"},
    .summary = "The last three digits of WeldingDensity are a percentage from 0 to 100.",
    .why = "The machine cannot weld more crossings than there are.",
    .remedy = "Write the percentage, plus 1000 times any code of the plant.",
};

constexpr Rule culture_malformed{
    .id = "pxml/culture-malformed",
    .severity = Severity::error,
    .clause = {standard, "3.4, 3.14.3.2"},
    .summary = "A Culture is a language code of ISO 639, optionally with a country code of ISO 3166.",
    .why = "The client finds no text in its user's language.",
    .remedy = "Write a code such as en or en-US.",
    .reading = "Letters may be in either case. A script, as in sr-Latn-RS, passes.",
};

constexpr Rule culture_unknown{
    .id = "pxml/culture-unknown",
    .severity = Severity::warning,
    .harm = Harm::harmless,
    .clause = {standard, "3.2.5, 3.4, 3.14.3.2"},
    .summary = "The language of a Culture or RequestedCulture is in ISO 639, and its country in ISO 3166.",
    .why = "The client finds no text in its user's language.",
    .remedy = "Write the language and not its country, such as cs for cz, and en-GB for en-UK.",
    .reading = "Codes of two letters are looked up in ICU's lists, and longer ones pass. Reported once for each code.",
};

constexpr Rule guid_malformed{
    .id = "pxml/guid-malformed",
    .severity = Severity::warning,
    .harm = Harm::harmless,
    .clause = {standard, "3.3.3"},
    .summary = "ApplicationGUID has groups of 8, 4, 4, 4 and 12 hexadecimal digits, with hyphens and without braces.",
    .why = "A receiver that adapts to the exporter does not know it.",
    .remedy = "Write the GUID in that form.",
};

constexpr Rule date_malformed{
    .id = "pxml/date-malformed",
    .severity = Severity::warning,
    .harm = Harm::harmless,
    .clause = {standard, "2"},
    .summary = "DeliveryDate and ProdDate are dates and times as XML Schema writes them.",
    .why = "Receivers read them as dates, and refuse another form or swap day and month.",
    .remedy = "Write the year first, as in 2024-03-18T07:30:00+01:00.",
    .reading = "The standard shows this form in every example but does not demand it. DrawingDate is free text.",
};

constexpr Rule mesh_type_malformed{
    .id = "pxml/mesh-type-malformed",
    .severity = Severity::warning,
    .harm = Harm::harmless,
    .clause = {standard, "3.9.5"},
    .summary = "MeshType is a code from 0 to 9, then any number of #name:value.",
    .why = "The mesh goes to the wrong machine, or its parameters are lost.",
    .remedy = "Write the code first, and a # before each parameter.",
};

constexpr Rule line_attribute_unusual{
    .id = "pxml/line-attribute-unusual",
    .severity = Severity::note,
    .clause = {standard, "3.8.11"},
    .summary = "A LineAttribute is usually four hexadecimal digits.",
    .why = "Any other form means something only where exporter and receiver have agreed on it.",
    .remedy = "Write the bit field, unless the plant wants another form.",
    .reading = "Reported once a file.",
};

struct Column {
    Tag table;
    Tag tag;
};

constexpr auto half_turn_angles =
    std::to_array<Column>({{"Bar", "RotZ"}, {"Girder", "AngleToX"}, {"Outline", "MountPartDirection"}});

// clang-format off
constexpr auto sizes = std::to_array<Column>({
    {"Order", "OrderArea"},
    {"Product", "PieceCount"}, {"Product", "TotalThickness"}, {"Product", "DoubleWallsGap"},
    {"Slab", "SlabArea"}, {"Slab", "SlabWeight"}, {"Slab", "ProductionThickness"}, {"Slab", "MaxLength"},
    {"Slab", "MaxWidth"},
    {"Outline", "Height"}, {"Outline", "UnitWeight"}, {"Outline", "Volume"},
    {"Steel", "BorderStrength"},
    {"Bar", "PieceCount"}, {"Bar", "Diameter"}, {"Bar", "ExtIronWeight"},
    {"WeldingPoint", "WeldingOutput"},
    {"Segment", "L"},
    {"Girder", "PieceCount"}, {"Girder", "Length"}, {"Girder", "Height"}, {"Girder", "Weight"}, {"Girder", "Period"},
    {"Girder", "Width"}, {"Girder", "TopFlangeDiameter"}, {"Girder", "BottomFlangeDiameter"},
    {"Girder", "DiagonalWireDiameter"},
    {"AnchorBar", "Length"},
    {"Feedback", "PieceCount"}, {"Feedback", "MaterialWeight"},
});
// clang-format on

struct CodeList {
    Column column;
    std::string_view digits;
    std::string_view in_words;
};

constexpr CodeList reinforcement_types{{"Bar", "ReinforcementType"}, "012345678", "0 to 8"};
constexpr auto code_lists = std::to_array<CodeList>({
    {{"Outline", "MountingInstruction"}, "012345", "0 to 5"},
    {{"Girder", "GirderType"}, "0123678", "0 to 3, or 6 to 8"},
    {{"Girder", "MountingType"}, "012", "0 to 2"},
});

struct StringForm {
    Column column;
    Syntax syntax;
    const Rule* rule;
    std::string_view expected;
};

constexpr std::string_view a_culture = "a code such as en or en-US";
constexpr std::string_view a_date = "a date such as 2024-03-18T07:30:00+01:00";
constexpr auto string_forms = std::to_array<StringForm>({
    {{"OrderInfoVal", "Culture"}, Syntax::culture, &culture_malformed, a_culture},
    {{"Description", "Culture"}, Syntax::culture, &culture_malformed, a_culture},
    {{"Order", "ApplicationGUID"}, Syntax::guid, &guid_malformed, "8-4-4-4-12 hexadecimal digits"},
    {{"Order", "DeliveryDate"}, Syntax::timestamp, &date_malformed, a_date},
    {{"Feedback", "ProdDate"}, Syntax::timestamp, &date_malformed, a_date},
    {{"Steel", "MeshType"}, Syntax::mesh_type, &mesh_type_malformed, "0 to 9, then any #name:value"},
    {{"SVertex", "LineAttribute"}, Syntax::line_attribute, &line_attribute_unusual, "four hexadecimal digits"},
});

/// The fields of a column that are set. If there are any, the rule is exercised.
std::vector<const Field*> fields_in(const Context& context, Column column, const Rule& rule, Findings& findings) {
    std::vector<const Field*> fields;
    for (const Item* item : context.all(column.table)) {
        if (const Field* field = item->find(column.tag)) {
            fields.push_back(field);
        }
    }
    if (!fields.empty()) {
        findings.exercise(rule);
    }
    return fields;
}

void check_angles(const Context& context, Findings& findings) {
    for (const Column column : half_turn_angles) {
        for (const Field* field : fields_in(context, column, angle_out_of_range, findings)) {
            const double angle = parse_real(field->word()).value_or(0);
            const bool is_beyond = std::abs(angle) > 180 + context.tolerances.angle;
            if (is_beyond || angle <= -180) {
                const double same = round_to(std::remainder(angle, 360), 6);
                findings.add_as(is_beyond ? Severity::error : Severity::deviation, angle_out_of_range, field->origin,
                                "{} of {} is {:g}; expected above -180 and up to 180, here {:g}", column.tag.name(),
                                column.table.name(), angle, same == -180 ? 180 : same);
            }
        }
    }
}

void check_sizes(const Context& context, Findings& findings) {
    for (const Column column : sizes) {
        for (const Field* field : fields_in(context, column, negative_size, findings)) {
            constexpr double noise = 1e-6;
            if (const double size = field->word().starts_with('-') ? parse_real(field->word()).value_or(0) : 0;
                size < -noise) {
                findings.add(negative_size, field->origin, "{} of {} is {:g}; expected 0 or more", column.tag.name(),
                             column.table.name(), size);
            }
        }
    }
}

void check_code(const CodeList& list, const Field& field, Findings& findings) {
    const std::int64_t code = parse_integer(field.word()).value_or(-1);
    if (code < 0 || code > 9 || list.digits.find(static_cast<char>('0' + code)) == std::string_view::npos) {
        findings.add(code_unknown, field.origin, "{} is {}; expected {}", field.name(), quote(field.word()),
                     list.in_words);
    }
}

void check_codes(const Context& context, Findings& findings) {
    for (const CodeList& list : code_lists) {
        for (const Field* field : fields_in(context, list.column, code_unknown, findings)) {
            check_code(list, *field, findings);
        }
    }
    for (const Item* steel : context.all("Steel")) {
        for (const Item& bar : steel->text("Type") != "extiron" ? steel->all("Bar") : std::span<const Item>()) {
            if (const Field* field = bar.find(reinforcement_types.column.tag)) {
                findings.exercise(code_unknown);
                check_code(reinforcement_types, *field, findings);
            }
        }
    }
    for (const Field* field : fields_in(context, {"Steel", "WeldingDensity"}, welding_density_out_of_range, findings)) {
        if (const std::int64_t value = parse_integer(field->word()).value_or(0); value < 0 || value % 1000 > 100) {
            findings.add(welding_density_out_of_range, field->origin, "WeldingDensity {} means {} %; expected 0 to 100",
                         value, value % 1000);
        }
    }
}

/// An exporter writes all values of a field in one way, so each field gets one finding.
void check_string_forms(const Context& context, Findings& findings) {
    for (const StringForm& form : string_forms) {
        for (const Field* field : fields_in(context, form.column, *form.rule, findings)) {
            if (!follows(form.syntax, field->word())) {
                findings.add(Fault(*form.rule).repeated(), field->origin, "{} is {}; expected {}",
                             form.column.tag.name(), quote(field->word()), form.expected);
            }
        }
        findings.end_run(*form.rule);
    }
}

void check_culture(const Field* field, Findings& findings) {
    if (field == nullptr) {
        return;
    }
    findings.exercise(culture_unknown);
    if (const std::string_view culture = field->word();
        follows(Syntax::culture, culture) && !is_listed_culture(culture)) {
        findings.add(Fault(culture_unknown).repeated().for_each(culture), field->origin,
                     "the culture is {}; expected a language of ISO 639 and any country of ISO 3166", quote(culture));
    }
}

void check_cultures(const Context& context, Findings& findings) {
    for (const Item* mode : context.all("Mode")) {
        check_culture(mode->text("ID") == "RequestedCulture" ? mode->find("Val") : nullptr, findings);
    }
    for (const Tag table : std::to_array<Tag>({"OrderInfoVal", "Description"})) {
        for (const Item* item : context.all(table)) {
            check_culture(item->find("Culture"), findings);
        }
    }
}

void check_values(const Context& context, Findings& findings) {
    check_angles(context, findings);
    check_sizes(context, findings);
    check_codes(context, findings);
    check_string_forms(context, findings);
    check_cultures(context, findings);
}

constexpr std::array value_rules{
    &angle_out_of_range,     &code_unknown,      &welding_density_out_of_range,
    &negative_size,          &culture_malformed, &culture_unknown,
    &guid_malformed,         &date_malformed,    &mesh_type_malformed,
    &line_attribute_unusual,
};

}  // namespace

const Topic<Context> value_topic{{"Ranges, codes and strings", value_rules}, check_values};

}  // namespace cadconform::pxml
