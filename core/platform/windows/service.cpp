#include "core/platform/service.hpp"

#include <atomic>
#include <limits>

#include "core/platform/windows/win32.hpp"

namespace cadconform {
namespace {

std::atomic<bool> has_stop_request = false;

/// Runs on a thread of its own.
BOOL WINAPI note_stop_request(DWORD event) {
    has_stop_request = true;
    if (event != CTRL_C_EVENT && event != CTRL_BREAK_EVENT) {
        ::Sleep(INFINITE);  // When the console closes, returning would end the process at once, not after 5 seconds.
    }
    return TRUE;
}

}  // namespace

void catch_stop_requests() {
    ::SetConsoleCtrlHandler(note_stop_request, TRUE);
}

bool is_stop_requested() {
    return has_stop_request;
}

bool is_being_written(const std::string& path) {
    const std::wstring full = win32::long_path(path);
    const win32::Handle file(::CreateFileW(full.c_str(), GENERIC_READ, FILE_SHARE_READ | FILE_SHARE_DELETE, nullptr,
                                           OPEN_EXISTING, FILE_FLAG_OPEN_REPARSE_POINT, nullptr));
    return !file && ::GetLastError() == ERROR_SHARING_VIOLATION;
}

bool is_link(const std::string& path) {
    WIN32_FIND_DATAW entry;
    return win32::find_first(win32::long_path(path), entry) && win32::is_link(entry);
}

FileStamp stamp_of(const std::string& path) {
    WIN32_FILE_ATTRIBUTE_DATA facts{};
    if (::GetFileAttributesExW(win32::long_path(path).c_str(), GetFileExInfoStandard, &facts) == 0) {
        return {.size = std::numeric_limits<std::uint64_t>::max()};
    }
    return {(std::uint64_t{facts.nFileSizeHigh} << 32U) | facts.nFileSizeLow,
            (std::int64_t{facts.ftLastWriteTime.dwHighDateTime} << 32U) | facts.ftLastWriteTime.dwLowDateTime};
}

}  // namespace cadconform
