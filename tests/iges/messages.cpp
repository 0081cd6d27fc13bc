// What a user is told, and what a fix does.

#include <algorithm>

#include <gtest/gtest.h>

#include "formats/iges/reader.hpp"
#include "formats/iges/simple_curves.hpp"
#include "formats/iges/writer.hpp"
#include "rules/iges/format.hpp"
#include "tests/iges/generators.hpp"
#include "tests/support/checking.hpp"
#include "tests/support/files.hpp"
#include "tests/support/variants.hpp"

namespace cadconform::iges {
namespace {

using namespace testing;

TEST(Message, NamesTheEntityAndPointsAtTheParameter) {
    const FileResult result = check_as("iges", corpus_case("pointer-wrong-type/fail-axis"));
    EXPECT_EQ(describe(result), "12 error iges/pointer-wrong-type: surface of revolution (120) D5: parameter 1 (L) "
                                "names circular arc (100) D3; "
                                "expected type 110\n");
    EXPECT_EQ(result.findings.at(0).location.start.column, 5U);
    EXPECT_EQ(result.findings.at(0).subject.value().id, "D5");
    EXPECT_EQ(result.exporter, "cadconform suite");
}

TEST(Message, ARepeatedFaultIsOneFindingAtItsWorstPlace) {
    Model model = empty_model();
    for (const double radius : {5.002, 5.008, 5.004}) {
        add_item(model, type::arc, reals({0, 0, 0, 5, 0, 0, radius}));
    }
    EXPECT_EQ(describe(check_as("iges", write_model(model))),
              "11 deviation iges/arc-radii-differ: circular arc (100) D3: its radius is 5 mm at the start and 5.008 mm "
              "at the "
              "end, 0.008 mm apart; the resolution is 0.001 mm (and in 2 more places)\n");
}

TEST(Message, ALoopInParametersAloneIsMeasuredOnItsSurface) {
    Model model = model_of(corpus_case("valid/pass-trimmed-surfaces"));
    model.items[2].directory.status = 0;
    model.items[3].content.parameters[4] = std::int64_t{0};
    EXPECT_EQ(rule_ids(check_as("iges", write_model(model)), Severity::error), std::vector<std::string>{});
    model.items[1].content.parameters[6] = Real{0.25};
    EXPECT_NE(
        describe(check_as("iges", write_model(model)))
            .find("error iges/boundary-gap: curve on surface (142) D7: its curves in (u, v) leave a gap of 10 mm"),
        std::string::npos);
}

TEST(Profile, IsChosenByTheGlobalSectionAndTheTypes) {
    Model model = empty_model(Dialect::ost);
    add_item(model, type::point, reals({0, 0, 0}));
    EXPECT_EQ(check_as("iges", write_model(model)).profile, ost_profile);
    add_item(model, type::direction, reals({0, 0, 1}));
    EXPECT_EQ(check_as("iges", write_model(model)).profile, iges_profile);
    EXPECT_EQ(check_as("iges", write_model(empty_model())).profile, iges_profile);
}

TEST(Profile, EveryFindingCitesItsOwnStandard) {
    for (const auto& row : read_table(project_path("corpus/iges/cases.tsv"))) {
        const std::string bytes = read_bytes(project_path("corpus/iges/" + row.at(0)));
        for (const auto& [profile, cited] : {std::pair(iges_profile, standard), std::pair(ost_profile, ost_standard)}) {
            for (const ReportedFinding& finding :
                 check_as("iges", bytes, {.profiles = {std::string(profile)}}).findings) {
                EXPECT_TRUE(finding.clause.standard == cited || finding.clause == plausibility)
                    << row.at(0) << ": " << finding.rule->id << " under " << profile;
            }
        }
    }
}

TEST(Fix, RestoresSequenceNumbersAndCountsInTheirOwnPadding) {
    const std::string zeros = corpus_case("sequence-number/pass-zeros");
    EXPECT_EQ(with_fixes("iges", replaced(replaced(zeros, "G0000002\n", "G0000009\n"), "D0000006P", "D0000007P")),
              zeros);
    const std::string blanks = corpus_case("valid/pass-crlf");
    EXPECT_EQ(with_fixes("iges", replaced(replaced(blanks, "D      3\r", "D      1\r"), "S      1G", "S      4G")),
              blanks);
}

TEST(Fix, ACountThatFollowsWrongNumbersGoesWithThem) {
    const std::string right = corpus_case("valid/pass-crlf");
    const std::string wrong = replaced(replaced(right, "S      1\r", "S      5\r"), "S      1G", "S      5G");
    EXPECT_EQ(rule_ids(check_as("iges", wrong)), std::vector<std::string>{"iges/sequence-number"});
    EXPECT_EQ(with_fixes("iges", wrong), right);
}

TEST(Fix, LeavesNumbersThatPointersGoByToTheWriter) {
    const std::string bytes = corpus_case("sequence-number/fail-entity-removed");
    EXPECT_EQ(with_fixes("iges", bytes), bytes);
    const std::string renumbered = write_model(model_of(bytes));
    EXPECT_EQ(describe(check_as("iges", renumbered)), "");
    EXPECT_TRUE(differences_between(bytes, renumbered).empty());
}

TEST(Writer, FixesPointersBetweenTheDirectoryAndTheParameters) {
    for (const char* name :
         {"parameter-pointer/fail-other", "parameter-line-count/fail-too-many", "parameter-owner/fail-next"}) {
        EXPECT_EQ(describe(check_as("iges", write_model(model_of(corpus_case(name))))), "") << name;
    }
}

TEST(Tracing, KeepsToConicsAndSplines) {
    Source source("part.igs", corpus_case("valid/pass-curves-and-surfaces"));
    Findings findings;
    const File file = read_file(source, std::nullopt, findings);
    Decoder decoder(file);
    const auto expect_on = [&](std::string_view record, double (*equation)(Point)) {
        const auto entity = std::ranges::find_if(file.entities, [&](const Entity& each) {
            return file.text(file.parameter_span(each)).starts_with(record);
        });
        ASSERT_NE(entity, file.entities.end()) << record;
        const Parameters& parameters = decoder.decode(*entity);
        const std::vector<Point3> points = trace(parameters);
        ASSERT_GT(points.size(), 10U) << record;
        EXPECT_LT(
            distance(points.front(), ends_of(parameters)->start) + distance(points.back(), ends_of(parameters)->end),
            1e-6);
        for (const Point3 point : points) {
            EXPECT_NEAR(equation(flat(point)), 0, 1e-9) << record;
        }
    };
    expect_on("104,1.,0.,4.", [](Point at) { return at.x * at.x + 4 * at.y * at.y - 100; });
    expect_on("104,1.,0.,-1.", [](Point at) { return at.x - std::sqrt(9 + at.y * at.y); });
    expect_on("104,1.,0.,0.", [](Point at) { return at.x * at.x - 4 * at.y; });
    expect_on("112,",
              [](Point at) { return at.y - (at.x < 5 ? std::pow(at.x / 5, 2) : 2 - std::pow(2 - at.x / 5, 2)); });
}

TEST(Drawing, ShowsAnArcWhereItsMatrixPutsItAndKnowsItsRecord) {
    Model model = empty_model();
    add_item(model, type::arc, reals({0, 0, 0, 5, 0, 0, 5})).directory.matrix = 3;
    add_item(model, type::matrix, reals({1, 0, 0, 100, 0, 1, 0, 0, 0, 0, 1, 0}));
    const Settings settings;
    Input input("part.igs", write_model(model), settings);
    Findings findings;
    const Drawing drawing = format().read(input, std::nullopt, findings)->draw();
    ASSERT_EQ(drawing.views.size(), 1U);
    const std::vector<Stroke>& strokes = drawing.views[0].figures.at(0).strokes;
    EXPECT_LT(distance(strokes.front().edge.from, Point{105, 0}), 1e-9);
    EXPECT_LT(distance(strokes.back().edge.to, Point{100, 5}), 1e-9);
    EXPECT_TRUE(input.source().slice(strokes.front().span).starts_with("100,"));
}

TEST(Message, AFlagNoteInUtf8IsMeasuredInCharacters) {
    const std::string too_long = replaced(corpus_case("note-strings/fail-flag"), "SEE SHEET 2", "СМ. ЛИСТ 12");
    EXPECT_NE(describe(check_as("iges", too_long)).find("it has 11 characters"), std::string::npos);
}

}  // namespace
}  // namespace cadconform::iges
