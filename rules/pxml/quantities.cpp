#include <unordered_map>

#include "core/text/numbers.hpp"
#include "formats/pxml/contour.hpp"
#include "rules/pxml/topics.hpp"

// Redundant values against the geometry that they sum up. Each check allows a range, from net to gross.

namespace cadconform::pxml {
namespace {

constexpr Rule area_mismatch{
    .id = "pxml/area-mismatch",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = {standard, "3.7.5"},
    .summary = "SlabArea, in m², fits the slab's lots.",
    .why = "Billing and planning go by the one and production by the other. The geometry may be out of date.",
    .remedy = "Export the element again, or leave the field out.",
    .reading = "Anything passes from the largest lot less its cutouts and mount parts up to all lots without cutouts.",
};

constexpr Rule volume_mismatch{
    .id = "pxml/volume-mismatch",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = {standard, "3.8.8, 3.8.11"},
    .summary = "A lot's Volume, in m³, fits its shapes and its Height.",
    .why = "Too much or too little concrete is mixed.",
    .remedy = "Export the element again, or leave the field out.",
    .reading =
        "Anything passes from the lot less its cutouts and the slab's mount parts up to the lot without cutouts. "
        "A lot with sloped edges is not checked.",
};

constexpr Rule extent_mismatch{
    .id = "pxml/extent-mismatch",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = {standard, "3.7.5"},
    .summary = "MaxLength and MaxWidth fit the extent of the slab's lots along x and y.",
    .why = "The pallet is planned for an element of another size.",
    .remedy = "Export the element again, or leave the fields out, as the standard recommends.",
    .reading = "The iron projections may be included. A slab with a rotation is not checked, since the fields do not "
               "follow one.",
};

constexpr Rule weight_mismatch{
    .id = "pxml/weight-mismatch",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = plausibility,
    .summary = "SlabWeight, in kg, fits the volume and the UnitWeight of the slab's lots.",
    .why =
        "Cranes, anchors and lorries are chosen by it. It may be in grams or tonnes, or a lot may be lost or doubled.",
    .remedy = "Export the element again, or leave the field out.",
    .reading = "The standard gives no unit, and real exports write kg. Up to 15 percent may be added for steel, and a "
               "Slab may state the weight of its whole Product. A lot without UnitWeight may have any density.",
};

constexpr Rule thickness_mismatch{
    .id = "pxml/thickness-mismatch",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = plausibility,
    .summary = "TotalThickness and ProductionThickness fit the Height of the lots.",
    .why = "Formwork, curing racks and stacks are chosen by them. One of the values may be in centimetres.",
    .remedy = "Write all three in millimetres.",
    .reading = "Each is at least the Height of the largest lot. It may be 700 mm more than all lots together, for "
               "steel and concrete that is cast on site; the TotalThickness of a solid wall or floor only three times "
               "as much. A turned Slab is not checked.",
};

constexpr double square_metre = 1e6;
constexpr double cubic_metre = 1e9;

/// The most that a slab's mount parts can take from its concrete.
struct Displacement {
    double area = 0;
    double volume = 0;
};

bool has_sloped_edges(const Item& outline) {
    return std::ranges::any_of(outline.items, is_sloped);
}

Displacement displacement_in(const Item& slab, double tolerance) {
    Displacement total;
    for (const Item& outline : slab.all("Outline")) {
        for (const Item& shape : outline.text("Type") != "lot" ? outline.all("Shape") : std::span<const Item>()) {
            const double area = std::abs(signed_area(trace(shape, tolerance)));
            total.area += area;
            total.volume += area * std::abs(outline.number("Height"));
        }
    }
    return total;
}

/// `rounding` is half of the last digit that UNICAM keeps of the value.
bool misses(double stated, Range expected, double rounding, const Context& context) {
    const double share = context.tolerances.quantity / 100;
    return stated > 0 &&
           (stated < expected.least * (1 - share) - rounding || stated > expected.most * (1 + share) + rounding);
}

/// Returns the cubic metres that the lot may hold, unless it has a fault or nothing tells.
std::optional<Range> check_volume(const Item& outline, const Lot& lot, const Displacement& displaced,
                                  const Context& context, Findings& findings) {
    const double stated = outline.number("Volume");
    const double height = outline.number("Height");
    if (stated < 0 || height <= 0 || !lot.is_measurable()) {
        return std::nullopt;
    }
    if (has_sloped_edges(outline)) {
        return stated > 0 ? std::optional(Range{stated, stated}) : std::nullopt;
    }
    const double net = lot.net_area * height / cubic_metre;
    const Range measured{net - displaced.volume / cubic_metre, lot.gross_area * height / cubic_metre};
    if (stated == 0) {
        return measured;
    }
    findings.exercise(volume_mismatch);
    if (misses(stated, measured, 0.0005, context)) {
        findings.add(volume_mismatch, outline.place_of("Volume"),
                     "Volume is {:.3f} m³, but {:.3f} m² at a Height of {:g} mm hold {:.3f} m³", stated,
                     lot.net_area / square_metre, height, net);
        return std::nullopt;
    }
    return Range{std::min(stated, net), std::max(stated, net)};
}

/// Returns the kilograms that the slab's concrete may weigh, if that is known.
std::optional<Range> check_volumes(const Item& slab, const Displacement& displaced, const Context& context,
                                   Findings& findings) {
    Range weight;
    bool is_known = true;
    for (const Item& outline : slab.all("Outline")) {
        const Lot* lot = context.lot_of(outline);
        if (lot == nullptr) {
            is_known = is_known && outline.text("Type") == "mountpart";
            continue;
        }
        const auto volume = check_volume(outline, *lot, displaced, context, findings);
        const double stated = outline.number("UnitWeight");
        const Range density = stated == 0 ? unit_weights : Range{stated, stated};
        is_known = is_known && volume && unit_weights.holds(density.least);
        weight.least += 1000 * density.least * volume.value_or(Range()).least;
        weight.most += 1000 * density.most * volume.value_or(Range()).most;
    }
    return is_known && weight.most > 0 ? std::optional(weight) : std::nullopt;
}

/// The lots of a slab together, as seen from above.
struct Footprint {
    double largest_net_area = 0;
    double gross_area = 0;
    Box bounds;
};

std::optional<Footprint> footprint_of(const Item& slab, const Context& context) {
    Footprint footprint;
    for (const Item& outline : slab.all("Outline")) {
        if (outline.text("Type") == "mountpart") {
            continue;
        }
        const Lot* lot = context.lot_of(outline);
        const Placement placement = Placement::of(outline);
        if (lot == nullptr || !lot->is_measurable() || placement.is_tilted() || has_sloped_edges(outline)) {
            return std::nullopt;
        }
        footprint.largest_net_area = std::max(footprint.largest_net_area, lot->net_area);
        footprint.gross_area += lot->gross_area;
        for (const Contour& contour : lot->contours) {
            for (const Edge& edge : contour.outline.edges()) {
                footprint.bounds.include(placement.apply(edge).front().bounds());
            }
        }
    }
    return footprint.bounds.empty() ? std::nullopt : std::optional(footprint);
}

void check_extent(const Item& slab, Tag tag, double extent, double projections, const Context& context,
                  Findings& findings) {
    const double stated = slab.number(tag);
    if (stated > 0) {
        findings.exercise(extent_mismatch);
    }
    if (misses(stated, {extent, extent + projections}, 0.5, context)) {
        findings.add(extent_mismatch, slab.place_of(tag), "{} is {:g} mm, but the lots span {:g} mm", tag.name(),
                     stated, extent);
    }
}

void check_footprint(const Item& slab, const Footprint& footprint, const Displacement& displaced,
                     const Context& context, Findings& findings) {
    const double stated = slab.number("SlabArea");
    if (stated > 0) {
        findings.exercise(area_mismatch);
    }
    const double gross = footprint.gross_area / square_metre;
    if (misses(stated, {(footprint.largest_net_area - displaced.area) / square_metre, gross}, 0.0005, context)) {
        findings.add(area_mismatch, slab.place_of("SlabArea"), "SlabArea is {:.3f} m², but the lots cover {:.3f} m²",
                     stated, gross);
    }
    constexpr auto rotations = std::to_array<Tag>({"RotX", "RotY", "RotZ", "ProdRotX", "ProdRotY", "ProdRotZ"});
    if (std::ranges::any_of(rotations, [&](Tag tag) { return slab.number(tag) != 0; })) {
        return;
    }
    const auto projections = [&](Tag first, Tag second) {
        return std::abs(slab.number(first)) + std::abs(slab.number(second));
    };
    check_extent(slab, "MaxLength", footprint.bounds.width(), projections("IronProjectionLeft", "IronProjectionRight"),
                 context, findings);
    check_extent(slab, "MaxWidth", footprint.bounds.height(), projections("IronProjectionBottom", "IronProjectionTop"),
                 context, findings);
}

/// `heaviest` is the most that the concrete of the whole product may weigh.
void check_weight(const Item& slab, Range own, double heaviest, const Context& context, Findings& findings) {
    constexpr double with_steel = 1.15;
    const double stated = slab.number("SlabWeight");
    if (stated > 0) {
        findings.exercise(weight_mismatch);
    }
    if (misses(stated, {own.least, heaviest * with_steel}, 0.5, context)) {
        const bool is_light = stated < own.least;
        findings.add(weight_mismatch, slab.place_of("SlabWeight"),
                     "SlabWeight is {} kg, but the concrete weighs {} {} kg", with_thousands(stated, 3),
                     is_light ? "at least" : "at most", with_thousands(is_light ? own.least : heaviest));
    }
}

/// From the Height of the largest lot to that of all lots together. Nothing if a fault or a turn hides it.
std::optional<Range> thickness_of(const Item& slab, const Context& context) {
    double largest = 0;
    double height = 0;
    for (const Item& outline : slab.all("Outline")) {
        const Lot* lot = context.lot_of(outline);
        if (lot != nullptr && (Placement::of(outline).is_tilted() || outline.number("Height") <= 0)) {
            return std::nullopt;
        }
        if (lot != nullptr && lot->gross_area > largest) {
            largest = lot->gross_area;
            height = outline.number("Height");
        }
    }
    const Box3 box = box_of_lots(slab);
    const bool is_turned =
        Placement::of(slab).is_tilted() || slab.number("ProdRotX") != 0 || slab.number("ProdRotY") != 0;
    return largest > 0 && !is_turned && has_plausible_size(box) ? std::optional(Range{height, box.high.z - box.low.z})
                                                                : std::nullopt;
}

void check_thickness(const Item& item, Tag tag, Range lots, Range allowed, const Context& context, Findings& findings) {
    const double stated = item.number(tag);
    if (stated > 0) {
        findings.exercise(thickness_mismatch);
    }
    if (misses(stated, allowed, 0.5, context)) {
        findings.add(thickness_mismatch, item.place_of(tag), "{} is {:g} mm, but the concrete is {:g} mm thick",
                     tag.name(), stated, stated < allowed.least ? lots.least : lots.most);
    }
}

void check_thicknesses(const Item& product, const Context& context, Findings& findings) {
    constexpr double headroom = 700;
    const std::span<const Item> slabs = product.all("Slab");
    Range together;
    bool is_known = !slabs.empty();
    for (const Item& slab : slabs) {
        const auto lots = thickness_of(slab, context);
        is_known = is_known && lots;
        if (lots) {
            check_thickness(slab, "ProductionThickness", *lots, {lots->least, lots->most + headroom}, context,
                            findings);
            together.least = together.most == 0 ? lots->least : std::min(together.least, lots->least);
            together.most += lots->most + std::abs(slab.number("Z"));
        }
    }
    if (is_known) {
        // A double wall that is too thin has a rule of its own.
        const Range allowed{is_double_wall(product) ? 0 : together.least,
                            is_solid_panel(product) ? 3 * together.most : together.most + headroom};
        check_thickness(product, "TotalThickness", together, allowed, context, findings);
    }
}

/// Returns the kilograms that the slab's concrete may weigh, if that is known.
std::optional<Range> check_slab_quantities(const Item& slab, const Context& context, Findings& findings) {
    if (slab.is_damaged || !std::ranges::all_of(slab.all("Outline"), &Item::is_sound)) {
        return std::nullopt;
    }
    const Displacement displaced = displacement_in(slab, context.tolerances.point);
    const auto weight = check_volumes(slab, displaced, context, findings);
    if (const auto footprint = footprint_of(slab, context)) {
        check_footprint(slab, *footprint, displaced, context, findings);
    }
    return weight;
}

void check_quantities(const Context& context, Findings& findings) {
    std::unordered_map<Offset, std::optional<Range>> weights;
    for (const Item* slab : context.all("Slab")) {
        weights[slab->origin.begin] = check_slab_quantities(*slab, context, findings);
    }
    for (const Item* product : context.all("Product")) {
        double heaviest = 0;
        for (const Item& slab : product->all("Slab")) {
            heaviest += weights[slab.origin.begin].value_or(Range()).most;
        }
        for (const Item& slab : product->all("Slab")) {
            if (const auto& own = weights[slab.origin.begin]) {
                check_weight(slab, *own, heaviest, context, findings);
            }
        }
        check_thicknesses(*product, context, findings);
    }
}

constexpr std::array quantity_rules{&area_mismatch, &volume_mismatch, &extent_mismatch, &weight_mismatch,
                                    &thickness_mismatch};

}  // namespace

const Topic<Context> quantity_topic{{"Stated quantities", quantity_rules}, check_quantities};

}  // namespace cadconform::pxml
