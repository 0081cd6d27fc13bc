#include <gtest/gtest.h>

#include "tests/support/program.hpp"

namespace cadconform::xnc {
namespace {

using namespace testing;

class Commands : public ::testing::Test {
protected:
    void take(std::string_view name, std::string_view case_name) const {
        scratch_.write(name, read_bytes(project_path(fmt::format("corpus/dstv/{}.nc1", case_name))));
    }
    Outcome run(std::string_view command) const { return run_in(scratch_, command); }
    std::vector<std::string> files() const { return files_below(scratch_.path()); }

private:
    Scratch scratch_;
};

TEST_F(Commands, XmllintAcceptsWhatConvertWritesAndDiffIsSilentBothWays) {
    for (const char* name : {"valid/pass-every-block", "plane-undefined/pass-number-reused", "valid/pass-planes",
                             "unknown-block/fail-vendor-block", "plate-flange-fields/fail-thickness-thrice"}) {
        take("in.nc1", name);
        const Outcome outcome =
            run(fmt::format("cadconform convert in.nc1 -o part.xml && xmllint --noout --schema '{}' part.xml && "
                            "cadconform convert part.xml -o back.nc && cadconform diff in.nc1 part.xml && cadconform "
                            "diff in.nc1 back.nc",
                            project_path("schemas/xnc-8.xsd")));
        EXPECT_EQ(outcome.status, 0) << name << outcome.err;
        EXPECT_EQ(outcome.out, "") << name;
    }
}

TEST_F(Commands, ConvertSaysWhatItAssumedAndKeepsEightBitText) {
    take("in.nc1", "text-not-ascii/fail-umlaut");
    const Outcome outcome = run("cadconform convert in.nc1 -o part.xml && cadconform convert part.xml --to dstv -o -");
    EXPECT_NE(outcome.err.find(R"(in.nc1:1:1: assumed: positioning="per-order")"), std::string::npos) << outcome.err;
    EXPECT_NE(outcome.out.find("Tr\xE4ger"), std::string::npos);
    EXPECT_EQ(outcome.out.find("**"), std::string::npos);
}

TEST_F(Commands, ALossIsNamedAndNeedsLossy) {
    take("in.nc1", "tolerance-repeated/fail-two");
    const Outcome refused = run("cadconform convert in.nc1 -o part.xml");
    EXPECT_EQ(refused.status, 2);
    EXPECT_TRUE(refused.err.find("in.nc1:28:") < refused.err.find("--lossy")) << refused.err;
    EXPECT_EQ(files(), std::vector<std::string>{"in.nc1"});
    EXPECT_EQ(run("cadconform convert in.nc1 -o part.xml --lossy").status, 0);
    const Outcome compared = run("cadconform diff in.nc1 part.xml");
    EXPECT_EQ(compared.status, 1);
    EXPECT_EQ(compared.out, "in.nc1:28:9: length tolerance removed\n1 difference.\n");
}

TEST_F(Commands, ConvertNeverWritesOverItsInput) {
    take("in.nc1", "valid/pass-glued-values");
    EXPECT_EQ(run("cp in.nc1 kept && ln -s in.nc1 link.nc1 && cadconform convert in.nc1 -o link.nc1").status, 2);
    EXPECT_EQ(run("cmp in.nc1 kept").status, 0);
}

TEST_F(Commands, DiffDoesNotCallFilesTheSameThatItCouldNotRead) {
    take("in.nc1", "number-invalid/fail-exponent");
    EXPECT_EQ(run("sed s/6e1/7e1/ in.nc1 > other.nc1 && cadconform diff in.nc1 other.nc1").status, 2);
    EXPECT_EQ(run("cadconform diff in.nc1 missing.nc1").status, 2);
}

TEST_F(Commands, DiffJudgesWhatWasReadEvenIfItCannotBeWritten) {
    const std::string path = project_path("corpus/xnc/missing-element/fail-plane-point.xml");
    EXPECT_EQ(run(fmt::format("cp '{}' a.xml && cadconform convert a.xml -o out.xml", path)).status, 2);
    EXPECT_EQ(run("(cat a.xml && echo) > b.xml && cadconform diff a.xml b.xml").status, 0);
}

}  // namespace
}  // namespace cadconform::xnc
