#include <cmath>

#include "core/text/numbers.hpp"
#include "formats/pxml/contour.hpp"
#include "rules/pxml/topics.hpp"

// Values that make sense only in another unit. Each range is far wider than what plants make.

namespace cadconform::pxml {
namespace {

constexpr Rule angle_in_radians{
    .id = "pxml/angle-in-radians",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = plausibility,
    .summary = "An angle, which is in degrees, is no round fraction of pi.",
    .why = "A right angle in radians is read as 1.6 degrees, so the bar stays straight or the part is not turned.",
    .remedy = "Write degrees.",
    .reading = "Holds for the multiples of 15 degrees up to a full turn, written with three decimals or more, and for "
               "those of 90 with two. Reported once for each field.",
};

struct SizeRange {
    Tag table;
    Tag tag;
    Range range;
    std::string_view unit;
};

constexpr Range wire_diameters{2, 58};
constexpr auto size_ranges = std::to_array<SizeRange>({
    {"Outline", "UnitWeight", unit_weights, "kg/dm³"},
    {"Bar", "Diameter", wire_diameters, "mm"},
    {"Girder", "Length", {100, 50'000}, "mm"},
    {"Girder", "Width", {20, 500}, "mm"},
    {"Girder", "Period", {50, 1000}, "mm"},
    {"Girder", "TopFlangeDiameter", {2, 40}, "mm"},
    {"Girder", "BottomFlangeDiameter", {2, 40}, "mm"},
    {"Girder", "DiagonalWireDiameter", {2, 40}, "mm"},
});

struct AngleField {
    Tag table;
    Tag tag;
};

// clang-format off
constexpr auto angle_fields = std::to_array<AngleField>({
    {"Slab", "RotX"}, {"Slab", "RotY"}, {"Slab", "RotZ"},
    {"Slab", "ProdRotX"}, {"Slab", "ProdRotY"}, {"Slab", "ProdRotZ"},
    {"Outline", "RotX"}, {"Outline", "RotY"}, {"Outline", "RotZ"}, {"Outline", "MountPartDirection"},
    {"Steel", "RotX"}, {"Steel", "RotY"}, {"Steel", "RotZ"},
    {"Steel", "ProdRotX"}, {"Steel", "ProdRotY"}, {"Steel", "ProdRotZ"},
    {"Bar", "RotZ"}, {"Segment", "RotX"}, {"Segment", "BendY"}, {"Girder", "AngleToX"},
});
// clang-format on

/// The round angle in degrees that this is in radians, if any.
std::optional<double> degrees_meant(double angle) {
    constexpr double grid = 15;
    const double degrees = std::round(to_degrees(angle) / grid) * grid;
    const double exact = to_radians(degrees);
    const auto is_rounded_to = [&](int decimals) { return std::abs(angle - round_to(exact, decimals)) < 1e-9; };
    const bool matches =
        std::abs(angle - exact) < 1e-4 || is_rounded_to(3) || (std::fmod(degrees, 90) == 0 && is_rounded_to(2));
    return matches && degrees != 0 && std::abs(degrees) <= 360 ? std::optional(degrees) : std::nullopt;
}

void check_radians(const AngleField& column, const Context& context, Findings& findings) {
    for (const Item* item : context.all(column.table)) {
        const Field* field = item->find(column.tag);
        if (field == nullptr) {
            continue;
        }
        findings.exercise(angle_in_radians);
        if (field->text.find('.') == std::string_view::npos) {
            continue;
        }
        const double angle = item->number(column.tag);
        if (const auto degrees = degrees_meant(angle)) {
            findings.add(Fault(angle_in_radians).repeated(), field->origin,
                         "{} of {} is {:g}, which is {:g} degrees in radians; expected degrees", column.tag.name(),
                         column.table.name(), angle, *degrees);
        }
    }
    findings.end_run(angle_in_radians);
}

void check_size_range(const SizeRange& column, const Context& context, Findings& findings) {
    for (const Item* item : context.all(column.table)) {
        const double size = item->number(column.tag);
        if (size > 0) {
            findings.exercise(size_implausible);
        }
        if (size > 0 && !column.range.holds(size)) {
            findings.add(Fault(size_implausible).repeated(), item->place_of(column.tag),
                         "{} of {} is {:g} {}; expected {} to {}", column.tag.name(), column.table.name(), size,
                         column.unit, column.range.least, with_thousands(column.range.most, 1));
        }
    }
    findings.end_run(size_implausible);
}

/// The standard leaves open whether Weight is that of one piece or of all.
void check_girder_weight(const Item& girder, Findings& findings) {
    constexpr Range per_metre{0.1, 30};
    const double weight = girder.number("Weight");
    const double metres = girder.number("Length") / 1000;
    const double pieces = std::max(girder.number("PieceCount"), 1.0);
    if (weight > 0 && metres >= 0.1 && !Range{per_metre.least, per_metre.most * pieces}.holds(weight / metres)) {
        findings.add(Fault(size_implausible).repeated(), girder.place_of("Weight"),
                     "Weight of Girder is {:g} kg for {:g} m; expected {:g} to {:g} kg for each metre", weight, metres,
                     per_metre.least, per_metre.most);
    }
}

void check_concrete_size(const Item& slab, const Context& context, Findings& findings) {
    const Box3 box = box_of_lots(slab);
    const Point3 size = box.high - box.low;
    const std::span<const Item> outlines = slab.all("Outline");
    const auto lot = std::ranges::find_if(outlines, [&](const Item& each) { return context.lot_of(each) != nullptr; });
    if (lot == outlines.end() || std::min({size.x, size.y, size.z}) <= 0 || lot->number("Height") <= 0) {
        return;
    }
    findings.exercise(size_implausible);
    if (!has_plausible_size(box)) {
        findings.add(
            size_implausible, lot->origin,
            "the concrete measures {:g} × {:g} × {:g} mm; expected at least {:g} mm each way, and {:g} to {} mm "
            "the longest way",
            size.x, size.y, size.z, thinnest_concrete, concrete_lengths.least, with_thousands(concrete_lengths.most));
    }
}

/// A mount part without any extent is a mere mark.
void check_mount_part_size(const Item& outline, double tolerance, Findings& findings) {
    constexpr double least = 1;
    const Box3 box = box_of_mount_part(outline);
    const Point3 size = box.high - box.low;
    if (const double longest = std::max(size.x, size.y); !is_empty(box) && longest > tolerance && longest < least) {
        findings.add(Fault(size_implausible).repeated(), outline.origin,
                     "the mount part measures {:g} × {:g} mm; expected at least {:g} mm the longest way", size.x,
                     size.y, least);
    }
}

void check_units(const Context& context, Findings& findings) {
    for (const AngleField& column : angle_fields) {
        check_radians(column, context, findings);
    }
    for (const SizeRange& column : size_ranges) {
        check_size_range(column, context, findings);
    }
    for (const Item* girder : context.all("Girder")) {
        check_girder_weight(*girder, findings);
    }
    findings.end_run(size_implausible);
    for (const Item* outline : context.all("Outline")) {
        check_mount_part_size(*outline, context.tolerances.point, findings);
    }
    for (const Item* slab : context.all("Slab")) {
        check_concrete_size(*slab, context, findings);
    }
}

constexpr std::array unit_rules{&size_implausible, &angle_in_radians};

}  // namespace

const Topic<Context> unit_topic{{"Units", unit_rules}, check_units};

}  // namespace cadconform::pxml
