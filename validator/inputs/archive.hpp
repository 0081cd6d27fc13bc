#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/findings/result.hpp"
#include "core/input.hpp"
#include "core/platform/files.hpp"

struct zip;

namespace cadconform {

bool is_archive_name(std::string_view path);
bool is_zip(std::string_view bytes);

struct ArchiveEntry {
    std::string path;  ///< The archive's path, a slash and the name inside.
    std::uint64_t index = 0;
    std::uint64_t size = 0;  ///< As the archive declares it. Reading holds it to that.
};

/// A ZIP archive in memory, which many threads may read at once. Nothing is ever unpacked to the disk.
class Archive final : public FileStore {
public:
    /// Throws Error if the bytes are no archive, or one past the limits. The settings must outlive it.
    Archive(std::string path, std::string bytes, const Settings& settings);

    const std::string& path() const { return path_; }

    /// Its files by name, without those in dot folders.
    const std::vector<ArchiveEntry>& entries() const { return entries_; }
    const std::vector<LeftOut>& left_out() const { return left_out_; }

    /// These throw Error for an entry that is damaged or encrypted.
    FileStart read_start(const ArchiveEntry& entry, std::size_t most) const;
    std::string read_whole(const ArchiveEntry& entry, std::uint64_t limit) const;

    std::optional<std::string> resolve(const std::string& path) const override;
    std::string read(const std::string& path, std::uint64_t limit) const override;

private:
    using Handle = std::unique_ptr<zip, void (*)(zip*)>;

    Handle take_handle() const;
    void list_entries(zip& handle);

    /// The path as its entries spell it; nothing for one outside the archive.
    std::optional<std::string> own_path(const std::string& path) const;
    const ArchiveEntry* first_from(const std::string& path) const;
    bool holds(const std::string& own) const;

    /// A file in an archive reaches the disk only where the user named something there.
    const FileStore& store_outside(const std::string& path) const;

    std::string path_;
    std::string bytes_;
    const Settings* settings_;
    std::vector<ArchiveEntry> entries_;
    std::vector<LeftOut> left_out_;
    mutable std::mutex mutex_;
    mutable std::vector<Handle> idle_handles_;  ///< A libzip handle serves one thread at a time.
};

}  // namespace cadconform
