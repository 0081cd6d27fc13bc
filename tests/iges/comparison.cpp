#include <gtest/gtest.h>

#include "formats/iges/writer.hpp"
#include "tests/iges/generators.hpp"
#include "tests/support/checking.hpp"
#include "tests/support/variants.hpp"

namespace cadconform::iges {
namespace {

using namespace testing;
using Messages = std::vector<std::string>;

Messages after_change(void (*change)(Model&)) {
    const std::string bytes = example_file("rib-k3.igs");
    Model model = model_of(bytes);
    change(model);
    return differences_between(bytes, write_model(model));
}

TEST(Comparison, SpellingDefaultsAndRoundingMeanNothing) {
    EXPECT_EQ(after_change([](Model& model) {
                  model.items[0].content = {{std::int64_t{110}, {}, {}, Real{1e-9}, Real{110, true}}, {"the base"}};
                  model.items[1].content.parameters.resize(10, std::int64_t{0});
              }),
              Messages{});
}

TEST(Comparison, AChangedMemberDoesNotChangeItsParents) {
    EXPECT_EQ(after_change([](Model& model) { model.items[0].content.parameters[4] = Real{111}; }),
              Messages{"line (110) D1: parameter 4 (X2) changed from 110 to 111"});
}

TEST(Comparison, APointerIsComparedByItsTarget) {
    EXPECT_EQ(
        after_change([](Model& model) { model.items[16].content.parameters[3] = Pointer{25}; }),
        Messages{
            "linear dimension (216) D33: parameter 3 (DEARRW2) changed from leader (214) D27 to leader (214) D25"});
}

TEST(Comparison, TellsOfEntitiesAttributesAndUnits) {
    EXPECT_EQ(after_change([](Model& model) { model.items.erase(model.items.begin() + 7); }),
              Messages{"circular arc (100) D15 removed"});
    EXPECT_EQ(after_change([](Model& model) { add_item(model, type::point, reals({1, 2, 3})); }),
              Messages{"point (116) D35 added"});
    EXPECT_EQ(after_change([](Model& model) { model.items[2].directory.level = 4; }),
              Messages{"line (110) D5: field 5 (level) changed from 0 to 4"});
    EXPECT_EQ(after_change([](Model& model) { model.global.parameters[13] = std::int64_t{1}; }),
              Messages{"the unit changed from mm to in"});
}

TEST(Comparison, APartThatGainsAMatrixIsOneChangeAndOneAddition) {
    EXPECT_EQ(after_change([](Model& model) {
                  add_item(model, type::matrix, reals({1, 0, 0, 5, 0, 1, 0, 0, 0, 0, 1, 0}));
                  model.items[0].directory.matrix = model.items.back().number;
              }).size(),
              2U);
}

}  // namespace
}  // namespace cadconform::iges
