#include "core/text/text.hpp"
#include "formats/pxml/contour.hpp"
#include "formats/pxml/strings.hpp"
#include "rules/pxml/topics.hpp"

namespace cadconform::pxml {
namespace {

constexpr Clause shapes_clause{standard, "3.8.11"};

constexpr Rule shape_repeats_first_point{
    .id = "pxml/shape-repeats-first-point",
    .severity = Severity::deviation,
    .clause = shapes_clause,
    .summary = "A Shape closes by itself, and does not list its first point again at the end.",
    .why = "The closing edge has no length, so it has no direction to set formwork or a profile by.",
    .remedy = "Remove the last SVertex.",
};

constexpr Rule bulge_without_chord{
    .id = "pxml/bulge-without-chord",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = shapes_clause,
    .summary = "A vertex with a Bulge lies apart from the next one.",
    .why = "An arc between two equal points has no direction, so receivers drop it.",
    .remedy = "Write a circle as one SVertex, with its diameter as Bulge.",
};

constexpr Rule shape_without_area{
    .id = "pxml/shape-without-area",
    .severity = Severity::error,
    .harm = Harm::endangers_part,
    .clause = shapes_clause,
    .summary = "Each contour and cutout of a lot is one polygon or circle that encloses an area.",
    .why = "There is nothing to cast or to keep free. Separate lines are never joined into a contour.",
    .remedy = "Write all corners in one Shape. A circle has its diameter as Bulge.",
    .reading = "A mount part may be drawn with lines, arcs and points. A Shape that is empty, or a circle of diameter "
               "0, which the standard allows, is a warning. Reported once for each lot.",
};

constexpr Rule lot_without_concrete{
    .id = "pxml/lot-without-concrete",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = {standard, "3.8, 3.8.2"},
    .summary = "A lot has a Height, and a contour that its cutouts do not take whole.",
    .why = "It holds no concrete. A cutout takes nothing from another lot.",
    .remedy = "Give the Height and the contour, and put cutouts into the lot that they cut.",
};

constexpr Rule shape_self_crossing{
    .id = "pxml/shape-self-crossing",
    .severity = Severity::error,
    .harm = Harm::harmless,
    .clause = shapes_clause,
    .summary = "A contour or cutout of a lot does not cross itself.",
    .why = "Inside and outside, on which area, profiles and formwork depend, are then undefined (footnote 27).",
    .remedy = "Check the order of the vertices, and the sign and size of each Bulge.",
    .reading = "A shape may touch itself, and run either way round. The symbol of a mount part may cross itself. A "
               "crossing within pxml/length, as rounding makes one, is a warning.",
};

constexpr Rule shape_retraces{
    .id = "pxml/shape-retraces",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = shapes_clause,
    .summary = "A contour or cutout of a lot runs round once, and has no spike.",
    .why = "Formwork is set twice or along a line without concrete, and a doubled contour has twice its area.",
    .remedy = "List each corner once, in order.",
    .reading = "A spike is a straight edge of 10 mm or more that turns back within pxml/length of the one before it. "
               "A slit that leads to a hole passes.",
};

constexpr Rule cutout_outside{
    .id = "pxml/cutout-outside",
    .severity = Severity::error,
    .harm = Harm::endangers_part,
    .clause = shapes_clause,
    .summary = "A cutout is a hole in a surrounding shape of its lot.",
    .why = "The opening is missing from the element, and its formwork stands beside the concrete.",
    .remedy = "Move the cutout, or make a notch at the edge a part of the contour.",
    .reading =
        "It may touch the edge, or span the joint of two contours. It is a warning if it is partly inside, if "
        "it touches the contour from outside, or if the lot has sloped edges. One around a whole contour is an error.",
};

constexpr Rule profile_malformed{
    .id = "pxml/profile-malformed",
    .severity = Severity::error,
    .clause = shapes_clause,
    .summary = "A Profile is a list of pairs z|p with blanks between them.",
    .why = "The edge is cast without its chamfer or groove.",
    .remedy = "Write each point as height, bar and offset, with decimal points.",
    .reading =
        "The overview's example, a short form with blanks for bars, is a deviation. Reported once for each text.",
};

constexpr Rule profile_short_form{
    .id = "pxml/profile-short-form",
    .severity = Severity::warning,
    .harm = Harm::harmless,
    .clause = {standard, "3.8.11, footnote 26"},
    .summary = "The first and last point of a Profile give their height.",
    .why = "The short form is kept only for old files, and the standard gives two meanings for the last height.",
    .remedy = "Write z|p for every point.",
};

constexpr Rule profile_not_rising{
    .id = "pxml/profile-not-rising",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = shapes_clause,
    .summary = "A Profile ends no lower than it starts.",
    .why = "The profile is extended downward from its first point and upward from its last, so it would run through "
           "itself.",
    .remedy = "List the points from bottom to top, each with its height first.",
    .reading = "A step back between the ends, as in a dovetail, passes.",
};

void check_vertices(const Item& shape, double tolerance, Findings& findings) {
    const std::span<const Item> vertices = shape.all("SVertex");
    if (vertices.size() < 2 || !shape.is_sound()) {
        return;
    }
    findings.exercise(shape_repeats_first_point);
    const auto has_no_edge = [&](std::size_t index) {
        return distance(position_of(vertices[index]), position_of(vertices[(index + 1) % vertices.size()])) <=
               tolerance;
    };
    for (std::size_t index = 0; index + 1 < vertices.size(); ++index) {
        if (const double bulge = vertices[index].number("Bulge"); std::abs(bulge) > tolerance) {
            findings.exercise(bulge_without_chord);
            if (has_no_edge(index)) {
                findings.add(bulge_without_chord, vertices[index].place_of("Bulge"),
                             "Bulge is {:g} mm, but the next vertex is also at {}", bulge,
                             position_of(vertices[index]));
            }
        }
    }
    // Two equal vertices are a line without length, such as the plan of an upright part.
    if (vertices.size() > 2 && has_no_edge(vertices.size() - 1)) {
        findings
            .add(shape_repeats_first_point, vertices.back().origin,
                 "the last SVertex repeats the first, {}; a Shape closes by itself", position_of(vertices.front()))
            .related(vertices.front().origin, "the first");
    }
}

void check_contour(const Contour& contour, Findings& findings) {
    if (contour.crossing) {
        const auto& [contact, is_by_rounding] = *contour.crossing;
        findings
            .add_as(is_by_rounding ? Severity::warning : Severity::error, shape_self_crossing,
                    contour.edge_starts[contact.second_edge], "the {} crosses itself at {}",
                    contour.is_cutout ? "cutout" : "contour", contact.point)
            .related(contour.edge_starts[contact.first_edge], "the other edge starts here");
    }
    if (contour.retrace) {
        const auto [edge, is_spike] = *contour.retrace;
        findings.add(shape_retraces, contour.edge_starts[edge], "the {} {} at {}; expected each edge once",
                     contour.is_cutout ? "cutout" : "contour", is_spike ? "turns straight back" : "runs round again",
                     contour.outline.edges()[edge].from);
    }
    if (contour.is_cutout) {
        findings.exercise(cutout_outside);
    }
    if (contour.protrusion && contour.protrusion->kind == Protrusion::Kind::around) {
        findings.add_as(
            Severity::error, cutout_outside, contour.shape->origin,
            "the cutout lies around the lot's contour, and leaves no concrete; expected Cutout on the inner Shape");
    } else if (contour.protrusion) {
        const Point point = contour.protrusion->point;
        const bool is_apart = contour.protrusion->kind == Protrusion::Kind::apart;
        findings.add_as(is_apart ? Severity::error : Severity::warning, cutout_outside, contour.shape->origin,
                        "the cutout {} outside the lot's contour, at {}", is_apart ? "lies wholly" : "reaches", point);
    }
}

void check_lot(const Item& outline, const Lot& lot, Findings& findings) {
    findings.exercise(lot_without_concrete, shape_without_area, shape_self_crossing, shape_retraces);
    if (!lot.has_concrete()) {
        findings.add(lot_without_concrete, outline.origin, "the lot has {}; expected a contour",
                     lot.contours.empty() ? "no Shape" : "only cutouts");
    } else if (outline.number("Height") == 0) {
        findings.add(lot_without_concrete, outline.place_of("Height"),
                     "the lot has a Height of 0; expected the thickness of its concrete");
    } else if (const Contour* cutout = lot.whole_cutout()) {
        findings.add(lot_without_concrete, cutout->shape->origin,
                     "the cutout takes the lot's whole contour; expected concrete around it");
    }
    // With sloped edges, a shape may shrink to a line at its reference height and still have a volume.
    const auto is_flat = [](const Contour& each) {
        return !each.has_area && !each.crossing && !is_sloped(*each.shape);
    };
    const bool has_lines = std::ranges::any_of(
        lot.contours, [&](const Contour& each) { return is_flat(each) && each.shape->items.size() > 1; });
    for (const Contour& contour : lot.contours) {
        check_contour(contour, findings);
        if (is_flat(contour)) {
            findings
                .add(Fault(shape_without_area, has_lines ? Severity::error : Severity::warning).repeated(),
                     contour.shape->origin, "this Shape of a lot encloses no area")
                .advice([] { return "; expected a polygon or a circle"; });
        }
    }
    findings.end_run(shape_without_area);
}

void check_profile(const Field& profile, Findings& findings) {
    findings.exercise(profile_malformed, profile_short_form, profile_not_rising);
    const std::string_view text = profile.word();
    const auto once = [&](const Fault& fault) { return fault.repeated().for_each(text); };
    const auto points = read_profile(text);
    if (!points) {
        const Severity grade = follows(Syntax::barless_profile, text) ? Severity::deviation : Severity::error;
        findings.add(once({profile_malformed, grade}), profile.origin,
                     "Profile is {}; expected pairs such as 0|-10 10|0", quote(text));
    } else if (!points->front().height || !points->back().height) {
        findings.add(once(profile_short_form), profile.origin,
                     "Profile {} leaves out a height; expected z|p for every point", quote(text));
    } else if (*points->back().height < *points->front().height) {
        findings.add(once(profile_not_rising), profile.origin,
                     "Profile runs from a height of {:g} down to {:g}; expected bottom to top", *points->front().height,
                     *points->back().height);
    }
}

void check_shapes(const Context& context, Findings& findings) {
    for (const Item* shape : context.all("Shape")) {
        check_vertices(*shape, context.tolerances.point, findings);
    }
    for (const Item* outline : context.all("Outline")) {
        if (const Lot* lot = context.lot_of(*outline)) {
            check_lot(*outline, *lot, findings);
        }
    }
    for (const Item* vertex : context.all("SVertex")) {
        if (const Field* profile = vertex->find("Profile")) {
            check_profile(*profile, findings);
        }
    }
}

constexpr std::array shape_rules{
    &shape_repeats_first_point, &bulge_without_chord, &shape_without_area, &lot_without_concrete,
    &shape_self_crossing,       &shape_retraces,      &cutout_outside,     &profile_malformed,
    &profile_short_form,        &profile_not_rising,
};

}  // namespace

const Topic<Context> shape_topic{{"Shapes", shape_rules}, check_shapes};

}  // namespace cadconform::pxml
