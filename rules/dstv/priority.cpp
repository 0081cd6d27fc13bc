#include <algorithm>
#include <cmath>

#include "formats/dstv/hole_shape.hpp"
#include "formats/dstv/stock.hpp"
#include "rules/dstv/ends.hpp"
#include "rules/dstv/fixes.hpp"
#include "rules/dstv/nc_editor.hpp"
#include "rules/dstv/topics.hpp"

namespace cadconform::dstv {
namespace {

constexpr Rule hole_as_inner_contour{
    .id = "dstv/hole-as-inner-contour",
    .severity = Severity::error,
    .clause = clause::priority,
    .summary = "An opening that BO can describe is written as BO, never as IK.",
    .why = "A drilling or punching line skips contours, so the hole is missing or is burnt instead of drilled.",
    .remedy = "Replace the contour with the BO line that the message gives.",
    .reading =
        "BO describes circles, slots and rounded rectangles at any angle, but no bevels. A sharp rectangle would "
        "need a diameter of 0, which some receivers refuse, so it gets a note. The unrolled face of a round "
        "section is not judged.",
};

constexpr Rule needless_outer_contour{
    .id = "dstv/needless-outer-contour",
    .severity = Severity::deviation,
    .clause = clause::contours,
    .summary = "AK is left out if length, dimensions and mitres describe the part in full.",
    .why = "The part may be sent to a torch although a saw would do, and two descriptions can come to disagree.",
    .remedy = "Leave out the AK blocks of such a part, once its mitres are in the header.",
    .reading = "Reported once a file, and only if every outer contour is needless. A mitre counts whether or not it is "
               "declared yet. A plate with a skew end is not sawn, and needs its contour.",
};

void check_inner_contour(const Context& context, const Contour& contour, Findings& findings) {
    findings.exercise(hole_as_inner_contour);
    auto shape = contour.is_sound() && !contour.has_bevels()
                     ? HoleShape::matching(contour.outline, context.tolerances.shape)
                     : std::nullopt;
    if (!shape) {
        return;
    }
    if (shape->radius == 0) {
        findings.add_as(Severity::note, hole_as_inner_contour, contour.span(),
                        "inner contour is a sharp rectangle, which BO could give as: {}", hole_line(contour, *shape));
        return;
    }
    // The radius as written is more exact than the one that rounded points give.
    for (const ContourPoint* start : contour.edge_starts) {
        if (std::abs(std::abs(start->radius) - shape->radius) <= context.tolerances.rounding) {
            shape->radius = std::abs(start->radius);
        }
    }
    const std::string line = hole_line(contour, *shape);
    const std::string_view oblong = shape->slot.width == 0 || shape->slot.height == 0 ? "slot" : "rounded rectangle";
    auto entry = findings.add(hole_as_inner_contour, contour.span(), "inner contour is a {}; write it in BO as: {}",
                              shape->is_circle() ? "circle" : oblong, line);
    offer_hole(context, contour, *shape, entry);
}

/// Whether every bevel is only the other faces' mitre, running through the thickness of this one.
bool has_only_mitre_bevels(const Header& header, Face face, const Contour& contour, const Tolerances& tolerances) {
    const auto is_mitre = [&](const Bevel& bevel) {
        return bevel.angle == 0 || std::ranges::any_of(std::array{End::start, End::end}, [&](End end) {
                   const double mitre = header.mitre(across(face), end).value.value_or(0);
                   return std::abs(std::abs(bevel.angle) - std::abs(mitre)) <= tolerances.angle;
               });
    };
    return std::ranges::all_of(contour.edge_starts, [&](const ContourPoint* start) {
        return start->bevels.size() <= 1 && std::ranges::all_of(start->bevels, is_mitre);
    });
}

/// Whether the contour is just the face that the header gives.
bool repeats_header(const Header& header, Face face, const Contour& contour, const Tolerances& tolerances) {
    auto corners = stock_corners(header, face);
    if (!corners) {
        return false;
    }
    const double tolerance = tolerances.shape;
    const Box& box = contour.outline.bounds();
    const double length = *header.length.value;
    const Interval at_start = setback(header, face, End::start);
    const Interval at_end = setback(header, face, End::end);
    for (const std::size_t corner : {0U, 3U}) {
        (*corners)[corner].x += std::min(std::max(box.low.x, at_start.least), at_start.most);
        (*corners)[corner == 0 ? 1 : 2].x -= std::min(std::max(length - box.high.x, at_end.least), at_end.most);
    }
    const std::vector<Edge> sides = polygon(*corners);
    const auto follows_a_side = [&](const Edge& edge) {
        return !edge.is_arc() && std::ranges::any_of(sides, [&](const Edge& side) {
            return distance(edge.from, side) <= tolerance && distance(edge.to, side) <= tolerance;
        });
    };
    return std::ranges::all_of(contour.outline.edges(), follows_a_side) &&
           has_only_mitre_bevels(header, face, contour, tolerances);
}

bool all_repeat_header(const Context& context, const Header& header) {
    return std::ranges::all_of(context.sheets, [&](const Sheet& sheet) {
        const Contour* contour = sheet.face ? sheet.only_outer() : nullptr;
        return sheet.outer.empty() ||
               (contour != nullptr && repeats_header(header, *sheet.face, *contour, context.tolerances));
    });
}

/// The header as it must be, if the contours show a mitre that it lacks.
std::optional<Header> with_undeclared_mitres(const Context& context) {
    std::optional<Header> header;
    for (const Face face : {Face::front, Face::bottom}) {
        const std::vector<FaceEnds>& faces = context.ends(face);
        for (const End end : {End::start, End::end}) {
            const EndEdge* edge = sawn_edge(faces, end, context.tolerances);
            if (edge != nullptr && context.header.mitre(face, end).value == 0.0) {
                header = header.value_or(context.header);
                header->mitre(face, end).value = edge->angle();
            }
        }
    }
    return header;
}

void check_need_for_contours(const Context& context, Findings& findings) {
    const Header& header = context.header;
    const auto count = std::ranges::count_if(context.sheets, [](const Sheet& sheet) { return !sheet.outer.empty(); });
    if (count == 0 || !context.knows_all_contours) {
        return;
    }
    findings.exercise(needless_outer_contour);
    const auto report = [&](std::string_view what) {
        return findings.add(needless_outer_contour, context.part.find(BlockKind::outer_contour)->line.origin, "{} {}",
                            count == 1 ? "the outer contour says" : fmt::format("all {} outer contours say", count),
                            what);
    };
    if (header.is_plate() && (header.web_start_mitre.value != 0.0 || header.web_end_mitre.value != 0.0)) {
        return;
    }
    if (all_repeat_header(context, header)) {
        auto entry = report("nothing that the header does not");
        offer_no_outer_contours(context, findings, entry);
    } else if (const auto corrected = header.is_plate() ? std::nullopt : with_undeclared_mitres(context);
               corrected && all_repeat_header(context, *corrected)) {
        report("nothing but the mitres, which must go into the header first");
    }
}

void check_priority(const Context& context, Findings& findings) {
    for (const Sheet& sheet : context.sheets) {
        // An opening in an unrolled face is no drilled hole: it follows the curve of the section.
        if (!context.header.is_round() || !sheet.face) {
            for (const Contour& contour : sheet.inner) {
                check_inner_contour(context, contour, findings);
            }
        }
    }
    check_need_for_contours(context, findings);
}

constexpr std::array priority_rules{&hole_as_inner_contour, &needless_outer_contour};

}  // namespace

const Topic<Context> priority_topic{{"The simplest description comes first", priority_rules}, check_priority};

}  // namespace cadconform::dstv
