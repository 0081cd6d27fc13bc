#include "rules/dstv/fixes.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "rules/dstv/editor.hpp"
#include "rules/dstv/plates.hpp"

namespace cadconform::dstv {
namespace {

void offer(Findings::Entry& entry, bool is_safe, Edits edits) {
    if (!edits.empty()) {
        entry.fix(is_safe ? Safety::safe : Safety::unsafe, [&] { return std::move(edits); });
    }
}

/// Only a fillet in an inner corner shows that its sign is the one meant. An outer corner may be round or hollow.
bool has_doubtful_arc(const Contour& contour) {
    const std::vector<Edge>& edges = contour.outline.edges();
    for (std::size_t index = 0; index < edges.size(); ++index) {
        const Edge& edge = edges[index];
        if (edge.is_arc() && (contour.bulges_out(edge) || contour.smooth_ends(index, edge) < 2)) {
            return true;
        }
    }
    return false;
}

/// Whether the contour of the opposite plate has another shape and runs the wrong way too, as if their letters had
/// changed places. A face with several outer contours may have one of another face's.
bool may_belong_opposite(const Context& context, const Contour& contour) {
    const auto face = contour.face();
    if (!face || contour.boundary == Boundary::inner || context.header.is_one_plate(*face)) {
        return false;
    }
    if (context.sheet(*face).outer.size() > 1) {
        return true;
    }
    const Contour* other = context.sheet(opposite(*face)).only_outer();
    return other != nullptr && other->outline.signed_area() * contour.outline.signed_area() < 0 &&
           (find_protrusion(contour.outline, other->outline, context.tolerances.extent) ||
            find_protrusion(other->outline, contour.outline, context.tolerances.extent));
}

/// Where neither header nor outer contour gives the face, an inner contour may be its outline in the wrong block.
bool may_be_outline(const Context& context, const Contour& contour) {
    const auto face = contour.face();
    return face && context.sheet(*face).outer.empty() && !face_width(context.header, *face);
}

bool puts_part_in_doubt(const Tally& tally) {
    const Severity severity = tally.grade.value_or(tally.rule->severity);
    return severity == Severity::error || (severity == Severity::warning && tally.rule->harm == Harm::endangers_part);
}

}  // namespace

void offer_reversal(const Context& context, const Contour& contour, Findings::Entry& entry) {
    const ContourLines lines = contour.lines;
    const auto shares_reference = [&](const ContourPoint& line) {
        return line.place.reference == lines[0].place.reference;
    };
    if (contour.is_closed && !lines.front().notch && !lines.back().notch &&
        std::ranges::all_of(lines, shares_reference)) {
        const bool is_in_doubt = (is_mirrored(contour.face()) && has_doubtful_arc(contour)) ||
                                 may_belong_opposite(context, contour) || may_be_outline(context, contour);
        offer(entry, !is_in_doubt, context.editor.reverse(contour));
    }
}

void offer_closing(const Context& context, const Contour& contour, Findings::Entry& entry) {
    const double gap = distance(contour.corners.front()->place.point, contour.corners.back()->place.point);
    offer(entry, false,
          gap <= context.tolerances.extent ? context.editor.move_last_point_to_first(contour)
                                           : context.editor.append_first_point(contour));
}

void offer_mitre(const Context& context, Face face, End end, double angle, Findings::Entry& entry) {
    offer(entry, !would_saw_off_steel(context, face, end, angle),
          context.editor.declare_mitre(context.header, face, end, angle));
}

void offer_hole(const Context& context, const Contour& contour, const HoleShape& shape, Findings::Entry& entry) {
    // Receivers may mirror the angle of a slot on o and h, or not.
    const bool is_ambiguous = is_mirrored(contour.face()) && !shape.is_circle() && shape.slot.angle != 0;
    // A disc's outline in the wrong block would become a hole as large as the plate.
    const bool is_whole_face = contour.face() && contour.outline.bounds().height() + context.tolerances.extent >=
                                                     face_width(context.header, *contour.face()).value_or(Box::endless);
    offer(entry, !is_ambiguous && !is_whole_face, context.editor.replace_by_hole(contour, shape));
}

void offer_no_outer_contours(const Context& context, const Findings& findings, Findings::Entry& entry) {
    const bool is_safe = context.part.unread.empty() && std::ranges::none_of(findings.tallies(), puts_part_in_doubt);
    offer(entry, is_safe, context.editor.remove_outer_contours(context.part));
}

void offer_plate_without_flanges(const Context& context, Findings::Entry& entry) {
    const Header& header = context.header;
    Edits edits;
    for (const Measure* measure : {&header.flange_width, &header.flange_thickness}) {
        if (measure->value == header.web_thickness.value) {
            std::ranges::move(context.editor.set_to_zero(*measure), std::back_inserter(edits));
        } else if (measure->value != 0.0) {
            return;
        }
    }
    offer(entry, true, std::move(edits));
}

}  // namespace cadconform::dstv
