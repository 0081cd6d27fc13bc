#include <algorithm>
#include <cmath>

#include "formats/dstv/stock.hpp"
#include "rules/dstv/ends.hpp"
#include "rules/dstv/fixes.hpp"
#include "rules/dstv/round_ends.hpp"
#include "rules/dstv/topics.hpp"

namespace cadconform::dstv {
namespace {

constexpr Rule mitre_undeclared{
    .id = "dstv/mitre-undeclared",
    .severity = Severity::error,
    .clause = clause::mitres_and_contours,
    .summary = "A mitre is declared in the header, even if the contours show it too.",
    .why = "Saws read only the header, and cut the end square.",
    .remedy = "Write the angle that the message gives.",
    .reading = "An end is a mitre if one straight skew edge spans the whole face, and the parallel face, if it has a "
               "contour, shows the same cut. The angle is -atan(dx/dq) at both ends, on v for the web and on u for the "
               "flanges. On a plate, which is seldom sawn, or where the skew is within dstv/extent, it is a deviation. "
               "On a T, whose web the standard does not name, this rule and the next are warnings. On a round section "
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
    .clause = plausibility,
    .summary = "The mitres at the two ends do not run into each other.",
    .why = "No part of this length can have both cuts in full.",
    .remedy = "Check the length, the angles and their signs.",
    .reading = "Judged only on a face without a contour.",
};

/// The standard does not say which of a T's faces is its web.
Severity grade_for(const Header& header, Severity usual) {
    return header.code.value == ProfileCode::t ? Severity::warning : usual;
}

void check_declared(const Survey& survey, const std::vector<FaceEnds>& faces, const Measure& mitre, End end,
                    Findings& findings) {
    const Tolerances& tolerances = survey.tolerances;
    findings.exercise(mitre_mismatch);
    const auto matches = [&](const EndEdge& edge) { return edge.end == end && edge.shows(*mitre.value, tolerances); };
    if (std::ranges::any_of(faces, [&](const FaceEnds& face) { return std::ranges::any_of(face.edges, matches); })) {
        return;
    }
    const FaceEnds& face = faces.front();
    const EndEdge* full = face.full_edge(end, tolerances.extent);
    if (const EndEdge* edge = full != nullptr ? full : face.leading_edge(end, tolerances.shape)) {
        findings
            .add_as(grade_for(survey.header, Severity::error), mitre_mismatch, mitre.origin,
                    "the {} is {:.2f} degrees, but the contour on {} gives {:.2f}", name_of(survey.header, mitre),
                    *mitre.value, face.sheet->name(), edge->angle())
            .related(edge->start->line.origin, "the end edge starts here");
    }
}

void check_undeclared(const Survey& survey, const std::vector<FaceEnds>& faces, const Measure& mitre, End end,
                      Findings& findings) {
    const EndEdge* edge = sawn_edge(faces, end, survey.tolerances);
    if (edge == nullptr) {
        return;
    }
    const bool is_slight = std::abs(edge->upper.x - edge->lower.x) <= survey.tolerances.extent;
    auto entry =
        findings
            .add_as(
                grade_for(survey.header, survey.header.is_plate() || is_slight ? Severity::deviation : Severity::error),
                mitre_undeclared, mitre.origin, "the {} is 0, but the contour on {} is cut at {:.2f} degrees",
                name_of(survey.header, mitre), faces.front().sheet->name(), edge->angle())
            .related(edge->start->line.origin, "the skew edge starts here");
    offer_mitre(survey, *faces.front().sheet->face, end, edge->angle(), entry);
}

void check_room(const Survey& survey, Face face, Findings& findings) {
    const Measure& start = survey.header.mitre(face, End::start);
    const Measure& end = survey.header.mitre(face, End::end);
    const auto corners = stock_corners(survey.header, face);
    if (!corners || (start.value.value_or(0) == 0 && end.value.value_or(0) == 0)) {
        return;
    }
    findings.exercise(mitres_exceed_length);
    const double shortest = std::min((*corners)[1].x - (*corners)[0].x, (*corners)[2].x - (*corners)[3].x);
    if (shortest < -survey.tolerances.extent) {
        findings
            .add(mitres_exceed_length, start.value.value_or(0) != 0 ? start.origin : end.origin,
                 "the {} mitres take {:.2f} mm, but the length is {:.2f} mm", is_web(face) ? "web" : "flange",
                 *survey.header.length.value - shortest, *survey.header.length.value)
            .related(survey.header.length.origin, "length");
    }
}

void check_mitre_pair(const Survey& survey, Face face, Findings& findings) {
    const Header& header = survey.header;
    const std::vector<FaceEnds>& faces = survey.ends(face);
    for (const End end : {End::start, End::end}) {
        const Measure& mitre = header.mitre(face, end);
        if (mitre.value && std::abs(*mitre.value) >= 90) {
            findings.add(mitre_out_of_range, mitre.origin, "the {} is {:.2f} degrees; expected less than 90 either way",
                         name_of(header, mitre), *mitre.value);
        } else if (mitre.value && !faces.empty()) {
            findings.exercise(mitre_undeclared);
            (*mitre.value == 0 ? check_undeclared : check_declared)(survey, faces, mitre, end, findings);
        }
    }
    if (survey.knows_all_contours && survey.sheet(face).outer.empty() && survey.sheet(opposite(face)).outer.empty()) {
        check_room(survey, face, findings);
    }
}

void check_round_end(const Survey& survey, End end, Findings& findings) {
    const Measure& web = survey.header.mitre(Face::front, end);
    const Measure& flange = survey.header.mitre(Face::bottom, end);
    const auto shown = web.value && flange.value && survey.knows_all_contours ? round_mitre(survey, end) : std::nullopt;
    if (!shown || (web.value != 0.0 && flange.value != 0.0)) {
        return;
    }
    findings.exercise(mitre_undeclared, mitre_mismatch);
    const Measure& mitre = flange.value != 0.0 ? flange : web;
    const double declared = std::abs(*mitre.value);
    const double radius = face_width(survey.header, Face::front).value() / (2 * pi);
    // An exporter may unroll the cut at the inside of the wall.
    const double inner = std::max(radius - face_thickness(survey.header, Face::front).value_or(0), 0.0);
    const double run = radius * std::tan(to_radians(*shown));
    const double slope = std::tan(to_radians(declared));
    const double tolerance = survey.tolerances.extent;
    if (declared < 90 && (run > radius * slope + tolerance || run < inner * slope - tolerance)) {
        findings
            .add(declared == 0 ? mitre_undeclared : mitre_mismatch, mitre.origin,
                 "the {} is {:.2f} degrees, but the unrolled contour shows a cut of {:.2f}",
                 name_of(survey.header, mitre), *mitre.value, *shown)
            .related(survey.sheet(Face::front).outer.front().span(), "the contour");
    }
}

void check_mitres(const Survey& survey, Findings& findings) {
    findings.exercise(mitre_out_of_range);
    check_mitre_pair(survey, Face::front, findings);
    check_mitre_pair(survey, Face::bottom, findings);
    if (survey.header.is_round()) {
        check_round_end(survey, End::start, findings);
        check_round_end(survey, End::end, findings);
    }
}

constexpr std::array mitre_rules{&mitre_undeclared, &mitre_mismatch, &mitre_out_of_range, &mitres_exceed_length};

}  // namespace

const Topic<Survey> mitre_topic{{"Mitres", mitre_rules}, check_mitres};

}  // namespace cadconform::dstv
