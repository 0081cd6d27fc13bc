#include "core/platform/folders.hpp"

#include <random>
#include <vector>

#include <fmt/format.h>

#include "core/error.hpp"
#include "core/platform/files.hpp"
#include "core/platform/paths.hpp"
#include "core/platform/windows/win32.hpp"

namespace cadconform {

std::string temporary_folder() {
    const auto folder = win32::text_from([](wchar_t* buffer, DWORD size) { return ::GetTempPathW(size, buffer); });
    return recorded_path(win32::to_utf8(folder.value_or(L".")));
}

void make_folders(const std::string& path) {
    if (is_folder(path)) {
        return;
    }
    const std::string full = absolute_path(path) + '/';
    for (auto end = full.find('/', root_of(full).size()); end != std::string::npos; end = full.find('/', end + 1)) {
        const std::string folder = full.substr(0, end);
        if (::CreateDirectoryW(win32::long_path(folder).c_str(), nullptr) == 0) {
            if (const DWORD error = ::GetLastError(); !is_folder(folder)) {
                win32::fail("write to " + path, error);
            }
        }
    }
}

std::string make_unique_folder(const std::string& parent, std::string_view stem) {
    for (;;) {
        std::string folder = absolute_path(fmt::format("{}/{}-{:08x}", parent, stem, std::random_device()()));
        if (::CreateDirectoryW(win32::long_path(folder).c_str(), nullptr) != 0) {
            return folder;
        }
        if (const DWORD error = ::GetLastError(); error != ERROR_ALREADY_EXISTS) {
            win32::fail("make a scratch folder in " + parent, error);
        }
    }
}

void remove_folder(const std::string& path) {
    std::vector<FolderEntry> found{{path, EntryKind::folder}};
    for (std::size_t index = 0; index < found.size(); ++index) {
        try {
            if (found[index].kind == EntryKind::folder) {
                for (const auto& [name, kind] : list_folder(found[index].name)) {
                    found.push_back({found[index].name + '/' + name, kind});
                }
            }
        } catch (const Error&) {
            continue;  // It stays, then.
        }
    }
    for (auto each = found.rbegin(); each != found.rend(); ++each) {
        const std::wstring full = win32::long_path(each->name);
        if (each->kind == EntryKind::file) {
            ::SetFileAttributesW(full.c_str(), FILE_ATTRIBUTE_NORMAL);  // A read-only file cannot be deleted.
            ::DeleteFileW(full.c_str());
        } else {
            ::RemoveDirectoryW(full.c_str());
        }
    }
}

void write_new_file(const std::string& path, std::string_view bytes) {
    const std::string action = "write " + path;
    const std::wstring full = win32::long_path(path);
    const win32::Handle file = win32::open(full, GENERIC_WRITE, CREATE_ALWAYS);
    if (!file) {
        win32::fail(action);
    }
    win32::write_all(file.get(), bytes, action);
}

void move_file(const std::string& from, const std::string& to) {
    win32::replace(win32::long_path(from), win32::long_path(to), "write to " + to);
}

void remove_file(const std::string& path) {
    const std::wstring full = win32::long_path(path);
    if (::DeleteFileW(full.c_str()) == 0 && !win32::is_missing(::GetLastError())) {
        win32::fail("delete it");
    }
}

}  // namespace cadconform
