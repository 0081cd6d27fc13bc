#include "validator/inputs/walk.hpp"

#include <algorithm>
#include <array>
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

std::string with_slash(const std::string& folder) {
    return folder.ends_with('/') ? folder : folder + '/';
}

std::string without_dot(std::string path) {
    return path.starts_with("./") ? path.substr(2) : std::move(path);
}

/// Names the first files below a dot folder. It may be a whole repository or cache, so the search is bounded.
void leave_out_folder(const std::string& top, Walk& found) {
    constexpr std::array<std::string_view, 3> repositories{"/.git", "/.hg", "/.svn"};
    std::size_t room =
        std::ranges::any_of(repositories, [&](std::string_view end) { return top.ends_with(end); }) ? 0 : 100;
    std::vector<std::string> pending{top};
    bool is_whole = true;
    while (!pending.empty() && room > 0) {
        const std::string folder = std::move(pending.back());
        pending.pop_back();
        try {
            std::vector<FolderEntry> entries = list_folder(folder);
            std::ranges::sort(entries, {}, &FolderEntry::name);
            is_whole = is_whole && entries.size() <= room;
            entries.resize(std::min(entries.size(), room));
            room -= entries.size();
            for (const auto& [name, kind] : entries) {
                if (kind == EntryKind::folder) {
                    pending.push_back(with_slash(folder) + name);
                } else {
                    found.left_out.push_back({without_dot(with_slash(folder) + name), Omission::dot_folder});
                }
            }
        } catch (const Error&) {
            is_whole = false;
        }
    }
    if (!is_whole || !pending.empty()) {
        found.left_out.push_back({without_dot(with_slash(top)), Omission::dot_folder});
    }
}

void add_entries(const std::string& folder, std::vector<std::string>& pending, Walk& found) {
    const std::vector<FolderEntry> entries = list_folder(folder);
    const std::string prefix = with_slash(folder);
    found.candidates.reserve(std::bit_ceil(found.candidates.size() + entries.size()));
    for (const auto& [name, kind] : entries) {
        if (kind == EntryKind::file) {
            found.candidates.push_back({without_dot(prefix + name), Provenance::found_in_folder});
        } else if (kind == EntryKind::special) {
            found.left_out.push_back({without_dot(prefix + name), Omission::special});
        } else if (name.starts_with('.')) {
            leave_out_folder(prefix + name, found);
        } else {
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
            found.candidates.push_back({without_dot(folder), Provenance::named, error.what()});
        }
    }
    std::ranges::sort(found.candidates.begin() + first, found.candidates.end(), {}, &Candidate::path);
}

}  // namespace

bool is_resource_fork(std::string_view path) {
    return path.substr(path.rfind('/') + 1).starts_with("._");
}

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
