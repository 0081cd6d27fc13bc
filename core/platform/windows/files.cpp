#include "core/platform/files.hpp"

#include <algorithm>
#include <random>

#include <fmt/format.h>

#include "core/error.hpp"
#include "core/platform/memory.hpp"
#include "core/platform/paths.hpp"
#include "core/platform/windows/win32.hpp"

namespace cadconform {
namespace {

using win32::fail;
using win32::Handle;

EntryKind kind_of_entry(const WIN32_FIND_DATAW& entry) {
    if ((entry.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY) == 0) {
        return EntryKind::file;
    }
    return win32::is_link(entry) ? EntryKind::special : EntryKind::folder;
}

/// Says whether `to` now has those parts of the security descriptor of `from`, or the volume has none.
bool copy_security(const std::wstring& from, const std::wstring& to, SECURITY_INFORMATION parts) {
    DWORD size = 0;
    ::GetFileSecurityW(from.c_str(), parts, nullptr, 0, &size);
    std::vector<std::byte> descriptor(size);
    return size == 0 || (::GetFileSecurityW(from.c_str(), parts, descriptor.data(), size, &size) != 0 &&
                         ::SetFileSecurityW(to.c_str(), parts, descriptor.data()) != 0);
}

/// Nothing if there is no such file. Throws Error for one that we may not write.
std::optional<BY_HANDLE_FILE_INFORMATION> facts_of_old(const std::wstring& path, std::string_view action) {
    const Handle old = win32::open(path, GENERIC_WRITE);
    if (!old && win32::is_missing(::GetLastError())) {
        return std::nullopt;
    }
    BY_HANDLE_FILE_INFORMATION facts{};
    if (!old || ::GetFileInformationByHandle(old.get(), &facts) == 0) {
        fail(action);
    }
    return facts;
}

void write_through(const Handle& file, std::string_view bytes, std::string_view action) {
    if (!file) {
        fail(action);
    }
    win32::write_all(file.get(), bytes, action);
    if (::GetFileType(file.get()) == FILE_TYPE_DISK && ::FlushFileBuffers(file.get()) == 0) {
        fail(action);
    }
}

}  // namespace

FileStart read_file_start(const std::string& path, std::size_t most) {
    constexpr std::string_view action = "read the file";
    constexpr std::size_t most_at_once = std::size_t{1} << 24U;
    const std::wstring full = win32::long_path(path);
    if (win32::is_device(full)) {
        throw Error("this is a pipe or device, not a file");
    }
    const Handle file = win32::open(full, GENERIC_READ);
    BY_HANDLE_FILE_INFORMATION facts{};
    if (!file || ::GetFileInformationByHandle(file.get(), &facts) == 0) {
        fail(action);
    }
    if ((facts.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY) != 0) {
        throw Error("this is a folder, not a file");
    }
    const auto size = static_cast<std::size_t>((std::uint64_t{facts.nFileSizeHigh} << 32U) | facts.nFileSizeLow);
    FileStart start{large_string(std::min(size, most)), size};
    for (std::size_t done = 0; done < start.bytes.size();) {
        DWORD count = 0;
        const auto wanted = static_cast<DWORD>(std::min(start.bytes.size() - done, most_at_once));
        if (::ReadFile(file.get(), &start.bytes[done], wanted, &count, nullptr) == 0) {
            fail(action);
        }
        if (count == 0) {
            throw Error("the file shrank while it was read");
        }
        done += count;
    }
    return start;
}

std::vector<FolderEntry> list_folder(const std::string& path) {
    const std::wstring full = win32::long_path(path);
    const std::wstring pattern = full + (full.ends_with(L'\\') ? L"*" : L"\\*");
    std::vector<FolderEntry> entries;
    WIN32_FIND_DATAW entry;
    const Handle search = win32::find_first(pattern, entry);
    for (bool has_more(search); has_more; has_more = ::FindNextFileW(search.get(), &entry) != 0) {
        if (const std::wstring_view name = entry.cFileName; name != L"." && name != L"..") {
            entries.push_back({win32::to_utf8(name), kind_of_entry(entry)});
        }
    }
    // The root of an empty drive has not even the dots.
    if (::GetLastError() != static_cast<DWORD>(search ? ERROR_NO_MORE_FILES : ERROR_FILE_NOT_FOUND)) {
        fail("list the folder");
    }
    return entries;
}

Replacement write_file_atomically(const std::string& path, std::string_view bytes) {
    const std::string action = "write " + path;
    const std::wstring target = win32::long_path(real_path(path).value_or(path));
    if (win32::is_device(target)) {
        write_through(win32::open(target, GENERIC_WRITE), bytes, action);
        return {};
    }
    const auto old = facts_of_old(target, action);
    const std::wstring scratch = target.substr(0, target.rfind(L'\\') + 1) +
                                 win32::to_wide(fmt::format(".cadconform-{:08x}", std::random_device()()));
    Replacement replacement;
    try {
        write_through(win32::open(scratch, GENERIC_WRITE, CREATE_NEW), bytes, action);
        if (old) {
            constexpr DWORD kept = FILE_ATTRIBUTE_HIDDEN | FILE_ATTRIBUTE_SYSTEM | FILE_ATTRIBUTE_NOT_CONTENT_INDEXED;
            ::SetFileAttributesW(scratch.c_str(), (old->dwFileAttributes & kept) | FILE_ATTRIBUTE_ARCHIVE);
            // A share often lets nobody set permissions. The file then has those of its folder, as the old one had.
            copy_security(target, scratch, DACL_SECURITY_INFORMATION);
            replacement = {.other_links = std::max<DWORD>(old->nNumberOfLinks, 1) - 1,
                           .has_other_owner = !copy_security(target, scratch, OWNER_SECURITY_INFORMATION)};
        }
        win32::replace(scratch, target, action);
    } catch (const Error&) {
        ::DeleteFileW(scratch.c_str());
        throw;
    }
    return replacement;
}

}  // namespace cadconform
