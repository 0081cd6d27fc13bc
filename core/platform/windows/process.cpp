#include "core/platform/process.hpp"

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "core/error.hpp"
#include "core/platform/paths.hpp"
#include "core/platform/terminal.hpp"
#include "core/platform/windows/win32.hpp"
#include "core/text/text.hpp"

namespace cadconform {
namespace {

using win32::Handle;

bool is_batch_file(std::string_view path) {
    const std::string lower = to_lower(path);
    return lower.ends_with(".bat") || lower.ends_with(".cmd");
}

/// As the C runtime takes a command line apart again: backslashes count double before a quote.
std::string quoted_for_program(std::string_view word) {
    if (!word.empty() && word.find_first_of(" \t\n\"") == std::string_view::npos) {
        return std::string(word);
    }
    std::string text = "\"";
    std::size_t backslashes = 0;
    for (const char byte : word) {
        text.append(byte == '"' ? backslashes + 1 : 0, '\\') += byte;
        backslashes = byte == '\\' ? backslashes + 1 : 0;
    }
    return text.append(backslashes, '\\') + '"';
}

/// Only cmd.exe runs a batch file. Within quotes it acts on nothing but a quote and a percent sign.
std::string quoted_for_batch_file(std::string_view word) {
    if (word.find_first_of("\"%\r\n") != std::string_view::npos) {
        throw Error(fmt::format("cannot hand {} to a batch file: cmd.exe would change it", quote(word)));
    }
    const bool is_plain = !word.empty() && word.find_first_of(" \t&|<>^(),;=!") == std::string_view::npos;
    return is_plain ? std::string(word) : fmt::format("\"{}\"", word);
}

struct Call {
    std::wstring program;
    std::wstring line;
};

Call call_for(std::vector<std::string> words) {
    const auto program = words.empty() ? std::nullopt : find_program(words[0]);
    if (!program) {
        throw Error(fmt::format("cannot run {}: there is no such program", words.empty() ? "nothing" : words[0]));
    }
    words[0] = native_path(*program);
    const bool is_batch = is_batch_file(*program);
    std::ranges::transform(words, words.begin(), is_batch ? quoted_for_batch_file : quoted_for_program);
    const std::string line = fmt::to_string(fmt::join(words, " "));
    if (!is_batch) {
        return {win32::to_wide(native_path(*program)), win32::to_wide(line)};
    }
    return {win32::text_from(::GetSystemDirectoryW).value_or(L"") + L"\\cmd.exe",
            win32::to_wide(fmt::format("cmd.exe /d /v:off /s /c \"{}\"", line))};
}

/// Ends its processes and all that they started when it is closed, also if that is because we are interrupted.
class Job {
public:
    Job() {
        JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits{};
        // Without the second flag a crash would wait in a dialogue box, and count as a time-out.
        limits.BasicLimitInformation.LimitFlags =
            JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE | JOB_OBJECT_LIMIT_DIE_ON_UNHANDLED_EXCEPTION;
        if (!job_ ||
            ::SetInformationJobObject(job_.get(), JobObjectExtendedLimitInformation, &limits, sizeof(limits)) == 0) {
            win32::fail("set up a job for another program");
        }
    }
    Job(const Job&) = delete;
    Job& operator=(const Job&) = delete;

    /// Waits for them to go, since their files cannot be removed before.
    ~Job() {
        ::TerminateJobObject(job_.get(), 1);
        for (int waits = 0; waits < 500 && has_processes(); ++waits) {
            ::Sleep(4);
        }
    }

    bool take(HANDLE process) const { return ::AssignProcessToJobObject(job_.get(), process) != 0; }

private:
    bool has_processes() const {
        JOBOBJECT_BASIC_ACCOUNTING_INFORMATION counts{};
        ::QueryInformationJobObject(job_.get(), JobObjectBasicAccountingInformation, &counts, sizeof(counts), nullptr);
        return counts.ActiveProcesses > 0;
    }

