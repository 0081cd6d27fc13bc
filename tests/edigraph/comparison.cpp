#include <gtest/gtest.h>

#include "tests/edigraph/kitchen.hpp"
#include "tests/support/checking.hpp"
#include "tests/support/variants.hpp"

namespace cadconform::edigraph {
namespace {

using namespace testing;
using Messages = std::vector<std::string>;

Messages after_replacing(std::string_view old, std::string_view replacement) {
    return differences_after("kitchen-k12.egi", old, replacement);
}

TEST(Comparison, SpellingMeansNothing) {
    EXPECT_EQ(differences_between(kitchen(), kitchen("\n#\n")), Messages());
    EXPECT_EQ(after_replacing("Width=3600.00", "WIDTH=+03600"), Messages());
    EXPECT_EQ(after_replacing("Hinge=L", "Hinge=LEFT"), Messages());
    EXPECT_EQ(after_replacing("[Article_0002]", "[Article_0077]\r\nConstructionType=N"), Messages());
}

TEST(Comparison, AChangedValueIsToldWithBoth) {
    EXPECT_EQ(after_replacing("Width=900.00", "Width=900.01"),
              Messages{"[Door_0001]: Width changed from 900 to 900.01"});
    EXPECT_EQ(after_replacing("Hinge=L", "Hinge=X"), Messages{R"([Door_0001]: Hinge changed from "L" to "X")"});
}

TEST(Comparison, WhatOnlyOneHasIsTold) {
    EXPECT_EQ(after_replacing("PolyHeight_0004=120.00", ""),
              Messages{"[Article_0009]: PolyHeight_0004 removed; it was 120"});
    EXPECT_EQ(after_replacing("[Roof_0001]", "[Roof_0001]\r\nTiles=red"),
              Messages{R"([Roof_0001]: "Tiles" added as "red")"});
    EXPECT_EQ(after_replacing("RefNo=101", "RefNo=201"),
              (Messages{R"([Article_0001] with RefNo "101" removed)", R"([Article_0001] with RefNo "201" added)"}));
}

}  // namespace
}  // namespace cadconform::edigraph
