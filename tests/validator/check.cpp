#include "validator/check.hpp"

#include "tests/support/job.hpp"
#include "tests/support/variants.hpp"
#include "validator/registry.hpp"

namespace cadconform::testing {
namespace {

using Check = Job;

TEST_F(Check, ExitStatusFollowsTheWorstVerdict) {
    EXPECT_EQ(run("check job/good.nc1").status, 0);
    EXPECT_EQ(run("check job/odd.nc1").status, 0);
    EXPECT_EQ(run("check job/odd.nc1 --strict").status, 1);
    EXPECT_EQ(run("check job").status, 1);
    EXPECT_EQ(run("check job missing.nc1").status, 2);
}

TEST_F(Check, RefusesAWrongCall) {
    expect_refusal("check", "PATH");
    expect_refusal("check job --format word", "word");
    expect_refusal("check job --max-findings many", "whole number");
    expect_refusal("check job --shard 3/2", "K/N");
    expect_refusal("check job --also sarif", "FORMAT=FILE");
    expect_refusal("check job --also word=x", "no report format");
    expect_refusal("check job -o x --also json=./x", "two reports");
}

TEST_F(Check, AWrongCallLeadsToTheRightOne) {
    expect_refusal("help check", R"("help" is no command; the commands are check, )");
    expect_refusal("suite list", "the commands are export, run, coverage; see cadconform suite --help");
    expect_refusal("suite export", "DIR is required; see cadconform suite export --help");
    expect_refusal("rules step", "there are bvbs, cldata, dstv");
    expect_refusal("suite run --only DSTV --reader true", "did you mean dstv?");
    expect_refusal("explain dstv/contour", "dstv/contour-not-closed");
    EXPECT_TRUE(run("explain dstv/contour-not-cl").out.starts_with("dstv/contour-not-closed\n"));
    EXPECT_EQ(run("check job -o r.html").err, "r.html gets the text report; did you mean --format html?\n");
    EXPECT_EQ(run("check job -o r.html --format text").err, "");
}

TEST_F(Check, ExplainShowsAFailingAndAPassingExcerpt) {
    const std::string text = run("explain dstv/machine-hole").out;
    EXPECT_TRUE(has(text, "Its warning endangers the part"));
    EXPECT_TRUE(has(text.substr(text.find("Fails: ")), "   27 |   v    900.00u    150.00      48.00"));
    EXPECT_TRUE(has(text.substr(text.find("Passes: ")), "   27 |   v    900.00u    150.00      40.00"));
}

TEST_F(Check, NamesThePlaceTheRuleAndTheVerdict) {
    const std::string text = run("check job").out;
    EXPECT_TRUE(has(text, "job/bad.nc1:31:3: error: "));
    EXPECT_TRUE(has(text, "[dstv/contour-not-closed]\n   31 | "));
    EXPECT_TRUE(has(text, "job/good.nc1: conforms ("));
    EXPECT_TRUE(has(text, "3 files: 1 conforms, 1 deviates, 1 fails.\n"));
}

TEST_F(Check, SaysWhyAFileIsUnchecked) {
    write("empty.nc1", "");
    write("notes.txt", "Call the fabricator.\n");
    const Outcome outcome =
        shell("mkfifo pipe.nc1 && cadconform check missing.nc1 empty.nc1 notes.txt pipe.nc1 job/good.nc1");
    EXPECT_EQ(outcome.status, 2);
    EXPECT_TRUE(has(outcome.out, "missing.nc1: unchecked: cannot read the file"));
    EXPECT_TRUE(has(outcome.out, "empty.nc1: unchecked: the file is empty"));
    EXPECT_TRUE(has(outcome.out, "notes.txt: unchecked: its content is of no known format"));
    EXPECT_TRUE(has(outcome.out, "pipe.nc1: unchecked: this is a pipe"));
    EXPECT_TRUE(has(outcome.out, "job/good.nc1: conforms"));
}

TEST_F(Check, AWalkSkipsForeignFilesHiddenFoldersPipesAndLoops) {
    write("job/notes.txt", "Call the fabricator.\n");
    write("job/.git/old.nc1", failing_part());
    write("job/deep/er/part", good_part());
    const Outcome outcome = shell("mkfifo job/pipe && ln -s .. job/deep/loop && cadconform check job job/good.nc1");
    EXPECT_EQ(outcome.status, 1);
    EXPECT_TRUE(has(outcome.out, "4 files: 2 conform, 1 deviates, 1 fails. Skipped 3 files"));
    EXPECT_TRUE(has(outcome.out, "links to folders: job/deep/loop, job/pipe."));
}

TEST_F(Check, AFolderWithoutKnownFilesIsTrouble) {
    write("other/notes.txt", "Call the fabricator.\n");
    expect_refusal("check other", "found no file");
}

TEST_F(Check, SkipUnknownPassesGCodeButNotAnEmptyExport) {
    write("mill.nc", "%\nO1000\nG21 G90\nG0 X0 Y0\nM30\n%\n");
    write("empty.nc1", "");
    EXPECT_EQ(run("check mill.nc").status, 2);
    EXPECT_EQ(run("check --skip-unknown mill.nc").status, 0);
    EXPECT_EQ(run("check --skip-unknown mill.nc job/bad.nc1").status, 1);
    EXPECT_EQ(run("check --skip-unknown empty.nc1").status, 2);
}

TEST_F(Check, MaxFindingsCapsTheListButNotTheCounts) {
    write("holes.nc1", part_with_bad_holes(120));
    const auto counted_and_listed = [&](std::string_view flags) {
        run(fmt::format("check holes.nc1 --format json -o r.json {}", flags));
        return query("r.json", "r['files'][0]['counts']['error'], len(r['files'][0]['findings'])");
    };
    EXPECT_EQ(counted_and_listed(""), "120 100");
    EXPECT_EQ(counted_and_listed("--max-findings 0"), "120 120");
    EXPECT_TRUE(has(run("check holes.nc1 --max-findings 2").out, "118 more of dstv/hole-size-invalid not listed"));
}

TEST_F(Check, HashesAreThoseOfTheBytes) {
    run("check job/good.nc1 --format json -o r.json");
    EXPECT_EQ(query("r.json", "r['files'][0]['sha256']"), shell("sha256sum job/good.nc1").out.substr(0, 64));
}

TEST_F(Check, ControlCharactersAndCommandsNeverReachALog) {
    write("::error::\x1B[2J##[x].nc1", replaced(good_part(), "\nEN", "\nBO\n  v \x1B[31m##[error]\a 1 2\nEN"));
    for (const std::string_view format : {"text", "json", "markdown", "csv", "sarif", "junit", "gitlab", "html"}) {
        const std::string text = run(fmt::format("check ::error* --format {}", format)).out;
        EXPECT_TRUE(has(text, "31m")) << format;
        EXPECT_EQ(text.find_first_of("\x1B\a"), std::string::npos) << format;
        EXPECT_FALSE(has(text, "##[")) << format;
        EXPECT_FALSE(has("\n" + text, "\n::")) << format;
    }
}

TEST_F(Check, ColourIsOnlyForATerminalThatWantsIt) {
    const auto is_coloured_on_terminal = [&](std::string_view variables) {
        return python(fmt::format(R"(
import os, pty, subprocess
reader, terminal = pty.openpty()
subprocess.run(['cadconform', 'check', 'job/good.nc1'], stdout=terminal, env=dict(PATH=os.environ['PATH'], {}))
print(b'\x1b[' in os.read(reader, 4096)))",
                                  variables));
    };
    EXPECT_EQ(is_coloured_on_terminal("TERM='xterm'"), "True");
    EXPECT_EQ(is_coloured_on_terminal("TERM='xterm', NO_COLOR='1'"), "False");
    EXPECT_EQ(is_coloured_on_terminal("TERM='dumb'"), "False");
    EXPECT_FALSE(has(run("check job").out, "\x1B"));
}

TEST_F(Check, NeverWritesOverAnInput) {
    expect_refusal("check job -o job/good.nc1", "is an input");
    expect_refusal("check job -o r.txt --also json=job/../job/good.nc1", "is an input");
    EXPECT_EQ(read("job/good.nc1"), good_part());
    EXPECT_FALSE(exists(path("r.txt")));
    write("cadconform.toml", "report = {logo = 'logo.svg'}");
    write("logo.svg", "<svg/>");
    expect_refusal("check job -o cadconform.toml", "is an input");
    expect_refusal("check job --format html -o logo.svg", "is an input");
    expect_refusal("check job --write-baseline known -o known", "is an input");
    for (const std::string name : {"kitchen-k12.egi", "kitchen-k12.edi"}) {
        write(name, example_file(name));
    }
    expect_refusal("check kitchen-k12.egi -o kitchen-k12.edi", "is an input");
}

TEST_F(Check, StdoutByItsPathIsAppendedTo) {
    write("log", "earlier\n");
    run("check job/good.nc1 -o /dev/stdout >> log");
    EXPECT_TRUE(read("log").starts_with("earlier\njob/good.nc1: conforms"));
}

TEST_F(Check, AFailedWriteIsTrouble) {
    expect_refusal("check job/good.nc1 -o nowhere/r.txt", "cannot write nowhere/r.txt");
    expect_refusal("check job/good.nc1 >&-", "cannot write the output");
}

TEST_F(Check, SaysHowManyFindingsAreFixable) {
    const CheckOptions options;
    RunResult result{.files = {check_bytes("a.nc1", part_with_bad_holes(3), options).result}};
    result.files[0].rule_counts.at(0).fixable = 2;
    EXPECT_TRUE(has(render_text(result, {}), "2 findings are fixable"));
    result.files[0].archive = "job.zip";
    EXPECT_FALSE(has(render_text(result, {}), "fixable"));
}

TEST(Engine, AReaderThatThrowsLeavesTheFileUnchecked) {
    Format broken = format_named("dstv");
    broken.read = [](Input&, std::optional<std::string_view>, Findings&) -> std::unique_ptr<Document> {
        throw std::out_of_range("index");
    };
    const FileResult result = check_bytes("a.nc1", good_part(), {.format = &broken}).result;
    EXPECT_EQ(result.verdict(), Verdict::unchecked);
    EXPECT_TRUE(has(result.unchecked_reason, "is a bug: index"));
}

}  // namespace
}  // namespace cadconform::testing
