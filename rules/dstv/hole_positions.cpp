#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>

#include "formats/dstv/hole_shape.hpp"
#include "rules/dstv/material.hpp"
#include "rules/dstv/plates.hpp"
#include "rules/dstv/topics.hpp"

namespace cadconform::dstv {
namespace {

constexpr Rule hole_off_material{
    .id = "dstv/hole-off-material",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = plausibility,
    .summary = "A hole lies on the material with its whole rim.",
    .why = "The hole is missing where it belongs, and a drill that only grazes the edge breaks.",
    .remedy = "Check the hole's face and coordinates against the contours and the header. A cut-out that is open to "
              "the edge belongs in AK.",
    .reading = "Without an outer contour the header gives the face, less what a mitre on the other faces or a cope in "
               "the web takes off. On a special profile only the length is known.",
};

constexpr Rule hole_runs_into_plate{
    .id = "dstv/hole-runs-into-plate",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = plausibility,
    .summary = "A hole in a flange is clear of the web, and one in the web clear of the flanges.",
    .why = "The drill runs along the other plate and breaks, and no bolt fits.",
    .remedy = "Check the hole's face and its q, which is measured from the edge of the whole section.",
    .reading = "The rim may reach dstv/extent into the other plate, and into the root radius. No real part that we "
               "have seen does more. Blind holes, and places where the other plate is cut away, are not judged.",
};

constexpr Rule hole_doubled{
    .id = "dstv/hole-doubled",
    .severity = Severity::warning,
    .harm = Harm::harmless,
    .clause = plausibility,
    .summary = "No hole is listed twice.",
    .why = "The second pass wears the tool and widens the hole, and another hole may be missing for it.",
    .remedy = "Remove the repeat.",
    .reading = "Holes of another kind or depth may share a centre, as in a countersunk or stepped hole. A through hole "
               "on both sides of one plate is listed twice.",
};

constexpr Rule holes_overlap{
    .id = "dstv/holes-overlap",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = plausibility,
    .summary = "Through holes do not cut into each other.",
    .why = "The second drill wanders into the first hole and may break.",
    .remedy = "Move one of them, or describe the opening as a slot or an inner contour.",
    .reading = "Holes from the two sides of one plate count together.",
};

constexpr Rule holes_overlap_in_slot{
    .id = "dstv/holes-overlap-in-slot",
    .severity = Severity::warning,
    .harm = Harm::harmless,
    .clause = plausibility,
    .summary = "No hole lies wholly inside a slot.",
    .why = "The part comes out the same, but the machine drills where the slot leaves nothing.",
    .remedy = "Remove the hole, unless it is meant as a pilot hole.",
};

/// On o and h the standard does not say whether a slot's angle is mirrored, so a turned slot there has no known shape.
bool has_known_shape(const Hole& hole) {
    return !hole.slot || !is_mirrored(hole.place.face) || std::fmod(hole.slot->angle, 180) == 0;
}

HoleShape known_shape(const Hole& hole) {
    return has_known_shape(hole) ? HoleShape::of(hole) : HoleShape{hole.place.point, std::max(hole.diameter / 2, 0.0)};
}

/// Says whether the hole lies on its own face.
bool check_position(const Sheet& sheet, const Material& material, const Hole& hole, double tolerance,
                    Findings& findings) {
    const HoleShape shape = known_shape(hole);
    const std::array<Point, 4> corners = shape.corners();
    const std::span<const Point> centres = std::span(corners).first(shape.is_circle() ? 1 : corners.size());
    const auto is_held = [&](Point centre) { return material.holds(centre, tolerance); };
    const auto is_clear = [&](Point centre) {
        return is_held(centre) && !material.has_edge_near(centre, shape.radius - tolerance);
    };
    if (std::ranges::all_of(centres, is_clear)) {
        return true;
    }
    if (const double room = std::min(material.bounds().width(), material.bounds().height()); hole.diameter > room) {
        findings.add(hole_off_material, hole.line.origin, "{} of {:.2f} mm is wider than the {:.2f} mm of {}",
                     hole.noun(), hole.diameter, room, sheet.name());
    } else if (std::ranges::any_of(centres, is_held) || is_held(shape.centre())) {
        findings.add(hole_off_material, hole.line.origin, "{} at {} breaks through the edge of {}", hole.noun(),
                     hole.place.point, sheet.name());
    } else {
        findings.add(hole_off_material, hole.line.origin, "{} at {} is off the material of {}, which spans {} to {}",
                     hole.noun(), hole.place.point, sheet.name(), material.bounds().low, material.bounds().high);
    }
    return false;
}

/// For a face whose shape is not known.
void check_within_length(const Context& context, const Hole& hole, Findings& findings) {
    const auto length = stock_length(context.header);
    const Box box = known_shape(hole).bounds().grown(-context.tolerances.extent);
    if (length && (box.low.x < 0 || box.high.x > *length)) {
        findings.add(hole_off_material, hole.line.origin, "{} at {} is not within the part's length of {:.2f} mm",
                     hole.noun(), hole.place.point, *length);
    }
}

/// Whether a cut in a plate across it takes off the hole's own plate, which has no contour, at this x.
bool is_cut_off(const Context& context, const Plate& own, Plate crossing, double x) {
    const Header& header = context.header;
    // A cope in a web takes the flange with it, but one in a flange, or in one leg of an angle, leaves the other plate.
    if (is_web(own.face) || header.is_one_plate(own.face)) {
        crossing.contour = nullptr;
    }
    // Under its own mitre the plate runs on past the one across it.
    const End end = 2 * x < *header.length.value ? End::start : End::end;
    const double room =
        context.tolerances.extent + (crossing.contour != nullptr ? setback(header, crossing.face, end).most : 0);
    return !has_steel(header, crossing, {x, own.position.least}, room) &&
           !has_steel(header, crossing, {x, own.position.most}, room);
}

bool runs_into(const Context& context, const Plate& own, const Plate& crossing, const Box& hole) {
    const double depth = std::min(hole.high.y - crossing.position.least, crossing.position.most - hole.low.y);
    // Just behind the hole's own plate, as seen from outside.
    const double behind = own.position.least > 0 ? own.position.least - own.position.size() : 2 * own.position.most;
    return depth > context.tolerances.extent && has_steel(context.header, crossing, {hole.centre().x, behind}, 0);
}

void check_against_other_faces(const Context& context, const Plate& own, const Plates& crossing, const Hole& hole,
                               Findings& findings) {
    const Box box = known_shape(hole).bounds();
    for (const double x : {box.low.x, box.high.x}) {
        const auto cuts = [&](const Plate& plate) { return is_cut_off(context, own, plate, x); };
        if (own.contour == nullptr && !crossing.empty() && std::ranges::all_of(crossing, cuts)) {
            findings.add(hole_off_material, hole.line.origin,
                         "{} at {} on {} lies in steel that the cut on {} takes off", hole.noun(), hole.place.point,
                         face_letters[*hole.place.face], face_letters[crossing.begin()->face]);
            return;
        }
    }
    findings.exercise(hole_runs_into_plate);
    if (!hole.is_opening() || (hole.depth > 0 && hole.depth <= own.position.size())) {
        return;
    }
    for (const Plate& plate : crossing) {
        if (runs_into(context, own, plate, box)) {
            findings.add(hole_runs_into_plate, hole.line.origin,
                         "{} at {} on {} runs into the plate of {}, which lies from q = {:.2f} to {:.2f}", hole.noun(),
                         hole.place.point, face_letters[*hole.place.face], face_letters[plate.face],
                         plate.position.least, plate.position.most);
            return;
        }
    }
}

void check_positions_on(const Context& context, const Sheet& sheet, Findings& findings) {
    const auto material = Material::of(context, sheet);
    if (!material && !sheet.face) {
        return;
    }
    findings.exercise(hole_off_material);
    const Face face = sheet.face.value_or(Face::front);
    const Plates plates(context, face);
    const Plates crossing(context, across(face));
    const Plate* own = sheet.face ? plates.on(context.header, face) : nullptr;
    for (const Hole* hole : sheet.holes) {
        if (!material) {
            check_within_length(context, *hole, findings);
        } else if (check_position(sheet, *material, *hole, context.tolerances.shape, findings) && own != nullptr) {
            check_against_other_faces(context, *own, crossing, *hole, findings);
        }
    }
}

/// Reports the repeats, and returns the other holes in the order of the file.
std::vector<const Hole*> check_repeats(std::vector<const Hole*> holes, Findings& findings) {
    const auto key = [](const Hole* hole) {
        const Slot slot = hole->slot.value_or(Slot{});
        const bool is_through = hole->is_opening() && hole->depth == 0;
        return std::tuple(is_through ? std::nullopt : hole->place.face, hole->place.point.x, hole->place.point.y,
                          hole->kind, hole->diameter, hole->depth, slot.width, slot.height, slot.angle);
    };
    const auto position = [](const Hole* hole) { return hole->line.origin.begin; };
    std::ranges::sort(holes, {}, [&](const Hole* hole) { return std::pair(key(hole), position(hole)); });
    std::vector<const Hole*> distinct;
    distinct.reserve(holes.size());
    for (const Hole* hole : holes) {
        if (distinct.empty() || key(distinct.back()) != key(hole)) {
            distinct.push_back(hole);
        } else {
            findings.add(hole_doubled, hole->line.origin, "{} at {} is listed twice", hole->noun(), hole->place.point)
                .related(distinct.back()->line.origin, "first here");
        }
    }
    std::ranges::sort(distinct, {}, position);
    return distinct;
}

bool cut_into_each_other(const HoleShape& first, const HoleShape& second, double tolerance) {
    if (first.is_circle() || second.is_circle()) {
        const HoleShape& round = first.is_circle() ? first : second;
        return (first.is_circle() ? second : first).clearance(round.origin) < round.radius - tolerance;
    }
    return find_overlap(Outline(first.edges()), Outline(second.edges()), tolerance).has_value();
}

bool lies_in_slot(const Hole& hole, const Hole& slot, double tolerance) {
    return !hole.slot && slot.slot && known_shape(slot).clearance(hole.place.point) <= tolerance - hole.diameter / 2;
}

void report_overlap(const Hole& hole, const Hole& other, double tolerance, Findings& findings) {
    for (const auto& [inner, slot] : {std::pair(&hole, &other), std::pair(&other, &hole)}) {
        if (lies_in_slot(*inner, *slot, tolerance)) {
            findings
                .add(holes_overlap_in_slot, inner->line.origin, "hole at {} lies inside the slot at {}",
                     inner->place.point, slot->place.point)
                .related(slot->line.origin, "the slot");
            return;
        }
    }
    const bool is_from_behind = hole.place.face != other.place.face;
    findings
        .add(holes_overlap, hole.line.origin, "{} at {} cuts into the {} at {}{}", hole.noun(), hole.place.point,
             other.noun(), other.place.point, is_from_behind ? " on the other side of the plate" : "")
        .related(other.line.origin, "the other one");
}

void check_hole_overlaps(std::vector<const Hole*> holes, double tolerance, Findings& findings) {
    std::erase_if(holes, [](const Hole* hole) { return hole->kind != HoleKind::plain || hole->depth != 0; });
    std::vector<HoleShape> shapes(holes.size());
    std::ranges::transform(holes, shapes.begin(), [](const Hole* hole) { return known_shape(*hole); });
    std::vector<Box> boxes(holes.size());
    std::ranges::transform(shapes, boxes.begin(), &HoleShape::bounds);
    std::vector<Capsule> capsules(holes.size());
    std::ranges::transform(shapes, capsules.begin(), &HoleShape::capsule);
    const BoxTree tree(boxes, capsules);
    for (std::size_t index = 1; index < holes.size(); ++index) {
        const Hole& hole = *holes[index];
        tree.any(boxes[index], capsules[index], [&](std::size_t earlier) {
            const Hole& other = *holes[earlier];
            if (earlier >= index || !cut_into_each_other(shapes[index], shapes[earlier], tolerance)) {
                return false;
            }
            report_overlap(hole, other, tolerance, findings);
            return true;
        });
    }
}

/// Those of both its sides, which the front or top side stands for.
std::vector<const Hole*> holes_of_plate(const Context& context, const Sheet& sheet) {
    if (!sheet.face || !context.header.is_one_plate(*sheet.face)) {
        return sheet.holes;
    }
    if (sheet.face == Face::back || sheet.face == Face::bottom) {
        return {};
    }
    std::vector<const Hole*> holes = sheet.holes;
    std::ranges::copy(context.sheet(opposite(*sheet.face)).holes, std::back_inserter(holes));
    return holes;
}

void check_hole_positions(const Context& context, Findings& findings) {
    for (const Sheet& sheet : context.sheets) {
        if (!sheet.holes.empty()) {
            findings.exercise(hole_doubled, holes_overlap, holes_overlap_in_slot);
            check_positions_on(context, sheet, findings);
        }
        if (std::vector<const Hole*> holes = holes_of_plate(context, sheet); holes.size() > 1) {
            check_hole_overlaps(check_repeats(std::move(holes), findings), context.tolerances.shape, findings);
        }
    }
}

constexpr std::array hole_position_rules{&hole_off_material, &hole_runs_into_plate, &hole_doubled, &holes_overlap,
                                         &holes_overlap_in_slot};

}  // namespace

const Topic<Context> hole_position_topic{{"Where holes lie", hole_position_rules}, check_hole_positions};

}  // namespace cadconform::dstv
