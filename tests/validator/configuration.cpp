#include "validator/configuration/configuration.hpp"

#include "core/error.hpp"
#include "tests/support/checking.hpp"
#include "tests/support/job.hpp"
#include "validator/configuration/policy.hpp"
#include "validator/registry.hpp"

namespace cadconform::testing {
namespace {

using Configured = Job;

std::string complaint_about(std::string_view toml) {
    try {
        parse_configuration("c.toml", toml);
    } catch (const Error& error) {
        return error.what();
    }
    return "accepted";
}

TEST(Configuration, AFaultHasItsLineAndTheNearestName) {
    const std::vector<std::pair<std::string, std::string_view>> cases{
        {"\nignor = []", R"(c.toml:2: there is no key "ignor"; did you mean ignore?)"},
        {"ignore = [\n'dstv/blank-lin3']",
         R"(c.toml:2: no rule id is or starts with "dstv/blank-lin3"; did you mean dstv/blank-line?)"},
        {"ignore = 'dstv'", "c.toml:1: ignore takes a list"},
        {"ignore = ['']", "not empty"},
        {"strict = 1", "strict takes true or false"},
        {"max-findings = -1", "whole number from 0"},
        {"encoding = 'klingon'", "there is no encoding"},
        {"[severity]\n'dstv/blank-line' = 'fatal'", R"(c.toml:2: "fatal" is no severity)"},
        {"[profiles]\ndstw = 'dstv-8'", "did you mean dstv?"},
        {"[profiles]\ndstv = 'dstv-9'", "it has dstv-7, dstv-8"},
        {"[tolerances]\nslack = 1", "c.toml:2: there is no tolerance"},
        {"[tolerances]\nslack = nan", "takes a number"},
        {"[limits]\nfile_size = 1", "did you mean file-size?"},
        {"[report]\nbrowser = 'x'", "the keys here are customer, logo, title, vendor"},
        {"[[overrides]]\nignore = ['dstv']", "needs paths"},
        {"\n\nstrict = ", "c.toml:3: "},
        {std::string(6000, '.'), "more than 5000 dots"},
    };
    for (const auto& [toml, complaint] : cases) {
        EXPECT_TRUE(has(complaint_about(toml), complaint));
    }
    EXPECT_EQ(complaint_about("\xEF\xBB\xBFstrict = true\r\n"), "accepted");
}

TEST(Configuration, PatternsMatchAsInGitignore) {
    EXPECT_TRUE(matches_pattern("*.nc1", "a/b/c.nc1"));
    EXPECT_TRUE(matches_pattern("old", "a/old/c.nc1"));
    EXPECT_TRUE(matches_pattern("old/", "old/b/c.nc1"));
    EXPECT_TRUE(matches_pattern("a/**/c?.nc1", "a/c1.nc1"));
    EXPECT_TRUE(matches_pattern("a/**/c?.nc1", "a/b/b/c1.nc1"));
    EXPECT_FALSE(matches_pattern("a/*.nc1", "a/b/c.nc1"));
    EXPECT_FALSE(matches_pattern("a/b", "x/a/b/c.nc1"));
    EXPECT_FALSE(matches_pattern("/old", "a/old/c.nc1"));
    EXPECT_FALSE(matches_pattern("old", "older/c.nc1"));
    EXPECT_FALSE(matches_pattern("*a*a*a*a*a*a*a*a*b", std::string(5000, 'a')));
}

TEST(Configuration, LaterAndNarrowerChoicesWin) {
    const Policy policy(parse_configuration("c.toml", R"(
        ignore = ["dstv/hole"]
        [severity]
        "dstv/contour-not-closed" = "warning"
        "dstv/contour" = "note"
        [[overrides]]
        paths = ["new"]
        severity = {"dstv/hole-doubled" = "error"})")
                            .settings);
    EXPECT_TRUE(policy.is_switched_off(rule_named("dstv/hole-doubled"), "old/a.nc1"));
    EXPECT_FALSE(policy.is_switched_off(rule_named("dstv/hole-doubled"), "./new/a.nc1"));
    EXPECT_TRUE(policy.is_switched_off(rule_named("dstv/hole-too-deep"), "new/a.nc1"));
    const Policy::ForFile file = policy.for_file("a.nc1");
    EXPECT_EQ(file.standing(rule_named("dstv/contour-not-closed")).severity, Severity::warning);
    EXPECT_EQ(file.standing(rule_named("dstv/contour-wrong-direction")).severity, Severity::note);
}

TEST_F(Configured, ASwitchedOffRuleIsNamedAndForfeitsPlainConformance) {
    const Outcome outcome = run("check job/bad.nc1 --ignore dstv/contour-not --also json=r.json");
    EXPECT_EQ(outcome.status, 0);
    EXPECT_TRUE(has(outcome.out, "job/bad.nc1: conforms with exceptions"));
    EXPECT_TRUE(has(outcome.out, "switched off: dstv/contour-not-closed (1 finding)."));
    EXPECT_EQ(query("r.json", "r['files'][0]['with_exceptions'], 'dstv/contour-not-closed' in r['exercised']"),
              "True False");
    expect_valid("r.json", project_path("schemas/result-1.schema.json"));
}

TEST_F(Configured, SelectLeavesOnlyItsRules) {
    EXPECT_EQ(run("check job --select dstv/hole,dstv/blank-line").status, 0);
    EXPECT_EQ(run("check job --select dstv/hole,dstv/blank-line --strict").status, 1);
    EXPECT_EQ(run("check job --select dstv --ignore dstv/contour").status, 0);
    expect_refusal("check job --select dstv/contour-not-cloesd", "did you mean dstv/contour-not-closed?");
    expect_refusal("check job --ignore ''", "--ignore takes rule ids");
}

TEST_F(Configured, RaisingARuleIsNoException) {
    write("cadconform.toml", "severity = {'dstv/blank-line' = 'error'}");
    const Outcome outcome = run("check job/odd.nc1 job/good.nc1");
    EXPECT_EQ(outcome.status, 1);
    EXPECT_FALSE(has(outcome.out, "xception"));
}

TEST_F(Configured, AWiderToleranceIsAnException) {
    const Tolerance& tolerance = *format_named("dstv").tolerances[0];
    write("cadconform.toml", fmt::format("tolerances = {{'{}' = {}}}", tolerance.id, 2 * tolerance.usual));
    EXPECT_TRUE(has(run("check job/good.nc1").out, "conforms with exceptions"));
    EXPECT_FALSE(
        has(run(fmt::format("check job/good.nc1 --tolerance {}={}", tolerance.id, tolerance.usual)).out, "xception"));
}

TEST_F(Configured, TheFileIsFoundUpwardAndItsPatternsCountFromItsFolder) {
    write("job/old/bad.nc1", failing_part());
    write("cadconform.toml", "exclude = ['job/bad.nc1']\n[[overrides]]\npaths = ['job/old']\nseverity = "
                             "{'dstv/contour-not-closed' = 'note'}");
    for (const std::string_view command :
         {"cadconform check job", "cd job/old && cadconform check ..", "cadconform check \"$PWD\""}) {
        const Outcome outcome = shell(command);
        EXPECT_EQ(outcome.status, 0) << command;
        EXPECT_TRUE(has(outcome.out, "lowered to note for job/old: dstv/contour-not-closed"));
        EXPECT_TRUE(has(outcome.out, "good.nc1: conforms ("));
        EXPECT_TRUE(has(outcome.out, "Excluded 1 file."));
    }
    EXPECT_EQ(run("check --skip-unknown job/bad.nc1").status, 0);
    expect_refusal("check job/bad.nc1", "not excluded");
}

TEST_F(Configured, FlagsWin) {
    write("cadconform.toml", "ignore = ['dstv/contour']\nprofiles = {dstv = 'dstv-8'}");
    write("other.toml", "strict = true");
    EXPECT_TRUE(has(run("check job/good.nc1").out, "(dstv-8)"));
    EXPECT_TRUE(has(run("check job/good.nc1 --profile dstv-7").out, "(dstv-7)"));
    EXPECT_EQ(run("check job/bad.nc1").status, 0);
    EXPECT_EQ(run("check job/bad.nc1 --select dstv/contour").status, 1);
    EXPECT_EQ(run("check job/bad.nc1 --no-config").status, 1);
    EXPECT_EQ(run("check job/odd.nc1 --config other.toml").status, 1);
    expect_refusal("check job --config missing.toml", "missing.toml: cannot read");
}

TEST_F(Configured, ALimitLeavesAFileUnchecked) {
    write("cadconform.toml", "limits = {file-size = 100}");
    EXPECT_TRUE(has(run("check job/good.nc1").out, "past the file size limit of 100"));
}

}  // namespace
}  // namespace cadconform::testing
