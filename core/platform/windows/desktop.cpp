#include "core/platform/desktop.hpp"

#include <array>

#include "core/platform/paths.hpp"
#include "core/platform/windows/win32.hpp"

// After <windows.h>, which it needs.
#include <shellapi.h>

namespace cadconform {

bool has_own_console() {
    std::array<DWORD, 2> processes{};
    return ::GetConsoleProcessList(processes.data(), static_cast<DWORD>(processes.size())) == 1;
}

bool change_working_folder(const std::string& path) {
    return ::SetCurrentDirectoryW(win32::to_wide(native_path(path)).c_str()) != 0;
}

void open_document(const std::string& path) {
    const std::wstring native = win32::to_wide(native_path(path));
    SHELLEXECUTEINFOW request{.cbSize = sizeof(SHELLEXECUTEINFOW),
                              .fMask = SEE_MASK_NOASYNC | SEE_MASK_FLAG_NO_UI,  // We end right after it.
                              .lpFile = native.c_str(),
                              .nShow = SW_SHOWNORMAL};
    if (::ShellExecuteExW(&request) == 0) {
        const DWORD error = ::GetLastError();
        win32::fail("open " + native_path(path), error);
    }
}

}  // namespace cadconform
