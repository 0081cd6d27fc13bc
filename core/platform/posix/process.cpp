#include "core/platform/process.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <filesystem>
#include <system_error>

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include "core/error.hpp"
#include "core/platform/terminal.hpp"

namespace cadconform {
namespace {

class Pipe {
public:
    Pipe() {
        if (::pipe2(ends_.data(), O_CLOEXEC) != 0) {
            throw Error("cannot open a pipe: " + std::generic_category().message(errno));
        }
    }
    Pipe(const Pipe&) = delete;
    Pipe& operator=(const Pipe&) = delete;
    ~Pipe() {
        ::close(ends_[0]);
        ::close(ends_[1]);
    }

    int write_end() const { return ends_[1]; }

    /// Waits a moment for output, and keeps the start of it. Says whether there was any.
    bool drain(std::string& output, int milliseconds) const {
        constexpr std::size_t most_kept = 16384;
        pollfd request{.fd = ends_[0], .events = POLLIN};
        std::array<char, most_kept> chunk{};
        const ssize_t count = ::poll(&request, 1, milliseconds) > 0 ? ::read(ends_[0], chunk.data(), chunk.size()) : 0;
        output.append(chunk.data(),
                      std::min(static_cast<std::size_t>(std::max<ssize_t>(count, 0)), most_kept - output.size()));
        return count > 0;
    }

private:
    std::array<int, 2> ends_{};
};

/// Holds back the signals that ask us to end. A child in a group of its own does not get them, and would run on.
class Interruptions {
public:
    Interruptions() {
        ::pthread_sigmask(SIG_SETMASK, nullptr, &before_);
        ::sigemptyset(&held_);
        for (const int number : numbers) {
            struct sigaction action{};
            if (::sigaction(number, nullptr, &action) == 0 && action.sa_handler == SIG_DFL &&
                ::sigismember(&before_, number) == 0) {
                ::sigaddset(&held_, number);
            }
        }
        ::pthread_sigmask(SIG_BLOCK, &held_, nullptr);
    }
    Interruptions(const Interruptions&) = delete;
    Interruptions& operator=(const Interruptions&) = delete;
    ~Interruptions() { ::pthread_sigmask(SIG_SETMASK, &before_, nullptr); }

    bool any() const {
        sigset_t pending;
        ::sigpending(&pending);
        return std::ranges::any_of(numbers, [&](int number) {
            return ::sigismember(&held_, number) == 1 && ::sigismember(&pending, number) == 1;
        });
    }

private:
    static constexpr std::array numbers{SIGHUP, SIGINT, SIGQUIT, SIGTERM};

    sigset_t held_{};
    sigset_t before_{};
};

/// Our environment, but with a TMPDIR that holds in another working folder, and is short enough for the path of a
/// socket, which a browser makes there.
std::vector<std::string> environment_for_child() {
    constexpr std::string_view key = "TMPDIR=";
    constexpr std::size_t longest_folder = 50;
    std::vector<std::string> variables;
    for (char** each = environ; *each != nullptr; ++each) {
        const std::string_view variable = *each;
        if (!variable.starts_with(key) ||
            (variable.substr(key.size()).starts_with('/') && variable.size() <= key.size() + longest_folder)) {
            variables.emplace_back(variable);
        } else {
            variables.push_back(fmt::format("{}.", key));
        }
    }
    return variables;
}

/// A list that ends with a null pointer.
std::vector<char*> pointers_to(std::vector<std::string>& texts) {
    std::vector<char*> pointers(texts.size() + 1);
    std::ranges::transform(texts, pointers.begin(), [](std::string& text) { return text.data(); });
    return pointers;
}

/// Starts the program as the leader of a new process group.
pid_t spawn(std::vector<std::string> words, const std::string& folder, int output) {
    const auto program = words.empty() ? std::nullopt : find_program(words[0]);
    if (!program) {
        throw Error(fmt::format("cannot run {}: there is no such program", words.empty() ? "nothing" : words[0]));
    }
    std::vector<std::string> variables = environment_for_child();

    posix_spawn_file_actions_t actions;
    ::posix_spawn_file_actions_init(&actions);
    ::posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    ::posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
    ::posix_spawn_file_actions_adddup2(&actions, output, STDERR_FILENO);
    ::posix_spawn_file_actions_addchdir_np(&actions, folder.c_str());
    posix_spawnattr_t attributes;
    ::posix_spawnattr_init(&attributes);
    sigset_t signals;
    ::sigfillset(&signals);
    ::posix_spawnattr_setsigdefault(&attributes, &signals);
    ::sigemptyset(&signals);
    ::posix_spawnattr_setsigmask(&attributes, &signals);
    ::posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGDEF | POSIX_SPAWN_SETSIGMASK);
    pid_t child = 0;
    const int failure = ::posix_spawn(&child, program->c_str(), &actions, &attributes, pointers_to(words).data(),
                                      pointers_to(variables).data());
    ::posix_spawnattr_destroy(&attributes);
    ::posix_spawn_file_actions_destroy(&actions);
    if (failure != 0) {
        throw Error(fmt::format("cannot run {}: {}", words[0], std::generic_category().message(failure)));
    }
    return child;
}

/// Leaves the child unreaped, so that its group number stays ours to signal.
bool has_ended(pid_t child) {
    siginfo_t state{};
    return ::waitid(P_PID, static_cast<id_t>(child), &state, WEXITED | WNOHANG | WNOWAIT) != 0 || state.si_pid != 0;
}

}  // namespace

ProcessResult run_process(const std::vector<std::string>& words, const std::string& folder,
                          std::chrono::milliseconds limit) {
    const Interruptions interruptions;
    const Pipe pipe;
    const pid_t child = spawn(words, folder, pipe.write_end());
    const auto deadline = std::chrono::steady_clock::now() + limit;
    ProcessResult result;
    while (!has_ended(child) && result.ending != Ending::timed_out && !interruptions.any()) {
        pipe.drain(result.output, 2);
        result.ending = std::chrono::steady_clock::now() < deadline ? Ending::exited : Ending::timed_out;
    }
    ::kill(-child, SIGKILL);
    ::kill(child, SIGKILL);  // It may have left its group.
    int status = 0;
    ::waitpid(child, &status, 0);
    pipe.drain(result.output, 0);
    if (result.ending == Ending::exited) {
        result.ending = WIFEXITED(status) ? Ending::exited : Ending::crashed;
        result.code = WIFEXITED(status) ? WEXITSTATUS(status) : WTERMSIG(status);
    }
    return result;
}

std::optional<std::string> find_program(std::string_view name) {
    const auto if_runnable = [](const std::filesystem::path& path) -> std::optional<std::string> {
        std::error_code ignored;
        const bool is_runnable = std::filesystem::is_regular_file(path, ignored) && ::access(path.c_str(), X_OK) == 0;
        return is_runnable ? std::optional(std::filesystem::absolute(path).string()) : std::nullopt;
    };
    if (name.find('/') != std::string_view::npos) {
        return if_runnable(name);
    }
    const std::string folders = environment_variable("PATH").value_or("");
    for (std::size_t begin = 0; begin < folders.size();) {
        const std::size_t end = std::min(folders.find(':', begin), folders.size());
        if (auto found = if_runnable(std::filesystem::path(folders.substr(begin, end - begin)) / name)) {
            return found;
        }
        begin = end + 1;
    }
    return std::nullopt;
}

bool is_superuser() {
    return ::geteuid() == 0;
}

}  // namespace cadconform
