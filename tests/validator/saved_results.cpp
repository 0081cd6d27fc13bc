#include "tests/support/job.hpp"

namespace cadconform::testing {
namespace {

class SavedResults : public Job {
protected:
    SavedResults() { run("check job --format json -o r.json"); }

    void alter(std::string_view old, std::string_view replacement) const {
        write("r.json", replaced(read("r.json"), old, replacement));
    }

    void expect_difference(std::string_view line) const {
        const Outcome outcome = run("verify r.json");
        EXPECT_EQ(outcome.status, 1);
        EXPECT_TRUE(has(outcome.out, line));
    }
};

TEST_F(SavedResults, VerifyHoldsEvenForFilesThatFail) {
    const Outcome outcome = run("verify r.json");
    EXPECT_EQ(outcome.status, 0);
    EXPECT_EQ(outcome.out, "r.json holds for 3 files. 1 of 3 files fails the standard.\nIt covers job.\n");
}

TEST_F(SavedResults, VerifyNamesChangedAndMissingFiles) {
    write("job/good.nc1", replaced(good_part(), "\nEN", "\n** touched\nEN"));
    shell("rm job/odd.nc1");
    expect_difference("job/good.nc1: its SHA-256 is ");
    expect_difference("job/odd.nc1: cannot read the file");
    expect_difference("does not hold: 2 differences");
}

TEST_F(SavedResults, VerifySeesAnEditedVerdict) {
    alter(R"("verdict":"fails")", R"("verdict":"conforms")");
    expect_difference(R"(job/bad.nc1: the verdict is recorded as "conforms")");
    expect_refusal("report r.json", "r.json has been altered");
}

TEST_F(SavedResults, VerifySeesAThoroughForgery) {
    python(R"(
import json
r = json.load(open('r.json'))
r['files'][0].update(verdict='conforms', counts=r['files'][1]['counts'], rule_counts=[], findings=[])
r['summary'].update(fails=0, conforms=2)
json.dump(r, open('r.json', 'w')))");
    expect_difference(R"(job/bad.nc1: the verdict is "fails", recorded as "conforms")");
}

TEST_F(SavedResults, VerifyUsesTheRecordedSettingsAlone) {
    write("cadconform.toml",
          "profiles = {dstv = 'dstv-8'}\n[[overrides]]\npaths = ['bad*']\nignore = ['dstv/contour']");
    run("check job --write-baseline known --format json -o r.json");
    write("cadconform.toml", "nonsense");
    const Outcome outcome = shell("rm known && cadconform verify r.json");
    EXPECT_EQ(outcome.status, 0) << outcome.out;
    EXPECT_TRUE(has(outcome.out, "with exceptions"));
    EXPECT_TRUE(has(outcome.out, "accepted by the baseline"));
}

TEST_F(SavedResults, VerifySeesExceptionsThatWereStruckOut) {
    run("check job/good.nc1 --ignore dstv/blank-line --format json -o r.json");
    alter(R"({"id":"dstv/blank-line","change":"switched off"})", "");
    expect_difference("dstv/blank-line is switched off");
}

TEST_F(SavedResults, ANameThatIsNotUtf8IsFoundAgain) {
    write("job/Tr\xE4ger.nc1", good_part());
    run("check job --format json -o r.json");
    EXPECT_EQ(run("verify r.json").status, 0);
}

TEST_F(SavedResults, WhatIsNoResultIsRefusedWithItsPlace) {
    const std::string result = read("r.json");
    const std::vector<std::pair<std::string, std::string_view>> cases{
        {"", "is no saved result"},
        {result.substr(0, 300), "is no saved result: parse error at line"},
        {std::string(100'000, '[') + std::string(100'000, ']'), "the file must be an object"},
        {"{}", "schema_version is missing"},
        {replaced(result, R"("schema_version":1)", R"("schema_version":2)"), "is 2, and this release reads 1"},
        {replaced(result, R"("line":31)", R"("line":-1)"), "files[0].findings[0].line must be a whole number"},
        {replaced(result, "contour-not-closed", "from-the-future"), "a rule that cadconform"},
        {replaced(result, R"("verdict")", R"("settings":7,"verdict")"), "files[0].settings names settings"},
    };
    for (const auto& [bytes, complaint] : cases) {
        write("bad.json", bytes);
        expect_refusal("verify bad.json", complaint);
    }
}

TEST_F(SavedResults, ReportGivesWhatCheckGave) {
    run("check job missing --ignore dstv/hole --format json -o r.json");
    for (const std::string_view format :
         {"text", "json", "html", "markdown", "csv", "sarif", "junit", "github", "gitlab"}) {
        const Outcome direct = shell(
            fmt::format("SOURCE_DATE_EPOCH=1 cadconform check job missing --ignore dstv/hole --format {}", format));
        const Outcome later = shell(fmt::format("SOURCE_DATE_EPOCH=1 cadconform report r.json --format {}", format));
        EXPECT_TRUE(has(later.out, "bad.nc1"));
        EXPECT_EQ(later.out, direct.out) << format;
        EXPECT_EQ(later.status, direct.status);
    }
}

TEST_F(SavedResults, FeedbackStillNamesTheDocumentThatItAnswers) {
    const std::string direct = run(fmt::format("check '{}' --format pxml-feedback --also json=r.json",
                                               project_path("corpus/examples/wall-w2.pxml")))
                                   .out;
    EXPECT_TRUE(has(direct, "<DocInfo GlobalID="));
    EXPECT_EQ(run("report r.json --format pxml-feedback").out, direct);
}

TEST_F(SavedResults, ReportDrawsNoFileThatHasChanged) {
    write("job/bad.nc1", good_part());
    const std::string page = run("report r.json --format html").out;
    EXPECT_TRUE(has(page, "No drawing"));
    EXPECT_FALSE(has(page, R"(class="pin error")"));
}

TEST_F(SavedResults, ShardsJoinToTheWholeRunAndAMissingOneIsNoticed) {
    for (int shard = 1; shard <= 5; ++shard) {
        EXPECT_LT(run(fmt::format("check job --shard {0}/5 --format json -o s{0}.json", shard)).status, 2);
    }
    EXPECT_EQ(run("report s?.json s1.json --format json").out, read("r.json"));
    EXPECT_EQ(run("report s?.json").status, 1);
    expect_refusal("report s[1-4].json", "lack some shards");
    expect_valid("s1.json", project_path("schemas/result-1.schema.json"));
}

TEST_F(SavedResults, MergedResultsKeepTheirOwnSettings) {
    run("check job/bad.nc1 --ignore dstv/contour --format json -o a.json");
    run("check job/odd.nc1 --format json -o b.json");
    run("report a.json b.json --format json -o r.json");
    EXPECT_EQ(query("r.json", "len(r['settings']), r['summary']['conforms'], r['summary']['deviates']"), "2 1 1");
    EXPECT_EQ(run("verify r.json").status, 0);
}

TEST_F(SavedResults, SinceShowsWhatANewReleaseFixedAndBroke) {
    write("next/bad.nc1", good_part());
    write("next/good.nc1", part_with_bad_holes(2));
    write("next/new.nc1", good_part());
    run("check next --format json -o next.json");
    const std::string text =
        run("report next.json --since r.json --also json=both.json --also html=h --also markdown=m").out;
    EXPECT_TRUE(has(text, "in 2 files compared: 1 finding fixed, 2 new."));
    EXPECT_TRUE(has(text, "Broke  2 errors of dstv/hole-size-invalid: next/good.nc1"));
    EXPECT_TRUE(has(text, "Fixed  1 error of dstv/contour-not-closed: next/bad.nc1"));
    EXPECT_TRUE(has(text, R"(From "fails" to "conforms": next/bad.nc1)"));
    EXPECT_TRUE(has(text, "Only in this result: next/new.nc1\n  Only in the earlier result: job/odd.nc1"));
    EXPECT_TRUE(has(read("h"), "1 finding fixed, 2 new."));
    EXPECT_TRUE(has(read("m"), "1 finding fixed, 2 new."));
    expect_valid("both.json", project_path("schemas/result-1.schema.json"));
}

TEST_F(SavedResults, WaivingAFindingFixesNothing) {
    write("cadconform.toml", "severity = {'dstv/blank-line' = 'note'}");
    run("check job --ignore dstv/contour --write-baseline known --format json -o next.json");
    EXPECT_TRUE(has(run("report next.json --since r.json").out, "0 findings fixed, 0 new."));
}

}  // namespace
}  // namespace cadconform::testing
