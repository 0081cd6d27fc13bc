#include "core/platform/paths.hpp"

#include <algorithm>
#include <array>

#include "core/platform/windows/win32.hpp"
#include "core/text/text.hpp"

namespace cadconform {
namespace {

bool starts_with_drive(std::string_view path) {
    return path.size() > 1 && is_letter(path[0]) && path[1] == ':';
}

std::string generic_from_wide(std::wstring_view path) {
    return generic_path(win32::to_utf8(path));
}

/// The last name of the path as its folder lists it: in its own case, and in full where it was shortened to 8.3.
std::optional<std::string> listed_name(const std::string& path, std::string_view name) {
    if (name == "." || name == ".." || name.find_first_of("*?<>\"") != std::string_view::npos) {
        return std::nullopt;
    }
    WIN32_FIND_DATAW entry;
    const std::wstring full = win32::long_path(path);
    return !win32::is_device(full) && win32::find_first(full, entry) ? std::optional(win32::to_utf8(entry.cFileName))
                                                                     : std::nullopt;
}

}  // namespace

std::string generic_path(std::string_view path) {
    std::string text(path);
    std::ranges::replace(text, '\\', '/');
    if (text.starts_with("//?/UNC/")) {
        text.erase(2, 6);
    } else if (text.starts_with("//?/") && starts_with_drive(text.substr(4))) {
        text.erase(0, 4);
    }
    const auto are_slashes = [](char one, char other) { return one == '/' && other == '/'; };
    text.erase(std::unique(text.begin() + (text.starts_with("//") ? 1 : 0), text.end(), are_slashes), text.end());
    return text;
}

std::string recorded_path(std::string_view typed) {
    std::string path = generic_path(typed);
    if (path.ends_with('"')) {
        path.back() = '/';  // No name has one. It is what becomes of "My parts\" on a command line.
    }
    if (starts_with_drive(path)) {
        path = root_of(path).ends_with('/') ? path : absolute_path(path);
        path.replace(0, 1, to_upper(path.substr(0, 1)));
    }
    std::string recorded(root_of(path));
    for (std::size_t start = recorded.size(); start < path.size();) {
        const std::size_t end = std::min(path.find('/', start), path.size());
        const std::string name = path.substr(start, end - start);
        recorded += listed_name(recorded + name, name).value_or(name) + path.substr(end, 1);
        start = end + 1;
    }
    return recorded;
}

std::string native_path(std::string_view path) {
    std::string text(path);
    std::ranges::replace(text, '/', '\\');
    return text;
}

std::string comparable_path(std::string_view path) {
    std::wstring wide = win32::to_wide(path);
    const auto size = static_cast<int>(wide.size());
    ::LCMapStringW(LOCALE_INVARIANT, LCMAP_UPPERCASE, wide.data(), size, wide.data(), size);
    return win32::to_utf8(wide);
}

std::string_view root_of(std::string_view path) {
    if (starts_with_drive(path)) {
        return path.substr(0, path.substr(2).starts_with('/') ? 3 : 2);
    }
    if (!path.starts_with("//")) {
        return path.substr(0, path.starts_with('/') ? 1 : 0);
    }
    const std::size_t after_server = std::min(path.find('/', 2), path.size());
    return path.substr(0, std::min(path.find('/', after_server + 1), path.size()) + 1);
}

std::string working_folder() {
    return recorded_path(absolute_path("."));
}

std::string absolute_path(const std::string& path) {
    return generic_from_wide(win32::long_path(path.empty() ? "." : path));
}

std::optional<std::string> real_path(const std::string& path) {
    const std::wstring full = win32::long_path(path);
    if (win32::is_device(full)) {
        return std::nullopt;
    }
    const win32::Handle file = win32::open(full, 0);
    if (!file) {
        return std::nullopt;
    }
    const auto resolved = win32::text_from([&](wchar_t* buffer, DWORD size) {
        return ::GetFinalPathNameByHandleW(file.get(), buffer, size, FILE_NAME_NORMALIZED);
    });
    return generic_from_wide(resolved.value_or(full));  // Some RAM disks cannot tell.
}

Existence existence_of(const std::string& path) {
    // A way through a file gives the same error as a missing folder, so the nearest thing that exists must tell.
    const std::string full = absolute_path(path);
    for (std::string way = full;; way.resize(std::max(way.rfind('/'), root_of(full).size()))) {
        const DWORD attributes = ::GetFileAttributesW(win32::long_path(way).c_str());
        if (attributes != INVALID_FILE_ATTRIBUTES) {
            const bool ends_in_folder = (attributes & FILE_ATTRIBUTE_DIRECTORY) != 0;
            return way == full ? Existence::present : ends_in_folder ? Existence::absent : Existence::unknown;
        }
        if (!win32::is_missing(::GetLastError()) || way.size() <= root_of(full).size()) {
            return Existence::unknown;
        }
    }
}

bool is_folder(const std::string& path) {
    const DWORD attributes = ::GetFileAttributesW(win32::long_path(path).c_str());
    return attributes != INVALID_FILE_ATTRIBUTES && (attributes & FILE_ATTRIBUTE_DIRECTORY) != 0;
}

bool is_same_file(const std::string& one, const std::string& other) {
    const auto identity_of = [](const std::string& path) -> std::optional<std::array<DWORD, 3>> {
        const std::wstring full = win32::long_path(path);
        BY_HANDLE_FILE_INFORMATION facts{};
        if (win32::is_device(full) || ::GetFileInformationByHandle(win32::open(full, 0).get(), &facts) == 0) {
            return std::nullopt;
        }
        return std::array{facts.dwVolumeSerialNumber, facts.nFileIndexHigh, facts.nFileIndexLow};
    };
    const auto identity = identity_of(one);
    if (!identity || identity != identity_of(other)) {
        return false;
    }
    const bool has_index = (*identity)[1] != 0 || (*identity)[2] != 0;  // Some servers give 0 for every file.
    return has_index || real_path(one) == real_path(other);
}

}  // namespace cadconform
