#include "tests/support/job.hpp"

// A wrong part never looks green, and every report leads with harm.

namespace cadconform::testing {
namespace {

class Suspect : public Job {
protected:
    Suspect() { write("job/wrong.nc1", suspect_part()); }

    /// Thirty parts with the same harmless deviation.
    void add_flood() const {
        for (int number = 0; number < 30; ++number) {
            write(fmt::format("job/same-{}.nc1", number), deviating_part());
        }
    }

    static std::size_t occurrences(std::string_view text, std::string_view part) {
        std::size_t count = 0;
        for (std::size_t at = text.find(part); at != std::string_view::npos; at = text.find(part, at + 1)) {
            ++count;
        }
        return count;
    }
};

TEST_F(Suspect, JsonKeepsTheVerdictAndAddsTheFlag) {
    write("job/worse.nc1", replaced(suspect_part(), "\nEN", "\nBO\n  v 50.00u 50.00 0.00\nEN"));
    run("check job --format json -o r.json");
    EXPECT_EQ(query("r.json", "*(f['verdict'] + '*' * f.get('suspect', False) for f in r['files']), r['summary']"),
              "fails conforms deviates fails conforms* "
              "{'conforms': 2, 'deviates': 1, 'fails': 2, 'unchecked': 0, 'suspect': 1}");
    EXPECT_EQ(query("r.json", "r['files'][4]['findings'][0]['endangers_part']"), "True");
    expect_valid("r.json", project_path("schemas/result-1.schema.json"));
}

TEST_F(Suspect, FailOnChoosesWhatElseFailsTheRun) {
    const auto statuses = [&](std::string_view flags) {
        return shell(fmt::format("for f in good odd wrong; do cadconform check job/$f.nc1 {} >&2; printf $?; done",
                                 flags))
            .out;
    };
    EXPECT_EQ(statuses(""), "000");
    EXPECT_EQ(statuses("--strict"), "010");
    EXPECT_EQ(statuses("--fail-on deviation"), "010");
    EXPECT_EQ(statuses("--fail-on suspect"), "001");
    EXPECT_EQ(statuses("--fail-on suspect --fail-on deviation"), "011");
    EXPECT_EQ(statuses("--fail-on warning"), "011");
    expect_refusal("check job --fail-on note", "suspect");
    for (const std::string_view value : {"'suspect'", "['suspect']"}) {
        write("cadconform.toml", fmt::format("fail-on = {}", value));
        EXPECT_EQ(statuses(""), "001");
    }
    run("check job/wrong.nc1 --format json -o r.json");
    write("cadconform.toml", "\nfail-on = ['all']");
    expect_refusal("check job", "cadconform.toml:2: fail-on takes suspect, deviation, warning");
    EXPECT_EQ(shell("rm cadconform.toml; cadconform report r.json").status, 1);
}

TEST_F(Suspect, SettingsDecideWhatStillCounts) {
    const auto status_under = [&](std::string_view name, std::string_view configuration) {
        write("cadconform.toml", configuration);
        return run(fmt::format("check job/{}.nc1 --fail-on suspect", name)).status;
    };
    EXPECT_EQ(status_under("wrong", "severity = {dstv = 'note'}"), 0);
    EXPECT_EQ(status_under("wrong", "ignore = ['dstv/hole']"), 0);
    EXPECT_EQ(status_under("wrong", "severity = {dstv = 'deviation'}"), 1);
    EXPECT_EQ(status_under("bad", "severity = {dstv = 'warning'}"), 1);
    EXPECT_EQ(status_under("odd", "severity = {dstv = 'warning'}"), 0);
}

TEST_F(Suspect, TheTerminalEndsWithTheWorst) {
    add_flood();
    const std::string text = run("check job").out;
    EXPECT_EQ(occurrences(text, "dstv/blank-line"), 1U);
    EXPECT_TRUE(has(text, "one of 31 in 31 files; --list-all lists them"));
    EXPECT_LT(text.find("dstv/blank-line"), text.find("job/wrong.nc1: suspect ("));
    EXPECT_LT(text.find("job/wrong.nc1: suspect ("), text.find("job/bad.nc1: fails ("));
    EXPECT_TRUE(text.ends_with("34 files: 1 conforms, 31 deviate, 1 suspect, 1 fails.\n")) << text;
}

TEST_F(Suspect, WhatFailsTheRunIsListedInFullAndAFlagListsEverything) {
    add_flood();
    for (const std::string_view flags : {"--strict", "--list-all"}) {
        EXPECT_EQ(occurrences(run(fmt::format("check job {}", flags)).out, "[dstv/blank-line]"), 31U) << flags;
    }
    EXPECT_EQ(occurrences(run("check job --format github").out, "title=dstv/blank-line"), 31U);
    EXPECT_EQ(occurrences(run("check job --format markdown").out, "`dstv/blank-line`"), 1U);
    EXPECT_EQ(occurrences(run("check job --format html").out, R"(<li class="finding deviation")"), 1U);
    EXPECT_EQ(occurrences(run("check job --format html --list-all").out, R"(<li class="finding deviation")"), 31U);
}

TEST_F(Suspect, LikeFindingsAreOneEntryWithTheirPlaces) {
    write("holes.nc1", part_with_bad_holes(3));
    for (const std::string_view format : {"text", "markdown", "html"}) {
        const std::string text = run(fmt::format("check holes.nc1 --format {}", format)).out;
        EXPECT_TRUE(has(text, "also at lines 35, 36")) << format;
    }
}

TEST_F(Suspect, NoReportShowsItInGreen) {
    const std::string page = run("check job/wrong.nc1 job/good.nc1 job/odd.nc1 --format html").out;
    EXPECT_TRUE(has(page, R"(<div class="verdict suspect"><p>1 of 3 files is suspect, although none fails)"));
    const std::string gallery =
        page.substr(page.find(R"(id="attention")"), page.find(R"(id="rules")") - page.find(R"(id="attention")"));
    EXPECT_TRUE(has(gallery, "wrong.nc1"));
    EXPECT_FALSE(has(gallery, "odd.nc1"));
    EXPECT_TRUE(has(run("check job/wrong.nc1 --format markdown").out, "**The file is suspect, although it conforms"));
    EXPECT_TRUE(has(run("check job/wrong.nc1 --format csv").out, ",yes,"));
    EXPECT_TRUE(has(run("check job/wrong.nc1 --format junit --fail-on suspect").out, R"(<failure type="suspect")"));
    EXPECT_TRUE(has(run("check job/wrong.nc1 --format sarif --fail-on suspect").out, R"("level":"error")"));
}

TEST_F(Suspect, EachFileGetsALineOnWhatItIs) {
    run("check job/good.nc1 --format json -o r.json");
    const std::string description = query("r.json", "r['files'][0]['description']");
    EXPECT_TRUE(has(description, " mm"));
    for (const std::string_view format : {"text", "markdown", "html", "csv"}) {
        EXPECT_TRUE(has(run(fmt::format("check job/good.nc1 --format {}", format)).out, description)) << format;
    }
}

}  // namespace
}  // namespace cadconform::testing
