#include "core/platform/files.hpp"

#include <algorithm>
#include <cerrno>
#include <filesystem>
#include <memory>
#include <random>

#include <dirent.h>
#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/error.hpp"
#include "core/platform/memory.hpp"
#include "core/platform/posix/descriptor.hpp"

namespace cadconform {
namespace {

using posix::Descriptor;
using posix::fail;
using posix::write_all;

EntryKind kind_of_entry(const dirent& entry, int folder) {
    if (entry.d_type == DT_REG || entry.d_type == DT_DIR) {
        return entry.d_type == DT_REG ? EntryKind::file : EntryKind::folder;
    }
    struct stat status{};
    if (::fstatat(folder, entry.d_name, &status, AT_SYMLINK_NOFOLLOW) == 0 && S_ISDIR(status.st_mode)) {
        return EntryKind::folder;
    }
    const bool is_special = ::fstatat(folder, entry.d_name, &status, 0) == 0 && !S_ISREG(status.st_mode);
    return is_special ? EntryKind::special : EntryKind::file;
}

/// Gives the file the owner and group of `old`, or failing that the group. Says whether it has both.
bool hand_over(const Descriptor& file, const struct stat& old) {
    if (::fchown(file.number(), old.st_uid, old.st_gid) == 0) {
        return true;
    }
    return ::fchown(file.number(), static_cast<uid_t>(-1), old.st_gid) == 0 && old.st_uid == ::geteuid();
}

}  // namespace

FileStart read_file_start(const std::string& path, std::size_t most) {
    constexpr std::string_view action = "read the file";
    const Descriptor file(path, O_RDONLY | O_NONBLOCK | O_NOCTTY, action);
    struct stat status{};
    if (::fstat(file.number(), &status) != 0) {
        fail(action);
    }
    if (!S_ISREG(status.st_mode)) {
        throw Error(S_ISDIR(status.st_mode) ? "this is a folder, not a file" : "this is a pipe or device, not a file");
    }
    const auto size = static_cast<std::uint64_t>(status.st_size);
    FileStart start{large_string(static_cast<std::size_t>(std::min<std::uint64_t>(size, most))), size};
    for (std::size_t done = 0; done < start.bytes.size();) {
        const ssize_t count = ::read(file.number(), &start.bytes[done], start.bytes.size() - done);
        if (count == 0) {
            throw Error("the file shrank while it was read");
        }
        if (count < 0 && errno != EINTR) {
            fail(action);
        }
        done += static_cast<std::size_t>(std::max<ssize_t>(count, 0));
    }
    return start;
}

std::vector<FolderEntry> list_folder(const std::string& path) {
    constexpr std::string_view action = "list the folder";
    const std::unique_ptr<DIR, int (*)(DIR*)> folder(::opendir(path.c_str()), ::closedir);
    if (!folder) {
        fail(action);
    }
    std::vector<FolderEntry> entries;
    const auto next = [&] {
        errno = 0;  // Only this tells the end from a failure.
        return ::readdir(folder.get());
    };
    for (const dirent* entry = next(); entry != nullptr; entry = next()) {
        if (const std::string_view name = entry->d_name; name != "." && name != "..") {
            entries.push_back({std::string(name), kind_of_entry(*entry, ::dirfd(folder.get()))});
        }
    }
    if (errno != 0) {
        fail(action);
    }
    return entries;
}

Replacement write_file_atomically(const std::string& path, std::string_view bytes) {
    const std::string action = "write " + path;
    struct stat status{};
    const bool exists = ::stat(path.c_str(), &status) == 0;
    if (exists && !S_ISREG(status.st_mode)) {
        // Renaming onto /dev/null or a pipe would replace it.
        write_all(Descriptor(path, O_WRONLY, action).number(), bytes, action);
        return {};
    }
    if (exists && ::access(path.c_str(), W_OK) != 0) {
        fail(action);
    }
    const std::filesystem::path target = exists ? std::filesystem::canonical(path) : std::filesystem::path(path);
    const std::string scratch = target.parent_path() / fmt::format(".cadconform-{:08x}", std::random_device()());
    const Descriptor file(scratch, O_WRONLY | O_CREAT | O_EXCL, action);
    const Replacement replacement{.other_links = exists ? status.st_nlink - 1 : 0,
                                  .has_other_owner = exists && !hand_over(file, status)};
    try {
        write_all(file.number(), bytes, action);
        if ((exists && ::fchmod(file.number(), status.st_mode & 0777U) != 0) || ::fsync(file.number()) != 0 ||
            ::rename(scratch.c_str(), target.c_str()) != 0) {
            fail(action);
        }
    } catch (const Error&) {
        ::unlink(scratch.c_str());
        throw;
    }
    return replacement;
}

}  // namespace cadconform
