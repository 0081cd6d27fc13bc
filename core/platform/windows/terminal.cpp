#include "core/platform/terminal.hpp"

#include <algorithm>
#include <array>
#include <memory>
#include <span>

#include "core/platform/windows/win32.hpp"

// After <windows.h>, which it needs.
#include <shellapi.h>

namespace cadconform {
namespace {

HANDLE handle_of(Stream stream) {
    return ::GetStdHandle(stream == Stream::output ? STD_OUTPUT_HANDLE : STD_ERROR_HANDLE);
}

/// A console takes characters, so its code page, which other programs share, neither matters nor changes.
void write_console(HANDLE console, std::wstring_view text, std::string_view action) {
    constexpr std::size_t most_at_once = 8192;
    while (!text.empty()) {
        std::size_t size = std::min(text.size(), most_at_once);
        size -= size < text.size() && IS_HIGH_SURROGATE(text[size - 1]) ? 1U : 0U;
        DWORD count = 0;
        if (::WriteConsoleW(console, text.data(), static_cast<DWORD>(size), &count, nullptr) == 0) {
            win32::fail(action);
        }
        text.remove_prefix(count);
    }
}

}  // namespace

std::vector<std::string> program_arguments(int /*count*/, const char* const* /*words*/) {
    // Those of `main` have been through the ANSI code page, which loses every other script.
    int count = 0;
    const std::unique_ptr<wchar_t*, decltype(&::LocalFree)> words(::CommandLineToArgvW(::GetCommandLineW(), &count),
                                                                  ::LocalFree);
    if (!words) {
        win32::fail("read the command line");
    }
    std::vector<std::string> arguments;
    for (const wchar_t* word : std::span(words.get(), static_cast<std::size_t>(count)).subspan(1)) {
        arguments.push_back(win32::to_utf8(word));
    }
    return arguments;
}

std::string read_standard_input(std::size_t most) {
    std::string bytes;
    std::array<char, 65'536> chunk{};
    for (DWORD count = 1; count > 0 && bytes.size() < most; bytes.append(chunk.data(), count)) {
        const auto wanted = static_cast<DWORD>(std::min(chunk.size(), most - bytes.size()));
        if (::ReadFile(::GetStdHandle(STD_INPUT_HANDLE), chunk.data(), wanted, &count, nullptr) == 0 &&
            ::GetLastError() != ERROR_BROKEN_PIPE && ::GetLastError() != ERROR_HANDLE_EOF) {
            win32::fail("read the standard input");
        }
    }
    return bytes;
}

void write_stream(Stream stream, std::string_view bytes) {
    constexpr std::string_view action = "write the output";
    if (DWORD mode = 0; ::GetConsoleMode(handle_of(stream), &mode) != 0) {
        write_console(handle_of(stream), win32::to_wide(bytes), action);
    } else {
        win32::write_all(handle_of(stream), bytes, action);
    }
}

/// Only a console that can be made to follow escape sequences counts, as every one since Windows 10 can.
bool is_terminal(Stream stream) {
    DWORD mode = 0;
    return ::GetConsoleMode(handle_of(stream), &mode) != 0 &&
           ::SetConsoleMode(handle_of(stream), mode | ENABLE_PROCESSED_OUTPUT | ENABLE_VIRTUAL_TERMINAL_PROCESSING) !=
               0;
}

void report_failed_writes() {
    ::SetErrorMode(SEM_FAILCRITICALERRORS);
}

std::optional<std::string> environment_variable(const char* name) {
    const std::wstring key = win32::to_wide(name);
    const auto value = win32::text_from(
        [&](wchar_t* buffer, DWORD size) { return ::GetEnvironmentVariableW(key.c_str(), buffer, size); });
    return value ? std::optional(win32::to_utf8(*value)) : std::nullopt;
}

}  // namespace cadconform
