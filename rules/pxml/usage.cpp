#include "rules/pxml/topics.hpp"

// Which fields an item of each kind needs, and which it has no use for.

namespace cadconform::pxml {
namespace {

constexpr Rule type_missing{
    .id = "pxml/type-missing",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = {standard, "3.8, 3.12"},
    .summary = "An Outline and an Alloc say what Type they are.",
    .why = "The receiver cannot tell concrete from a mount part, or bars from girders.",
    .remedy = "Add the attribute Type.",
    .reading = "A Steel without Type is read as none, and a Segment as normal.",
};

constexpr Rule count_missing{
    .id = "pxml/count-missing",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = {standard, "1.2"},
    .summary = "A Bar and a Girder have a PieceCount, and a Region an IntervalCount, since integers have no default.",
    .why = "One receiver makes none and another makes one.",
    .remedy = "Write the count.",
    .reading = "Reported once for each table. A Product may leave its count to a delegate file.",
};

constexpr Rule field_on_wrong_outline{
    .id = "pxml/field-on-wrong-outline",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = {standard, "3.8, 3.8.5 to 3.8.8"},
    .summary = "Only a lot has concrete properties, and only a mount part has mounting properties.",
    .why = "The receiver ignores the field. The Type may be wrong, so that a part is cast in concrete.",
    .remedy = "Correct the Type, or remove the field.",
    .reading = "Fields that are empty, 0 or false pass. Reported once for each outline.",
};

constexpr Rule field_on_wrong_steel{
    .id = "pxml/field-on-wrong-steel",
    .severity = Severity::warning,
    .harm = Harm::harmless,
    .clause = {standard, "3.9, 3.9.2, 3.9.3, 3.9.5, 3.9.6, 3.10.8"},
    .summary =
        "Only a mesh or cage has welding and turning fields, only extiron has ExtIronWeight, and it has no girders.",
    .why = "The receiver ignores the field or the girder. The Type may be wrong, so that a mesh is never welded.",
    .remedy = "Correct the Type, or remove the field.",
    .reading = "Fields that are empty, 0 or false pass. Reported once for each Steel.",
};

constexpr Rule void_not_installed{
    .id = "pxml/void-not-installed",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = {standard, "3.8.6, footnote 24"},
    .summary = "A void form, MountPartType 21, has a MountingInstruction that installs it.",
    .why = "With 1 or 3 it keeps no concrete out, so the opening or recess is cast full.",
    .remedy = "Write 0, 2, 4 or 5, or give a mere marking another type.",
};

constexpr auto mount_part_fields =
    std::to_array<Tag>({"MountingInstruction", "MountPartType", "MountPartArticle", "MountPartIronProjection",
                        "MountPartDirection", "MountPartLength", "MountPartWidth"});
constexpr auto lot_fields = std::to_array<Tag>({"ConcretingMode", "ConcreteQuality", "UnitWeight", "Volume"});
constexpr auto mesh_fields =
    std::to_array<Tag>({"ToTurn", "StopOnTurningSide", "MeshType", "WeldingDensity", "BorderStrength"});
constexpr auto extiron_fields = std::to_array<Tag>({"ExtIronWeight"});

/// The first of these fields that is set to something.
const Field* first_used(const Item& item, std::span<const Tag> tags) {
    const auto field = std::ranges::find_if(item.fields, [&](const Field& each) {
        return std::ranges::find(tags, each.tag) != tags.end() && each.says_something();
    });
    return field != item.fields.end() ? &*field : nullptr;
}

void require_on_each(const Context& context, Tag table, Tag tag, const Rule& rule, std::string_view expected,
                     Findings& findings) {
    if (!context.all(table).empty()) {
        findings.exercise(rule);
    }
    for (const Item* item : context.all(table)) {
        if (!item->is_damaged && item->find(tag) == nullptr) {
            findings.add(Fault(rule).repeated().for_each(table.name()), item->origin, "{} has no {}; expected {}",
                         table.name(), tag.name(), expected);
        }
    }
}

void check_outline_fields(const Item& outline, Findings& findings) {
    const std::string_view type = outline.text("Type");
    if (type.empty()) {
        return;
    }
    findings.exercise(field_on_wrong_outline);
    const bool is_lot = type == "lot";
    if (const Field* field = first_used(outline, is_lot ? std::span<const Tag>(mount_part_fields) : lot_fields)) {
        findings.add(field_on_wrong_outline, field->origin, "{} is for a {}, but this Outline is a {}", field->name(),
                     is_lot ? "mountpart" : "lot", type);
    }
}

void check_void_form(const Item& outline, Findings& findings) {
    constexpr std::int64_t void_form = 21;
    constexpr std::int64_t only_drawn = 1;
    constexpr std::int64_t left_out = 3;
    if (outline.text("Type") != "mountpart" || outline.integer("MountPartType") != void_form) {
        return;
    }
    findings.exercise(void_not_installed);
    if (const auto code = outline.integer("MountingInstruction").value_or(0); code == only_drawn || code == left_out) {
        findings
            .add(void_not_installed, outline.place_of("MountingInstruction"),
                 "MountingInstruction of a void form is {}, so it is not installed; expected 0, 2, 4 or 5", code)
            .related(outline.place_of("MountPartType"), "the type");
    }
}

void check_steel_fields(const Item& steel, Findings& findings) {
    if (steel.is_damaged) {
        return;
    }
    findings.exercise(field_on_wrong_steel);
    const std::string_view type = steel.find("Type") != nullptr ? steel.text("Type") : "none";
    if (const Field* field = type != "mesh" && type != "cage" ? first_used(steel, mesh_fields) : nullptr) {
        findings.add(field_on_wrong_steel, field->origin, "{} is for a mesh or cage, but this Steel is of Type {}",
                     field->name(), type);
        return;
    }
    if (type == "extiron") {
        if (const std::span<const Item> girders = steel.all("Girder"); !girders.empty()) {
            findings.add(field_on_wrong_steel, girders.front().origin,
                         "a Steel of Type extiron has no use for a Girder");
        }
        return;
    }
    for (const Item& bar : steel.all("Bar")) {
        if (const Field* field = first_used(bar, extiron_fields)) {
            findings.add(field_on_wrong_steel, field->origin,
                         "ExtIronWeight is for extiron, but this Steel is of Type {}", type);
            return;
        }
    }
}

void check_usage(const Context& context, Findings& findings) {
    require_on_each(context, "Outline", "Type", type_missing, "lot or mountpart", findings);
    require_on_each(context, "Alloc", "Type", type_missing, "Bar or Girder", findings);
    require_on_each(context, "Bar", "PieceCount", count_missing, "a count", findings);
    require_on_each(context, "Girder", "PieceCount", count_missing, "a count", findings);
    require_on_each(context, "Region", "IntervalCount", count_missing, "a count", findings);
    for (const Item* outline : context.all("Outline")) {
        check_outline_fields(*outline, findings);
        check_void_form(*outline, findings);
    }
    for (const Item* steel : context.all("Steel")) {
        check_steel_fields(*steel, findings);
    }
}

constexpr std::array usage_rules{&type_missing, &count_missing, &field_on_wrong_outline, &field_on_wrong_steel,
                                 &void_not_installed};

}  // namespace

const Topic<Context> usage_topic{{"Fields by kind of item", usage_rules}, check_usage};

}  // namespace cadconform::pxml
