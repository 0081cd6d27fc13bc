#include <filesystem>

#include <gtest/gtest.h>

#include "core/error.hpp"
#include "core/platform/files.hpp"
#include "core/platform/process.hpp"
#include "tests/support/files.hpp"

namespace cadconform {
namespace {

using namespace std::chrono_literals;

TEST(AtomicWrite, KeepsLinksAndPermissionsAndLeavesNothingBehind) {
    const ScratchFolder folder;
    const std::string file = folder.write("file", "old");
    std::filesystem::permissions(file, std::filesystem::perms::owner_all);
    std::filesystem::create_symlink(file, folder.path("link"));
    write_file_atomically(folder.path("link"), "new");
    EXPECT_EQ(testing::read_bytes(file), "new");
    EXPECT_EQ(std::filesystem::status(file).permissions(), std::filesystem::perms::owner_all);
    EXPECT_EQ(testing::files_below(folder.path()), (std::vector<std::string>{"file", "link"}));
}

TEST(Process, TellsAnExitFromACrashAndATimeOut) {
    const ScratchFolder folder;
    const ProcessResult exited = run_process({"sh", "-c", "echo $0; exit 3", "a; b"}, folder.path(), 60s);
    EXPECT_EQ(exited.ending, Ending::exited);
    EXPECT_EQ(exited.code, 3);
    EXPECT_EQ(exited.output, "a; b\n");
    EXPECT_EQ(run_process({"sh", "-c", "kill -SEGV $$"}, folder.path(), 60s).ending, Ending::crashed);
    EXPECT_EQ(run_process({"yes"}, folder.path(), 50ms).ending, Ending::timed_out);
    EXPECT_THROW(run_process({"no-such-program"}, folder.path(), 1s), Error);
}

}  // namespace
}  // namespace cadconform
