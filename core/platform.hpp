#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// All that the standard library cannot do, or does slowly. Failures throw Error with the system's reason.

namespace cadconform {

struct FileStart {
    std::string bytes;
    std::size_t file_size = 0;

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

/// Replaces a file so that it is always either the old or the new, whole. Keeps its permissions and follows links.
void write_file_atomically(const std::string& path, std::string_view bytes);

inline constexpr std::size_t large_page_size = std::size_t{2} << 20U;

/// Asks for large pages under memory that is yet to be filled. Only a hint, and never a failure.
void prefer_large_pages(void* memory, std::size_t size);

/// Reserves room in a vector or string that may take many megabytes. In a virtual machine, the first touch of its
/// ordinary pages can take longer than all the checks.
template <typename Array>
void reserve_large(Array& array, std::size_t count) {
    array.reserve(count);
    prefer_large_pages(array.data(), count * sizeof(typename Array::value_type));
}

enum class Stream : std::uint8_t { output, error };

void write_stream(Stream stream, std::string_view bytes);
bool is_terminal(Stream stream);

/// Makes a closed pipe or a file size limit a failed write, where the system would end the process.
void report_failed_writes();

/// Nothing for a variable that is unset or empty.
std::optional<std::string> environment_variable(const char* name);

}  // namespace cadconform
