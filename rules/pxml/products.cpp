#include "core/text/text.hpp"
#include "formats/pxml/contour.hpp"
#include "rules/pxml/topics.hpp"

namespace cadconform::pxml {
namespace {

constexpr Rule project_coordinates_degenerate{
    .id = "pxml/project-coordinates-degenerate",
    .severity = Severity::error,
    .clause = {standard, "3.5.8"},
    .summary = "The three project points do not lie on one line.",
    .why = "They then give no rotation, so the element has no place in the building.",
    .remedy = "Write P1, then P2 along the element's y axis and P3 along its x axis.",
    .reading = "Nine zeros mean that no place is given.",
};

constexpr Rule project_axes_skewed{
    .id = "pxml/project-axes-skewed",
    .severity = Severity::warning,
    .harm = Harm::harmless,
    .clause = {standard, "3.5.8, footnote 14"},
    .summary = "The axes from P1 to P2 and from P1 to P3 are at right angles.",
    .why = "Receivers that do not square them up show the element sheared.",
    .remedy = "Compute the points from the element's rotation matrix.",
    .reading = "One degree is allowed, and for short axes what pxml/length explains, up to five degrees.",
};

constexpr Rule rotation_position_obsolete{
    .id = "pxml/rotation-position-obsolete",
    .severity = Severity::note,
    .clause = {standard, "3.5.6"},
    .summary = "An element is turned on the pallet by Slab.ProdRotZ, not by rewriting it and giving RotationPosition.",
    .why = "Project and stack coordinates refer to the unturned element, whose place the receiver has to guess.",
    .remedy = "Leave the geometry as drawn, and write the production directives.",
};

constexpr Rule wall_half_as_product_type{
    .id = "pxml/wall-half-as-product-type",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = {standard, "3.5.2"},
    .summary = "A double wall has the ProductType DW. The UNICAM types 01 and 02 belong in PartType.",
    .why = "The receiver does not know that the halves belong together, and turns neither.",
    .remedy = "Write one Product of type DW with a Slab for each half.",
};

constexpr Rule wall_halves_unpaired{
    .id = "pxml/wall-halves-unpaired",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = {standard, "3.5, 3.7.1"},
    .summary = "A double wall has one Slab of PartType 01 and one of 02.",
    .why = "The wrong half is turned, or one is never made.",
    .remedy = "Correct the PartType, or add the other half.",
    .reading = "Holds for DW and TW, once the halves have concrete. A single half passes under the Mode ProdLayout, "
               "where a file holds one pallet, and beside a Slab that is placed explicitly (3.7.4).",
};

constexpr Rule wall_thickness_too_small{
    .id = "pxml/wall-thickness-too-small",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = {standard, "3.5.4, 3.7.4"},
    .summary = "The TotalThickness of a double wall has room for both halves.",
    .why = "It says how far the first half is lowered onto the second, so the two would be pressed into each other.",
    .remedy = "Write the thickness of the finished wall.",
};

constexpr Rule wall_gap_mismatch{
    .id = "pxml/wall-gap-mismatch",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = {standard, "3.5.4"},
    .summary = "DoubleWallsGap is TotalThickness less the two halves.",
    .why = "Receivers set the turning device by one value or the other.",
    .remedy = "Correct the gap or the thickness, or leave the gap out.",
    .reading = "In a thermo wall the gap may be smaller, since the insulation need not be a lot.",
};

void check_project_coordinates(const Item& product, double tolerance, Findings& findings) {
    const Point3 first{product.number("P1X"), product.number("P1Y"), product.number("P1Z")};
    const Point3 second{product.number("P2X"), product.number("P2Y"), product.number("P2Z")};
    const Point3 third{product.number("P3X"), product.number("P3Y"), product.number("P3Z")};
    if (first == Point3() && second == Point3() && third == Point3()) {
        return;
    }
    findings.exercise(project_coordinates_degenerate, project_axes_skewed);
    const auto given = std::ranges::find_if(
        product.fields, [](const Field& field) { return field.tag >= Tag("P1X") && field.tag <= Tag("P3Z"); });
    const Point3 x_axis = third - first;
    const Point3 y_axis = second - first;
    const double spread = length(cross(x_axis, y_axis));
    if (spread <= 1e-6 * length(x_axis) * length(y_axis)) {
        findings.add(project_coordinates_degenerate, given->origin,
                     "P1 {}, P2 {} and P3 {} lie on one line; expected a corner at P1", first, second, third);
        return;
    }
    const double angle = to_degrees(angle_between(x_axis, y_axis));
    const double rounding = to_degrees(tolerance / std::min(length(x_axis), length(y_axis)));
    if (std::abs(angle - 90) > std::clamp(rounding, 1.0, 5.0)) {
        findings.add(project_axes_skewed, given->origin,
                     "P2 and P3 are {:.1f} degrees apart as seen from P1; expected 90", angle);
    }
}

/// How high a slab's concrete reaches above the pallet; nothing if it has none, or is tilted.
std::optional<double> concrete_top(const Item& slab, const Context& context) {
    const Placement placement = Placement::of(slab);
    std::optional<double> top;
    for (const Item& outline : slab.all("Outline")) {
        if (outline.is_damaged || Placement::of(outline).is_tilted()) {
            return std::nullopt;
        }
        if (context.lot_of(outline) != nullptr) {
            top = std::max(top.value_or(0), placement.shift.z + outline.number("Z") + outline.number("Height"));
        }
    }
    return placement.is_tilted() ? std::nullopt : top;
}

void check_wall_thickness(const Item& product, double first_top, double second_top, double tolerance,
                          Findings& findings) {
    const double total = product.number("TotalThickness");
    const double stated_gap = product.number("DoubleWallsGap");
    const double gap = total - first_top - second_top;
    findings.exercise(wall_thickness_too_small, wall_gap_mismatch);
    if (total >= 0 && gap < -tolerance) {
        findings.add(wall_thickness_too_small, product.place_of("TotalThickness"),
                     "TotalThickness is {:g} mm, but the halves alone take {:g} and {:g} mm", total, first_top,
                     second_top);
    } else if (total >= 0 && stated_gap > 0 &&
               (stated_gap > gap + tolerance ||
                (stated_gap < gap - tolerance && product.text("ProductType") != "TW"))) {
        findings
            .add(wall_gap_mismatch, product.place_of("DoubleWallsGap"),
                 "DoubleWallsGap is {:g} mm, but halves of {:g} and {:g} mm leave {:g} mm", stated_gap, first_top,
                 second_top, gap)
            .related(product.place_of("TotalThickness"), "the thickness of the wall");
    }
}

void check_double_wall(const Item& product, const Context& context, bool is_laid_out, Findings& findings) {
    std::array<std::vector<const Item*>, 2> halves;
    bool has_other_part = false;
    for (const Item& slab : product.all("Slab")) {
        const std::string_view type = slab.text("PartType");
        if (slab.is_damaged || !concrete_top(slab, context)) {
            has_other_part = true;
        } else if (type == "1" || type == "01") {
            halves[0].push_back(&slab);
        } else if (type == "2" || type == "02") {
            halves[1].push_back(&slab);
        } else {
            has_other_part = has_other_part || type != "05";
        }
    }
    if (halves[0].empty() && halves[1].empty()) {
        return;
    }
    findings.exercise(wall_halves_unpaired);
    if (halves[0].size() == 1 && halves[1].size() == 1) {
        check_wall_thickness(product, *concrete_top(*halves[0][0], context), *concrete_top(*halves[1][0], context),
                             context.tolerances.length, findings);
        return;
    }
    const std::vector<const Item*>& larger = halves[halves[0].size() > halves[1].size() ? 0 : 1];
    const bool is_excused = larger.size() == 1 && (has_other_part || is_laid_out);
    if (!is_excused && product.text("ProductType") != "NW") {
        findings.add(wall_halves_unpaired, larger.back()->place_of("PartType"),
                     "the double wall has {} of PartType 01 and {} of 02; expected one of each",
                     count_of(halves[0].size(), "Slab"), halves[1].size());
    }
}

void check_products(const Context& context, Findings& findings) {
    const bool is_laid_out = context.mode("ProdLayout") == "true";
    for (const Item* product : context.all("Product")) {
        findings.exercise(rotation_position_obsolete, wall_half_as_product_type);
        if (const double angle = product->number("RotationPosition"); angle != 0) {
            findings.add(rotation_position_obsolete, product->place_of("RotationPosition"),
                         "RotationPosition is {:g}; the field is obsolete, and Slab.ProdRotZ replaces it", angle);
        }
        const std::string_view type = product->text("ProductType");
        if (type == "01" || type == "02") {
            findings.add(wall_half_as_product_type, product->place_of("ProductType"),
                         "ProductType is {0}; expected DW, with PartType {0} on the Slab", type);
        }
        if (!product->is_damaged) {
            check_project_coordinates(*product, context.tolerances.length, findings);
        }
        if (!product->is_damaged && is_double_wall(*product)) {
            check_double_wall(*product, context, is_laid_out, findings);
        }
    }
}

constexpr std::array product_rules{
    &project_coordinates_degenerate, &project_axes_skewed,      &rotation_position_obsolete, &wall_half_as_product_type,
    &wall_halves_unpaired,           &wall_thickness_too_small, &wall_gap_mismatch,
};

}  // namespace

const Topic<Context> product_topic{{"Products and double walls", product_rules}, check_products};

}  // namespace cadconform::pxml
