#include "formats/cldata/drawing.hpp"

#include <gtest/gtest.h>

#include "tests/cldata/generators.hpp"
#include "tests/support/files.hpp"

namespace cadconform::cldata {
namespace {

TEST(Drawing, AFlatPathHasOneViewWhoseStrokesKnowTheirLines) {
    const std::string text = "UNITS/INCHES\nFROM/0,0,0\nRAPID\nGOTO/10,0,0\nCIRCLE/0,0,0,0,0,-1,10\nGOTO/0,10,0\n";
    const Drawing drawing = draw(read_bytes_as_program(text));
    ASSERT_EQ(drawing.views.size(), 1U);
    const View& view = drawing.views[0];
    EXPECT_EQ(view.unit, "in");
    ASSERT_EQ(view.figures.size(), 2U);
    EXPECT_EQ(view.figures[0].role, Role::reference);
    double sweep = 0;
    for (const Stroke& stroke : view.figures[1].strokes) {
        sweep += stroke.edge.sweep;
        EXPECT_EQ(text.substr(stroke.span.begin, stroke.span.size()), "CIRCLE/0,0,0,0,0,-1,10\nGOTO/0,10,0");
    }
    EXPECT_NEAR(to_degrees(sweep), -270, 1e-9);
}

TEST(Drawing, APathInSpaceIsIsometricFirstAndContoursComeLast) {
    const std::string path = testing::project_path("corpus/cldata/valid/pass-every-record.cldata");
    const Drawing drawing = draw(read_bytes_as_program(testing::read_bytes(path)));
    ASSERT_EQ(drawing.views.size(), 5U);
    EXPECT_EQ(drawing.views[0].title, "Tool path, isometric");
    ASSERT_EQ(drawing.views[4].figures.size(), 2U);
    EXPECT_NEAR(drawing.views[4].figures[0].strokes.at(1).edge.bounds().high.x, 50, 1e-9);
}

}  // namespace
}  // namespace cadconform::cldata