    Handle job_{::CreateJobObjectW(nullptr, nullptr)};
};

/// Starts the program in the job. It inherits no handle but those of its streams.
HANDLE spawn(const std::vector<std::string>& words, const std::string& folder, HANDLE output, const Job& job) {
    Call call = call_for(words);
    const std::string action = "run " + words[0];
    const std::wstring native_folder = win32::to_wide(native_path(folder));
    const Handle nothing = win32::open(LR"(\\.\NUL)", GENERIC_READ);
    std::array streams{nothing.get(), output};
    for (HANDLE each : streams) {
        ::SetHandleInformation(each, HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT);
    }
    SIZE_T size = 0;
    ::InitializeProcThreadAttributeList(nullptr, 1, 0, &size);
    std::vector<std::byte> attributes(size);
    STARTUPINFOEXW start{.StartupInfo = {.cb = sizeof(STARTUPINFOEXW),
                                         .dwFlags = STARTF_USESTDHANDLES,
                                         .hStdInput = nothing.get(),
                                         .hStdOutput = output,
                                         .hStdError = output},
                         .lpAttributeList = reinterpret_cast<LPPROC_THREAD_ATTRIBUTE_LIST>(attributes.data())};
    if (::InitializeProcThreadAttributeList(start.lpAttributeList, 1, 0, &size) == 0) {
        win32::fail(action);
    }
    PROCESS_INFORMATION child{};
    const bool is_started = ::UpdateProcThreadAttribute(start.lpAttributeList, 0, PROC_THREAD_ATTRIBUTE_HANDLE_LIST,
                                                        streams.data(), sizeof(streams), nullptr, nullptr) != 0 &&
                            ::CreateProcessW(call.program.c_str(), call.line.data(), nullptr, nullptr, TRUE,
                                             CREATE_SUSPENDED | EXTENDED_STARTUPINFO_PRESENT, nullptr,
                                             native_folder.c_str(), &start.StartupInfo, &child) != 0;
    const bool is_taken = is_started && job.take(child.hProcess);
    const DWORD error = ::GetLastError();
    ::DeleteProcThreadAttributeList(start.lpAttributeList);
    const Handle thread(child.hThread);
    if (!is_taken) {
        ::TerminateProcess(Handle(child.hProcess).get(), 1);
        win32::fail(action, error);
    }
    ::ResumeThread(thread.get());
    return child.hProcess;
}

/// Takes what the pipe holds, and keeps the start of it. Says whether there was any.
bool drain(const Handle& pipe, std::string& output) {
    constexpr DWORD most_kept = 16384;
    std::array<char, most_kept> chunk{};
    DWORD count = 0;
    if (::PeekNamedPipe(pipe.get(), nullptr, 0, nullptr, &count, nullptr) == 0 || count == 0 ||
        ::ReadFile(pipe.get(), chunk.data(), std::min(count, most_kept), &count, nullptr) == 0) {
        return false;
    }
    output.append(chunk.data(), std::min<std::size_t>(count, most_kept - output.size()));
    return true;
}

/// An exception that nobody handles becomes the exit status: 0xC... for the system's, 0xE... for a runtime's.
bool is_crash(DWORD status) {
    return status >> 28U == 0xC || status >> 28U == 0xE || status == STATUS_BREAKPOINT;
}

std::optional<std::string> runnable_at(const std::string& path) {
    const auto is_file = [](const std::string& each) { return real_path(each) && !is_folder(each); };
    for (const std::string_view extension : {".com", ".exe", ".bat", ".cmd"}) {
        const std::string name = to_lower(path).ends_with(extension) ? path : path + std::string(extension);
        if (is_file(name)) {
            return absolute_path(name);
        }
    }
    return std::nullopt;
}

/// Where installers, those of Edge and Chrome among them, make a program known without changing PATH.
std::optional<std::string> registered_program(std::string_view name) {
    const std::wstring key = win32::to_wide(fmt::format(R"(SOFTWARE\Microsoft\Windows\CurrentVersion\App Paths\{}{})",
                                                        name, to_lower(name).ends_with(".exe") ? "" : ".exe"));
    for (HKEY hive : {HKEY_CURRENT_USER, HKEY_LOCAL_MACHINE}) {
        std::array<wchar_t, 4096> value{};
        DWORD size = sizeof(value);
        if (::RegGetValueW(hive, key.c_str(), nullptr, RRF_RT_REG_SZ, nullptr, value.data(), &size) == ERROR_SUCCESS) {
            std::string path = win32::to_utf8(value.data());
            std::erase(path, '"');
            if (auto found = runnable_at(path)) {
                return found;
            }
        }
    }
    return std::nullopt;
}

}  // namespace

ProcessResult run_process(const std::vector<std::string>& words, const std::string& folder,
                          std::chrono::milliseconds limit) {
    HANDLE read_end = nullptr;
    HANDLE write_end = nullptr;
    if (::CreatePipe(&read_end, &write_end, nullptr, 65'536) == 0) {
        win32::fail("open a pipe");
    }
    const Handle pipe(read_end);
    const Job job;
    const Handle child(spawn(words, folder, Handle(write_end).get(), job));
    const auto deadline = std::chrono::steady_clock::now() + limit;
    ProcessResult result;
    while (::WaitForSingleObject(child.get(), drain(pipe, result.output) ? 0 : 2) == WAIT_TIMEOUT) {
        if (std::chrono::steady_clock::now() >= deadline) {
            result.ending = Ending::timed_out;
            return result;
        }
    }
    drain(pipe, result.output);
    DWORD status = 0;
    ::GetExitCodeProcess(child.get(), &status);
    result.ending = is_crash(status) ? Ending::crashed : Ending::exited;
    result.code = static_cast<int>(status);
    return result;
}

/// Never in the working folder, as Windows itself would: it may hold whatever a supplier sent.
std::optional<std::string> find_program(std::string_view name) {
    if (name.find_first_of("/\\") != std::string_view::npos) {
        return runnable_at(std::string(name));
    }
    std::string folders = environment_variable("PATH").value_or("");
    std::erase(folders, '"');
    for (std::string_view rest = folders; !rest.empty();) {
        const std::string_view folder = rest.substr(0, rest.find(';'));
        rest.remove_prefix(std::min(folder.size() + 1, rest.size()));
        if (auto found = folder.empty() ? std::nullopt : runnable_at(fmt::format("{}/{}", folder, name))) {
            return found;
        }
    }
    return registered_program(name);
}

bool is_superuser() {
    return false;
}

}  // namespace cadconform
