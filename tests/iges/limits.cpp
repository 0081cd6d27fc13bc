// Inputs that would overflow the stack, or never end, if pointers were followed by recursion or once for each user.

#include <algorithm>

#include <gtest/gtest.h>

#include "formats/iges/writer.hpp"
#include "tests/iges/generators.hpp"
#include "tests/support/checking.hpp"

namespace cadconform::iges {
namespace {

using namespace testing;

TEST(Limit, AChainOf100000MatricesIsFollowedToItsEnd) {
    Model model = empty_model();
    model.global.parameters[19] = Real{1000};
    add_item(model, type::point, reals({0, 0, 0})).directory.matrix = 3;
    for (int count = 0; count < 100'000; ++count) {
        Item& matrix = add_item(model, type::matrix, reals({1, 0, 0, 1, 0, 1, 0, 0, 0, 0, 1, 0}));
        matrix.directory.matrix = matrix.number + 2;
    }
    model.items.back().directory.matrix = 0;
    EXPECT_EQ(
        describe(check_as("iges", write_model(model))),
        "3 deviation iges/coordinate-beyond-maximum: the greatest coordinate is declared as 1000 mm, but point (116) "
        "D1 reaches 100000 mm\n");
}

TEST(Limit, ALongCycleOfCompositeCurvesIsOneFinding) {
    constexpr int count = 20'000;
    Model model = empty_model();
    for (int index = 1; index <= count; ++index) {
        add_item(model, type::composite, {std::int64_t{1}, Pointer{2 * (index % count) + 1}}).directory.status = 10'000;
    }
    EXPECT_EQ(rule_ids(check_as("iges", write_model(model))), std::vector<std::string>{"iges/pointer-cycle"});
}

TEST(Limit, ALoopWithThousandsOfUsersIsMeasuredOnlySoOften) {
    Model model = empty_model();
    const std::int64_t one = 1;
    add_item(model, type::plane, {Real{0}, Real{0}, Real{1}, Real{0}, std::int64_t{0}}).directory.status = 10'000;
    add_item(model, type::arc, reals({0, 0, 0, 5, 0, 5, 0})).directory.status = 10'000;
    std::vector<Parameter> members(20'000, Pointer{3});
    members.front() = static_cast<std::int64_t>(members.size());
    members.emplace_back(Pointer{9'999});
    add_item(model, type::composite, members).directory.status = 10'000;
    for (int count = 0; count < 2'000; ++count) {
        add_item(model, type::curve_on_surface, {one, Pointer{1}, std::int64_t{0}, Pointer{5}, one});
    }
    EXPECT_EQ(std::ranges::count(rule_ids(check_as("iges", write_model(model))), "iges/geometry-not-measured"), 1);
}

TEST(Limit, HugeCountsAllocateNothing) {
    Model model = empty_model();
    const std::int64_t huge = 2'000'000'000;
    const std::int64_t one = 1;
    add_item(model, type::b_spline_surface, {huge, huge, one, one, {}, {}, one, {}, {}, Real{0}});
    EXPECT_EQ(rule_ids(check_as("iges", write_model(model))), std::vector<std::string>{"iges/list-cut-short"});
}

}  // namespace
}  // namespace cadconform::iges
