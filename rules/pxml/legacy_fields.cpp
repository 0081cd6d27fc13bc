#include "core/text/numbers.hpp"
#include "core/text/text.hpp"
#include "formats/pxml/strings.hpp"
#include "rules/pxml/topics.hpp"

namespace cadconform::pxml {
namespace {

constexpr Rule legacy_field_contradicts{
    .id = "pxml/legacy-field-contradicts",
    .severity = Severity::warning,
    .harm = Harm::harmless,
    .clause = {standard, "3.7.7"},
    .summary = "A legacy Slab field says the same as the Product field that replaces it.",
    .why = "An older receiver reads the one and a newer one the other, so they label or stack the element differently.",
    .remedy = "Write both from the same value.",
    .reading = "Either may be left out. As in the standard's fallback, the first Slab that sets the field counts. "
               "Numbers are compared by value, and positions within pxml/length.",
};

constexpr Rule legacy_coordinates_malformed{
    .id = "pxml/legacy-coordinates-malformed",
    .severity = Severity::warning,
    .harm = Harm::harmless,
    .clause = {standard, "3.7.7"},
    .summary = "A Slab's ProjectCoordinates are nine numbers with blanks between them: P1, P2 and P3.",
    .why = "A receiver that falls back on the field cannot place the element.",
    .remedy = "Write the nine numbers, or leave the field out.",
};

struct Succession {
    Tag legacy;
    Tag current;
    bool is_measure = false;
};

constexpr auto successions = std::to_array<Succession>({
    {"SlabNo", "ElementNo"},
    {"NumberOfMeansOfTransport", "StackNo"},
    {"TransportSequence", "StackingSequence"},
    {"PileLevel", "StackingLevel"},
    {"PositionInPileX", "StackingX", true},
    {"PositionInPileY", "StackingY", true},
    {"PositionInPileZ", "StackingZ", true},
    {"AngleInPile", "StackingAngle", true},
    {"ProductAddition", "AdditionInfo"},
    {"TypeOfUnloading", "UnloadingInfo"},
    {"MeansOfTransport", "TransportInfo"},
});
constexpr auto item_position_parts =
    std::to_array<Tag>({"OrderPosition", "ProductGroup", "SlabType", "ItemDesignation"});
constexpr auto project_coordinates =
    std::to_array<Tag>({"P1X", "P1Y", "P1Z", "P2X", "P2Y", "P2Z", "P3X", "P3Y", "P3Z"});

const Field* legacy_field(const Item& product, Tag tag) {
    for (const Item& slab : product.all("Slab")) {
        if (const Field* field = slab.find(tag)) {
            return field;
        }
    }
    return nullptr;
}

void compare_legacy(const Field& legacy, const Field& current, std::string_view value, double tolerance,
                    Findings& findings) {
    findings.exercise(legacy_field_contradicts);
    const auto before = parse_real(legacy.word());
    const auto after = parse_real(value);
    if (before && after ? std::abs(*before - *after) > tolerance : legacy.word() != value) {
        findings
            .add(legacy_field_contradicts, legacy.origin, "Slab.{} is {}, but Product.{} gives {}", legacy.name(),
                 quote(legacy.word()), current.name(), quote(value))
            .related(current.origin, "the Product's value");
    }
}

void check_item_position(const Item& product, Findings& findings) {
    const Field* position = product.find("ItemPosition");
    if (position == nullptr) {
        return;
    }
    std::vector<std::string_view> parts = split_at(position->word(), '@');
    parts.resize(item_position_parts.size());
    for (std::size_t index = 0; index < parts.size(); ++index) {
        if (const Field* legacy = legacy_field(product, item_position_parts.at(index));
            legacy != nullptr && !parts[index].empty()) {
            compare_legacy(*legacy, *position, parts[index], 0, findings);
        }
    }
}

void check_legacy_coordinates(const Item& product, double tolerance, Findings& findings) {
    const Field* legacy = legacy_field(product, "ProjectCoordinates");
    if (legacy == nullptr) {
        return;
    }
    findings.exercise(legacy_coordinates_malformed);
    const auto values = read_coordinates(legacy->word());
    if (!values) {
        findings.add(legacy_coordinates_malformed, legacy->origin, "ProjectCoordinates is {}; expected nine numbers",
                     quote(legacy->word()));
        return;
    }
    if (product.is_damaged ||
        std::ranges::none_of(project_coordinates, [&](Tag tag) { return product.mentions(tag); })) {
        return;
    }
    findings.exercise(legacy_field_contradicts);
    for (std::size_t index = 0; index < values->size(); ++index) {
        const Tag tag = project_coordinates.at(index);
        if (std::abs(values->at(index) - product.number(tag)) > tolerance) {
            findings
                .add(legacy_field_contradicts, legacy->origin,
                     "Slab.ProjectCoordinates has {} for {}, but the Product has {}", values->at(index), tag.name(),
                     product.number(tag))
                .related(product.place_of(tag), "the Product's value");
            return;
        }
    }
}

void check_legacy_fields(const Context& context, Findings& findings) {
    for (const Item* product : context.all("Product")) {
        for (const Succession& pair : successions) {
            const Field* current = product->find(pair.current);
            if (const Field* legacy = current != nullptr ? legacy_field(*product, pair.legacy) : nullptr) {
                compare_legacy(*legacy, *current, current->word(), pair.is_measure ? context.tolerances.length : 0,
                               findings);
            }
        }
        check_item_position(*product, findings);
        check_legacy_coordinates(*product, context.tolerances.length, findings);
    }
}

constexpr std::array legacy_rules{&legacy_field_contradicts, &legacy_coordinates_malformed};

}  // namespace

const Topic<Context> legacy_topic{{"Legacy Slab fields", legacy_rules}, check_legacy_fields};

}  // namespace cadconform::pxml
