#include <cadconform/cadconform.hpp>
#include <gtest/gtest.h>

#include "tests/support/job.hpp"

namespace cadconform::testing {
namespace {

TEST(Library, ChecksAFileAndABufferAlike) {
    const std::string path = project_path("corpus/examples/gusset-p4.nc1");
    for (const api::Result& result : {api::check_file(path), api::check_buffer(read_bytes(path))}) {
        EXPECT_EQ(result.verdict, api::Verdict::fails);
        EXPECT_EQ(result.findings.at(0).rule, "dstv/contour-not-closed");
        EXPECT_EQ(result.findings.at(0).line, 38U);
    }
}

TEST(Library, SaysWhetherAFileIsSuspect) {
    const api::Result wrong = api::check_buffer(suspect_part());
    EXPECT_EQ(wrong.verdict, api::Verdict::conforms);
    EXPECT_TRUE(wrong.suspect());
    EXPECT_TRUE(wrong.findings.at(0).endangers_part());
    for (const std::string& part : {good_part(), deviating_part(), failing_part()}) {
        EXPECT_FALSE(api::check_buffer(part).suspect());
    }
}

TEST(Library, ThrowsOnlyForWrongOptions) {
    EXPECT_EQ(api::check_file("no such file").verdict, api::Verdict::unchecked);
    EXPECT_THROW(api::check_buffer("ST", "part", {.profile = "dstv-9"}), std::invalid_argument);
}

TEST(Library, TheExampleBuildsAgainstAnInstalledCopy) {
    const Scratch scratch;
    const Outcome built =
        run_in(scratch, fmt::format(R"('{0}' --install '{1}' --prefix "$PWD/installed" &&
                                '{0}' -S '{2}' -B example -G Ninja -DCMAKE_PREFIX_PATH="$PWD/installed" {3} &&
                                '{0}' --build example)",
                                    CMAKE_PROGRAM, BUILD_FOLDER, project_path("docs/example"), COMPILER_SETTINGS));
    ASSERT_EQ(built.status, 0) << built.out << built.err;
    const Outcome refused =
        run_in(scratch, "example/exporter < installed/share/cadconform/suite/examples/gusset-p4.nc1");
    EXPECT_EQ(refused.status, 1);
    EXPECT_TRUE(refused.err.starts_with("line 38: contour ends at")) << refused.err;
    EXPECT_EQ(run_in(scratch, "installed/bin/cadconform suite export cases && test -s cases/manifest.tsv").status, 0);
}

}  // namespace
}  // namespace cadconform::testing
