#include <algorithm>

#include "core/text/text.hpp"
#include "rules/dstv/fixes.hpp"
#include "rules/dstv/material.hpp"
#include "rules/dstv/topics.hpp"

namespace cadconform::dstv {
namespace {

constexpr Rule contour_not_closed{
    .id = "dstv/contour-not-closed",
    .severity = Severity::error,
    .clause = clause::contours,
    .summary = "A contour ends at its first point.",
    .why = "The machine does not close the gap, so the piece stays attached.",
    .remedy = "Repeat the first point as the last line of the block.",
    .reading = "A block may hold several contours: a new one starts after a point that closes the one before.",
};

constexpr Rule contour_wrong_direction{
    .id = "dstv/contour-wrong-direction",
    .severity = Severity::error,
    .clause = clause::contours,
    .summary = "Seen from outside, an outer contour runs counter-clockwise and an inner contour clockwise.",
    .why = "The direction tells the machine on which side the material is, so kerf and bevels land on the wrong side.",
    .remedy =
        "Reverse the points. Each radius then changes its sign, and moves with its bevels to the edge's other end.",
    .reading = "The axes of o and h are mirrored, so there an outer contour runs clockwise in its own numbers, and a "
               "radius has the opposite sign. The standard's cross-sections run both ways, so in PR an inner contour "
               "need only run against the outer one.",
};

constexpr Rule contour_repeated_point{
    .id = "dstv/contour-repeated-point",
    .severity = Severity::error,
    .clause = clause::contours,
    .summary = "Apart from the closing point, each point of a contour occurs once.",
    .why = "An edge without length has no direction to offset the kerf by, and a receiver may close the contour early.",
    .remedy = "Remove the repeat, or split the contour in two.",
    .reading = "A notch line is no point of the contour, and may repeat one.",
};

constexpr Rule contour_self_intersection{
    .id = "dstv/contour-self-intersection",
    .severity = Severity::error,
    .harm = Harm::endangers_part,
    .clause = clause::contours,
    .summary = "A contour is the outline of material, so it does not cross itself.",
    .why = "The torch cuts through the part.",
    .remedy = "Check the order of the points and the sign of each radius.",
    .reading = "A contour that only touches itself, or runs back along an edge, is a warning.",
};

constexpr Rule contour_without_area{
    .id = "dstv/contour-without-area",
    .severity = Severity::error,
    .clause = clause::contours,
    .summary = "A contour encloses an area.",
    .why = "The receiver cannot tell which side is material.",
    .remedy =
        "Complete the contour or remove it. A full circle takes three lines: two semicircles and the closing point.",
};

constexpr Rule contour_changes_face{
    .id = "dstv/contour-changes-face",
    .severity = Severity::error,
    .clause = clause::contours,
    .summary = "All points of a contour lie on one face.",
    .why = "Receivers take the face from the first point or from each, and so cut different parts.",
    .remedy = "Give every point of the contour the same letter, or only the first one any.",
};

constexpr Rule arc_radius_too_small{
    .id = "dstv/arc-radius-too-small",
    .severity = Severity::error,
    .clause = clause::contours,
    .summary = "An arc's radius is at least half the distance between its ends.",
    .why = "No such arc exists; the machine stops, or cuts a straight line.",
    .remedy = "Correct the radius or the points. An arc of more than 180 degrees is written as two.",
    .reading = "Also holds for PR, PU and KO.",
};

constexpr Rule inner_contour_outside{
    .id = "dstv/inner-contour-outside",
    .severity = Severity::error,
    .harm = Harm::endangers_part,
    .clause = clause::contours,
    .summary = "An inner contour lies within the outer contour, or within the face that the header gives.",
    .why = "The torch pierces beside the material, or the opening is on the wrong face or in the wrong place.",
    .remedy = "Move the opening, or make a cut-out that reaches the edge a part of the outer contour.",
    .reading = "It may touch the edge, but one that touches both long edges gets a warning. On a face without an outer "
               "contour it is a warning, since receivers differ there.",
};

constexpr Rule contours_overlap{
    .id = "dstv/contours-overlap",
    .severity = Severity::error,
    .clause = clause::contours,
    .summary = "Two inner contours of one face do not overlap, nor do two outer ones.",
    .why = "Part of one is then no edge of the material, and the torch runs through the air or cuts twice.",
    .remedy = "Join the two into one contour, or remove the copy.",
    .reading = "A face may have several outer contours side by side.",
};

constexpr Rule block_empty{
    .id = "dstv/block-empty",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = plausibility,
    .summary = "A contour block has points.",
    .why = "The exporter meant to write a contour, and the part is made without it.",
    .remedy = "Write the contour, or remove the block code.",
    .reading = "Holds for AK, IK and PR. An empty list of holes or marks is no fault.",
};

std::string describe(const Sheet* sheet, const Contour& contour) {
    const std::string_view kind = contour.boundary == Boundary::outer ? "outer" : "inner";
    return fmt::format("{} contour {}", kind, sheet != nullptr ? "on " + sheet->name() : "of the cross-section");
}

void check_radii(std::span<const ContourPoint* const> corners, double tolerance, Findings& findings) {
    for (std::size_t index = 1; index < corners.size(); ++index) {
        const ContourPoint& start = *corners[index - 1];
        const ContourPoint& end = *corners[index];
        if (start.radius != 0) {
            findings.exercise(arc_radius_too_small);
        }
        if (is_radius_short(start, end, tolerance)) {
            const double chord = distance(start.place.point, end.place.point);
            findings
                .add(arc_radius_too_small, start.line.origin,
                     "an arc of radius {:.2f} mm cannot span {:.2f} mm; it needs at least {:.2f} mm",
                     std::abs(start.radius), chord, chord / 2)
                .related(end.line.origin, "the arc ends here");
        }
    }
}

void report_self_contact(const Contour& contour, const Contact& contact, Findings& findings) {
    const bool crosses = contact.kind == ContactKind::crossing;
    findings
        .add_as(crosses ? Severity::error : Severity::warning, contour_self_intersection,
                contour.edge_starts[contact.second_edge]->line.origin, "contour {} itself at {}",
                crosses ? "crosses" : "touches", contact.point)
        .related(contour.edge_starts[contact.first_edge]->line.origin, "the other edge starts here");
}

void check_shape(const Context& context, const Sheet* sheet, const Contour& contour, Findings& findings) {
    findings.exercise(contour_without_area, contour_not_closed, contour_repeated_point, contour_self_intersection);
    check_radii(contour.corners, context.tolerances.rounding, findings);
    if (!contour.has_area) {
        findings.add(contour_without_area, contour.span(), "{} has {} and encloses no area", describe(sheet, contour),
                     count_of(contour.corners.size(), "point"));
        return;
    }
    if (!contour.is_closed) {
        const ContourPoint& first = *contour.corners.front();
        const ContourPoint& last = *contour.corners.back();
        auto entry = findings
                         .add(contour_not_closed, last.line.origin, "contour ends at {}, {:.2f} mm from its start",
                              last.place.point, distance(first.place.point, last.place.point))
                         .related(first.line.origin, "starts here");
        offer_closing(context, contour, entry);
    }
    for (const auto& [earlier, later] : contour.repeats) {
        findings
            .add(contour_repeated_point, later->line.origin, "point {} is already in the contour", later->place.point)
            .related(earlier->line.origin, "first here");
    }
    if (contour.self_contact) {
        report_self_contact(contour, *contour.self_contact, findings);
    }
}

bool has_direction(const Contour& contour) {
    return contour.has_area && !contour.has_short_radius &&
           (!contour.self_contact || contour.self_contact->kind == ContactKind::touching);
}

void check_direction(const Context& context, const Sheet& sheet, const Contour& contour, Findings& findings) {
    if (!has_direction(contour)) {
        return;
    }
    findings.exercise(contour_wrong_direction);
    const bool is_counter_clockwise = (contour.outline.signed_area() > 0) != is_mirrored(sheet.face);
    if (is_counter_clockwise != (contour.boundary == Boundary::outer)) {
        auto entry =
            findings.add(contour_wrong_direction, contour.span(), "{} runs {} as seen from outside; it must run {}",
                         describe(&sheet, contour), is_counter_clockwise ? "counter-clockwise" : "clockwise",
                         is_counter_clockwise ? "clockwise" : "counter-clockwise");
        offer_reversal(context, contour, entry);
    }
}

/// Reports each contour that overlaps an earlier one of its kind.
void check_overlaps(const Sheet* sheet, const std::vector<Contour>& contours, double tolerance, Findings& findings) {
    if (contours.size() < 2) {
        return;
    }
    findings.exercise(contours_overlap);
    const ContourIndex index(contours);
    for (const Contour& contour : contours) {
        std::optional<Point> where;
        const auto overlaps = [&](const Contour& other) {
            const bool is_rival = &other < &contour && other.boundary == contour.boundary;
            where = is_rival ? find_overlap(contour.outline, other.outline, tolerance) : std::nullopt;
            return where.has_value();
        };
        if (const Contour* other = contour.is_sound() ? index.find(contour.outline.bounds(), overlaps) : nullptr) {
            findings
                .add(contours_overlap, contour.span(), "{} overlaps another at {}", describe(sheet, contour), *where)
                .related(other->span(), "the other one");
        }
    }
}

void check_inner_within_outer(const Context& context, const Sheet& sheet, Findings& findings) {
    const auto material = sheet.inner.empty() ? std::nullopt : Material::of(context, sheet);
    // An opening may run over the seam of an unrolled section.
    if (!material || (context.header.is_round() && sheet.outer.empty())) {
        return;
    }
    findings.exercise(inner_contour_outside);
    for (const Contour& inner : sheet.inner) {
        if (const auto point =
                inner.is_sound() ? material->find_protrusion(inner.outline, context.tolerances.shape) : std::nullopt) {
            findings.add_as(sheet.outer.empty() ? Severity::warning : Severity::error, inner_contour_outside,
                            inner.span(), "{} leaves the {} at {}", describe(&sheet, inner),
                            sheet.outer.empty() ? "face" : "outer contour", *point);
        } else if (inner.is_sound() &&
                   inner.outline.bounds().height() >= material->bounds().height() - context.tolerances.shape) {
            findings.add_as(Severity::warning, inner_contour_outside, inner.span(),
                            "{} spans the whole face, and cuts it apart; an outline belongs in AK",
                            describe(&sheet, inner));
        }
    }
}

void check_section_contours(const Context& context, Findings& findings) {
    const auto outer = std::ranges::find(context.section, Boundary::outer, &Contour::boundary);
    for (const Contour& contour : context.section) {
        check_shape(context, nullptr, contour, findings);
        if (contour.boundary == Boundary::outer || outer == context.section.end() || !outer->is_sound() ||
            !contour.is_sound()) {
            continue;
        }
        findings.exercise(contour_wrong_direction, inner_contour_outside);
        if (contour.outline.signed_area() * outer->outline.signed_area() > 0) {
            auto entry = findings
                             .add(contour_wrong_direction, contour.span(),
                                  "{} runs the same way round as the outer one", describe(nullptr, contour))
                             .related(outer->span(), "outer contour");
            offer_reversal(context, contour, entry);
        }
        if (const auto point = find_protrusion(contour.outline, outer->outline, context.tolerances.shape)) {
            findings.add(inner_contour_outside, contour.span(), "{} leaves the outer contour at {}",
                         describe(nullptr, contour), *point);
        }
    }
    check_overlaps(nullptr, context.section, context.tolerances.shape, findings);
}

void check_contour_blocks(const Context& context, Findings& findings) {
    for (const Block& block : context.part.blocks) {
        if (!block.code.is_contour() && block.code.kind != BlockKind::section) {
            continue;
        }
        findings.exercise(block_empty, contour_changes_face);
        if (block.empty() && block.integrity == Integrity::whole) {
            findings.add(block_empty, block.line.origin, "{} block has no points", block.code.letters());
        }
    }
    for (const Block* block : context.changing_face) {
        const ContourLines lines = block->all<ContourPoint>();
        const auto before = std::ranges::adjacent_find(lines, std::not_equal_to(),
                                                       [](const ContourPoint& line) { return line.place.face; });
        findings
            .add(contour_changes_face, before[1].line.origin, "point on {} in a contour on {}",
                 face_letters[*before[1].place.face], face_letters[*before[0].place.face])
            .related(lines.front().line.origin, "the contour starts here");
    }
}

void check_contours(const Context& context, Findings& findings) {
    const Tolerances& tolerances = context.tolerances;
    check_contour_blocks(context, findings);
    context.for_each_contour([&](const Sheet& sheet, const Contour& contour) {
        check_shape(context, &sheet, contour, findings);
        check_direction(context, sheet, contour, findings);
    });
    for (const Sheet& sheet : context.sheets) {
        check_overlaps(&sheet, sheet.outer, tolerances.shape, findings);
        check_overlaps(&sheet, sheet.inner, tolerances.shape, findings);
        check_inner_within_outer(context, sheet, findings);
        for (const ContourLines lines : sheet.scribed) {
            check_radii(corners_of(lines), tolerances.rounding, findings);
        }
    }
    check_section_contours(context, findings);
}

constexpr std::array contour_rules{
    &contour_not_closed,     &contour_wrong_direction,
    &contour_repeated_point, &contour_self_intersection,
    &contour_without_area,   &contour_changes_face,
    &arc_radius_too_small,   &inner_contour_outside,
    &contours_overlap,       &block_empty,
};

}  // namespace

const Topic<Context> contour_topic{{"Contours", contour_rules}, check_contours};

}  // namespace cadconform::dstv
