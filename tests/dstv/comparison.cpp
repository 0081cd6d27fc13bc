#include <algorithm>

#include "formats/dstv/writer.hpp"
#include "tests/dstv/generators.hpp"
#include "tests/support/checking.hpp"
#include "tests/support/files.hpp"
#include "tests/support/properties.hpp"
#include "tests/support/variants.hpp"

namespace cadconform::dstv {
namespace {

using namespace testing;
using Messages = std::vector<std::string>;

Messages after_change(std::string_view old, std::string_view replacement) {
    return differences_after("beam-b7.nc1", old, replacement);
}

TEST(Comparison, IgnoresSpellingAndRounding) {
    EXPECT_EQ(after_change("  v     50.00u     70.00 ", "  v50.01u+70 "), Messages());
}

TEST(Comparison, IgnoresWhereACircleOrASlotStarts) {
    const auto with = [](std::string_view blocks) {
        return replaced(example_file("beam-b7.nc1"), "SI\r\n", fmt::format("{}SI\n", blocks));
    };
    EXPECT_EQ(
        differences_between(with("IK\n  v 900u 150 -50\n  1000 150 -50\n  900 150 0\nBO\n  v 500 100 18 0l 40 0 90\n"),
                            with("IK\n  v 950u 200 -50\n  950 100 -50\n  950 200 0\nBO\n  v 500 140 18 0l 40 0 270\n")),
        Messages());
}

TEST(Comparison, NamesEachChangeInTheTradesWords) {
    EXPECT_EQ(after_change("50.00u     70.00", "50.50u 70.00"),
              Messages{"hole on v moved 0.50 mm, from (50.00, 70.00) to (50.50, 70.00)"});
    EXPECT_EQ(after_change("70.00      22.00", "70.00 24"),
              Messages{"hole on v at (50.00, 70.00): diameter changed from 22 to 24"});
    EXPECT_EQ(after_change("SI\r\n", "BO\r\n  u 9u 9 5\r\nSI\r\n"), Messages{"hole on u at (9.00, 9.00) added"});
    EXPECT_EQ(after_change("S355J2", "S235JR"), Messages{R"(header: material changed from "S355J2" to "S235JR")"});
    EXPECT_EQ(after_change("2400.00u    260.00", "2400.00u 255"),
              Messages{"point of outer contour on v moved 5.00 mm, from (2400.00, 260.00) to (2400.00, 255.00)"});
}

RC_GTEST_PROP(Comparison, IgnoresOrderAndAContoursStartingPoint, ()) {
    const Part part = draw_valid_part();
    Part other = part;
    auto& points = std::get<std::vector<ContourPoint>>(other.blocks[0].items);
    points.pop_back();
    std::ranges::rotate(points, points.begin() + draw_int(0, 4));
    points.push_back(points.front());
    std::ranges::reverse(std::get<std::vector<Hole>>(other.blocks[1].items));
    std::ranges::reverse(other.blocks);
    RC_ASSERT(differences_between(write_nc(part), write_nc(other)) == Messages());
}

}  // namespace
}  // namespace cadconform::dstv
