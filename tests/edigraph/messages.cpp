#include <gtest/gtest.h>

#include "rules/edigraph/format.hpp"
#include "tests/edigraph/kitchen.hpp"
#include "tests/support/checking.hpp"
#include "tests/support/files.hpp"

namespace cadconform::edigraph {
namespace {

using namespace testing;

void expect_message(std::string_view old, std::string_view replacement, const std::string& message) {
    EXPECT_EQ(faults_in(replaced(kitchen(), old, replacement)), std::vector{message});
}

TEST(Message, EachFaultOfTheKnownExporterSaysHowToFixIt) {
    expect_message("20240229", "28/03/2019", R"(error: DrawDate is "28/03/2019"; write it as YYYYMMDD: 20190328)");
    expect_message("15:17:05", "15?:17?:05",
                   R"(error: DrawTime is "15?:17?:05"; write it without EDIFACT's release character: 15:17:05)");
    expect_message("AngleZ=90.00", "AngleZ=450.00",
                   R"(error: AngleZ is "450.00"; an angle has no sign and is less than 360, so write 90.00)");
    expect_message("Shape=1\r\n", "",
                   "deviation: article lacks Shape; write it even when it is the default, as Shape=0");
}

TEST(Message, ASlipIsToldWithTheNearestName) {
    expect_message("PolyPntY_0003", "PolyPtY_0003",
                   R"(error: the standard has no key "PolyPtY_0003" for Article; did you mean PolyPntY_0003?)");
    expect_message("[Window", "[Windw", "error: the standard has no section [Windw_0001]; did you mean Window?");
}

TEST(Message, AWrongPositionIsToldWithTheRightOne) {
    expect_message("RefPntXRel=2400.00", "RefPntXRel=1200.00",
                   "error: the relative position is (1200.00, 40.00, 0.00), but the absolute one lies at "
                   "(2400.00, 40.00, 0.00) from [Wall_0003], 1200.00 mm away");
}

TEST(Standard, ItsOwnExamplesConform) {
    const std::string plan = replaced(replaced(kitchen(), "Name=Show kitchen", "Name=Mustermann"),
                                      "RefPntZ=150.00\r\nAngleZ", "RefPntZ=100\r\nAngleZ");
    EXPECT_EQ(faults_in(plan), std::vector<std::string>());
    const FileResult extended = check_as("edigraph", plan + "[Objekt_0023]\r\nName=x\r\n[Segment]\r\nName=x\r\n");
    EXPECT_EQ(extended.verdict(), Verdict::conforms);
}

TEST(Number, MayHaveMoreDigitsThanADouble) {
    const std::string zeros(400, '0');
    EXPECT_EQ(faults_in(replaced(kitchen(), "RefPntX=0.00", "RefPntX=0." + zeros + "1")), std::vector<std::string>());
    EXPECT_EQ(rule_ids(check_as("edigraph", replaced(kitchen(), "RefPntX=0.00", "RefPntX=1" + zeros)), Severity::error),
              std::vector<std::string>{"edigraph/number-out-of-range"});
}

TEST(Drawing, AFindingLiesOnTheStrokesOfItsObject) {
    const Settings settings;
    Input input("plan.egi", replaced(kitchen(), "RefPntXRel=2400.00", "RefPntXRel=1200.00"), settings);
    Findings findings;
    const auto document = format().read(input, std::nullopt, findings);
    document->check(findings);
    const Span span = findings.listed().at(0).span;
    const Drawing drawing = document->draw();
    Box door;
    for (const Figure& figure : drawing.views.at(0).figures) {
        for (const Stroke& stroke : figure.strokes) {
            door.include(stroke.span.overlaps(span) ? stroke.edge.bounds() : Box());
        }
    }
    EXPECT_LT(distance(door.low, Point{300, -3040}) + distance(door.high, Point{1200, -3000}), 1e-6);
    EXPECT_EQ(document->subject_at(span).value().kind, "Door");
    EXPECT_EQ(document->exporter(), "Example planner 3.2");
}

}  // namespace
}  // namespace cadconform::edigraph
