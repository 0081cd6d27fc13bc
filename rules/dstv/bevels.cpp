#include <algorithm>
#include <cmath>

#include "formats/dstv/stock.hpp"
#include "rules/dstv/topics.hpp"

namespace cadconform::dstv {
namespace {

constexpr Rule bevel_angle_invalid{
    .id = "dstv/bevel-angle-invalid",
    .severity = Severity::error,
    .clause = clause::bevels,
    .summary = "A bevel's angle is the torch's tilt from the vertical, so it lies between -90 and 90 degrees.",
    .why = "No torch can take that position; angle and distance may have changed places.",
    .remedy = "Write the angle first, then the distance.",
};

constexpr Rule bevel_outside_thickness{
    .id = "dstv/bevel-outside-thickness",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = clause::bevels,
    .summary = "A bevel should start within the thickness of its plate.",
    .why = "The bevel then misses the plate or cuts into the contour, and the root face is not the one intended.",
    .remedy = "Measure the distance from the side that faces away from the view.",
    .reading = "The flanges of a channel may taper, so there the distance may be up to twice the nominal thickness.",
};

constexpr Rule bevels_overlap{
    .id = "dstv/bevels-overlap",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = clause::bevels,
    .summary = "The bevels on the two sides of an edge should leave a root between them.",
    .why = "They cut each other away, so the edge falls short of the contour.",
    .remedy = "Give the positive angle the larger distance: both are measured from the far side.",
};

constexpr Rule notch_off_contour{
    .id = "dstv/notch-off-contour",
    .severity = Severity::error,
    .harm = Harm::endangers_part,
    .clause = clause::notches,
    .summary = "A notch line gives the corner that the contour points next to it round off.",
    .why = "Coping machines drill or cut at that corner, wherever it is.",
    .remedy = "Write the coordinates of the notch's inner corner.",
    .reading = "A corner outside the contour's bounds is an error. One inside them, but more than four radii from the "
               "points before and after it, is a warning.",
};

constexpr Rule arc_wrong_way{
    .id = "dstv/arc-wrong-way",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = clause::notches,
    .summary = "The arc in an inner corner should round it off, with the sign of its notch line if it has one.",
    .why = "It leaves a bump of steel with two sharp corners where the mating part must go.",
    .remedy = "Change the sign of the radius. On o and h it is as seen from outside, so opposite to the numbers.",
    .reading = "Without a notch line, this fires for an arc that bulges out of the steel and would be tangent at both "
               "ends with the other sign. An outer corner that is cut hollow is no fault.",
};

constexpr Rule notch_outside_outer_contour{
    .id = "dstv/notch-outside-outer-contour",
    .severity = Severity::deviation,
    .clause = clause::notches,
    .summary = "Notch lines belong in AK.",
    .why = "Elsewhere a receiver may take the line for a point of the contour.",
    .remedy = "Remove the line.",
};

std::optional<double> greatest_thickness(const Context& context, const Sheet& sheet) {
    const auto thickness = sheet.face ? face_thickness(context.header, *sheet.face) : std::nullopt;
    const bool may_taper = thickness && context.header.code.value == ProfileCode::u && !is_web(*sheet.face);
    return may_taper ? std::optional(2 * *thickness) : thickness;
}

void check_bevels_at(const ContourPoint& point, std::optional<double> thickness, double tolerance, Findings& findings) {
    findings.exercise(bevel_angle_invalid, bevel_outside_thickness, bevels_overlap);
    double near_side_from = Box::endless;
    double far_side_to = -Box::endless;
    for (const Bevel& bevel : point.bevels) {
        if (std::abs(bevel.angle) >= 90) {
            findings.add(bevel_angle_invalid, point.line.origin,
                         "bevel angle is {:.2f} degrees; expected less than 90 either way", bevel.angle);
        } else if (bevel.angle != 0 && bevel.distance < -tolerance) {
            findings.add(bevel_outside_thickness, point.line.origin, "bevel starts at {:.2f} mm; expected 0 or more",
                         bevel.distance);
        } else if (bevel.angle != 0 && thickness && bevel.distance > *thickness + tolerance) {
            findings.add(bevel_outside_thickness, point.line.origin,
                         "bevel starts at {:.2f} mm, in a plate at most {:.2f} mm thick", bevel.distance, *thickness);
        } else if (bevel.angle > 0) {
            near_side_from = std::min(near_side_from, bevel.distance);
        } else if (bevel.angle < 0) {
            far_side_to = std::max(far_side_to, bevel.distance);
        }
    }
    if (near_side_from < far_side_to - tolerance) {
        findings.add(bevels_overlap, point.line.origin,
                     "the near bevel starts at {:.2f} mm, below the end of the far bevel at {:.2f} mm", near_side_from,
                     far_side_to);
    }
}

/// `before` and `after` are the contour points around the notch line; either may be null.
void check_notch(const Contour& contour, const ContourPoint& notch, const ContourPoint* before,
                 const ContourPoint* after, double tolerance, Findings& findings) {
    findings.exercise(notch_off_contour);
    const Point corner = notch.place.point;
    double radius = std::abs(notch.radius);
    double nearest = Box::endless;
    for (const ContourPoint* neighbour : {before, after}) {
        if (neighbour != nullptr) {
            radius = std::max(radius, std::abs(neighbour->radius));
            nearest = std::min(nearest, distance(corner, neighbour->place.point));
        }
    }
    const Box& bounds = contour.outline.bounds();
    // The radius may be as wild as the corner, so the contour's own size bounds the margin.
    const double margin = std::min(radius, std::max(bounds.width(), bounds.height())) + tolerance;
    if (!bounds.grown(margin).contains(corner)) {
        findings.add(notch_off_contour, notch.line.origin,
                     "notch corner {} is outside the contour, which spans {} to {}", corner, bounds.low, bounds.high);
    } else if (nearest > 4 * radius + tolerance) {
        findings.add_as(Severity::warning, notch_off_contour, notch.line.origin,
                        "notch corner {} is {:.2f} mm from the nearest point next to it", corner, nearest);
    }
}

void check_notches(const Contour& contour, double tolerance, Findings& findings) {
    std::size_t corners_passed = 0;
    for (const ContourPoint& line : contour.lines) {
        if (!line.notch) {
            ++corners_passed;
        } else if (contour.has_area) {
            check_notch(contour, line, corners_passed > 0 ? contour.corners[corners_passed - 1] : nullptr,
                        corners_passed < contour.corners.size() ? contour.corners[corners_passed] : nullptr, tolerance,
                        findings);
        }
    }
}

void check_arcs(const Contour& contour, Findings& findings) {
    const std::vector<Edge>& edges = contour.outline.edges();
    for (std::size_t index = 0; index < edges.size(); ++index) {
        const Edge& arc = edges[index];
        if (!arc.is_arc()) {
            continue;
        }
        findings.exercise(arc_wrong_way);
        // The closing line follows every line that starts an arc.
        const ContourPoint& start = *contour.edge_starts[index];
        const ContourPoint& next = *std::next(&start);
        if (next.notch && next.radius * start.radius < 0) {
            findings
                .add(arc_wrong_way, start.line.origin, "the arc has a radius of {:.2f}, but its notch line has {:.2f}",
                     start.radius, next.radius)
                .related(next.line.origin, "the notch line");
        } else if (contour.bulges_out(arc) && contour.smooth_ends(index, arc) == 0 &&
                   contour.smooth_ends(index, Edge::arc(arc.from, arc.to, -arc.sweep)) == 2) {
            findings.add(arc_wrong_way, start.line.origin,
                         "the arc of radius {:.2f} bulges out of the steel; one of {:.2f} would be tangent",
                         start.radius, -start.radius);
        }
    }
}

void check_edge_work(const Context& context, Findings& findings) {
    context.for_each_contour([&](const Sheet& sheet, const Contour& contour) {
        for (const ContourPoint* start : contour.edge_starts) {
            if (!start->bevels.empty()) {
                check_bevels_at(*start, greatest_thickness(context, sheet), context.tolerances.shape, findings);
            }
        }
        check_notches(contour, context.tolerances.extent, findings);
        if (contour.is_sound()) {
            check_arcs(contour, findings);
        }
    });
    for (const Block& block : context.part.blocks) {
        for (const ContourPoint& line : block.all<ContourPoint>()) {
            if (!line.notch) {
                continue;
            }
            findings.exercise(notch_outside_outer_contour);
            if (block.code.kind != BlockKind::outer_contour) {
                findings.add(notch_outside_outer_contour, line.line.origin, "notch line in {}", block.code.letters());
            }
        }
    }
}

constexpr std::array bevel_rules{&bevel_angle_invalid, &bevel_outside_thickness, &bevels_overlap,
                                 &notch_off_contour,   &arc_wrong_way,           &notch_outside_outer_contour};

}  // namespace

const Topic<Context> bevel_topic{{"Bevels, notches and fillets", bevel_rules}, check_edge_work};

}  // namespace cadconform::dstv
