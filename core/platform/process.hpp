#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// Running other programs.

namespace cadconform {

enum class Ending : std::uint8_t { exited, crashed, timed_out };

struct ProcessResult {
    Ending ending = Ending::exited;
    int code = 0;        ///< The exit status, or the signal that ended it.
    std::string output;  ///< The start of what it wrote to stdout and stderr.
};

/// Runs `words[0]` in `folder`, without a shell and without input. When it ends, its time is up or we are
/// interrupted, the processes that it started are ended too. Throws Error if it cannot be started.
ProcessResult run_process(const std::vector<std::string>& words, const std::string& folder,
                          std::chrono::milliseconds limit);

/// The absolute path of a program. A name with a slash is a path; any other is looked for on PATH, and on
/// Windows among the installed programs too.
std::optional<std::string> find_program(std::string_view name);

bool is_superuser();

/// A new, private folder that is removed with this object.
class ScratchFolder {
public:
    ScratchFolder();

    /// A hidden one in `parent`, from which files can be renamed to their places there.
    explicit ScratchFolder(const std::string& parent);
    ScratchFolder(const ScratchFolder&) = delete;
    ScratchFolder& operator=(const ScratchFolder&) = delete;
    ~ScratchFolder();

    /// The absolute path of the folder, or of a name in it.
    std::string path(std::string_view name = "") const;

    /// Makes the folders on the way, and returns the path. Throws Error.
    std::string write(std::string_view name, std::string_view bytes) const;

private:
    std::string folder_;
};

}  // namespace cadconform
