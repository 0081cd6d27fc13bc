#pragma once

#include <cstdint>
#include <deque>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/settings.hpp"
#include "core/text/locator.hpp"
#include "core/text/source.hpp"

namespace cadconform {

/// Where a file's companions come from: the disk, or the archive that the file lies in.
class FileStore {
public:
    virtual ~FileStore() = default;

    /// The one name of a file or folder, with links and dots resolved; nothing if it does not exist.
    virtual std::optional<std::string> resolve(const std::string& path) const = 0;

    /// Throws Error if the file cannot be read or has more than `limit` bytes.
    virtual std::string read(const std::string& path, std::uint64_t limit) const = 0;
};

/// `path` with the accents of each name composed or decomposed, whichever `exists`: macOS stores them apart.
std::string as_stored(const std::string& path, const std::function<bool(const std::string&)>& exists);

/// Throws PastLimit for a file that is too large.
void require_size_within(std::uint64_t size, std::uint64_t limit);

const FileStore& disk();

/// A store without files, for a buffer that is checked alone.
const FileStore& no_files();

/// The file under check, the companions that its reader opened, and the user's settings. It must outlive the document
/// that is read from it, so a model may hold views of its text.
class Input {
public:
    Input(std::string path, std::string bytes, const Settings& settings, const FileStore& store = no_files());
    Input(std::string path, std::string bytes, Settings&& settings, const FileStore& store = no_files()) = delete;
    Input(const Input&) = delete;
    Input& operator=(const Input&) = delete;
    ~Input() = default;

    Source& source() { return sources_.front(); }
    const Source& source() const { return sources_.front(); }
    const std::deque<Source>& sources() const { return sources_; }
    const Settings& settings() const { return *settings_; }
    const FileStore& store() const { return *store_; }

    /// Reads a companion from the store. Its spans follow those of the sources before it, whose encoding must be
    /// settled by then. Throws Error.
    Source& open(const std::string& path);

    const Source& source_at(Offset offset) const;
    Location locate(Span span) const;

private:
    const Settings* settings_;
    const FileStore* store_;
    std::deque<Source> sources_;
    mutable std::map<const Source*, Locator> locators_;  ///< Made on demand: a clean file never needs one.
};

}  // namespace cadconform
