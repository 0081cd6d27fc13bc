#include <algorithm>
#include <array>
#include <cmath>

#include "core/text/numbers.hpp"
#include "formats/pxml/contour.hpp"
#include "rules/pxml/doubles.hpp"
#include "rules/pxml/rows.hpp"
#include "rules/pxml/topics.hpp"

// Bars, girders and mount parts against the box around their concrete. A row is judged by its two ends.

namespace cadconform::pxml {
namespace {

constexpr Rule part_outside_concrete{
    .id = "pxml/part-outside-concrete",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = plausibility,
    .summary = "Each bar, girder and mount part lies in or close to the concrete of its element.",
    .why = "It is placed beside the formwork, and the element is cast without it.",
    .remedy = "Check its coordinates, those of its Steel, and the sign and size of Pitch. A positive Pitch runs along "
              "-y for a bar along +x (3.12.2), unlike in UNICAM.",
    .reading = "A part may lie pxml/clearance outside the box around all lots of its Product, with the halves of a "
               "double wall joined. The stated iron projections and thicknesses widen that box. Slabs without "
               "concrete, extiron, and steel at the origin pass. Reported once for each Steel, at its worst.",
};

constexpr Rule part_sticks_out{
    .id = "pxml/part-sticks-out",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = plausibility,
    .summary = "A bar, girder or mount part sticks out of the concrete no further than a joint needs.",
    .why = "Its length, angle or place is probably wrong. It does not fit the formwork, or runs through the pallet.",
    .remedy = "Check its lengths, angles and coordinates. State a long projection in the IronProjection fields.",
    .reading =
        "A part may stick out of the box of pxml/part-outside-concrete by 1,000 mm, and a thick bar by a lap of 80 "
        "diameters. Where a panel lies flat on the pallet, steel may reach only 15 mm below it. Reported once "
        "for each Steel, at its worst.",
};

constexpr double least_reach = 1000;
constexpr double lap_in_diameters = 80;
constexpr double reach_into_pallet = 15;
constexpr double topping = 200;  ///< Steel for concrete that is cast on site lies this far above the lots.

struct Side {
    std::string_view name;
    double Point3::* axis;
    bool is_high;

    /// How far a point lies beyond this side of a box.
    double beyond(const Box3& box, Point3 point) const {
        return is_high ? point.*axis - box.high.*axis : box.low.*axis - point.*axis;
    }
};

constexpr auto sides = std::to_array<Side>({
    {"-x", &Point3::x, false},
    {"+x", &Point3::x, true},
    {"-y", &Point3::y, false},
    {"+y", &Point3::y, true},
    {"-z", &Point3::z, false},
    {"+z", &Point3::z, true},
});

/// Where the parts of a Slab belong, in its coordinates.
struct Room {
    Box3 concrete;
    Box3 stated;  ///< With what the file says of steel that sticks out.
    bool lies_on_pallet = false;
};

/// What a Product says of all its Slabs, read once.
struct Assembly {
    explicit Assembly(const Item& product)
        : is_double(is_double_wall(product)),
          is_solid(is_solid_panel(product)),
          turn_width(product.number("TurnWidth")),
          thickness(product.number("TotalThickness")) {}

    /// 3.7.4: the first half of a double wall is written as it lies before it is turned onto the second.
    Placement placement_of(const Item& slab) const {
        Placement placement = Placement::of(slab);
        if (const std::string_view part = slab.text("PartType"); is_double && (part == "1" || part == "01")) {
            placement.shift = placement.shift - Point3{0, turn_width, thickness};
            placement.rot_x += 180;
        }
        return placement;
    }

