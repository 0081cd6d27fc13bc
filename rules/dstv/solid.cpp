#include <algorithm>

#include "rules/dstv/plates.hpp"
#include "rules/dstv/topics.hpp"

namespace cadconform::dstv {
namespace {

constexpr Rule sides_disagree{
    .id = "dstv/sides-disagree",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = clause::contours,
    .summary = "Where two views show the same web, plate or leg of an angle, their outer contours should agree.",
    .why = "The part then depends on which of the two the machine reads.",
    .remedy = "Keep the contour of one view. An angle has two plates, not three.",
    .reading = "They may differ by the plate's thickness, or by four times that if a bevel or mitre runs through it.",
};

constexpr Rule faces_disagree{
    .id = "dstv/faces-disagree",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = clause::contours,
    .summary = "Web and flange should start and end together where they meet, since both span the whole section.",
    .why = "No solid has both contours: the cut on one face takes off what the other keeps, or leaves a sliver.",
    .remedy = "Check the face letters, and that each cope and mitre shows on every face that it cuts.",
    .reading =
        "They may differ by the thinner plate's thickness and dstv/extent; real parts agree within 0.2 mm. A face "
        "without a contour is held only to its mitre.",
};

/// For two faces that are the sides of one plate.
void check_sides(const Context& context, Face face, Findings& findings) {
    const Contour* one = context.sheet(face).only_outer();
    const Contour* other = context.sheet(opposite(face)).only_outer();
    const auto thickness = face_thickness(context.header, face);
    if (one == nullptr || other == nullptr || !thickness) {
        return;
    }
    findings.exercise(sides_disagree);
    const Box& first = one->outline.bounds();
    const Box& second = other->outline.bounds();
    // A cut at up to 75 degrees through the thickness moves an edge by less than four times that.
    const double steep = 4 * *thickness + context.tolerances.extent;
    if (std::max(distance(first.low, second.low), distance(first.high, second.high)) > steep) {
        findings
            .add(sides_disagree, other->span(), "the contour on {} spans {} to {}, but that on {} spans {} to {}",
                 face_letters[opposite(face)], second.low, second.high, face_letters[face], first.low, first.high)
            .related(one->span(), "the other side");
        return;
    }
    const auto is_mitred = [&](End end) { return context.header.mitre(across(face), end).value != 0.0; };
    const bool is_cut_aslant = one->has_bevels() || other->has_bevels() || is_mitred(End::start) || is_mitred(End::end);
    const double room = is_cut_aslant ? steep : *thickness + context.tolerances.extent;
    for (const auto& [keeps, lacks] : {std::pair(one, other), std::pair(other, one)}) {
        if (const auto point = find_protrusion(keeps->outline, lacks->outline, room)) {
            findings
                .add(sides_disagree, keeps->span(), "the contour on {} has steel at {}, where that on {} has none",
                     face_letters[*keeps->face()], *point, face_letters[*lacks->face()])
                .related(lacks->span(), "the other side");
            return;
        }
    }
}

/// Of two plates that cross, says whether they disagree at this end.
bool check_seam(const Context& context, const Plate& web, const Plate& flange, End end, Findings& findings) {
    const double room = std::min(web.position.size(), flange.position.size()) + context.tolerances.extent;
    if (web.contour == nullptr || flange.contour == nullptr) {
        const Plate& shaped = web.contour != nullptr ? web : flange;
        const Measure& mitre = context.header.mitre(across(shaped.face), end);
        const double lost = sawn_off(context.header, shaped, end);
        if (lost > room) {
            findings
                .add(faces_disagree, shaped.contour->span(), "the contour on {} keeps {:.2f} mm that the {} saws off",
                     face_letters[shaped.face], lost, name_of(context.header, mitre))
                .related(mitre.origin, "the mitre");
        }
        return lost > room;
    }
    const auto on_web = reach_along(*web.contour, flange.position, end);
    const auto on_flange = reach_along(*flange.contour, web.position, end);
    if (!on_web || !on_flange || std::max(on_web->least - on_flange->most, on_flange->least - on_web->most) <= room) {
        return false;
    }
    findings
        .add(faces_disagree, flange.contour->span(),
             "where they meet, the contour on {} {} at X = {:.2f}, but that on {} at {:.2f}", face_letters[flange.face],
             end == End::start ? "starts" : "ends", on_flange->middle(), face_letters[web.face], on_web->middle())
        .related(web.contour->span(), "the other contour");
    return true;
}

/// One wrong contour may disagree with two others, so each end gets one finding.
void check_seams(const Context& context, End end, Findings& findings) {
    const Plates flanges(context, Face::top);
    for (const Plate& web : Plates(context, Face::front)) {
        for (const Plate& flange : flanges) {
            if (web.contour == nullptr && flange.contour == nullptr) {
                continue;
            }
            findings.exercise(faces_disagree);
            if (check_seam(context, web, flange, end, findings)) {
                return;
            }
        }
    }
}

void check_solid(const Context& context, Findings& findings) {
    for (const Face face : {Face::front, Face::bottom}) {
        if (context.header.is_one_plate(face)) {
            check_sides(context, face, findings);
        }
    }
    check_seams(context, End::start, findings);
    check_seams(context, End::end, findings);
}

constexpr std::array solid_rules{&sides_disagree, &faces_disagree};

}  // namespace

const Topic<Context> solid_topic{{"The faces against each other", solid_rules}, check_solid};

}  // namespace cadconform::dstv
