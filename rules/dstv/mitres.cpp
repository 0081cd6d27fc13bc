#include <algorithm>
#include <cmath>

#include "formats/dstv/stock.hpp"
#include "rules/dstv/ends.hpp"
#include "rules/dstv/fixes.hpp"
#include "rules/dstv/plates.hpp"
#include "rules/dstv/round_ends.hpp"
#include "rules/dstv/topics.hpp"

namespace cadconform::dstv {
namespace {

constexpr Rule mitre_undeclared{
    .id = "dstv/mitre-undeclared",
    .severity = Severity::error,
    .harm = Harm::endangers_part,
    .clause = clause::mitres_and_contours,
    .summary = "A mitre is declared in the header, even if the contours show it too.",
    .why = "Saws read only the header, and cut the end square.",
    .remedy = "Write the angle that the message gives.",
    .reading =
        "An end is a mitre if one straight skew edge spans the whole face, and the parallel face, if it has a "
        "contour, shows the same cut. The angle is -atan(dx/dq) at both ends, on v for the web and on u for the "
        "flanges. On a plate, which is seldom sawn, or where the skew is within dstv/extent, it is a deviation. "
        "On a T whose other plate runs on past the cut, which a saw cannot make, it is a warning. On a round section "
        "a mitre unrolls to a sine wave, and only its size is judged.",
};

constexpr Rule mitre_mismatch{
    .id = "dstv/mitre-mismatch",
    .severity = Severity::error,
    .clause = clause::mitres,
    .summary = "A declared mitre agrees with the contour, in size and sign.",
    .why = "The saw follows the header and the torch the contour, so one of them cuts the wrong end.",
    .remedy = "Write the angle that the message gives, or correct the contour.",
    .reading = "The angle may match any straight edge at that end of either parallel face, since copes can shorten the "
               "sawn edge.",
};

constexpr Rule mitre_out_of_range{
    .id = "dstv/mitre-out-of-range",
    .severity = Severity::error,
    .clause = clause::mitres,
    .summary = "A mitre is measured from the square cut, so it lies between -90 and 90 degrees.",
    .why = "The exporter has probably measured from the part's axis, and the saw is set wrongly.",
    .remedy = "Write 0 for a square end.",
};

constexpr Rule mitres_exceed_length{
    .id = "dstv/mitres-exceed-length",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = plausibility,
    .summary = "The mitres at the two ends do not run into each other.",
    .why = "No part of this length can have both cuts in full.",
    .remedy = "Check the length, the angles and their signs.",
    .reading = "Judged only on a face without a contour.",
};

void check_declared(const Context& context, const std::vector<FaceEnds>& faces, const Measure& mitre, End end,
                    Findings& findings) {
    const Tolerances& tolerances = context.tolerances;
    findings.exercise(mitre_mismatch);
    const auto matches = [&](const EndEdge& edge) { return edge.end == end && edge.shows(*mitre.value, tolerances); };
    if (std::ranges::any_of(faces, [&](const FaceEnds& face) { return std::ranges::any_of(face.edges, matches); })) {
        return;
    }
    const FaceEnds& face = faces.front();
    const EndEdge* full = face.full_edge(end, tolerances.extent);
    if (const EndEdge* edge = full != nullptr ? full : face.leading_edge(end, tolerances.shape)) {
        findings
            .add(mitre_mismatch, mitre.origin, "the {} is {:.2f} degrees, but the contour on {} gives {:.2f}",
                 name_of(context.header, mitre), *mitre.value, face.sheet->name(), edge->angle())
            .related(edge->start->line.origin, "the end edge starts here");
    }
}

void check_undeclared(const Context& context, const std::vector<FaceEnds>& faces, const Measure& mitre, End end,
                      Findings& findings) {
    const EndEdge* edge = sawn_edge(faces, end, context.tolerances);
    if (edge == nullptr) {
        return;
    }
    const bool is_slight = std::abs(edge->upper.x - edge->lower.x) <= context.tolerances.extent;
    const Face face = *faces.front().sheet->face;
    Severity grade = context.header.is_plate() || is_slight ? Severity::deviation : Severity::error;
    if (context.header.code.value == ProfileCode::t && would_saw_off_steel(context, face, end, edge->angle())) {
        grade = Severity::warning;
    }
    auto entry = findings
                     .add_as(grade, mitre_undeclared, mitre.origin,
                             "the {} is 0, but the contour on {} is cut at {:.2f} degrees",
                             name_of(context.header, mitre), faces.front().sheet->name(), edge->angle())
                     .related(edge->start->line.origin, "the skew edge starts here");
    offer_mitre(context, face, end, edge->angle(), entry);
}

void check_room(const Context& context, Face face, Findings& findings) {
    const Measure& start = context.header.mitre(face, End::start);
    const Measure& end = context.header.mitre(face, End::end);
    const auto corners = stock_corners(context.header, face);
    if (!corners || (start.value.value_or(0) == 0 && end.value.value_or(0) == 0)) {
        return;
    }
    findings.exercise(mitres_exceed_length);
    const double shortest = std::min((*corners)[1].x - (*corners)[0].x, (*corners)[2].x - (*corners)[3].x);
    if (shortest < -context.tolerances.extent) {
        findings
            .add(mitres_exceed_length, start.value.value_or(0) != 0 ? start.origin : end.origin,
                 "the {} mitres take {:.2f} mm, but the length is {:.2f} mm", is_web(face) ? "web" : "flange",
                 *context.header.length.value - shortest, *context.header.length.value)
            .related(context.header.length.origin, "length");
    }
}

void check_mitre_pair(const Context& context, Face face, Findings& findings) {
    const Header& header = context.header;
    const std::vector<FaceEnds>& faces = context.ends(face);
    for (const End end : {End::start, End::end}) {
        const Measure& mitre = header.mitre(face, end);
        if (mitre.value && std::abs(*mitre.value) >= 90) {
            findings.add(mitre_out_of_range, mitre.origin, "the {} is {:.2f} degrees; expected less than 90 either way",
                         name_of(header, mitre), *mitre.value);
        } else if (mitre.value && !faces.empty()) {
            findings.exercise(mitre_undeclared);
            (*mitre.value == 0 ? check_undeclared : check_declared)(context, faces, mitre, end, findings);
        }
    }
    if (context.knows_all_contours && context.sheet(face).outer.empty() &&
        context.sheet(opposite(face)).outer.empty()) {
        check_room(context, face, findings);
    }
}

void check_round_end(const Context& context, End end, Findings& findings) {
    const Measure& web = context.header.mitre(Face::front, end);
    const Measure& flange = context.header.mitre(Face::bottom, end);
    const auto shown =
        web.value && flange.value && context.knows_all_contours ? round_mitre(context, end) : std::nullopt;
    if (!shown || (web.value != 0.0 && flange.value != 0.0)) {
        return;
    }
    findings.exercise(mitre_undeclared, mitre_mismatch);
    const Measure& mitre = flange.value != 0.0 ? flange : web;
    const double declared = std::abs(*mitre.value);
    const double radius = face_width(context.header, Face::front).value() / (2 * pi);
    // An exporter may unroll the cut at the inside of the wall.
    const double inner = std::max(radius - face_thickness(context.header, Face::front).value_or(0), 0.0);
    const double run = radius * std::tan(to_radians(*shown));
    const double slope = std::tan(to_radians(declared));
    const double tolerance = context.tolerances.extent;
    if (declared < 90 && (run > radius * slope + tolerance || run < inner * slope - tolerance)) {
        findings
            .add(declared == 0 ? mitre_undeclared : mitre_mismatch, mitre.origin,
                 "the {} is {:.2f} degrees, but the unrolled contour shows a cut of {:.2f}",
                 name_of(context.header, mitre), *mitre.value, *shown)
            .related(context.sheet(Face::front).outer.front().span(), "the contour");
    }
}

void check_mitres(const Context& context, Findings& findings) {
    findings.exercise(mitre_out_of_range);
    check_mitre_pair(context, Face::front, findings);
    check_mitre_pair(context, Face::bottom, findings);
    if (context.header.is_round()) {
        check_round_end(context, End::start, findings);
        check_round_end(context, End::end, findings);
    }
}

constexpr std::array mitre_rules{&mitre_undeclared, &mitre_mismatch, &mitre_out_of_range, &mitres_exceed_length};

}  // namespace

const Topic<Context> mitre_topic{{"Mitres", mitre_rules}, check_mitres};

}  // namespace cadconform::dstv
