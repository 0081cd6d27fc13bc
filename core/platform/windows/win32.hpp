#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include <windows.h>

// What the files of this folder share. All of them call the wide functions, which depend on no code page.

namespace cadconform::win32 {

std::wstring to_wide(std::string_view utf8);
std::string to_utf8(std::wstring_view wide);

/// Absolute, with its dots worked out, and with the prefix that lifts the limit of 260 characters.
std::wstring long_path(const std::string& path);

/// Whether the result of `long_path` is a device such as NUL or COM1, or a pipe.
bool is_device(std::wstring_view path);

/// Whether an entry of a folder is a link or a junction. OneDrive's folders are reparse points too, but no links.
bool is_link(const WIN32_FIND_DATAW& entry);

bool is_missing(DWORD error);

/// Throws Error with the reason for the code.
[[noreturn]] void fail(std::string_view action, DWORD error = ::GetLastError());

/// The text from a function that fills a buffer and returns the length, or the size that it needs, or 0 if it fails.
template <typename Call>
std::optional<std::wstring> text_from(const Call& call) {
    for (std::wstring text(MAX_PATH, L'\0');;) {
        const DWORD length = call(text.data(), static_cast<DWORD>(text.size()));
        const bool fits = length < text.size();
        text.resize(fits ? length : length + 1);
        if (fits) {
            return length > 0 ? std::optional(std::move(text)) : std::nullopt;
        }
    }
}

/// Owns a handle. Windows marks a failure by null or by INVALID_HANDLE_VALUE, depending on the function.
class Handle {
public:
    explicit Handle(HANDLE handle, BOOL(WINAPI* close)(HANDLE) = ::CloseHandle)
        : handle_(handle != INVALID_HANDLE_VALUE ? handle : nullptr), close_(close) {}
    Handle(const Handle&) = delete;
    Handle& operator=(const Handle&) = delete;
    ~Handle() {
        if (handle_ != nullptr) {
            close_(handle_);
        }
    }

    explicit operator bool() const { return handle_ != nullptr; }
    HANDLE get() const { return handle_; }

private:
    HANDLE handle_;
    BOOL(WINAPI* close_)(HANDLE);
};

/// Opens a file or a folder without keeping anybody else from it.
Handle open(const std::wstring& path, DWORD access, DWORD creation = OPEN_EXISTING);

/// Starts a search, which FindNextFileW continues.
Handle find_first(const std::wstring& pattern, WIN32_FIND_DATAW& entry);

void write_all(HANDLE file, std::string_view bytes, std::string_view action);

/// Renames onto `to` in one step.
void replace(const std::wstring& from, const std::wstring& to, std::string_view action);

}  // namespace cadconform::win32