    bool is_double;
    bool is_solid;
    double turn_width;
    double thickness;
};

Room room_in(const Assembly& assembly, const Item& slab, const Box3& own, const Box3& concrete) {
    const Point3 size = own.high - own.low;
    double projection = 0;
    for (const Tag tag : std::to_array<Tag>(
             {"IronProjectionLeft", "IronProjectionRight", "IronProjectionBottom", "IronProjectionTop"})) {
        projection = std::max(projection, std::abs(slab.number(tag)));
    }
    const double thickness = std::max(assembly.thickness, slab.number("ProductionThickness"));
    const double headroom = std::max(thickness - size.z, assembly.is_solid ? 0 : topping);
    constexpr auto tilts = std::to_array<Tag>({"RotX", "RotY", "ProdRotX", "ProdRotY"});
    const bool is_panel = 3 * size.z < std::min(size.x, size.y);
    return {
        concrete,
        {concrete.low - Point3{projection, projection, 0}, concrete.high + Point3{projection, projection, headroom}},
        is_panel && std::ranges::all_of(tilts, [&](Tag tag) { return slab.number(tag) == 0; })};
}

struct Stray {
    const Rule* rule;
    const Side* side;
    double distance;  ///< From the concrete.
    double limit;
};

/// The side on which a part is furthest out of place. To lie outside is worse than to stick out.
/// `diameter` is that of a bar, 0 for a girder, and nothing for a mount part.
std::optional<Stray> find_stray(const Box3& box, std::optional<double> diameter, const Room& room, double clearance) {
    std::optional<Stray> worst;
    for (const Side& side : sides) {
        const Point3 outer = side.is_high ? box.high : box.low;
        const double reach = side.beyond(room.concrete, outer);
        if (reach <= reach_into_pallet) {
            continue;
        }
        const double stated = reach - side.beyond(room.stated, outer);
        const bool is_pallet = diameter && room.lies_on_pallet && side.name == "-z";
        const Stray outside{&part_outside_concrete, &side,
                            side.beyond(room.concrete, side.is_high ? box.low : box.high),
                            is_pallet ? reach_into_pallet : stated + clearance};
        if (outside.distance > outside.limit) {
            return outside;
        }
        const double limit = is_pallet
                                 ? reach_into_pallet
                                 : stated + std::max({least_reach, lap_in_diameters * diameter.value_or(0), clearance});
        if (reach > limit && (!worst || reach > worst->distance)) {
            worst = Stray{&part_sticks_out, &side, reach, limit};
        }
    }
    return worst;
}

Findings::Entry report_stray(const Stray& stray, std::string_view subject, Span place, Findings& findings) {
    const bool is_outside = stray.rule == &part_outside_concrete;
    return findings.add(Fault(*stray.rule).repeated().of_size(stray.distance), place,
                        "{} {} {} mm {} the concrete, toward {}; expected at most {} mm", subject,
                        is_outside ? "lies" : "sticks", with_thousands(stray.distance),
                        is_outside ? "outside" : "out of", stray.side->name, with_thousands(stray.limit));
}

void check_row(const Row& row, const Room& room, double clearance, Findings& findings) {
    const std::string_view noun = row.item->table.name();
    if (const auto first = find_stray(row.box, row.diameter, room, clearance)) {
        auto finding = report_stray(*first, noun, row.item->origin, findings);
        if (row.region != nullptr) {
            finding.related(row.region->origin, "placed by this Region");
        }
    } else if (row.count > 1) {
        if (const auto last = find_stray(moved(row.box, row.shift_of(row.count - 1)), row.diameter, room, clearance)) {
            report_stray(
                *last,
                fmt::format("at a Pitch of {:g} mm, the last of {} {}s", row.region->number("Pitch"), row.count, noun),
                row.region->place_of("Pitch"), findings)
                .related(row.item->origin, "the first lies here");
        }
    }
}

void end_strays(Findings& findings) {
    findings.end_run(part_outside_concrete);
    findings.end_run(part_sticks_out);
}

/// Loose bars may share a place, but not because their whole Steel is written twice.
bool has_twin(std::span<const Item> steels, std::size_t index) {
    return (index > 0 && steels[index] == steels[index - 1]) ||
           (index + 1 < steels.size() && steels[index] == steels[index + 1]);
}

/// `room` is empty for a Slab whose concrete is not known.
void check_parts(const Item& slab, const std::optional<Room>& room, const Context& context, Findings& findings) {
    Doubles doubles;
    const std::span<const Item> steels = slab.all("Steel");
    for (std::size_t index = 0; index < steels.size(); ++index) {
        const bool is_twin = has_twin(steels, index);
        for (Row& row : rows_of(steels[index])) {
            row.is_exact = row.is_exact || is_twin;
            doubles.add(row);
            if (room) {
                findings.exercise(part_outside_concrete, part_sticks_out);
                check_row(row, *room, context.tolerances.clearance, findings);
            }
        }
        end_strays(findings);
    }
    for (const Item& outline : slab.all("Outline")) {
        const Box3 box = box_of_mount_part(outline);
        if (is_empty(box)) {
            continue;
        }
        doubles.add(outline, box);
        if (room) {
            findings.exercise(part_outside_concrete, part_sticks_out);
            if (const auto stray = find_stray(box, std::nullopt, *room, context.tolerances.clearance)) {
                report_stray(*stray, "the mount part", outline.origin, findings);
            }
        }
    }
    end_strays(findings);
    std::move(doubles).report(findings);
}

/// Empty unless every lot is whole and of a size that concrete can have: parts are not blamed for a fault of theirs.
Box3 trusted_concrete(const Item& slab, const Context& context) {
    const auto is_trusted = [&](const Item& outline) {
        const Lot* lot = context.lot_of(outline);
        return outline.text("Type") == "mountpart" || (lot != nullptr && lot->has_concrete() && lot->gross_area > 0);
    };
    const Box3 box =
        !slab.is_damaged && std::ranges::all_of(slab.all("Outline"), is_trusted) ? box_of_lots(slab) : Box3();
    return has_plausible_size(box) ? box : Box3();
}

void check_positions_of_parts(const Context& context, Findings& findings) {
    for (const Item* product : context.all("Product")) {
        const std::span<const Item> slabs = product->all("Slab");
        const Assembly assembly(*product);
        std::vector<Box3> own;
        Box3 element;
        for (const Item& slab : slabs) {
            include(element, assembly.placement_of(slab).apply(own.emplace_back(trusted_concrete(slab, context))));
        }
        for (std::size_t index = 0; index < slabs.size(); ++index) {
            const Item& slab = slabs[index];
            std::optional<Room> room;
            if (!is_empty(own[index]) && !product->is_damaged) {
                room = room_in(assembly, slab, own[index],
                               slabs.size() > 1 ? assembly.placement_of(slab).undo(element) : own[index]);
            }
            check_parts(slab, room, context, findings);
        }
    }
}

constexpr std::array position_rules{&part_outside_concrete, &part_sticks_out, &part_twice};

}  // namespace

const Topic<Context> position_topic{{"Parts and their concrete", position_rules}, check_positions_of_parts};

}  // namespace cadconform::pxml
