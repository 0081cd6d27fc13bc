#include "core/platform/windows/win32.hpp"

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "core/error.hpp"
#include "core/platform/paths.hpp"

namespace cadconform::win32 {
namespace {

/// The usual ones are worded as on other systems, and in English whatever the language of Windows: results record them.
std::string reason_for(DWORD error) {
    if (is_missing(error)) {
        return "No such file or directory";
    }
    if (error == ERROR_ACCESS_DENIED) {
        return "Permission denied";
    }
    if (error == ERROR_SHARING_VIOLATION || error == ERROR_LOCK_VIOLATION || error == ERROR_USER_MAPPED_FILE) {
        return "another program has it open; close it there and try again";
    }
    std::array<wchar_t, 512> buffer{};
    const DWORD length =
        ::FormatMessageW(FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_IGNORE_INSERTS | FORMAT_MESSAGE_MAX_WIDTH_MASK,
                         nullptr, error, 0, buffer.data(), static_cast<DWORD>(buffer.size()), nullptr);
    std::string text = to_utf8({buffer.data(), length});
    text.erase(text.find_last_not_of(". \r\n") + 1);
    return text.empty() ? fmt::format("Windows error {}", error) : text;
}

}  // namespace

std::wstring to_wide(std::string_view utf8) {
    std::wstring wide(utf8.size(), L'\0');
    const auto size = static_cast<int>(utf8.size());
    wide.resize(static_cast<std::size_t>(::MultiByteToWideChar(CP_UTF8, 0, utf8.data(), size, wide.data(), size)));
    return wide;
}

std::string to_utf8(std::wstring_view wide) {
    std::string utf8(3 * wide.size(), '\0');
    const int length = ::WideCharToMultiByte(CP_UTF8, 0, wide.data(), static_cast<int>(wide.size()), utf8.data(),
                                             static_cast<int>(utf8.size()), nullptr, nullptr);
    utf8.resize(static_cast<std::size_t>(length));
    return utf8;
}

std::wstring long_path(const std::string& path) {
    const std::wstring native = to_wide(native_path(path));
    const std::wstring full = text_from([&](wchar_t* buffer, DWORD size) {
                                  return ::GetFullPathNameW(native.c_str(), size, buffer, nullptr);
                              }).value_or(L"");
    if (full.empty() || is_device(full) || full.starts_with(LR"(\\?\)")) {
        return full;
    }
    return full.starts_with(LR"(\\)") ? LR"(\\?\UNC)" + full.substr(1) : LR"(\\?\)" + full;
}

bool is_device(std::wstring_view path) {
    return path.starts_with(LR"(\\.\)");
}

bool is_link(const WIN32_FIND_DATAW& entry) {
    const DWORD tag = entry.dwReserved0;  // Not every file system tells it.
    return (entry.dwFileAttributes & FILE_ATTRIBUTE_REPARSE_POINT) != 0 && (tag == 0 || IsReparseTagNameSurrogate(tag));
}

bool is_missing(DWORD error) {
    return error == ERROR_FILE_NOT_FOUND || error == ERROR_PATH_NOT_FOUND || error == ERROR_INVALID_NAME;
}

void fail(std::string_view action, DWORD error) {
    throw Error(fmt::format("cannot {}: {}", action, reason_for(error)));
}

Handle open(const std::wstring& path, DWORD access, DWORD creation) {
    return Handle(::CreateFileW(path.c_str(), access, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, nullptr,
                                creation, creation == OPEN_EXISTING ? FILE_FLAG_BACKUP_SEMANTICS : 0, nullptr));
}

Handle find_first(const std::wstring& pattern, WIN32_FIND_DATAW& entry) {
    entry = {};
    return Handle(::FindFirstFileExW(pattern.c_str(), FindExInfoBasic, &entry, FindExSearchNameMatch, nullptr, 0),
                  ::FindClose);
}

void write_all(HANDLE file, std::string_view bytes, std::string_view action) {
    constexpr std::size_t most_at_once = std::size_t{1} << 24U;
    while (!bytes.empty()) {
        DWORD count = 0;
        if (::WriteFile(file, bytes.data(), static_cast<DWORD>(std::min(bytes.size(), most_at_once)), &count,
                        nullptr) == 0) {
            fail(action);
        }
        bytes.remove_prefix(count);
    }
}

void replace(const std::wstring& from, const std::wstring& to, std::string_view action) {
    // A virus scanner or the indexer often holds a new file for a moment.
    constexpr int most_tries = 10;
    constexpr DWORD pause_in_milliseconds = 50;
    for (int tries = 1; ::MoveFileExW(from.c_str(), to.c_str(), MOVEFILE_REPLACE_EXISTING) == 0; ++tries) {
        const DWORD error = ::GetLastError();
        if (error != ERROR_ACCESS_DENIED && error != ERROR_SHARING_VIOLATION) {
            fail(action, error);
        }
        if (tries == most_tries) {
            // Windows says "access denied" too for a file that we may delete, but that is open elsewhere.
            const bool may_delete = open(to, DELETE) || ::GetLastError() == ERROR_SHARING_VIOLATION;
            const bool is_plain =
                (::GetFileAttributesW(to.c_str()) & (FILE_ATTRIBUTE_DIRECTORY | FILE_ATTRIBUTE_READONLY)) == 0;
            fail(action, may_delete && is_plain ? ERROR_SHARING_VIOLATION : error);
        }
        ::Sleep(pause_in_milliseconds);
    }
}

}  // namespace cadconform::win32
