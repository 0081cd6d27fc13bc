#include <algorithm>
#include <cmath>

#include "formats/dstv/stock.hpp"
#include "rules/dstv/topics.hpp"

namespace cadconform::dstv {
namespace {

constexpr Rule cut_normal_zero{
    .id = "dstv/cut-normal-zero",
    .severity = Severity::error,
    .clause = clause::cuts,
    .summary = "A cut has a normal that points out of the material.",
    .why = "A normal without length gives no plane to cut along.",
    .remedy = "Write the foot point first, then the normal.",
};

constexpr Rule cut_instead_of_contour{
    .id = "dstv/cut-instead-of-contour",
    .severity = Severity::error,
    .clause = clause::priority,
    .summary = "SC is only for cuts that mitres and AK cannot describe.",
    .why = "Many receivers skip SC, and leave the end uncut.",
    .remedy = "Write the cut as a mitre in the header or as an edge of the outer contours.",
    .reading = "A cut whose normal has no Y or no Z part is a plain mitre or contour edge.",
};

constexpr Rule cut_with_outer_contour{
    .id = "dstv/cut-with-outer-contour",
    .severity = Severity::warning,
    .harm = Harm::harmless,
    .clause = clause::foreword,
    .summary = "A part should use SC or AK, not both.",
    .why = "The two can contradict each other, and receivers differ in which they follow.",
    .remedy = "Describe the part with one of them.",
};

constexpr Rule cut_misses_part{
    .id = "dstv/cut-misses-part",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = plausibility,
    .summary = "A cut passes through the part.",
    .why = "It takes off nothing, or with its normal turned inward everything.",
    .remedy = "Check the foot point, which is in the part's own X, Y and Z.",
};

bool is_plain_cut(Point3 direction, const Tolerances& tolerances) {
    return std::min(std::abs(direction.y), std::abs(direction.z)) <= std::sin(to_radians(tolerances.angle));
}

void check_cut_position(const Context& context, const Cut& cut, Point3 direction, Findings& findings) {
    const auto length = stock_length(context.header);
    const auto height = face_width(context.header, context.header.is_round() ? Face::back : Face::front);
    const auto depth = face_width(context.header, Face::bottom);
    if (!length || !height || !depth) {
        return;
    }
    findings.exercise(cut_misses_part);
    const Point3 half = Point3{*length, *height, *depth} * 0.5;
    const double reach =
        half.x * std::abs(direction.x) + half.y * std::abs(direction.y) + half.z * std::abs(direction.z);
    if (const double gap = std::abs(dot(half - cut.point, direction)) - reach; gap > context.tolerances.extent) {
        findings.add(cut_misses_part, cut.line.origin, "the cut passes {:.2f} mm beside the part", gap);
    }
}

void check_cuts(const Context& context, Findings& findings) {
    const Cut* first_true_cut = nullptr;
    for (const Cut* cut : context.part.all<Cut>()) {
        findings.exercise(cut_normal_zero, cut_instead_of_contour, cut_with_outer_contour);
        const Point3 direction = normalised(cut->normal);
        if (direction == Point3{}) {
            findings.add(cut_normal_zero, cut->line.origin, "the cut's normal is {}", cut->normal);
            continue;
        }
        if (is_plain_cut(direction, context.tolerances)) {
            findings.add(cut_instead_of_contour, cut->line.origin,
                         "the cut's normal {} has no {} part, so a mitre or contour can describe it", cut->normal,
                         std::abs(direction.y) < std::abs(direction.z) ? "Y" : "Z");
            continue;
        }
        first_true_cut = first_true_cut != nullptr ? first_true_cut : cut;
        check_cut_position(context, *cut, direction, findings);
    }
    if (const Block* contour = first_true_cut != nullptr ? context.part.find(BlockKind::outer_contour) : nullptr) {
        findings.add(cut_with_outer_contour, first_true_cut->line.origin, "the part has both cuts and outer contours")
            .related(contour->line.origin, "the first outer contour");
    }
}

constexpr std::array cut_rules{&cut_normal_zero, &cut_instead_of_contour, &cut_with_outer_contour, &cut_misses_part};

}  // namespace

const Topic<Context> cut_topic{{"Cuts", cut_rules}, check_cuts};

}  // namespace cadconform::dstv
