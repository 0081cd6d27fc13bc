#include "validator/inputs/archive.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include <fmt/format.h>
#include <zip.h>

#include "core/error.hpp"
#include "core/text/code_pages.hpp"
#include "core/text/numbers.hpp"
#include "core/text/text.hpp"
#include "validator/inputs/detection.hpp"
#include "validator/inputs/paths.hpp"
#include "validator/inputs/walk.hpp"

namespace cadconform {
namespace {

/// A name that stays inside the archive whatever it says. Some Windows tools write backslashes.
std::string inner_name(std::string name) {
    std::ranges::replace(name, '\\', '/');
    if (name.ends_with('/')) {
        return {};
    }
    const std::string normal = normal_path(name);
    std::string_view rest = normal;
    while (rest.starts_with('/') || rest.starts_with("../")) {
        rest.remove_prefix(rest.find('/') + 1);
    }
    return std::string(rest == ".." ? "" : rest);
}

/// As UTF-8. Without an encoding, libzip reads a name that is not UTF-8 as code page 437.
std::string name_of_entry(zip& handle, const zip_stat_t& status, const std::optional<Encoding>& encoding) {
    const char* const raw = zip_get_name(&handle, status.index, ZIP_FL_ENC_RAW);
    const bool follows =
        encoding && !encoding->is_utf8() && raw != nullptr && !is_utf8(raw) && encoding->extends_ascii();
    return follows ? decode_archive_name(raw, *encoding) : status.name;
}

std::optional<Omission> omission_of(const std::string& name) {
    if (name.starts_with("__MACOSX/") || is_resource_fork(name)) {
        return Omission::resource_fork;
    }
    return ("/" + folder_of(name)).find("/.") != std::string::npos ? std::optional(Omission::dot_folder) : std::nullopt;
}

[[noreturn]] void fail_to_unpack(zip_error_t* error) {
    const bool is_locked = zip_error_code_zip(error) == ZIP_ER_NOPASSWD;
    throw Error(fmt::format("cannot unpack it: {}", is_locked ? "it is encrypted" : zip_error_strerror(error)));
}

[[noreturn]] void refuse_method(int method) {
    constexpr std::array<std::pair<int, std::string_view>, 8> known{{{1, "Shrink"},
                                                                     {6, "Implode"},
                                                                     {9, "Deflate64"},
                                                                     {12, "bzip2"},
                                                                     {14, "LZMA"},
                                                                     {93, "Zstandard"},
                                                                     {95, "xz"},
                                                                     {98, "PPMd"}}};
    const auto found = std::ranges::find(known, method, &std::pair<int, std::string_view>::first);
    throw Error(fmt::format(
        "cannot unpack it: it is compressed with {}, which is not read; unpack the archive, or pack it with Deflate",
        found != known.end() ? std::string(found->second) : fmt::format("method {}", method)));
}

/// Up to `most` bytes. The buffer grows with what arrives, not with what the archive declares.
std::string unpack(zip& handle, std::uint64_t index, std::size_t most) {
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(zip_fopen_index(&handle, index, 0), zip_fclose);
    if (!file) {
        if (zip_stat_t status; zip_error_code_zip(zip_get_error(&handle)) == ZIP_ER_COMPNOTSUPP &&
                               zip_stat_index(&handle, index, 0, &status) == 0) {
            refuse_method(status.comp_method);
        }
        fail_to_unpack(zip_get_error(&handle));
    }
    constexpr std::size_t chunk = std::size_t{1} << 20U;
    std::string bytes;
    while (bytes.size() < most) {
        const std::size_t done = bytes.size();
        bytes.resize(done + std::min(chunk, most - done));
        const zip_int64_t count = zip_fread(file.get(), &bytes[done], bytes.size() - done);
        if (count < 0) {
            fail_to_unpack(zip_file_get_error(file.get()));
        }
        bytes.resize(done + static_cast<std::size_t>(count));
        if (count == 0) {
            break;
        }
    }
    return bytes;
}

}  // namespace

bool is_archive_name(std::string_view path) {
    return extension_of(path) == ".zip";
}

bool is_zip(std::string_view bytes) {
    return bytes.starts_with("PK\3\4");
}

Archive::Archive(std::string path, std::string bytes, const Settings& settings)
    : path_(std::move(path)), bytes_(std::move(bytes)), settings_(&settings) {
    if (bytes_.empty()) {
        throw Error("the file is empty");
    }
    if (const auto stand_in = is_zip(bytes_) ? std::nullopt : find_stand_in(bytes_)) {
        throw Error(stand_in->reason);
    }
    list_entries(*idle_handles_.emplace_back(take_handle()));
    std::ranges::stable_sort(entries_, {}, &ArchiveEntry::path);
}

Archive::Handle Archive::take_handle() const {
    if (const std::scoped_lock lock(mutex_); !idle_handles_.empty()) {
        Handle handle = std::move(idle_handles_.back());
        idle_handles_.pop_back();
        return handle;
    }
    zip_error_t error;
    zip_error_init(&error);
    zip_source_t* const source = zip_source_buffer_create(bytes_.data(), bytes_.size(), 0, &error);
    Handle handle(source != nullptr ? zip_open_from_source(source, ZIP_RDONLY, &error) : nullptr, zip_discard);
    const std::string reason = handle ? "" : zip_error_strerror(&error);
    zip_error_fini(&error);
    if (!handle) {
        zip_source_free(source);
        throw Error("cannot open it as a ZIP archive: " + reason);
    }
    return handle;
}

void Archive::list_entries(zip& handle) {
    const Limits& limits = settings_->limits;
    const auto count = static_cast<std::uint64_t>(zip_get_num_entries(&handle, 0));
    if (count > limits.archive_entries) {
        throw Error(fmt::format("the archive has {} entries, which is past the archive entries limit of {}", count,
                                limits.archive_entries));
    }
    std::uint64_t room = limits.unpacked_size;
    for (std::uint64_t index = 0; index < count; ++index) {
        zip_stat_t status;
        if (zip_stat_index(&handle, index, ZIP_FL_ENC_GUESS, &status) != 0 || status.name == nullptr) {
            fail_to_unpack(zip_get_error(&handle));
        }
        if (status.size > room) {
            throw Error(fmt::format("the archive unpacks to more than the unpacked size limit of {} bytes",
                                    limits.unpacked_size));
        }
        room -= status.size;
        const std::string name = inner_name(name_of_entry(handle, status, settings_->encoding));
        if (const auto omission = omission_of(name)) {
            left_out_.push_back({fmt::format("{}/{}", path_, name), *omission});
        } else if (!name.empty()) {
            entries_.push_back({fmt::format("{}/{}", path_, name), index, status.size});
        }
    }
}

FileStart Archive::read_start(const ArchiveEntry& entry, std::size_t most) const {
    // Asking for a byte past the end has the checksum tested, and shows a size that was understated.
    const bool wants_all = entry.size <= most;
    Handle handle = take_handle();
    const auto give_back = [&] {
        const std::scoped_lock lock(mutex_);
        idle_handles_.push_back(std::move(handle));
    };
    FileStart start{.file_size = entry.size};
    try {
        start.bytes = unpack(*handle, entry.index, wants_all ? saturated_size(entry.size + 1) : most);
    } catch (const Error&) {
        give_back();  // A new handle would read the whole directory again, for each damaged entry.
        throw;
    }
    give_back();
    if (start.bytes.size() != std::min<std::uint64_t>(entry.size, most)) {
        throw Error(fmt::format("cannot unpack it: it does not have the {} that the archive declares",
                                count_of(saturated_size(entry.size), "byte")));
    }
    return start;
}

std::string Archive::read_whole(const ArchiveEntry& entry, std::uint64_t limit) const {
    require_size_within(entry.size, limit);
    return read_start(entry, saturated_size(entry.size)).bytes;
}

std::optional<std::string> Archive::own_path(const std::string& path) const {
    const std::string top = normal_path(path_);
    const std::string normal = normal_path(path);
    if (!(normal + "/").starts_with(top + "/")) {
        return std::nullopt;
    }
    return as_stored(path_ + normal.substr(top.size()), [this](const std::string& each) { return holds(each); });
}

bool Archive::holds(const std::string& own) const {
    const ArchiveEntry* const file = first_from(own);
    const ArchiveEntry* const below = first_from(own + "/");
    return (file != nullptr && file->path == own) || (below != nullptr && below->path.starts_with(own + "/"));
}

const ArchiveEntry* Archive::first_from(const std::string& path) const {
    const auto entry = std::ranges::lower_bound(entries_, path, {}, &ArchiveEntry::path);
    return entry != entries_.end() ? &*entry : nullptr;
}

const FileStore& Archive::store_outside(const std::string& path) const {
    const auto resolved = disk().resolve(path);
    const auto leads_to_it = [&](const std::string& named) {
        const auto top = named.empty() ? std::nullopt : disk().resolve(named);
        return resolved && top && (*resolved + "/").starts_with(*top + "/");
    };
    return leads_to_it(settings_->order) || std::ranges::any_of(settings_->include_roots, leads_to_it) ? disk()
                                                                                                       : no_files();
}

std::optional<std::string> Archive::resolve(const std::string& path) const {
    const auto own = own_path(path);
    if (!own) {
        return store_outside(path).resolve(path);
    }
    return holds(*own) ? own : std::nullopt;
}

std::string Archive::read(const std::string& path, std::uint64_t limit) const {
    const auto own = own_path(path);
    if (!own && store_outside(path).resolve(path)) {
        return disk().read(path, limit);
    }
    const ArchiveEntry* const entry = own ? first_from(*own) : nullptr;
    if (entry == nullptr || entry->path != *own) {
        throw Error("cannot read the file: the archive does not hold it");
    }
    return read_whole(*entry, limit);
}

}  // namespace cadconform
