#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

// What the standard library cannot do with files, or does slowly. Failures throw Error with the system's reason.

namespace cadconform {

struct FileStart {
    std::string bytes;
    std::uint64_t file_size = 0;

    bool is_whole() const { return bytes.size() >= file_size; }
};

/// Reads up to `most` bytes. Refuses all but regular files, since a pipe or a device could block for ever.
FileStart read_file_start(const std::string& path, std::size_t most);

enum class EntryKind : std::uint8_t {
    folder,
    file,     ///< Also a link to one, and an entry whose kind cannot be told: reading that says what is wrong.
    special,  ///< A pipe, a device, or a link to a folder.
};

struct FolderEntry {
    std::string name;
    EntryKind kind;
};

/// In no order. It takes half the time of std::filesystem, during which only one thread can work.
std::vector<FolderEntry> list_folder(const std::string& path);

/// What a replaced file had, and the new one lacks.
struct Replacement {
    std::size_t other_links = 0;  ///< Its other names, which keep the old content.
    bool has_other_owner = false;
};

/// Replaces a file so that it is always either the old or the new, whole. Follows symbolic links, and keeps its
/// permissions and, where the system allows, its owner and group.
Replacement write_file_atomically(const std::string& path, std::string_view bytes);

}  // namespace cadconform
