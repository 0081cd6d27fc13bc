#include "tests/support/job.hpp"

// A result speaks for all that was asked for, and says when it no longer does.

namespace cadconform::testing {
namespace {

class Scope : public Job {
protected:
    /// Saves r.json afresh after running a Python statement on `r`, its content.
    void edit(std::string_view statement) const {
        python(fmt::format(
            "import json\nr = json.load(open('first.json'))\n{}\njson.dump(r, open('r.json', 'w'), indent=1)",
            statement));
    }

    void expect_verified(int status, std::string_view line) const {
        const Outcome outcome = run("verify r.json");
        EXPECT_EQ(outcome.status, status) << outcome.out;
        EXPECT_TRUE(has(outcome.out, line));
    }
};

TEST_F(Scope, VerifySeesAPartThatWasAddedToAFolderOrAnArchive) {
    shell(
        "/usr/bin/python3 -m zipfile -c job.zip job/good.nc1 && cadconform check job job.zip --format json -o r.json");
    expect_verified(0, "It covers job, job.zip.");
    write("job/more/late.nc1", failing_part());
    shell("/usr/bin/python3 -m zipfile -c job.zip job/good.nc1 job/bad.nc1");
    expect_verified(1, "job/more/late.nc1: it is among the files that were asked for, but not in the result");
    expect_verified(1, "job.zip/bad.nc1: it is among the files");
}

TEST_F(Scope, VerifyOnlyRemarksOnANewFileThatIsNotChecked) {
    run("check . --format json -o r.json --also html=r.html");
    expect_verified(0, "New, and not checked: r.html, r.json.");
}

TEST_F(Scope, VerifyOfAShardLooksOnlyAtItsOwnPart) {
    for (const int shard : {1, 2}) {
        run(fmt::format("check job --shard {}/2 --format json -o r.json", shard));
        expect_verified(0, "only a part of the run");
    }
}

TEST_F(Scope, VerifySeesADeletedRow) {
    run("check job --format json -o first.json");
    edit("del r['files'][0]\nr['summary']['fails'] = 0");
    expect_verified(1, "job/bad.nc1: it is among the files that were asked for");
}

TEST_F(Scope, VerifySeesAnyEditButNoChangeOfLayout) {
    write("job/notes.txt", "Call the fabricator.\n");
    run("check job --format json -o first.json");
    edit("pass");
    expect_verified(0, "holds for 3 files");
    const std::vector<std::pair<std::string_view, std::string_view>> edits{
        {"r = json.loads(json.dumps(r).replace('contour-not-closed', 'hole-too-deep'))",
         "a count is \"1 error of dstv/contour"},
        {"r['files'][1]['exporter'] = 'Other'", "the exporter is"},
        {"r['files'][0]['findings'][0]['line'] = 7", "a finding is"},
        {"r['files'][0]['findings'][0]['clause'] = 'none'",
         "files[0].findings[0].clause is not as cadconform writes it"},
        {"r['exercised']['dstv/bend-implausible'] = 1", "is recorded as exercised"},
        {"del r['exercised']['dstv/blank-line']", "its checksum does not fit"},
        {"del r['left_out']", "has been edited"},
        {"del r['settings'][0]['scope']", "has been edited"},
        {"del r['checksum']", "its checksum does not fit"},
        {"r['summary']['suspect'] = 2", "summary.suspect is not"},
        {"r['approved'] = True", "has been edited"},
    };
    for (const auto& [statement, line] : edits) {
        edit(statement);
        expect_verified(1, line);
    }
}

TEST_F(Scope, ReportDoesNotLaunderAnEdit) {
    run("check job --format json -o first.json");
    edit("del r['exercised']['dstv/blank-line']");
    EXPECT_TRUE(
        has(shell("cadconform report r.json --format json -o next.json; mv next.json r.json").err, "has been edited"));
    expect_verified(1, "the result has been edited");
}

TEST_F(Scope, ReportSaysWhatHasChangedSince) {
    shell("rm job/bad.nc1 job/odd.nc1; cadconform check job --format json -o r.json");
    write("job/good.nc1", failing_part());
    write("job/late.nc1", good_part());
    for (const std::string_view format : {"text", "markdown", "html"}) {
        const Outcome outcome = run(fmt::format("report r.json --format {}", format));
        for (const std::string& text : {outcome.out, outcome.err}) {
            EXPECT_TRUE(has(text, "Outdated for job/good.nc1: it has changed since, and is now "));
            EXPECT_TRUE(has(text, "Added since, and not in this report: job/late.nc1."));
        }
        EXPECT_TRUE(has(outcome.out, "conforms, but outdated"));
        EXPECT_FALSE(has(outcome.out, R"(class="verdict conforms")"));
    }
}

TEST_F(Scope, ReportSaysWhenItFindsAFileToFail) {
    run("check job --format json -o first.json");
    edit("r['settings'][0]['rule_set'] = 'older'\n"
         "r['files'][0].update(verdict='conforms', counts=r['files'][1]['counts'], rule_counts=[], findings=[])\n"
         "r['summary'].update(fails=0, conforms=2)");
    EXPECT_EQ(run("report r.json --format html").err, "Outdated for job/bad.nc1: checked again, it is \"fails\".\n");
}

TEST_F(Scope, WhatWasLeftOutIsNamedOnTheFirstScreen) {
    write("job/notes.txt", "Call the fabricator.\n");
    write("job/empty.txt", "");
    write("job/.old/17.nc1", failing_part());
    write("job/.git/HEAD", "");
    write("cadconform.toml", "exclude = ['bad*']");
    const std::string page = run("check job --format html").out;
    for (const std::string& text :
         {page.substr(0, page.find("</header>")), run("check job").out, run("check job --format markdown").out}) {
        for (const std::string_view line : {"of no known format: job/notes.txt.", "empty: job/empty.txt.",
                                            "excluded: job/bad.nc1.", "in dot folders: job/.old/17.nc1, job/.git/."}) {
            EXPECT_TRUE(has(text, line));
        }
    }
}

TEST_F(Scope, APageCarriesTheHashOfItsResult) {
    const std::string page = run("check job --format html --also json=r.json").out;
    EXPECT_TRUE(has(page.substr(0, page.find("</header>")), shell("sha256sum r.json").out.substr(0, 64)));
    write("r.json", read("r.json") + "\n");
    EXPECT_TRUE(has(run("report r.json --format html").out, shell("sha256sum r.json").out.substr(0, 64)));
}

TEST_F(Scope, AShardedRunThatFindsNoFileIsTrouble) {
    write("other/notes.txt", "Call the fabricator.\n");
    expect_refusal("check other --shard 1/2 --format json -o 1.json", "found no file");
    expect_refusal("check other --shard 2/2 --format json -o 2.json", "found no file");
    expect_refusal("report 1.json 2.json", "found no file");
}

}  // namespace
}  // namespace cadconform::testing
