// What users stored with a release must open in every later one. The files in 0.1/ were written by commit 4652f2d, or
// are what it was given. Never write them afresh.

#include "tests/support/job.hpp"

namespace cadconform::testing {
namespace {

class Release01 : public ::testing::Test {
protected:
    static Outcome shell(std::string_view command) {
        return run_in(Scratch(), fmt::format("cd '{}' && {}", project_path("tests/released/0.1"), command));
    }
};

TEST_F(Release01, AResultVerifiesAndSaysThatItHasNoScope) {
    const Outcome outcome = shell("cadconform verify result.json");
    EXPECT_EQ(outcome.status, 0) << outcome.out << outcome.err;
    EXPECT_TRUE(has(outcome.out, "result.json holds for 7 files."));
    EXPECT_TRUE(has(outcome.out, "Its scope was not recorded"));
}

TEST_F(Release01, AResultIsReportedWhole) {
    const Outcome outcome = shell("cadconform report result.json --format markdown");
    EXPECT_EQ(outcome.status, 1);  // It is strict.
    EXPECT_EQ(outcome.err, "");
    for (const std::string_view part :
         {"## Hall 4", "2 of 7 files deviate", "job/base-plate-p1.nc1:18", "accepted by the baseline",
          "tolerance dstv/extent = 0.5", "1 file of no known format, and 1 excluded"}) {
        EXPECT_TRUE(has(outcome.out, part));
    }
}

TEST_F(Release01, AConfigurationAndItsBaselineStillHold) {
    const Outcome outcome = shell("cadconform check job");
    EXPECT_EQ(outcome.status, 1);
    EXPECT_TRUE(has(outcome.out, "job/gusset-p4.nc1: conforms with exceptions"));
    EXPECT_TRUE(has(outcome.out, "job/blank.nc1:29:1: note: "));
    EXPECT_TRUE(has(outcome.out, "Not checked, excluded: job/old/rafter-r2.nc1."));
    EXPECT_FALSE(has(outcome.out, "stale"));
}

TEST_F(Release01, AListingAndXncCommentsKeepTheirMeaning) {
    for (const std::string_view pair : {"listing.cld job/cover-outline.ncl", "every-block.xml every-block.nc1"}) {
        const Outcome outcome = shell(fmt::format("cadconform diff {}", pair));
        EXPECT_EQ(outcome.status, 0) << outcome.out << outcome.err;
    }
}

TEST_F(Release01, AProgramRunsWithTheLibrary) {
    EXPECT_STREQ(SONAME, "libcadconform.so.0");
    const Outcome outcome = shell(fmt::format("'{}' < job/gusset-p4.nc1", RELEASED_EXPORTER));
    EXPECT_EQ(outcome.status, 1);
    EXPECT_TRUE(has(outcome.err, "line 38: contour ends at"));
    EXPECT_EQ(shell(fmt::format("'{}' < job/beam-b7.nc1", RELEASED_EXPORTER)).status, 0);
}

}  // namespace
}  // namespace cadconform::testing
