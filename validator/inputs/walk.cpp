#include "validator/inputs/walk.hpp"

#include <algorithm>
#include <bit>
#include <filesystem>
#include <system_error>
#include <unordered_set>
#include <utility>

#include "core/error.hpp"
#include "core/platform/files.hpp"

namespace cadconform {
namespace {

namespace fs = std::filesystem;

void add_entries(const std::string& folder, std::vector<std::string>& pending, Walk& found) {
    const std::vector<FolderEntry> entries = list_folder(folder);
    const std::string prefix = folder.ends_with('/') ? folder : folder + '/';
    found.candidates.reserve(std::bit_ceil(found.candidates.size() + entries.size()));
    for (const auto& [name, kind] : entries) {
        if (kind == EntryKind::file) {
            found.candidates.push_back({prefix + name, Provenance::found_in_folder});
        } else if (kind == EntryKind::special) {
            ++found.special_files;
        } else if (!name.starts_with('.')) {
            pending.push_back(prefix + name);
        }
    }
}

void walk_folder(const std::string& top, Walk& found) {
    const auto first = static_cast<std::ptrdiff_t>(found.candidates.size());
    std::vector<std::string> pending{fs::path(top).generic_string()};
    while (!pending.empty()) {
        const std::string folder = std::move(pending.back());
        pending.pop_back();
        try {
            add_entries(folder, pending, found);
        } catch (const Error& error) {
            found.candidates.push_back({folder, Provenance::named, error.what()});
        }
    }
    const std::span<Candidate> added(found.candidates.begin() + first, found.candidates.end());
    for (Candidate& candidate : added) {
        if (candidate.path.starts_with("./")) {
            candidate.path.erase(0, 2);
        }
    }
    std::ranges::sort(added, {}, &Candidate::path);
}

}  // namespace

Walk walk(std::span<const std::string> paths) {
    Walk found;
    for (const std::string& path : paths) {
        if (std::error_code ignored; fs::is_directory(path, ignored)) {
            walk_folder(path, found);
        } else {
            found.candidates.push_back({path});
        }
    }
    if (paths.size() > 1) {
        std::unordered_set<std::string> seen;
        std::erase_if(found.candidates, [&](const Candidate& each) { return !seen.insert(each.path).second; });
    }
    return found;
}

}  // namespace cadconform
