#include <algorithm>

#include "core/geometry/contact.hpp"
#include "core/geometry/matching.hpp"
#include "tests/support/properties.hpp"

namespace cadconform {
namespace {

using namespace testing;

constexpr double allowance = 0.01;

Outline square(Point low, double side) {
    return Outline(polygon({low, low + Point{side, 0}, low + Point{side, side}, low + Point{0, side}}));
}

TEST(Outline, AreaAndBoundsIncludeTheArcs) {
    const Outline disc(circle({10, 20}, 5));
    EXPECT_NEAR(disc.signed_area(), 25 * pi, 1e-9);
    EXPECT_NEAR(disc.bounds().high.y, 25, 1e-9);
    EXPECT_NEAR(Outline({disc.edges()[1].reversed(), disc.edges()[0].reversed()}).signed_area(), -25 * pi, 1e-9);
}

// Whole coordinates put many points on chords and straight below corners, where ray casting goes wrong.
RC_GTEST_PROP(Outline, ADiscEnclosesThePointsNearerThanItsRadius, ()) {
    const double turn = draw_int(0, 7) * pi / 4;
    const std::vector<Edge> halves = circle({0, 0}, 3.5);
    const Outline disc({halves[0].rotated(turn), halves[1].rotated(turn)});
    const Point point{1.0 * draw_int(-4, 4), 1.0 * draw_int(-4, 4)};
    RC_ASSERT(disc.encloses(point) == (length(point) < 3.5));
}

RC_GTEST_PROP(BoxTree, FindsWhatAFullSearchFinds, ()) {
    const auto draw_box = [] { return Box::around({draw_real(0, 100), draw_real(0, 100)}, draw_real(0, 15)); };
    std::vector<Box> boxes(static_cast<std::size_t>(draw_int(0, 60)));
    std::ranges::generate(boxes, draw_box);
    const Box query = draw_box();
    std::ptrdiff_t found = 0;
    BoxTree(boxes).any(query, [&](std::size_t index) {
        found += boxes[index].overlaps(query) ? 1 : -100;
        return false;
    });
    RC_ASSERT(found == std::ranges::count_if(boxes, [&](const Box& box) { return box.overlaps(query); }));
}

Edge draw_edge() {
    const Point from{draw_real(0, 100), draw_real(0, 100)};
    const Point to{draw_real(0, 100), draw_real(0, 100)};
    return Edge::arc(from, to, draw_int(0, 2) == 0 ? draw_real(-6, 6) : 0);
}

RC_GTEST_PROP(Edge, LiesInItsCapsule, ()) {
    const Edge edge = draw_edge();
    const Capsule capsule = edge.capsule(1e-6);
    RC_ASSERT(distance(edge.at(draw_real(0, 1)), Edge::line(capsule.from, capsule.to)) <= capsule.reach);
}

RC_GTEST_PROP(BoxTree, PassesOverNoEdgeThatIsMet, ()) {
    std::vector<Edge> fan(64);
    for (Edge& edge : fan) {
        const double angle = draw_real(0, 1.5);
        edge = Edge::arc(rotate({20, 0}, angle), rotate({100, 0}, angle), draw_real(-0.1, 0.1));
    }
    const Edge query = draw_edge();
    const auto is_met = [&](const Edge& edge) { return !meeting_points(query, edge, allowance).empty(); };
    std::ptrdiff_t found = 0;
    Outline(fan).tree().any(query.bounds().grown(2 * allowance), query.capsule(2 * allowance), [&](std::size_t index) {
        found += is_met(fan[index]) ? 1 : 0;
        return false;
    });
    RC_ASSERT(found == std::ranges::count_if(fan, is_met));
}

TEST(BoxTree, ARayOfAStarMeetsFewOthers) {
    std::vector<Point> corners;
    corners.reserve(4000);
    for (int index = 0; index < 4000; ++index) {
        corners.push_back(rotate({index % 2 == 0 ? 20'000.0 : 50'000.0, 0}, index * 2 * pi / 4000));
    }
    const Outline star(polygon(corners));
    const Edge& slanted = star.edges()[500];
    int visits = 0;
    star.tree().any(slanted.bounds(), slanted.capsule(), [&](std::size_t /*index*/) { return ++visits < 0; });
    EXPECT_GE(visits, 3);
    EXPECT_LE(visits, 64);
}

TEST(Contact, ACrossingThroughACornerIsACrossing) {
    const auto contact = find_self_contact(Outline(polygon({{0, 0}, {10, 0}, {10, 5}, {5, 0}, {2, -5}})), allowance);
    EXPECT_EQ(contact.value().kind, ContactKind::crossing);
    EXPECT_EQ(contact.value().point, (Point{5, 0}));
}

TEST(Contact, ASpikeIsATouch) {
    const Outline spiked(polygon({{0, 0}, {15, 0}, {10, 0}, {10, 10}}));
    EXPECT_EQ(find_self_contact(spiked, allowance).value().kind, ContactKind::touching);
}

TEST(Contact, CirclesThatOverlapByLessThanTheToleranceOnlyTouch) {
    const Outline disc(circle({0, 0}, 10));
    EXPECT_EQ(find_contact(disc, Outline(circle({0, 19.995}, 10)), allowance).value().kind, ContactKind::touching);
    EXPECT_EQ(find_contact(disc, Outline(circle({0, 19.9}, 10)), allowance).value().kind, ContactKind::crossing);
    EXPECT_FALSE(find_contact(disc, Outline(circle({0, 20.1}, 10)), allowance));
}

TEST(Overlap, NeedsSharedAreaNotASharedEdge) {
    EXPECT_FALSE(find_overlap(square({0, 0}, 10), square({10, 0}, 10), allowance));
    EXPECT_TRUE(find_overlap(square({0, 0}, 10), square({4, 0}, 10), allowance));
    EXPECT_TRUE(find_overlap(square({0, 0}, 10), square({2, 2}, 1), allowance));
    EXPECT_TRUE(find_overlap(square({0, 0}, 10), square({0, 0}, 10), allowance));
}

TEST(Matching, PairsWhatIsLeftWithItsNearest) {
    const std::vector<Anchor> first{{{0, 0}}, {{50, 0}}, {{100, 0}}};
    const std::vector<Anchor> second{{{101, 0}}, {{0, 0}}};
    const auto left = find_mismatches(first, second, allowance, [](std::size_t, std::size_t) { return true; });
    ASSERT_EQ(left.size(), 2U);
    EXPECT_TRUE(left[0].first == 1U && !left[0].second);
    EXPECT_TRUE(left[1].first == 2U && left[1].second == 0U);
}

TEST(Matching, ManyItemsAtOnePlaceTakeFewComparisons) {
    constexpr std::size_t count = 5'000;
    for (const std::size_t offset : {std::size_t{0}, count}) {
        std::vector<Anchor> first(count);
        std::vector<Anchor> second(count);
        for (std::size_t index = 0; index < count; ++index) {
            first[index].digest = index;
            second[index].digest = count - 1 - index + offset;
        }
        std::size_t comparisons = 0;
        const auto left = find_mismatches(first, second, allowance, [&](std::size_t one, std::size_t other) {
            ++comparisons;
            return first[one].digest == second[other].digest;
        });
        EXPECT_EQ(left.size(), 2 * offset);
        EXPECT_LT(comparisons, count * count / 20);
    }
}

}  // namespace
}  // namespace cadconform
