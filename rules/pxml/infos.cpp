#include "core/text/text.hpp"
#include "formats/pxml/strings.hpp"
#include "rules/pxml/topics.hpp"

namespace cadconform::pxml {
namespace {

constexpr Rule info_type_unknown{
    .id = "pxml/info-type-unknown",
    .severity = Severity::warning,
    .harm = Harm::harmless,
    .clause = {standard, "3.4, 3.6.2, 3.6.3, 3.11.12"},
    .summary =
        "An OrderInfo, ElementInfo, GirderExt or one of their values has a standard Type, or one that starts with I_.",
    .why = "The receiver skips the entry, so an area is not billed or a splice is not made.",
    .remedy = "Correct the Type, or give an application's own the prefix I_, for ElementInfo I_P_.",
    .reading = "Reported once for each Type. The standard writes both SplicePos and splicePos, so both pass.",
};

constexpr Rule info_value_not_a_number{
    .id = "pxml/info-value-not-a-number",
    .severity = Severity::warning,
    .harm = Harm::harmless,
    .clause = {standard, "3.6.3"},
    .summary = "An ElemInfoVal of Type Len, Width or Height holds a number.",
    .why = "The receiver reads no size, or with a decimal comma the wrong one.",
    .remedy = "Write the number alone with a decimal point, and its unit in U.",
};

constexpr Rule unit_unknown{
    .id = "pxml/unit-unknown",
    .severity = Severity::warning,
    .harm = Harm::harmless,
    .clause = {standard, "3.6.1"},
    .summary = "A unit is n, mm, cm, m, km, m², m³, L, kg, t or a currency code, or such units joined by * and /.",
    .why = "The receiver cannot convert the quantity.",
    .remedy = "Write the unit as the standard does, such as m² and not m2.",
    .reading = "N, which the standard uses in an example, and powers such as mm² pass. Currencies, past ones too, are "
               "looked up in ICU's list.",
};

constexpr Rule unit_mismatch{
    .id = "pxml/unit-mismatch",
    .severity = Severity::warning,
    .harm = Harm::harmless,
    .clause = {standard, "3.6.2"},
    .summary = "The Unit of an ElementInfo measures what its Type holds: an area, a weight or a volume.",
    .why = "A receiver that goes by the Type books the number as another quantity.",
    .remedy = "Correct the Unit or the Type.",
    .reading = "An Outlet may be counted, with the unit n.",
};

enum class Measure : std::uint8_t { any, area, weight, volume };
constexpr auto measure_names = names<Measure>("anything", "an area", "a weight", "a volume");

struct InfoType {
    std::string_view name;
    Measure measure = Measure::any;
};

constexpr auto element_info_types = std::to_array<InfoType>({
    {"AccArea", Measure::area},
    {"AccAreaExt", Measure::area},
    {"AccAreaAdd", Measure::area},
    {"AccAreaExtAdd", Measure::area},
    {"EffortArea", Measure::area},
    {"ArchitecturalPart", Measure::area},
    {"Outlet", Measure::area},
    {"MountPart"},
    {"SteelBar", Measure::weight},
    {"LatticeGirder", Measure::weight},
    {"StdMesh", Measure::area},
    {"BentMesh", Measure::weight},
    {"Cage", Measure::weight},
    {"Concrete", Measure::volume},
    {"ErpProjectUnit"},
    {"PriceQty"},
    {"PlanningQty"},
    {"TransportInfo"},
});
constexpr auto element_value_types = std::to_array<InfoType>({{"Len"}, {"Width"}, {"Height"}, {"Qty"}, {"Name"}});
constexpr auto order_info_types = std::to_array<InfoType>({{"DrawingTemplate"}, {"AccountingPosition"}});
constexpr auto order_value_types =
    std::to_array<InfoType>({{"LocalizedName"}, {"Description"}, {"PositionInBOQ"}, {"PositionInOrder"}});
constexpr auto girder_point_types = std::to_array<InfoType>(
    {{"SplicePos"}, {"splicePos"}, {"FixingPos"}, {"GirderGripPos"}, {"MeshGripPos"}, {"SupportPos"}});

void check_info_types(const std::vector<const Item*>& items, std::span<const InfoType> known, Findings& findings) {
    std::vector<std::string_view> known_names;
    for (const InfoType& type : known) {
        known_names.push_back(type.name);
    }
    for (const Item* item : items) {
        findings.exercise(info_type_unknown);
        const std::string_view type = item->text("Type");
        const bool is_open_ended =
            is_internal(type) || (item->table == "OrderInfoVal" && type.starts_with("PSE.AccPos."));
        if (!item->is_damaged && !is_open_ended && std::ranges::find(known_names, type) == known_names.end()) {
            findings
                .add(Fault(info_type_unknown).repeated().for_each(type), item->place_of("Type"), "{} has {}",
                     item->table.name(),
                     type.empty() ? "no Type" : fmt::format("the Type {}, which is not in the standard", quote(type)))
                .advice([&] { return type.empty() ? "" : did_you_mean(type, known_names); });
        }
    }
    findings.end_run(info_type_unknown);
}

/// The values of entries with a standard Type. Those of an application's own entry are its own as well.
std::vector<const Item*> values_of_standard(std::span<const Item* const> entries, std::span<const InfoType> known) {
    std::vector<const Item*> values;
    for (const Item* entry : entries) {
        if (std::ranges::find(known, entry->text("Type"), &InfoType::name) != known.end()) {
            for (const Item& value : entry->items) {
                values.push_back(&value);
            }
        }
    }
    return values;
}

/// Returns whether the field holds a unit that the standard has.
bool check_unit(const Item& item, Tag tag, Findings& findings) {
    const Field* unit = item.find(tag);
    if (unit == nullptr) {
        return false;
    }
    findings.exercise(unit_unknown);
    const bool is_known = follows(Syntax::unit, unit->word());
    if (!is_known) {
        findings.add(unit_unknown, unit->origin,
                     "the unit {} is not in the standard; expected one such as m², kg, n or kg/m²",
                     quote(unit->word()));
    }
    return is_known;
}

Measure measure_of(std::string_view unit) {
    if (unit.find_first_of("*/") != std::string_view::npos) {
        return Measure::any;
    }
    if (unit == "kg" || unit == "t") {
        return Measure::weight;
    }
    if (unit == "L" || unit.ends_with("³")) {
        return Measure::volume;
    }
    return unit.ends_with("²") ? Measure::area : Measure::any;
}

void check_measure(const Item& info, Findings& findings) {
    const auto type = std::ranges::find(element_info_types, info.text("Type"), &InfoType::name);
    if (!check_unit(info, "Unit", findings) || type == element_info_types.end() || type->measure == Measure::any) {
        return;
    }
    findings.exercise(unit_mismatch);
    const std::string_view unit = info.text("Unit");
    if (measure_of(unit) != type->measure && (type->name != "Outlet" || unit != "n")) {
        findings.add(unit_mismatch, info.place_of("Unit"), "Unit is {}, but an ElementInfo of Type {} holds {}",
                     quote(unit), type->name, measure_names[type->measure]);
    }
}

void check_infos(const Context& context, Findings& findings) {
    const auto listed = [&](Tag table) { return std::vector(context.all(table).begin(), context.all(table).end()); };
    check_info_types(listed("OrderInfo"), order_info_types, findings);
    check_info_types(listed("ElementInfo"), element_info_types, findings);
    check_info_types(listed("GirderExt"), girder_point_types, findings);
    check_info_types(values_of_standard(context.all("OrderInfo"), order_info_types), order_value_types, findings);
    check_info_types(values_of_standard(context.all("ElementInfo"), element_info_types), element_value_types, findings);
    for (const Item* info : context.all("ElementInfo")) {
        check_measure(*info, findings);
    }
    for (const Item* value : context.all("OrderInfoVal")) {
        check_unit(*value, "U", findings);
    }
    for (const Item* value : context.all("ElemInfoVal")) {
        check_unit(*value, "U", findings);
        const std::string_view type = value->text("Type");
        if (const Field* size = type == "Len" || type == "Width" || type == "Height" ? value->find("V") : nullptr) {
            findings.exercise(info_value_not_a_number);
            if (!follows(Syntax::real, size->word())) {
                findings.add(info_value_not_a_number, size->origin, "{} is {}; expected a number", type,
                             quote(size->word()));
            }
        }
    }
}

constexpr std::array info_rules{&info_type_unknown, &info_value_not_a_number, &unit_unknown, &unit_mismatch};

}  // namespace

const Topic<Context> info_topic{{"OrderInfo and ElementInfo", info_rules}, check_infos};

}  // namespace cadconform::pxml
