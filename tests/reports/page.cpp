#include "reports/clauses.hpp"
#include "reports/html/logo.hpp"
#include "reports/summary.hpp"
#include "tests/support/checking.hpp"
#include "tests/support/job.hpp"
#include "validator/registry.hpp"
#include "validator/run.hpp"

namespace cadconform::testing {
namespace {

class Pages : public Job {
protected:
    std::string_view outcome_of(std::string_view id, const std::string& bytes, const RunSettings& settings = {}) const {
        write("part.nc1", bytes);
        const RunResult result = run_checks(std::vector{path("part.nc1")}, settings, {});
        for (const ClauseScore& clause : score_clauses(result, format_named("dstv"))) {
            for (const RuleScore& score : clause.rules) {
                if (score.rule->id == id) {
                    EXPECT_GE(clause.outcome(), score.outcome);
                    return rule_outcome_names[score.outcome];
                }
            }
        }
        return "absent";
    }
};

TEST_F(Pages, ARuleIsPassedOnlyIfItWasExercised) {
    constexpr std::string_view rule = "dstv/contour-not-closed";
    EXPECT_EQ(outcome_of(rule, good_part()), "passed");
    EXPECT_EQ(outcome_of(rule, failing_part()), "failed");
    EXPECT_EQ(outcome_of("dstv/hole-off-material", suspect_part()), "suspect");
    EXPECT_EQ(outcome_of(rule, good_part().substr(0, good_part().find("AK")) + "EN\n"), "not exercised");
    EXPECT_EQ(outcome_of(rule, good_part(), {.choices = {{std::string(rule), RuleAction::off}}}), "waived");
    EXPECT_EQ(outcome_of(rule, failing_part(), {.choices = {{std::string(rule), RuleAction::note}}}), "waived");
}

TEST_F(Pages, AClauseWithRulesThatWereNotExercisedPassesOnlyInPart) {
    const auto row_on_contours = [&](const std::string& bytes) {
        write("part.nc1", bytes);
        const std::string page = run("check part.nc1 --format html").out;
        const std::size_t start =
            page.find("<tr><th>" + std::string(rule_named("dstv/contour-not-closed").clause.section));
        return page.substr(start, page.find("<details", start) - start);
    };
    EXPECT_TRUE(has(row_on_contours(good_part()), ">passed in part<"));
    write("part.nc1", good_part().substr(0, good_part().find("AK")) + "EN\n");
    const std::string page = run("check part.nc1 --format html").out;
    const std::string line = page.substr(page.find(">not exercised</span><p><b>DSTV NC 8:"));
    EXPECT_TRUE(has(line.substr(0, line.find("</p>")), rule_named("dstv/contour-not-closed").clause.section));
}

TEST_F(Pages, TheVerdictIsASentence) {
    const auto sentence = [&](const std::vector<std::string_view>& files, const RunSettings& settings = {}) {
        std::vector<std::string> paths;
        paths.reserve(files.size());
        for (const std::string_view name : files) {
            paths.push_back(path(fmt::format("job/{}.nc1", name)));
        }
        return verdict_sentence(run_checks(paths, settings, {}));
    };
    write("job/fine.nc1", good_part());
    EXPECT_EQ(sentence({}), "No file was checked.");
    EXPECT_EQ(sentence({"good"}), "The file conforms to the standard.");
    EXPECT_EQ(sentence({"good", "fine"}), "All 2 files conform to the standard.");
    EXPECT_EQ(sentence({"good", "odd"}), "1 of 2 files deviates from the standard.");
    EXPECT_EQ(sentence({"bad", "odd", "gone"}), "1 of 3 files fails the standard; 1 could not be checked.");
    EXPECT_EQ(sentence({"lost", "gone"}), "None of the 2 files could be checked.");
    EXPECT_EQ(sentence({"good", "bad"}, {.choices = {{"dstv/contour"}}}),
              "All 2 files conform to the standard, with exceptions.");
}

TEST_F(Pages, TheCoverComesFromFlagsAndThenFromTheConfiguration) {
    write("logo.svg", "<svg xmlns='http://www.w3.org/2000/svg'/>");
    write("cadconform.toml", "[report]\ntitle = 'Hall 3'\nvendor = 'Steel & Sons'\nlogo = 'logo.svg'");
    const std::string page = run(fmt::format("check '{}' --format html --title 'Hall 4' --customer Works",
                                             project_path("corpus/examples/beam-b7.nc1")))
                                 .out;
    const std::string cover = page.substr(page.find("<header>"), page.find("</header>") - page.find("<header>"));
    for (const std::string_view part : {"<h1>Hall 4</h1>", "Steel &amp; Sons", "Works",
                                        "src=\"data:image/svg+xml;base64,", "DSTV NC (dstv-8)", "ExampleCAD"}) {
        EXPECT_TRUE(has(cover, part));
    }
    expect_refusal("check job --format html --logo job/good.nc1", "is no PNG");
}

TEST(Logo, IsBase64) {
    EXPECT_EQ(logo_address("a", "GIF89a"), "data:image/gif;base64,R0lGODlh");
    EXPECT_EQ(logo_address("a", "\x89PNG"), "data:image/png;base64,iVBORw==");
    EXPECT_EQ(logo_address("a", "\xFF\xD8\xFF\xE0\xFE"), "data:image/jpeg;base64,/9j/4P4=");
}

TEST_F(Pages, APdfWithoutABrowserIsRefusedClearly) {
    const Outcome outcome = shell(
        "program=$(command -v cadconform); CADCONFORM_BROWSER= PATH=/nowhere $program check job --format pdf -o r.pdf");
    EXPECT_EQ(outcome.status, 2);
    EXPECT_TRUE(has(outcome.err, "found no Chromium, Chrome or Edge on PATH"));
    expect_refusal("check job --format pdf -o r.pdf --browser ./absent", "the browser ./absent was not found");
    expect_refusal("check job --format pdf -o r.pdf --browser false", "ended with status 1 and wrote none");
    EXPECT_FALSE(exists(path("r.pdf")));
}

}  // namespace
}  // namespace cadconform::testing
