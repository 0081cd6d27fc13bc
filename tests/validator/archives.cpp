#include "core/error.hpp"
#include "tests/support/job.hpp"
#include "validator/inputs/archive.hpp"

namespace cadconform::testing {
namespace {

class Archives : public Job {
protected:
    /// Makes job.zip from a Python list of names and contents, in which `good` and `bad` are parts.
    void pack(std::string_view entries, std::string_view method = "ZIP_DEFLATED") const {
        python(fmt::format(R"(
import zipfile
good, bad = (open(f'job/{{name}}.nc1', 'rb').read() for name in ('good', 'bad'))
with zipfile.ZipFile('job.zip', 'w', zipfile.{}) as archive:
    for name, content in {}:
        archive.writestr(name, content))",
                           method, entries));
    }
};

TEST_F(Archives, AFindingIsAtItsPlaceInTheArchive) {
    pack(R"([('b/17.nc1', bad), ('a\\1.nc1', good), ('b/', ''), ('list.txt', 'parts'), ('__MACOSX/._17.nc1', 'x')])");
    const Outcome outcome = run("check job.zip");
    EXPECT_EQ(outcome.status, 1);
    EXPECT_TRUE(has(outcome.out, "job.zip/b/17.nc1:31:3: error"));
    EXPECT_TRUE(has(outcome.out, "job.zip/a/1.nc1: conforms"));
    EXPECT_TRUE(has(outcome.out, "2 files: 1 conforms, 1 fails. Skipped 1 file"));
    EXPECT_TRUE(has(run("check .").out, "5 files:"));
}

TEST_F(Archives, ThreadsAndShardsShareTheEntries) {
    pack("[(f'{n}.nc1', bad if n % 3 else good) for n in range(90)]");
    const std::string whole = run("check job.zip --format json --jobs 1").out;
    EXPECT_TRUE(has(whole, R"("conforms":30,"deviates":0,"fails":60)"));
    EXPECT_EQ(run("check job.zip --format json --jobs 6").out, whole);
    run("check job.zip --format json --shard 1/2 -o 1.json");
    run("check job.zip --format json --shard 2/2 -o 2.json");
    EXPECT_EQ(run("report 2.json 1.json --format json").out, whole);
}

TEST_F(Archives, NamesStayInsideAndTwinsAreBothChecked) {
    pack("[('../../up.nc1', good), ('/top.nc1', good), ('twin.nc1', good), ('twin.nc1', bad)]");
    run("check job.zip --format json -o r.json");
    EXPECT_EQ(query("r.json", "*(f['path'] + ':' + f['verdict'] for f in r['files'])"),
              "job.zip/top.nc1:conforms job.zip/twin.nc1:conforms job.zip/twin.nc1:fails job.zip/up.nc1:conforms");
    EXPECT_EQ(run("verify r.json").status, 0);
}

TEST_F(Archives, WhatCannotBeReadIsUncheckedAndTheRestGoesOn) {
    pack("[('hurt.nc1', good + b'MARK'), ('inner.zip', 'PK'), ('well.nc1', good)]", "ZIP_STORED");
    write("cut.zip", read("job.zip").substr(0, 500));
    write("job.zip", replaced(read("job.zip"), "MARK", "MARX"));
    const Outcome outcome = run("check job.zip cut.zip");
    EXPECT_EQ(outcome.status, 2);
    EXPECT_TRUE(has(outcome.out, "job.zip/hurt.nc1: unchecked: cannot unpack it: CRC error"));
    EXPECT_TRUE(has(outcome.out, "job.zip/inner.zip: unchecked: an archive inside an archive"));
    EXPECT_TRUE(has(outcome.out, "job.zip/well.nc1: conforms"));
    EXPECT_TRUE(has(outcome.out, "cut.zip: unchecked: cannot open it as a ZIP archive"));
}

TEST_F(Archives, AnEncryptedEntryOrAnUnderstatedSizeIsNamed) {
    pack("[('part.nc1', good)]");
    const std::string bytes = read("job.zip");
    const std::size_t directory = bytes.rfind("PK\1\2");
    write("locked.zip", std::string(bytes).replace(directory + 8, 1, "\1"));
    write("small.zip", std::string(bytes).replace(directory + 24, 2, "\1\1"));
    EXPECT_TRUE(has(run("check locked.zip").out, "it is encrypted"));
    EXPECT_TRUE(has(run("check small.zip").out, "unchecked: cannot unpack it"));
}

TEST_F(Archives, LimitsAreNamed) {
    pack("[('a.nc1', good), ('b.nc1', good + b' ' * 100000)]");
    const auto under = [&](std::string_view limit) {
        write("cadconform.toml", fmt::format("[limits]\n{}", limit));
        return run("check job.zip").out;
    };
    EXPECT_TRUE(has(under("archive-entries = 1"), "job.zip: unchecked: the archive has 2 entries, which is past"));
    EXPECT_TRUE(has(under("unpacked-size = 50000"), "job.zip: unchecked: the archive unpacks to more than"));
    EXPECT_TRUE(has(under("file-size = 50000"), "job.zip/b.nc1: unchecked: the file has"));
}

TEST_F(Archives, CompanionsComeFromTheArchiveAlone) {
    pack("[('a/plan', 'plan'), ('b/order', 'order')]");
    Settings settings;
    const std::string top = path("job.zip");
    const Archive archive(top, read("job.zip"), settings);
    EXPECT_EQ(archive.resolve(top + "/a/../b/./order"), top + "/b/order");
    EXPECT_EQ(archive.resolve(top + "/a"), top + "/a");
    EXPECT_EQ(archive.resolve(top), top);
    EXPECT_EQ(archive.resolve(top + "/a/pla"), std::nullopt);
    EXPECT_EQ(archive.read(top + "/a/../b/order", 100), "order");
    EXPECT_EQ(archive.resolve(top + "/../job/good.nc1"), std::nullopt);
    EXPECT_THROW(archive.read(path("job/good.nc1"), 10'000), Error);
    settings.order = path("job/good.nc1");
    EXPECT_EQ(archive.read(settings.order, 10'000), good_part());
    EXPECT_THROW(archive.read(path("job/bad.nc1"), 10'000), Error);
}

TEST_F(Archives, SavedResultsAndBaselinesReachIntoThem) {
    pack("[('17.nc1', bad), ('18.nc1', bad)]");
    run("check job.zip --format json -o r.json");
    EXPECT_TRUE(has(run("report r.json --format html").out, R"(class="pin error")"));
    EXPECT_EQ(run("check job.zip --write-baseline known").status, 0);
    EXPECT_FALSE(has(run("check job/good.nc1 --baseline known").out, "stale"));
    pack("[('17.nc1', bad)]");
    EXPECT_TRUE(has(run("check job.zip --baseline known").out, "job.zip/18.nc1: stale"));
    EXPECT_TRUE(has(run("verify r.json").out, "job.zip/18.nc1: it is gone"));
}

TEST_F(Archives, FixSaysWhyItLeavesOneAlone) {
    pack(R"([('a.nc1', good.replace(b'\n  v', b'\nv'))])");
    const std::string before = read("job.zip");
    EXPECT_EQ(run("fix job.zip").out, "Nothing was fixed. An archive is never changed; unpack it to fix 1 finding.\n");
    EXPECT_EQ(read("job.zip"), before);
}

TEST_F(Archives, AResultThatIsReadInAnotherFolderSaysSo) {
    pack("[('a.nc1', bad)]");
    run("check job.zip --format json -o result.json");
    EXPECT_EQ(run("report result.json --format html").err, "");
    EXPECT_TRUE(has(shell("cd job && cadconform report ../result.json --format html").err, "in another folder?"));
    EXPECT_TRUE(has(shell("cd job && cadconform verify ../result.json").out, "in another folder?"));
}

}  // namespace
}  // namespace cadconform::testing
