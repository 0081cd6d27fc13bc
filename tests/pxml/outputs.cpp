#include <gtest/gtest.h>

#include "formats/pxml/feedback_report.hpp"
#include "formats/pxml/reader.hpp"
#include "rules/pxml/description.hpp"
#include "tests/pxml/documents.hpp"
#include "tests/support/checking.hpp"
#include "tests/support/files.hpp"
#include "validator/check.hpp"
#include "validator/inputs/loaded_file.hpp"

namespace cadconform::pxml {
namespace {

using namespace testing;
using testing::describe;
using Messages = std::vector<std::string>;

std::string message_of(std::string_view corpus_case) {
    return check_file(project_path(fmt::format("corpus/pxml/{}.pxml", corpus_case)), {}).result.findings.at(0).message;
}

TEST(Message, NamesTheConditionAndTheCanonicalAngles) {
    EXPECT_EQ(
        message_of("bar-not-canonical/fail-condition-3"),
        "Bar breaks condition 3 (BendY[0] is 180, not -90 to 90); its separation canonical angles are RotZ -90 and "
        "RotX/BendY 180/0 0/90 0/90");
    EXPECT_EQ(
        message_of("bar-not-canonical/fail-condition-4"),
        "Bar breaks condition 4a (RotX[0] is 180, not -90 to 90) and condition 4b (BendY[1] is -90, not positive); "
        "its legacy canonical angles are RotZ 0 and RotX/BendY 0/0 0/90");
}

TEST(Message, SaysWhatAnUnknownTagMayBe) {
    EXPECT_EQ(message_of("unknown-tag/fail-misspelt-attribute"),
              "Bar has no attribute \"GlobalId\" (and in 1 more line); did you mean GlobalID?");
    EXPECT_EQ(message_of("unknown-tag/fail-wrong-table"), "Steel has no element \"Diameter\"; it belongs in Bar");
    EXPECT_EQ(message_of("unknown-tag/fail-attribute-as-element"),
              "Bar has no element \"GlobalID\"; it must be written as an attribute");
}

TEST(Feedback, NamesItemsByGivenOrGeneratedIds) {
    const std::string good = bar_text({0, {{0, 0, 900}}});
    const std::string backward = bar_text({0, {{0, 180, 900}}});
    const std::string steel = element("Steel", "<Girder><PieceCount>1</PieceCount><Length>9</Length></Girder>" + good +
                                                   bar_text({270, {{0, 0, 900}}}) +
                                                   replaced(backward, "<Bar>", R"(<Bar GlobalID="A&amp;B">)"));
    const std::string text =
        in_document("<Order/><Order/>" + element("Order", element("Product", element("Slab", steel))));
    const std::string report = render_feedback({.files = {check_as("pxml", text)}});
    EXPECT_NE(report.find("<Feedback ItemType=\"Bar\" GlobalID=\"2.0.0.0.1\">\n    <MessageType>error</MessageType>\n  "
                          "  <Code>pxml/angle-out-of-range"),
              std::string::npos)
        << report;
    EXPECT_NE(report.find("<Feedback ItemType=\"Segment\" GlobalID=\"A&amp;B.0\">\n    <MessageType>warning<"),
              std::string::npos)
        << report;
}

TEST(Feedback, OnTheWholeSuitePassesOurOwnCheck) {
    RunResult run;
    for (const std::string folder : {"corpus/pxml/", "corpus/examples/"}) {
        for (const std::string& name : files_below(project_path(folder))) {
            run.files.push_back(check_file(project_path(folder + name), {.max_findings = 1}).result);
        }
    }
    const std::string report = render_feedback(run);
    EXPECT_NE(report.find("<Code>unchecked</Code>"), std::string::npos);
    EXPECT_NE(report.find("<Code>dstv/"), std::string::npos);
    EXPECT_EQ(describe(check_as("pxml", report)), "");
}

TEST(Writer, OwnsUpToWhatItCannotCarry) {
    const Settings settings;
    for (const char* content :
         {"loose<X>1</X>", R"(<X unit="m">1</X>)", "<Name><b>A</b></Name>", R"(<Bar xmlns=""/>)", "<X>"}) {
        const LoadedFile file("input", in_steel(content), nullptr, settings);
        EXPECT_EQ(file.form().write(file.document(), settings).losses.size(), 1U) << content;
    }
}

TEST(Comparison, IgnoresHowAValueIsWritten) {
    EXPECT_EQ(differences_between(in_steel("<X>10</X><Y>0</Y><Name/><!-- a --><ToTurn>1</ToTurn>"),
                                  in_steel("<ToTurn>true</ToTurn><X>1.0E1</X>")),
              Messages{});
}

TEST(Comparison, TellsChangesAdditionsAndInternalTags) {
    const std::string first = bar_text({0, {{0, 0, 900}}});
    const std::string second = bar_text({0, {{0, 0, 500}}});
    EXPECT_EQ(differences_between(in_steel(first), in_steel(second)),
              Messages{R"(L of Segment changed from "900" to "500")"});
    EXPECT_EQ(differences_between(in_steel(first + first), in_steel(second + first + first)), Messages{"Bar added"});
    EXPECT_EQ(differences_between(in_steel("<WeldingDensity>0</WeldingDensity>"), in_steel("")),
              Messages{R"(WeldingDensity of Steel changed from "0" to nothing)"});
    EXPECT_EQ(differences_between(in_steel("<I_A/>"), in_steel("")), Messages{R"("<I_A/>" removed from Steel)"});
}

TEST(Comparison, SeesThatOtherAnglesMoveAStaggeredBar) {
    const std::string backward = in_steel(bar_text({0, {{0, 180, 900}}}) + alloc_text(0, 100));
    const auto turned = [](double rot_x, double pitch) {
        return in_steel(bar_text({180, {{rot_x, 0, 900}}}) + alloc_text(0, pitch));
    };
    EXPECT_EQ(differences_between(backward, turned(0, -100)), Messages{});
    EXPECT_EQ(differences_between(backward, turned(0, 100)).size(), 1U);
    EXPECT_EQ(differences_between(backward, turned(90, 100)).size(), 1U);
}

Drawing drawing_of(const std::string& text) {
    return check_bytes("input", text, {.needs = {.drawings = true}}).result.drawing;
}

TEST(Drawing, MovesAnOutlineBeforeTurningItAndBulgesOutward) {
    const Drawing drawing = drawing_of(
        in_product(R"(<Slab><Outline Type="lot"><X>100</X><RotZ>90</RotZ><Shape><SVertex><Bulge>50</Bulge></SVertex>)"
                   "<SVertex><X>200</X></SVertex><SVertex><Y>200</Y></SVertex></Shape></Outline></Slab>"));
    const Edge& edge = drawing.views.at(0).figures.at(0).strokes.at(0).edge;
    EXPECT_LT(distance(edge.from, Point{0, 100}), 1e-9);
    EXPECT_LT(distance(edge.at(0.5), Point{50, 200}), 1e-9);
}

TEST(Drawing, StaggersBarsAlongTheirNegativeYAxisUpToABound) {
    const std::string text = in_steel(bar_text({0, {{0, 0, 900}}}) + alloc_text(0, 100));
    const Drawing drawing = drawing_of(text);
    ASSERT_EQ(drawing.views.at(0).figures.size(), 5U);
    EXPECT_LT(distance(drawing.views[0].figures.back().strokes.at(0).edge.to, Point{900, -400}), 1e-9);
    EXPECT_LT(drawing_of(replaced(text, "Count>4", "Count>2000000000")).views.at(0).figures.size(), 100'000U);
}

TEST(Drawing, HasAFigureForEachFindingOfTheFaultyExample) {
    const FileResult result =
        check_file(project_path("corpus/examples/wall-w2.pxml"), {.needs = {.drawings = true}}).result;
    ASSERT_FALSE(result.findings.empty());
    for (const ReportedFinding& finding : result.findings) {
        EXPECT_TRUE(std::ranges::any_of(result.drawing.views.at(0).figures, [&](const Figure& figure) {
            return figure.span.overlaps(finding.span);
        })) << finding.message;
    }
}

TEST(Losses, NameEveryStrayText) {
    const Settings settings;
    const LoadedFile file("a.pxml", in_document("<Order>one</Order><Order>two</Order>"), nullptr, settings, no_files());
    EXPECT_EQ(file.document().unread().size(), 2U);
}

TEST(Allocs, AreHeldToTheirGuideWhateverAnotherAllocLacks) {
    const std::string bars = bar_text({0, {{0, 0, 100}}}) + bar_text({0, {{0, 0, 100}}}, 5);
    const std::string too_far = replaced(alloc_text(1, 100), "<Region>", "<GuidingBar>0</GuidingBar><Region>");
    const std::string astray = alloc_text(9, 100);
    for (const std::string& allocs : {too_far + astray, astray + too_far}) {
        EXPECT_EQ(std::ranges::count(rule_ids(check_as("pxml", in_steel(bars + allocs))), "pxml/region-beyond-guide"),
                  1);
    }
}

std::string description_of(std::string text) {
    const Settings settings;
    Input input("input", std::move(text), settings);
    Findings findings;
    return describe(read_pxml(input, findings));
}

TEST(Description, NamesOneElementAndCountsSeveral) {
    EXPECT_EQ(description_of(read_bytes(project_path("corpus/examples/wall-w1.pxml"))),
              "solid wall W1, 4,200 × 2,650 × 200 mm, 24 bars, 2 mount parts");
    EXPECT_EQ(description_of(
                  in_document("<Order><Product/><Product><Slab><Steel><Girder/></Steel></Slab></Product></Order>")),
              "2 elements, 1 girder");
    EXPECT_EQ(description_of(in_document("<Feedback/>")), "1 feedback message");
    EXPECT_EQ(description_of(in_document("")), "no elements");
}

}  // namespace
}  // namespace cadconform::pxml
