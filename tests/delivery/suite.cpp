#include <gtest/gtest.h>

#include "tests/support/program.hpp"
#include "validator/registry.hpp"
#include "validator/suite/coverage.hpp"
#include "validator/suite/runner.hpp"

namespace cadconform::testing {
namespace {

/// Runs a shell script as the software under test, on the first valid DSTV case.
Trial trial_of(std::string_view script, Task task = Task::read) {
    const Scratch scratch;
    const std::string path = scratch.write("soft ware.sh", script);
    suite::Candidate candidate{.time_limit = std::chrono::seconds(script.starts_with("sleep") ? 1 : 60)};
    (task == Task::read ? candidate.reader : candidate.round_trip)
        .emplace(fmt::format("sh '{}' {}", path, task == Task::read ? "{}" : "{in} {out}"));
    std::vector<suite::Case> cases = suite::cases_of(formats().first(1));
    std::erase_if(cases, [](const suite::Case& each) { return each.path != "dstv/valid/pass-every-block.nc1"; });
    return suite::run_cases(cases, candidate).trials.at(0);
}

TEST(Suite, TheProgramItselfPassesEveryTrial) {
    const Outcome outcome =
        run_in(Scratch(),
               "cadconform suite run --reader 'cadconform check {}' --round-trip 'cadconform convert {in} -o {out}'");
    EXPECT_EQ(outcome.status, 0) << outcome.out << outcome.err;
    EXPECT_TRUE(outcome.out.ends_with("(100%).\n"));
}

TEST(Suite, AReaderThatAlwaysSaysTheSameFails) {
    for (const auto& [reader, complaint] :
         {std::pair("true", "accepted a faulty file"), {"false", "refused a valid file"}}) {
        for (const char* format : {"text", "junit", "html"}) {
            const Outcome outcome = run_in(
                Scratch(), fmt::format("cadconform suite run --only xnc --reader {} --format {}", reader, format));
            EXPECT_EQ(outcome.status, 1);
            EXPECT_NE(outcome.out.find(complaint), std::string::npos) << format;
        }
    }
}

TEST(Suite, TheJsonScorecardAddsUp) {
    const Outcome outcome = run_in(Scratch(), R"sh(cadconform suite run --only xnc --reader true --format json |
        python3 -c "import json,sys; c=json.load(sys.stdin); n=c['summary']['passed']
print(0 < n < len(c['trials']), n == sum(t['passed'] for t in c['trials']) == sum(k['passed'] for k in c['clauses']))")sh");
    EXPECT_EQ(outcome.out, "True True\n") << outcome.err;
}

TEST(Suite, TellsACrashAndATimeOutFromARefusal) {
    const Trial refused = trial_of("echo no good: \"$1\"; exit 3");
    EXPECT_EQ(refused.behaviour, Behaviour::refused);
    EXPECT_EQ(refused.detail, "no good: dstv/valid/pass-every-block.nc1");
    EXPECT_EQ(trial_of("kill -SEGV $$").behaviour, Behaviour::crashed);
    EXPECT_EQ(trial_of("sleep 600").behaviour, Behaviour::timed_out);
}

TEST(Suite, AnInterruptedRunEndsTheReaderToo) {
    const Scratch scratch;
    scratch.write("reader.sh", R"sh(echo $$ > "$TMPDIR/reader.pid"; kill $PPID; exec sleep 20)sh");
    EXPECT_EQ(run_in(scratch, R"sh(TMPDIR="$PWD" cadconform suite run --reader 'sh reader.sh'; echo $?
        kill -0 "$(cat reader.pid)" || echo gone)sh")
                  .out,
              "143\ngone\n");
}

TEST(Suite, ARoundTripMustKeepTheMeaning) {
    EXPECT_TRUE(trial_of(R"(cp "$1" "$2")", Task::round_trip).passes());
    EXPECT_EQ(trial_of(R"(sed s/S355J2/S235/ "$1" > "$2")", Task::round_trip).detail,
              R"(header: material changed from "S355J2" to "S235")");
    EXPECT_EQ(trial_of("true", Task::round_trip).behaviour, Behaviour::altered);
}

TEST(Suite, ExportWritesEveryCaseOfItsManifest) {
    const Scratch scratch;
    ASSERT_EQ(run_in(scratch, "cadconform suite export out").status, 0);
    const auto rows = read_table(scratch.path("out/manifest.tsv"));
    EXPECT_EQ(rows.size(), suite::cases_of(formats()).size());
    for (const auto& row : rows) {
        EXPECT_TRUE(read_bytes(scratch.path("out/" + row[0])) == read_bytes(project_path("corpus/" + row[0])))
            << row[0];
    }
}

TEST(Suite, AFailedExportChangesNothing) {
    const Scratch scratch;
    const std::string manifest = scratch.write("out/manifest.tsv", "old");
    const Outcome outcome = run_in(scratch, "ulimit -f 1; cadconform suite export out");
    EXPECT_EQ(outcome.status, 2);
    EXPECT_TRUE(outcome.err.ends_with(": File too large\n")) << outcome.err;
    EXPECT_EQ(run_in(scratch, "cadconform suite export ''").status, 2);
    EXPECT_EQ(run_in(scratch, "ls -A . out").out, ".:\nout\n\nout:\nmanifest.tsv\n");
    EXPECT_EQ(read_bytes(manifest), "old");
}

TEST(Suite, TheCoveragePageIsUpToDate) {
    EXPECT_TRUE(read_bytes(project_path("docs/coverage.md")) == suite::coverage_page(formats()))
        << "run scripts/update-docs";
}

}  // namespace
}  // namespace cadconform::testing
