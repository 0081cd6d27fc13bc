#include "tests/support/properties.hpp"

#include <algorithm>

#include "core/text/numbers.hpp"
#include "formats/dstv/hole_shape.hpp"
#include "formats/dstv/reader.hpp"
#include "formats/dstv/writer.hpp"
#include "tests/dstv/generators.hpp"
#include "tests/support/checking.hpp"

namespace cadconform::dstv {
namespace {

using namespace testing;

std::vector<ContourPoint>& outer_points(Part& part) {
    return std::get<std::vector<ContourPoint>>(part.blocks[0].items);
}

void assert_only_finding(const Part& part, const std::string& rule) {
    RC_LOG() << write_nc(part);
    RC_ASSERT(rule_ids(check_as("dstv", write_nc(part))) == std::vector{rule});
}

RC_GTEST_PROP(RoundTrip, ReadingWhatWasWrittenGivesTheSamePart, ()) {
    const Part part = draw_any_part();
    const Source source("part.nc", write_nc(part));
    RC_LOG() << source.text();
    Findings findings;
    RC_ASSERT((read_nc(source, std::nullopt, findings) == part));
}

RC_GTEST_PROP(ValidPart, HasNoFinding, ()) {
    RC_ASSERT(describe(check_as("dstv", write_nc(draw_valid_part()))).empty());
}

RC_GTEST_PROP(PlantedFault, AGapIsFound, ()) {
    Part part = draw_valid_part();
    outer_points(part).back().place.point.x += draw_real(0.03, 50);
    assert_only_finding(part, "dstv/contour-not-closed");
}

RC_GTEST_PROP(PlantedFault, AReversedContourIsFound, ()) {
    Part part = draw_valid_part();
    std::vector<ContourPoint>& points = outer_points(part);
    points[3].radius = -std::exchange(points[2].radius, 0);
    std::ranges::reverse(points);
    assert_only_finding(part, "dstv/contour-wrong-direction");
}

RC_GTEST_PROP(PlantedFault, ARepeatedPointIsFound, ()) {
    Part part = draw_valid_part();
    std::vector<ContourPoint>& points = outer_points(part);
    const auto repeated = points.begin() + draw_int(0, 5);
    points.insert(repeated, ContourPoint{.place = repeated->place});
    assert_only_finding(part, "dstv/contour-repeated-point");
}

RC_GTEST_PROP(PlantedFault, AShortRadiusIsFound, ()) {
    Part part = draw_valid_part();
    outer_points(part)[2].radius *= draw_real(0.1, 0.7);
    assert_only_finding(part, "dstv/arc-radius-too-small");
}

RC_GTEST_PROP(PlantedFault, AMitreThatTheContourLacksIsFound, ()) {
    Part part = draw_valid_part();
    const Face face = *outer_points(part)[0].place.face;
    (is_web(face) ? part.header.web_end_mitre : part.header.flange_end_mitre).value = draw_real(0.5, 60);
    assert_only_finding(part, "dstv/mitre-mismatch");
}

RC_GTEST_PROP(PlantedFault, AnyShapeThatBoCanDescribeIsFoundAsAnInnerContour, ()) {
    Part part = draw_valid_part();
    const Face face = *outer_points(part)[0].place.face;
    const HoleShape shape{{500, 75},
                          draw_real(3, 20),
                          {draw_bool() ? draw_real(1, 25) : 0, draw_bool() ? draw_real(1, 25) : 0, draw_real(0, 360)}};
    std::vector<Edge> rim = shape.edges();
    if (!is_mirrored(face)) {
        std::ranges::reverse(rim);
        std::ranges::transform(rim, rim.begin(), &Edge::reversed);
    }
    std::ranges::rotate(rim, rim.begin() + draw_int(0, 3));
    rim.push_back(Edge::line(rim[0].from, rim[0].from));
    Block& inner = part.blocks.emplace_back(Block{.code = {.kind = BlockKind::inner_contour}});
    for (const Edge& edge : rim) {
        inner.add(ContourPoint{.place = {face, Reference::axis, {round_to(edge.from.x, 2), round_to(edge.from.y, 2)}},
                               .radius = edge.is_arc() ? -shape.radius : 0});
    }
    assert_only_finding(part, "dstv/hole-as-inner-contour");
}

RC_GTEST_PROP(HoleShape, LiesInItsCapsule, ()) {
    using testing::draw_real;
    const HoleShape shape{{5, 7}, draw_real(0, 20), {draw_real(0, 90), draw_real(0, 90), draw_real(-180, 180)}};
    const Capsule capsule = shape.capsule();
    for (const Edge& edge : shape.edges()) {
        RC_ASSERT(distance(edge.at(draw_real(0, 1)), Edge::line(capsule.from, capsule.to)) <= capsule.reach + 1e-9);
    }
}

}  // namespace
}  // namespace cadconform::dstv
