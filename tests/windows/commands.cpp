#include "tests/windows/wine.hpp"

namespace cadconform::testing {
namespace {

using Commands = Wine;

TEST_F(Commands, TheCorpusGivesTheJsonOfLinux) {
    copy_corpus("corpus");
    windows("check corpus --format json -o windows.json");
    run("check corpus --format json -o linux.json");
    EXPECT_GT(std::stoi(query("windows.json", "len(r['files'])")), 1000);
    EXPECT_EQ(shell("diff linux.json windows.json | cut -c 1-1500").out, "");
}

TEST_F(Commands, EveryReportIsThatOfLinux) {
    copy_corpus("corpus/examples");
    for (const char* format : {"text", "html", "sarif", "junit", "csv", "markdown", "github", "gitlab"}) {
        expect_as_linux(fmt::format("check examples --format {}", format));
    }
}

TEST_F(Commands, TheOthersAnswerAsOnLinux) {
    copy_corpus("corpus/examples");
    ASSERT_EQ(shell("cmake -E tar cf job.zip --format=zip examples && gzip job/odd.nc1").status, 0);
    for (const char* arguments :
         {"--version", "rules", "explain dstv/blank-line", "check job.zip job", "check - < job/bad.nc1",
          "check nothing.nc1", "check --encoding shift_jis job", "fix --diff --unsafe examples",
          "convert job/good.nc1 --to xnc -o - --lossy", "diff job/good.nc1 job/bad.nc1", "suite coverage", "chekc"}) {
        expect_as_linux(arguments);
    }
}

TEST_F(Commands, FixWritesWhatLinuxWrites) {
    copy_corpus("corpus/examples");
    shell("cp -r examples own");
    EXPECT_TRUE(has(windows("fix --unsafe examples").out, "Fixed "));
    run("fix --unsafe own");
    EXPECT_EQ(shell("diff -r examples own").out, "");
}

TEST_F(Commands, SuiteExportWritesWhatLinuxWrites) {
    for (int time = 0; time < 2; ++time) {
        EXPECT_TRUE(has(windows(R"(suite export 'new\cases' --only eancom)").out, "manifest.tsv to new/cases"));
    }
    run("suite export own --only eancom");
    EXPECT_EQ(shell("diff -r new/cases own").out, "");
}

TEST_F(Commands, AFileThatIsOpenElsewhereStaysAndIsNamed) {
    // Shared for reading, then for writing too, then for deleting too.
    for (const int sharing : {1, 3, 7}) {
        const Outcome outcome = shell(fmt::format("wine stand-in editor job/odd.nc1 {} 'cadconform fix job'", sharing));
        EXPECT_TRUE(has(outcome.err, "cannot write job/odd.nc1: another program has it open")) << sharing;
        EXPECT_EQ(read("job/odd.nc1"), fixable_part());
        EXPECT_EQ(files_below(path("job")).size(), 3U);
    }
    EXPECT_TRUE(has(shell("wine stand-in editor job/odd.nc1 0 'cadconform check job'").out,
                    "cannot read the file: another program has it open"));
}

TEST_F(Commands, TheConsoleShowsEveryScriptInColour) {
    write("Träger-балка.nc1", failing_part());
    const std::string shown = python(R"(import os, pty
os.environ['TERM'] = 'xterm'
pty.spawn(['sh', '-c', 'stty cols 200 rows 50; wine cadconform check *.nc1']))");
    EXPECT_TRUE(has(shown, "Träger-балка.nc1"));
    EXPECT_TRUE(has(shown, "31m"));
}

TEST_F(Commands, TheExampleRunsWithTheLibrary) {
    EXPECT_TRUE(shell("wine exporter < job/bad.nc1").err.starts_with("line 31: contour ends at"));
    EXPECT_TRUE(has(shell("wine exporter < job/good.nc1").out, "EN"));
}

TEST_F(Commands, TheProgramNeedsOnlyTheSystemsLibraries) {
    EXPECT_EQ(shell(fmt::format("x86_64-w64-mingw32-objdump -p '{}' | sed -n 's/.*DLL Name: //p' | sort -f",
                                project_path("build/windows/cadconform.exe")))
                  .out,
              "ADVAPI32.dll\nKERNEL32.dll\nmsvcrt.dll\nSHELL32.dll\n");
}

}  // namespace
}  // namespace cadconform::testing
