#include "validator/inputs/walk.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <unordered_set>
#include <utility>

#include "core/error.hpp"
#include "core/platform/files.hpp"
#include "core/platform/paths.hpp"
#include "validator/inputs/paths.hpp"

namespace cadconform {
namespace {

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
    std::vector<std::string> pending{generic_path(top)};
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

/// A folder that cannot be listed has none.
void add_matches(const std::string& folder, std::string_view pattern, std::vector<std::string>& matches) {
    try {
        for (const FolderEntry& entry : list_folder(folder.empty() ? "." : folder)) {
            if (matches_name(pattern, entry.name) && (pattern.starts_with('.') || !entry.name.starts_with('.'))) {
                matches.push_back(folder + entry.name);
            }
        }
    } catch (const Error&) {
        return;
    }
}

}  // namespace

std::vector<std::string> expand_wildcards(const std::string& pattern) {
    const std::size_t wildcard = pattern.find_first_of("*?");
    if (wildcard == std::string::npos) {
        return {pattern};
    }
    std::size_t start = pattern.rfind('/', wildcard) + 1;
    std::vector<std::string> paths{pattern.substr(0, start)};
    while (start < pattern.size()) {
        const std::string name = pattern.substr(start, pattern.find('/', start) - start);
        std::vector<std::string> matches;
        for (const std::string& path : paths) {
            add_matches(path.empty() ? path : with_slash(path), name, matches);
        }
        paths = std::move(matches);
        start += name.size() + 1;
    }
    std::ranges::sort(paths);
    return paths.empty() ? std::vector{pattern} : paths;
}

bool is_resource_fork(std::string_view path) {
    return path.substr(path.rfind('/') + 1).starts_with("._");
}

Walk walk(std::span<const std::string> paths) {
    Walk found;
    for (const std::string& path : paths) {
        if (is_folder(path)) {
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
