#include "formats/dstv/stock.hpp"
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

constexpr Rule hole_too_small{
    .id = "dstv/hole-too-small",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = plausibility,
    .summary = "A hole is at least 2 mm wide.",
    .why = "No drilling or punching line has such a tool; the diameter may be in inches.",
    .remedy = "Write the diameter in millimetres. A centre mark has the letter m.",
    .reading = "The smallest real hole that we have seen has 8 mm. Blind holes and rectangles are not judged.",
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
    } else if (hole.diameter < 2 && hole.is_opening() && hole.depth == 0 && !is_rectangle) {
        findings.add(Fault(hole_too_small).repeated(), span, "{} has a diameter of {:.2f} mm; expected at least 2",
                     hole.noun(), hole.diameter);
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

void check_holes(const Context& context, Findings& findings) {
    for (const Sheet& sheet : context.sheets) {
        for (const Hole* hole : sheet.holes) {
            findings.exercise(hole_size_invalid, hole_too_small);
            check_size(*hole, findings);
            check_kind(*hole, findings);
            check_depth(context, *hole, findings);
        }
    }
}

constexpr std::array hole_rules{&hole_size_invalid, &hole_kind_mismatch, &slot_size_implausible, &hole_too_deep,
                                &hole_too_small};

}  // namespace

const Topic<Context> hole_topic{{"Holes", hole_rules}, check_holes};

}  // namespace cadconform::dstv
