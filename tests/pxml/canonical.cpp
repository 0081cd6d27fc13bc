#include "formats/pxml/canonical.hpp"

#include "tests/pxml/documents.hpp"
#include "tests/support/properties.hpp"

namespace cadconform::pxml {
namespace {

using namespace testing;

CanonicalForm draw_form() {
    return draw_up_to(CanonicalForm::separation);
}

RC_GTEST_PROP(Canonical, KeepsEveryPointOfTheBar, ()) {
    const BarShape bar = draw_bar();
    RC_ASSERT(coincide(bar, canonicalise(bar, draw_form()), 1e-5));
}

RC_GTEST_PROP(Canonical, MeetsTheConditions, ()) {
    const CanonicalForm form = draw_form();
    RC_ASSERT(find_breaches(canonicalise(draw_bar(), form), form, 1e-9).empty());
}

// The conditions as 3.10.17 prints them, for the bars that it assumes: with a bend at every joint.
RC_GTEST_PROP(Canonical, MeetsTheConditionsByTheLetter, ()) {
    BarShape bar = draw_bar();
    std::erase_if(bar.segments, [](const Segment& each) { return each.is_spiral || each.bend_y == 0; });
    bar.segments.insert(bar.segments.begin(), {.rot_x = draw_angle(), .bend_y = draw_angle(), .length = 100});
    const bool is_legacy = draw_bool();
    const auto segments = canonicalise(bar, is_legacy ? CanonicalForm::legacy : CanonicalForm::separation).segments;
    RC_ASSERT((segments.size() == 1U || segments[1].rot_x == 0));
    for (std::size_t index = is_legacy ? 0 : 1; index < segments.size(); ++index) {
        RC_ASSERT(std::abs(segments[index].rot_x) <= 90);
    }
    RC_ASSERT(std::abs(segments[0].bend_y) <= 90);
    RC_ASSERT((is_legacy || segments.size() == 1U || segments[1].bend_y > 0));
}

RC_GTEST_PROP(Canonical, IsIdempotent, ()) {
    const CanonicalForm form = draw_form();
    const BarShape once = canonicalise(draw_bar(), form);
    RC_ASSERT(canonicalise(once, form) == once);
}

RC_GTEST_PROP(Canonical, SeparationKeepsItsInnerAnglesWhereverTheBarLies, ()) {
    BarShape bar = draw_bar();
    // How joints without a bend share a RotX with the next bend is no part of the shape.
    for (std::size_t index = 1; index < bar.segments.size(); ++index) {
        bar.segments[index].rot_x = bar.segments[index].bend_y != 0 ? bar.segments[index].rot_x : 0;
    }
    BarShape moved = canonicalise(bar, draw_form());
    moved.rot_z = draw_angle();
    moved.segments[0].rot_x = draw_angle();
    moved.segments[0].bend_y = draw_angle();
    const auto before = canonicalise(bar, CanonicalForm::separation).segments;
    const auto after = canonicalise(moved, CanonicalForm::separation).segments;
    for (std::size_t index = 1; index < before.size(); ++index) {
        RC_ASSERT(std::abs(before[index].rot_x - after[index].rot_x) < 1e-8);
        RC_ASSERT(before[index].bend_y == after[index].bend_y);
    }
}

TEST(Canonical, AStirrupThatStartsBackwardTurnsRotZ) {
    const BarShape stirrup{90, {{0, 180, 100}, {0, 90, 85}}};
    EXPECT_TRUE((canonicalise(stirrup, CanonicalForm::legacy) == BarShape{-90, {{0, 0, 100}, {0, -90, 85}}}));
    EXPECT_TRUE((canonicalise(stirrup, CanonicalForm::separation) == BarShape{-90, {{180, 0, 100}, {0, 90, 85}}}));
}

TEST(Canonical, ABarThatLiesFlatHasItsDirectionInRotZ) {
    const BarShape flat{0, {{90, 120, 500}, {0, 45, 200}}};
    EXPECT_TRUE((canonicalise(flat, CanonicalForm::legacy) == BarShape{-120, {{90, 0, 500}, {0, 45, 200}}}));
}

TEST(Canonical, ARisingSpiralIsNeverTurnedOver) {
    const BarShape helix{0, {{0, 180, 100}, {10, 720, 300, 0, true}}};
    EXPECT_TRUE(canonicalise(helix, CanonicalForm::legacy) == helix);
    EXPECT_TRUE(
        (canonicalise(helix, CanonicalForm::separation) == BarShape{180, {{180, 0, 100}, {10, 720, 300, 0, true}}}));
}

RC_GTEST_PROP(Canonical, KeepsEveryPointOfABarWithAnySpiralsAndMeetsTheConditionsIfItChangesIt, ()) {
    BarShape bar = draw_bar();
    if (draw_bool()) {
        bar.segments.insert(bar.segments.begin(), {.bend_y = draw_real(-700, 700), .length = 250, .is_spiral = true});
        bar.segments[1].bend_y = 0;
    }
    for (Segment& segment : bar.segments) {
        segment.rot_x = segment.is_spiral ? draw_angle() : segment.rot_x;
    }
    const CanonicalForm form = draw_form();
    const BarShape canonical = canonicalise(bar, form);
    RC_ASSERT(coincide(bar, canonical, 1e-5));
    RC_ASSERT((canonical == bar || find_breaches(canonical, form, 1e-9).empty()));
}

// The direction that 3.10.16.12 derives for a segment.
RC_GTEST_PROP(BarShape, ASegmentPointsWhereTheRotationMatricesSay, ()) {
    const double rot_z = draw_angle();
    const double rot_x = to_radians(draw_angle());
    const double bend_y = to_radians(draw_angle());
    const Point flat = rotate({std::cos(bend_y), -std::sin(rot_x) * std::sin(bend_y)}, to_radians(rot_z));
    const Point3 end = BarShape{rot_z, {{to_degrees(rot_x), to_degrees(bend_y), 1}}}.centre_line().back().point;
    RC_ASSERT(distance(end, {flat.x, flat.y, std::cos(rot_x) * std::sin(bend_y)}) < 1e-12);
}

TEST(BarShape, AnArcHasTheLengthAndEndOfItsCircle) {
    const BarShape arc{0, {{}, {0, 240, 0, 1000}}};
    EXPECT_NEAR(arc.reach(), 4188.79, 0.01);
    EXPECT_LT(distance(arc.centre_line().back().point, {-866.025, 0, 1500}), 0.01);
}

}  // namespace
}  // namespace cadconform::pxml
