#include "core/platform/process.hpp"
#include "tests/support/job.hpp"

// Files as people send them, and the surroundings in which they are checked.

namespace cadconform::testing {
namespace {

using Deliveries = Job;

constexpr std::string_view lfs_pointer = "version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 912\n";

TEST_F(Deliveries, AFailedExportWithOurExtensionIsNeverSkipped) {
    write("zeros.nc1", std::string(2048, '\0'));
    write("message.igs", "Error: licence server not reachable\n");
    write("pointer.igs", lfs_pointer);
    const Outcome outcome = run("check --skip-unknown zeros.nc1 message.igs pointer.igs");
    EXPECT_EQ(outcome.status, 2);
    EXPECT_TRUE(has(outcome.out, "zeros.nc1: unchecked: the file holds only zero bytes"));
    EXPECT_TRUE(has(outcome.out, "message.igs: unchecked: its name says IGES"));
    EXPECT_TRUE(has(outcome.out, "pointer.igs: unchecked: it is a Git LFS pointer"));
}

TEST_F(Deliveries, WhatCannotBeUnpackedIsNamed) {
    write("job/a.7z", "7z\xBC\xAF\x27\x1C");
    write("b.rar", "Rar!\x1A\x07\x01");
    write("c.zip", lfs_pointer);
    shell("/usr/bin/python3 -m zipfile -c d.zip job/good.nc1 && tar czf e.tar.gz job");
    std::string archive = read("d.zip");
    write("d.zip", archive.replace(archive.rfind("PK\1\2") + 10, 1, "\x09"));
    const std::string text = run("check job/a.7z b.rar c.zip d.zip e.tar.gz").out;
    for (const std::string_view cause :
         {"a 7z archive", "a RAR archive", "Git LFS pointer", "with Deflate64", "a tar archive"}) {
        EXPECT_TRUE(has(text, cause));
    }
    EXPECT_TRUE(has(run("check job").out, "Not checked, archives that are not read: job/a.7z."));
}

TEST_F(Deliveries, MacOsAttributesAreSkippedWhereverTheyLie) {
    write("job/._good.nc1", std::string("\0\5\x16\7", 4));
    shell("/usr/bin/python3 -m zipfile -c job.zip job/._good.nc1 job/good.nc1");
    for (const std::string_view paths : {"job/._good.nc1 job/good.nc1", "job.zip", "job --ignore dstv/contour"}) {
        const Outcome outcome = run(fmt::format("check {}", paths));
        EXPECT_EQ(outcome.status, 0) << outcome.out;
        EXPECT_TRUE(has(outcome.out, "Not checked, macOS attributes: "));
    }
}

TEST_F(Deliveries, GzipIsReadAndHashedAsItIsStored) {
    shell("gzip -k job/bad.nc1 && head -c 100 job/bad.nc1.gz > cut.nc1.gz");
    EXPECT_TRUE(has(run("check job --also json=r.json").out, "job/bad.nc1.gz:31:3: error"));
    EXPECT_TRUE(has(read("r.json"), shell("sha256sum job/bad.nc1.gz").out.substr(0, 64)));
    EXPECT_EQ(run("verify r.json").status, 0);
    EXPECT_EQ(run("diff job/bad.nc1 job/bad.nc1.gz").status, 0);
    EXPECT_TRUE(has(run("check cut.nc1.gz").out, "unchecked: cannot unpack it as gzip: it is cut short"));
    const std::string packed = read("job/bad.nc1.gz");
    run("fix --unsafe job/bad.nc1.gz");
    EXPECT_EQ(read("job/bad.nc1.gz"), packed);
    write("cadconform.toml", fmt::format("limits = {{file-size = {}}}", packed.size()));
    EXPECT_TRUE(has(run("check job/bad.nc1.gz").out, "unpacks to more than the file size limit"));
}

TEST_F(Deliveries, ADashIsTheStandardInput) {
    EXPECT_TRUE(has(shell("cat job/bad.nc1 | cadconform check -").out, "-:31:3: error"));
    EXPECT_EQ(shell("gzip -c job/good.nc1 | cadconform check -").status, 0);
    EXPECT_TRUE(has(shell("/usr/bin/python3 -m zipfile -c a.zip job/bad.nc1; cadconform check - < a.zip").out,
                    "-/bad.nc1:31:3"));
    EXPECT_EQ(shell("cadconform convert - --to xnc -o - < job/good.nc1 | cadconform diff - job/good.nc1").status, 0);
    EXPECT_TRUE(has(run("check -").out, "-: unchecked: the file is empty"));
    expect_refusal("fix -", "cannot take the standard input");
}

TEST_F(Deliveries, FixKeepsTheOwnerAndTellsOfHardLinks) {
    write("part.nc1", replaced(good_part(), "\n  v", "\nv"));
    shell(is_superuser() ? "ln part.nc1 twin && chown 1234:4321 part.nc1" : "ln part.nc1 twin");
    const std::string owner = shell("stat -c %u:%g part.nc1").out;
    EXPECT_EQ(run("fix part.nc1").err,
              "part.nc1: it is a new file now; the old content stays under 1 other hard link\n");
    EXPECT_EQ(shell("stat -c %u:%g part.nc1").out, owner);
    EXPECT_EQ(read("part.nc1"), good_part());
}

TEST_F(Deliveries, FixLeavesAFileThatAnotherIncludes) {
    const std::string wall = read_bytes(project_path("corpus/examples/wall-w2.pxml"));
    write("wall/part.pxml", wall);
    EXPECT_TRUE(has(run("fix wall --diff --profile pxml-legacy-canonical").err, "Would fix"));
    write("wall/main.pxml",
          wall.substr(0, wall.find("<Order")) + "<Order><Include>part.pxml</Include></Order></PXML_Document>");
    EXPECT_TRUE(has(run("fix wall --profile pxml-legacy-canonical").out, "in files that others include"));
    EXPECT_EQ(read("wall/part.pxml"), wall);
}

TEST_F(Deliveries, ScarceMemoryNeverAborts) {
    const auto under = [&](int kilobytes, std::string_view arguments) {
        return shell(fmt::format("ulimit -v {}; cadconform {}", kilobytes, arguments)).status;
    };
    if (under(400'000, "--version") != 0) {
        GTEST_SKIP() << "a sanitizer needs more address space than this test leaves";
    }
    for (int kilobytes = 60'000; kilobytes <= 160'000; kilobytes += 10'000) {
        if (under(kilobytes, "--version") == 0) {
            const int status = under(kilobytes, fmt::format("check -j 4 '{}'", project_path("corpus/examples")));
            EXPECT_TRUE(status == 1 || status == 2) << kilobytes << " kB: " << status;
        }
    }
}

}  // namespace
}  // namespace cadconform::testing
