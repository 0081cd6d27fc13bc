#include "core/input.hpp"

#include <algorithm>
#include <iterator>
#include <new>
#include <utility>

#include <fmt/format.h>

#include "core/error.hpp"
#include "core/platform/files.hpp"
#include "core/platform/paths.hpp"
#include "core/text/code_pages.hpp"
#include "core/text/numbers.hpp"
#include "core/text/text.hpp"

namespace cadconform {
namespace {

class Disk final : public FileStore {
public:
    std::optional<std::string> resolve(const std::string& path) const override {
        return real_path(path.empty() ? "." : on_disk(path));
    }

    std::string read(const std::string& path, std::uint64_t limit) const override {
        const std::string stored = on_disk(path);
        require_size_within(read_file_start(stored, 0).file_size, limit);
        return read_file_start(stored, saturated_size(limit)).bytes;
    }

private:
    static std::string on_disk(const std::string& path) {
        return as_stored(path, [](const std::string& each) { return real_path(each).has_value(); });
    }
};

class NoFiles final : public FileStore {
public:
    std::optional<std::string> resolve(const std::string& /*path*/) const override { return std::nullopt; }

    std::string read(const std::string& /*path*/, std::uint64_t /*limit*/) const override {
        throw Error("cannot read the file: a buffer has no other files beside it");
    }
};

}  // namespace

std::string as_stored(const std::string& path, const std::function<bool(const std::string&)>& exists) {
    constexpr std::size_t longest_path = 4096;
    if (is_ascii(path) || path.size() > longest_path || exists(path)) {
        return path;
    }
    std::string stored;
    for (std::size_t start = 0; start <= path.size();) {
        const std::size_t end = std::min(path.find('/', start), path.size());
        std::string name = path.substr(start, end - start);
        if (!is_ascii(name) && !exists(stored + name)) {
            for (std::string& spelling : unicode_spellings(name)) {
                if (exists(stored + spelling)) {
                    name = std::move(spelling);
                }
            }
        }
        stored.append(name).append(end < path.size() ? "/" : "");
        start = end + 1;
    }
    return stored;
}

void require_size_within(std::uint64_t size, std::uint64_t limit) {
    if (size > limit) {
        throw PastLimit(fmt::format("the file has {} bytes, which is past the file size limit of {}", size, limit));
    }
    if (size >= std::string().max_size()) {
        throw std::bad_alloc();
    }
}

const FileStore& disk() {
    static const Disk store;
    return store;
}

const FileStore& no_files() {
    static const NoFiles store;
    return store;
}

Input::Input(std::string path, std::string bytes, const Settings& settings, const FileStore& store)
    : settings_(&settings), store_(&store) {
    sources_.emplace_back(std::move(path), std::move(bytes), settings.encoding);
}

Source& Input::open(const std::string& path) {
    // The gap of one keeps the end of a source apart from the start of the next.
    const Offset base = sources_.back().whole().end + 1;
    return sources_.emplace_back(path, store_->read(path, settings_->limits.file_size), settings_->encoding, base);
}

const Source& Input::source_at(Offset offset) const {
    const auto start_of = [](const Source& each) { return each.whole().begin; };
    return *std::prev(std::ranges::upper_bound(sources_, offset, {}, start_of));
}

Location Input::locate(Span span) const {
    const Source& holder = source_at(span.begin);
    return locators_.try_emplace(&holder, holder).first->second.locate(span);
}

}  // namespace cadconform
