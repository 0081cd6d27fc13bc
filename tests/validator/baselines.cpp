#include "tests/support/job.hpp"

namespace cadconform::testing {
namespace {

using Baselines = Job;

TEST_F(Baselines, OnlyNewFindingsFail) {
    write("job/holes.nc1", part_with_bad_holes(120));
    const Outcome writing = run("check job --write-baseline known");
    EXPECT_EQ(writing.status, 0);
    EXPECT_TRUE(has(writing.err, "known now accepts 122 findings"));
    const Outcome old = run("check job --baseline known --strict");
    EXPECT_EQ(old.status, 0);
    EXPECT_TRUE(has(old.out, "job/bad.nc1: conforms with exceptions"));
    EXPECT_TRUE(has(old.out, "122 findings accepted by the baseline"));

    write("job/holes.nc1", part_with_bad_holes(121));
    const Outcome fresh = run("check job --baseline known");
    EXPECT_EQ(fresh.status, 1);
    EXPECT_TRUE(has(fresh.out, "v 170.00u"));
    EXPECT_TRUE(has(fresh.out, "): 1 error - "));
}

TEST_F(Baselines, ACopyOfAKnownFaultIsNew) {
    write("holes.nc1", part_with_bad_holes(1));
    run("check holes.nc1 job --write-baseline known");
    write("job/copy.nc1", failing_part());
    EXPECT_EQ(run("check job --baseline known").status, 1);
    write("holes.nc1", replaced(part_with_bad_holes(1), "\nEN", "\n  v 50.00u 50.00 0.00\nEN"));
    EXPECT_EQ(run("check holes.nc1 --baseline known").status, 1);
}

TEST_F(Baselines, AFindingThatBecomesGraverIsNew) {
    run("check job --write-baseline known");
    write("cadconform.toml", "severity = {'dstv/blank-line' = 'error'}");
    EXPECT_EQ(run("check job --baseline known").status, 1);
}

TEST_F(Baselines, MovingLinesChangesNothing) {
    run("check job --write-baseline known");
    const std::string before = read("known");
    write("job/bad.nc1", replaced(failing_part(), "\nAK", "\n** moved\n** down\nAK"));
    EXPECT_EQ(run("check job --baseline known").status, 0);
    run("check job --write-baseline known");
    EXPECT_EQ(read("known"), before);
}

// Users keep baselines, so the fingerprint must not change between releases.
TEST_F(Baselines, TheFormatIsFixed) {
    write("a b.nc1", part_with_bad_holes(1));
    run("check 'a b.nc1' --write-baseline known");
    EXPECT_EQ(read("known"), "# cadconform baseline, format 1\n# path, rule, severity, fingerprint, count\n"
                             "a%20b.nc1 dstv/hole-size-invalid error 8db63d1f23b2bf2b 1\n");
}

TEST_F(Baselines, StaleEntriesAreReportedAndDropped) {
    run("check job --write-baseline known");
    write("job/bad.nc1", good_part());
    const Outcome outcome = shell("rm job/odd.nc1 && cadconform check job --baseline known");
    EXPECT_EQ(outcome.status, 0);
    EXPECT_TRUE(has(outcome.out, "job/bad.nc1: stale in the baseline: 1 finding of dstv/contour-not-closed"));
    EXPECT_TRUE(has(outcome.out, "job/odd.nc1: stale in the baseline: 1 finding of dstv/blank-line"));
    EXPECT_TRUE(has(run("check job --write-baseline known").err, "accepts 0 findings"));
}

TEST_F(Baselines, WhatWasNotLookedAtIsNeitherStaleNorDropped) {
    run("check job --write-baseline known");
    EXPECT_FALSE(has(run("check job/good.nc1 --baseline known").out, "stale"));
    EXPECT_FALSE(has(run("check job --baseline known --ignore dstv/contour").out, "stale"));
    EXPECT_TRUE(has(run("check job/good.nc1 --write-baseline known").err, "accepts 2 findings"));
    EXPECT_TRUE(has(run("check job --select dstv/hole --write-baseline known").err, "accepts 2 findings"));
}

TEST_F(Baselines, OneNamedInTheConfigurationHoldsInEveryFolder) {
    run("check job --write-baseline known");
    write("cadconform.toml", "baseline = 'known'");
    EXPECT_EQ(shell("cd job && cadconform check bad.nc1").status, 0);
    EXPECT_EQ(shell("cd job && cadconform check bad.nc1 --no-baseline").status, 1);
}

TEST_F(Baselines, ABadFileIsRefusedAndKept) {
    write("later", "# cadconform baseline, format 2\n");
    write("torn", "# cadconform baseline, format 1\r\n<<<<<<< HEAD\r\n");
    expect_refusal("check job --baseline later", R"(later:1: the baseline has format "2")");
    expect_refusal("check job --baseline torn", "torn:2: expected a path");
    expect_refusal("check job --baseline missing", "missing: there is no such baseline; `check --write-baseline`");
    expect_refusal("check job --write-baseline job/good.nc1", "this is no baseline");
    EXPECT_EQ(read("job/good.nc1"), good_part());
}

TEST_F(Baselines, AReportSaysHowGraveTheAcceptedFindingsAre) {
    const std::string text = run("check job --write-baseline known").out;
    EXPECT_TRUE(has(text, "(1 error, 1 deviation): dstv/contour-not-closed (1 error), dstv/blank-line (1 deviation)."));
    EXPECT_TRUE(has(text, "3 files: 3 conform (2 with exceptions)."));
    const std::string page = run("check job --baseline known --format html").out;
    EXPECT_TRUE(has(page, "<dt>Findings</dt><dd>waived: 1 error, 1 deviation</dd>"));
    EXPECT_TRUE(has(page, R"(<span class="tally">waived: 1 error</span>)"));
}

}  // namespace
}  // namespace cadconform::testing
