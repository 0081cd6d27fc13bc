#include <algorithm>
#include <cmath>
#include <tuple>

#include "formats/dstv/hole_shape.hpp"
#include "formats/dstv/stock.hpp"
#include "rules/dstv/material.hpp"
#include "rules/dstv/topics.hpp"

namespace cadconform::dstv {
namespace {

constexpr Rule hole_size_invalid{
    .id = "dstv/hole-size-invalid",
    .severity = Severity::error,
    .clause = clause::holes,
    .summary = "A hole has a diameter above 0 and no negative depth; a countersink has a depth and a possible cone.",
    .why = "The machine has no tool for it, and stops or leaves the hole out.",
    .remedy = "Write the diameter and the depth. A centre mark has the letter m.",
    .reading = "A rectangular hole with a width and a height may have a diameter of 0.",
};

constexpr Rule hole_kind_mismatch{
    .id = "dstv/hole-kind-mismatch",
    .severity = Severity::deviation,
    .clause = clause::holes,
    .summary = "A centre mark has diameter and depth 0, a thread has depth 0, and neither is a slot.",
    .why = "Receivers go by the letter and drop the values, or the other way round.",
    .remedy = "Write 0 for these values, or use the letter of the kind of hole that is meant.",
    .reading = "A hole without a letter may have a depth: it is then blind, as the standard's figures show.",
};

constexpr Rule slot_size_implausible{
    .id = "dstv/slot-size-implausible",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = plausibility,
    .summary = "A slot has a width or a height, and neither is negative.",
    .why = "It is made as a round hole, or on the wrong side of its first centre.",
    .remedy = "Write the distances between the centres of its corner circles, and turn it by its angle.",
};

constexpr Rule hole_too_deep{
    .id = "dstv/hole-too-deep",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = plausibility,
    .summary = "A blind hole or countersink is no deeper than its plate is thick.",
    .why = "The tool breaks through, and may reach the machine's bed or the face behind.",
    .remedy = "Correct the depth. A through hole has depth 0.",
};

constexpr Rule hole_off_material{
    .id = "dstv/hole-off-material",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = plausibility,
    .summary = "A hole has its centre on the material, and is no wider than its face.",
    .why = "The hole is missing where it belongs, and a drill that only grazes the edge breaks.",
    .remedy = "Check the hole's face and coordinates against the contours and the header.",
    .reading = "Without an outer contour the header gives the face. A slot needs one of its centres on the material. A "
               "hole whose centre is on the material and whose rim cuts the edge gets a note.",
};

constexpr Rule hole_doubled{
    .id = "dstv/hole-doubled",
    .severity = Severity::warning,
    .harm = Harm::harmless,
    .clause = plausibility,
    .summary = "No hole is listed twice.",
    .why = "The second pass wears the tool and widens the hole, and another hole may be missing for it.",
    .remedy = "Remove the repeat.",
    .reading = "Holes of another kind or depth may share a centre, as in a countersunk or stepped hole.",
};

constexpr Rule holes_overlap{
    .id = "dstv/holes-overlap",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = plausibility,
    .summary = "Through holes do not cut into each other.",
    .why = "The second drill wanders into the first hole and may break.",
    .remedy = "Move one of them, or describe the opening as a slot or an inner contour.",
};

void check_size(const Hole& hole, Findings& findings) {
    const Span span = hole.line.origin;
    const bool is_rectangle = hole.slot && hole.slot->width != 0 && hole.slot->height != 0;
    if (hole.diameter < 0 || (hole.diameter == 0 && hole.kind != HoleKind::centre_mark && !is_rectangle)) {
        findings.add(hole_size_invalid, span, "{} has a diameter of {:.2f}; expected more than 0", hole.noun(),
                     hole.diameter);
    } else if (hole.depth < 0 || (hole.depth == 0 && hole.kind == HoleKind::countersink)) {
        findings.add(hole_size_invalid, span, "{} has a depth of {:.2f}; expected {}", hole.noun(), hole.depth,
                     hole.kind == HoleKind::countersink ? "more than 0" : "0 or more");
    } else if (hole.cone_angle < 0 || hole.cone_angle > 180) {
        findings.add(hole_size_invalid, span, "countersink has a cone of {:.2f} degrees; expected 0 to 180",
                     hole.cone_angle);
    }
    if (hole.slot) {
        findings.exercise(slot_size_implausible);
        const Slot& slot = *hole.slot;
        if (slot.width < 0 || slot.height < 0 || (slot.width == 0 && slot.height == 0)) {
            findings.add(slot_size_implausible, span, "slot has a width of {:.2f} and a height of {:.2f}", slot.width,
                         slot.height);
        }
    }
}

void check_kind(const Hole& hole, Findings& findings) {
    if (hole.kind == HoleKind::plain || hole.kind == HoleKind::countersink) {
        return;
    }
    findings.exercise(hole_kind_mismatch);
    const std::string_view noun = hole_kind_nouns[hole.kind];
    if (hole.kind == HoleKind::centre_mark && hole.diameter > 0) {
        findings.add(hole_kind_mismatch, hole.line.origin, "{} has a diameter of {:.2f}; expected 0", noun,
                     hole.diameter);
    } else if (hole.depth > 0) {
        findings.add(hole_kind_mismatch, hole.line.origin, "{} has a depth of {:.2f}; expected 0", noun, hole.depth);
    } else if (hole.slot) {
        findings.add(hole_kind_mismatch, hole.line.origin, "{} has the values of a slot", noun);
    }
}

void check_depth(const Context& context, const Hole& hole, Findings& findings) {
    const bool has_depth = hole.depth > 0 && (hole.kind == HoleKind::plain || hole.kind == HoleKind::countersink);
    const auto thickness =
        has_depth && hole.place.face ? face_thickness(context.header, *hole.place.face) : std::nullopt;
    if (!thickness) {
        return;
    }
    findings.exercise(hole_too_deep);
    if (hole.depth > *thickness + context.tolerances.shape) {
        findings.add(hole_too_deep, hole.line.origin, "{} is {:.2f} mm deep, in a plate {:.2f} mm thick", hole.noun(),
                     hole.depth, *thickness);
    }
}

/// On o and h the standard does not say whether a slot's angle is mirrored, so a turned slot there has no known shape.
bool has_known_shape(const Hole& hole) {
    return !hole.slot || !is_mirrored(hole.place.face) || std::fmod(hole.slot->angle, 180) == 0;
}

HoleShape known_shape(const Hole& hole) {
    return has_known_shape(hole) ? HoleShape::of(hole) : HoleShape{hole.place.point, std::max(hole.diameter / 2, 0.0)};
}

void check_position(const Sheet& sheet, const Material& material, const Hole& hole, double tolerance,
                    Findings& findings) {
    const HoleShape shape = known_shape(hole);
    const std::array<Point, 4> corners = shape.corners();
    const std::span<const Point> centres = std::span(corners).first(shape.is_circle() ? 1 : corners.size());
    const auto is_held = [&](Point centre) { return material.holds(centre, tolerance); };
    const auto is_clear = [&](Point centre) {
        return is_held(centre) && !material.has_edge_near(centre, shape.radius - tolerance);
    };
    if (std::ranges::all_of(centres, is_clear)) {
        return;
    }
    if (const double room = std::min(material.bounds().width(), material.bounds().height()); hole.diameter > room) {
        findings.add(hole_off_material, hole.line.origin, "{} of {:.2f} mm is wider than the {:.2f} mm of {}",
                     hole.noun(), hole.diameter, room, sheet.name());
    } else if (std::ranges::any_of(centres, is_held) || is_held(shape.centre())) {
        findings.add_as(Severity::note, hole_off_material, hole.line.origin, "{} at {} cuts the edge of {}",
                        hole.noun(), hole.place.point, sheet.name());
    } else {
        findings.add(hole_off_material, hole.line.origin, "{} at {} is off the material of {}, which spans {} to {}",
                     hole.noun(), hole.place.point, sheet.name(), material.bounds().low, material.bounds().high);
    }
}

/// Reports the repeats, and returns the other holes in the order of the file.
std::vector<const Hole*> check_repeats(std::vector<const Hole*> holes, Findings& findings) {
    const auto key = [](const Hole* hole) {
        const Slot slot = hole->slot.value_or(Slot{});
        return std::tuple(hole->place.point.x, hole->place.point.y, hole->kind, hole->diameter, hole->depth, slot.width,
                          slot.height, slot.angle);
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
            findings
                .add(holes_overlap, hole.line.origin, "{} at {} cuts into the {} at {}", hole.noun(), hole.place.point,
                     other.noun(), other.place.point)
                .related(other.line.origin, "the other one");
            return true;
        });
    }
}

void check_holes_on(const Context& context, const Sheet& sheet, Findings& findings) {
    findings.exercise(hole_size_invalid, hole_doubled, holes_overlap);
    const double tolerance = context.tolerances.shape;
    const auto material = Material::of(context, sheet);
    for (const Hole* hole : sheet.holes) {
        check_size(*hole, findings);
        check_kind(*hole, findings);
        check_depth(context, *hole, findings);
        if (material) {
            check_position(sheet, *material, *hole, tolerance, findings);
        }
    }
    if (material) {
        findings.exercise(hole_off_material);
    }
    check_hole_overlaps(check_repeats(sheet.holes, findings), tolerance, findings);
}

void check_holes(const Context& context, Findings& findings) {
    for (const Sheet& sheet : context.sheets) {
        if (!sheet.holes.empty()) {
            check_holes_on(context, sheet, findings);
        }
    }
}

constexpr std::array hole_rules{&hole_size_invalid, &hole_kind_mismatch, &slot_size_implausible, &hole_too_deep,
                                &hole_off_material, &hole_doubled,       &holes_overlap};

}  // namespace

const Topic<Context> hole_topic{{"Holes", hole_rules}, check_holes};

}  // namespace cadconform::dstv
