#include <algorithm>

#include "formats/dstv/writer.hpp"
#include "tests/dstv/generators.hpp"
#include "tests/support/checking.hpp"
#include "tests/support/program.hpp"
#include "tests/support/properties.hpp"
#include "validator/fix/fixer.hpp"
#include "validator/registry.hpp"

namespace cadconform::dstv {
namespace {

using namespace testing;
using Ids = std::vector<std::string>;

std::string fixed_nc(const std::string& bytes, Safety allowed = Safety::safe) {
    const Settings settings;
    return fix_bytes("part.nc1", bytes, format_named("dstv"), settings, no_files(), {.allowed = allowed}).bytes;
}

std::string dstv_case(std::string_view name) {
    return read_bytes(project_path(fmt::format("corpus/dstv/{}.nc1", name)));
}

RC_GTEST_PROP(Fix, TurnsAReversedContourBackIntoTheSamePart, ()) {
    Part part = draw_valid_part();
    auto& points = std::get<std::vector<ContourPoint>>(part.blocks[0].items);
    points[2].bevels = {{draw_real(10, 60), 1}};
    const std::string valid = write_nc(part);
    points[3].radius = -std::exchange(points[2].radius, 0);
    points[3].bevels = std::exchange(points[2].bevels, {});
    std::ranges::reverse(points);
    RC_ASSERT(fixed_nc(write_nc(part), is_mirrored(points[0].place.face) ? Safety::unsafe : Safety::safe) == valid);
}

TEST(Fix, FixesEachKindOfFinding) {
    for (const char* name :
         {"contour-wrong-direction/fail-disc", "contour-wrong-direction/fail-top",
          "contour-wrong-direction/fail-section", "mitre-undeclared/fail-web", "mitre-undeclared/fail-flanges",
          "mitre-undeclared/fail-plate", "hole-as-inner-contour/fail-circle-in-five",
          "hole-as-inner-contour/fail-rounded-rectangle", "data-line-not-indented/fail-holes"}) {
        EXPECT_EQ(describe(check_as("dstv", fixed_nc(dstv_case(name)))), "") << name;
    }
}

TEST(Fix, KeepsANotchLineBehindItsCorner) {
    const std::string header =
        dstv_case("valid/pass-line-feeds").substr(0, dstv_case("valid/pass-line-feeds").find("BO"));
    EXPECT_EQ(fixed_nc(header + "AK\n  v 0u 0 0\n  0 260 0\n  120 260 0\n  120 260w 0\n  120 300 0\n  2400 300 0 30 2\n"
                                "  2400 0 0\n  0 0 0\nEN"),
              header + "AK\n  v 0u 0 0\n  2400   0 0 30 2\n  2400 300 0\n  120 300 0\n  120 260 0\n   120 260w 0\n"
                       "     0 260 0\n  0 0 0\nEN");
}

TEST(Fix, ClosesAGapOnlyIfAllowedToChangeThePart) {
    for (const char* name : {"contour-not-closed/fail-gap", "contour-not-closed/fail-small-gap"}) {
        EXPECT_EQ(fixed_nc(dstv_case(name)), dstv_case(name));
        EXPECT_EQ(rule_ids(check_as("dstv", fixed_nc(dstv_case(name), Safety::unsafe))), Ids());
    }
}

TEST(Fix, DeclaresNoMitreThatWouldSawOffAFlange) {
    const std::string part = replaced(dstv_case("mitre-undeclared/fail-web"), "EN\r\n",
                                      "AK\n  u 0u 0 0\n  2400 0 0\n  2400 150 0\n  0 150 0\n  0 0 0\nEN\n");
    EXPECT_EQ(fixed_nc(part), part);
    EXPECT_NE(fixed_nc(part, Safety::unsafe), part);
}

TEST(Fix, KeepsTheEncoding) {
    const std::string faulty = replaced(dstv_case("mitre-undeclared/fail-web"), "Z12", "Süd");
    for (const char* name : {"windows-1252", "UTF-16", "UTF-16BE"}) {
        const Encoding encoding = *Encoding::named(name);
        EXPECT_EQ(fixed_nc(*encoding.encode(faulty)), encoding.encode(fixed_nc(faulty))) << name;
    }
    EXPECT_NE(fixed_nc(faulty), faulty);
}

TEST(FixCommand, PreviewsThenMendsThenHasNothingLeft) {
    const Scratch scratch;
    const std::string path = scratch.write("job/part.nc1", dstv_case("mitre-undeclared/fail-web"));
    const Outcome preview = run_in(scratch, "cadconform fix --diff job");
    EXPECT_EQ(preview.status, 1);
    EXPECT_NE(preview.out.find("@@ -17,5 +17,5 @@\n"), std::string::npos) << preview.out;
    EXPECT_NE(preview.out.find("\n-        0.00\n+      -30.00\n"), std::string::npos) << preview.out;
    EXPECT_EQ(read_bytes(path), dstv_case("mitre-undeclared/fail-web"));

    const Outcome fixed = run_in(scratch, "cadconform fix job");
    EXPECT_EQ(fixed.status, 0);
    EXPECT_EQ(fixed.out, "job/part.nc1: fixed 1 of dstv/mitre-undeclared\nFixed 1 finding in 1 file.\n");
    EXPECT_EQ(run_in(scratch, "cadconform fix job").out, "Nothing to fix.\n");
}

TEST(FixCommand, FixesWhatCheckCallsFixableExceptForRulesThatAreOff) {
    const Scratch scratch;
    scratch.write("part.nc1", read_bytes(project_path("corpus/examples/rafter-r2.nc1")));
    EXPECT_NE(run_in(scratch, "cadconform check part.nc1").out.find("2 findings"), std::string::npos);
    scratch.write("cadconform.toml", R"(ignore = ["dstv/hole-as"])");
    const Outcome outcome = run_in(scratch, "cadconform fix part.nc1");
    EXPECT_EQ(outcome.status, 0);
    EXPECT_EQ(outcome.out, "part.nc1: fixed 1 of dstv/mitre-undeclared\nFixed 1 finding in 1 file.\n");
}

TEST(FixCommand, OffersNoUnsafeFixForARuleThatIsOff) {
    const Scratch scratch;
    scratch.write("part.nc1", replaced(dstv_case("contour-not-closed/fail-gap"), "\nEN", "\n\nEN"));
    EXPECT_NE(run_in(scratch, "cadconform fix part.nc1").out.find("1 more with --unsafe"), std::string::npos);
    EXPECT_EQ(run_in(scratch, "cadconform fix part.nc1 --ignore dstv/contour").out, "Nothing to fix.\n");
}

TEST(FixCommand, LeavesTheOldFileWholeIfTheNewCannotBeWritten) {
    const Scratch scratch;
    const std::string path = scratch.write("part.nc1", dstv_case("mitre-undeclared/fail-web"));
    const Outcome outcome = run_in(scratch, "(ulimit -f 0; cadconform fix part.nc1; echo status $?) 2>&1 | cat");
    EXPECT_NE(outcome.out.find("cannot write part.nc1: File too large"), std::string::npos) << outcome.out;
    EXPECT_TRUE(outcome.out.ends_with("Nothing was fixed. 1 file could not be checked or written.\nstatus 2\n"));
    EXPECT_EQ(read_bytes(path), dstv_case("mitre-undeclared/fail-web"));
    EXPECT_EQ(files_below(scratch.path()), Ids{"part.nc1"});
}

}  // namespace
}  // namespace cadconform::dstv
