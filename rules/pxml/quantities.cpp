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

constexpr double square_metre = 1e6;
constexpr double cubic_metre = 1e9;

struct Expectation {
    double least = 0;
    double most = 0;
};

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
bool misses(double stated, Expectation expected, double rounding, const Context& context) {
    const double share = context.tolerances.quantity / 100;
    return stated > 0 &&
           (stated < expected.least * (1 - share) - rounding || stated > expected.most * (1 + share) + rounding);
}

void check_volume(const Item& outline, const Lot& lot, const Displacement& displaced, const Context& context,
                  Findings& findings) {
    const double stated = outline.number("Volume");
    const double height = outline.number("Height");
    if (stated <= 0 || height <= 0 || !lot.is_measurable() || has_sloped_edges(outline)) {
        return;
    }
    findings.exercise(volume_mismatch);
    const double net = lot.net_area * height / cubic_metre;
    if (misses(stated, {net - displaced.volume / cubic_metre, lot.gross_area * height / cubic_metre}, 0.0005,
               context)) {
        findings.add(volume_mismatch, outline.place_of("Volume"),
                     "Volume is {:.3f} m³, but {:.3f} m² at a Height of {:g} mm hold {:.3f} m³", stated,
                     lot.net_area / square_metre, height, net);
    }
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

void check_quantities(const Context& context, Findings& findings) {
    for (const Item* slab : context.all("Slab")) {
        if (slab->is_damaged || !std::ranges::all_of(slab->all("Outline"), &Item::is_sound)) {
            continue;
        }
        const Displacement displaced = displacement_in(*slab, context.tolerances.point);
        for (const Item& outline : slab->all("Outline")) {
            if (const Lot* lot = context.lot_of(outline)) {
                check_volume(outline, *lot, displaced, context, findings);
            }
        }
        if (const auto footprint = footprint_of(*slab, context)) {
            check_footprint(*slab, *footprint, displaced, context, findings);
        }
    }
}

constexpr std::array quantity_rules{&area_mismatch, &volume_mismatch, &extent_mismatch};

}  // namespace

const Topic<Context> quantity_topic{{"Stated quantities", quantity_rules}, check_quantities};

}  // namespace cadconform::pxml
