// Plays the other programs that cadconform meets on Windows. The first argument names the part.

#include <array>
#include <cstdio>
#include <string>
#include <vector>

#include <windows.h>

// After <windows.h>, which it needs.
#include <shlwapi.h>

namespace {

using Words = std::vector<std::wstring>;

HANDLE start(std::wstring line, DWORD flags) {
    STARTUPINFOW settings{.cb = sizeof(STARTUPINFOW)};
    PROCESS_INFORMATION child{};
    CreateProcessW(nullptr, line.data(), nullptr, nullptr, flags == 0, flags, nullptr, nullptr, &settings, &child);
    return child.hProcess;
}

int status_of(HANDLE child) {
    DWORD status = 99;
    WaitForSingleObject(child, INFINITE);
    GetExitCodeProcess(child, &status);
    return static_cast<int>(status);
}

/// --headless ... --print-to-pdf=FILE URL
int browser(const Words& words) {
    std::array<wchar_t, MAX_PATH> page{};
    DWORD size = MAX_PATH;
    if (PathCreateFromUrlW(words.back().c_str(), page.data(), &size, 0) != S_OK || !PathFileExistsW(page.data())) {
        return 1;
    }
    const std::wstring& output = words.at(words.size() - 2);
    return std::fputs("%PDF-1.4 of the stand-in\n%%EOF\n", _wfopen(&output.at(output.find(L'=') + 1), L"wb")) < 0;
}

/// importer HANGS CRASHES FILE: refuses the file by its name, unless that ends in one of the two words.
int importer(const Words& words) {
    const std::wstring& file = words.at(3);
    if (file.ends_with(words.at(1))) {
        start(L"stand-in sleeper", 0);
        Sleep(INFINITE);
    }
    if (file.ends_with(words.at(2))) {
        RaiseException(EXCEPTION_ACCESS_VIOLATION, EXCEPTION_NONCONTINUABLE, 0, nullptr);
    }
    std::printf("%ls %s\n", file.c_str(), PathFileExistsW(file.c_str()) ? "is refused" : "is missing");
    return -1;
}

/// operator ANSWER COMMAND: runs the command in our console until the file exists, and then presses Ctrl+C.
int run_until_answered(const Words& words) {
    SetConsoleCtrlHandler(nullptr, FALSE);
    HANDLE server = start(words.at(2), 0);
    while (!PathFileExistsW(words.at(1).c_str()) && WaitForSingleObject(server, 50) == WAIT_TIMEOUT) {
    }
    SetConsoleCtrlHandler(nullptr, TRUE);
    GenerateConsoleCtrlEvent(CTRL_C_EVENT, 0);
    return status_of(server);
}

}  // namespace

int wmain(int count, wchar_t** arguments) {
    const Words words(arguments + 1, arguments + count);
    const std::wstring& part = words.at(0);
    if (part == L"--headless") {
        return browser(words);
    }
    if (part == L"importer") {
        return importer(words);
    }
    if (part == L"operator") {
        return run_until_answered(words);
    }
    if (part == L"sleeper") {
        Sleep(INFINITE);
    }
    if (part == L"echo") {
        for (const std::wstring& word : words) {
            std::printf("[%ls]", word.c_str());
        }
        return 1;
    }
    if (part == L"copy") {  // FROM TO
        return CopyFileW(words.at(1).c_str(), words.at(2).c_str(), FALSE) ? 0 : 1;
    }
    if (part == L"editor") {  // FILE SHARE_MODE COMMAND: holds the file open while the command runs.
        CreateFileW(words.at(1).c_str(), GENERIC_READ, std::stoul(words.at(2)), nullptr, OPEN_EXISTING, 0, nullptr);
        return status_of(start(words.at(3), 0));
    }
    return part == L"explorer" ? status_of(start(words.at(1), CREATE_NO_WINDOW))
                               : 99;  // COMMAND, in a console of its own.
}
