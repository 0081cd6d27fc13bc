#include "validator/inputs/paths.hpp"

#include <algorithm>
#include <functional>
#include <optional>
#include <vector>

#include <fmt/format.h>

#include "core/platform/paths.hpp"

namespace cadconform {
namespace {

std::vector<std::string_view> names_in(std::string_view path) {
    std::vector<std::string_view> found;
    for (std::string_view rest = path; !rest.empty();) {
        const std::string_view name = rest.substr(0, rest.find('/'));
        rest.remove_prefix(std::min(rest.size(), name.size() + 1));
        if (name == ".." && !found.empty() && found.back() != "..") {
            found.pop_back();
        } else if (!name.empty() && name != ".") {
            found.push_back(name);
        }
    }
    return found;
}

/// Matches a sequence against a pattern in which `star` stands for any run. Going back to the last star alone is
/// enough, and keeps the time from growing with their number.
template <typename Sequence>
bool matches_with_stars(const Sequence& pattern, const Sequence& items, const auto& star, const auto& agree) {
    std::size_t at = 0;
    std::optional<std::size_t> after_star;
    std::size_t taken_by_star = 0;
    for (std::size_t item = 0; item < items.size();) {
        if (at < pattern.size() && pattern[at] == star) {
            after_star = ++at;
            taken_by_star = item;
        } else if (at < pattern.size() && agree(pattern[at], items[item])) {
            ++at;
            ++item;
        } else if (after_star) {
            at = *after_star;
            item = ++taken_by_star;
        } else {
            return false;
        }
    }
    while (at < pattern.size() && pattern[at] == star) {
        ++at;
    }
    return at == pattern.size();
}

std::vector<std::string_view> characters_in(std::string_view utf8) {
    std::vector<std::string_view> characters;
    for (std::size_t start = 0, end = 1; end <= utf8.size(); ++end) {
        if (end == utf8.size() || (static_cast<unsigned char>(utf8[end]) & 0xC0U) != 0x80) {
            characters.push_back(utf8.substr(start, end - start));
            start = end;
        }
    }
    return characters;
}

bool matches_in_case(std::string_view pattern, std::string_view name) {
    if (pattern.find('?') == std::string_view::npos) {
        return matches_with_stars(pattern, name, '*', std::equal_to());
    }
    return matches_with_stars(
        characters_in(pattern), characters_in(name), std::string_view("*"),
        [](std::string_view wanted, std::string_view found) { return wanted == "?" || wanted == found; });
}

}  // namespace

std::string normal_path(std::string_view path) {
    const std::string_view root = root_of(path);
    return fmt::format("{}{}", root.substr(0, root.find_first_not_of('/')), fmt::join(names_in(path), "/"));
}

std::string folder_of(std::string_view path) {
    const std::string generic = generic_path(path);
    const std::size_t slash = generic.rfind('/');
    return generic.substr(0, std::max(slash != std::string::npos ? slash : 0, root_of(generic).size()));
}

std::string path_from(std::string_view folder, std::string_view path) {
    std::string generic = generic_path(path);
    if (folder.empty() || !root_of(generic).empty()) {
        return generic;
    }
    return generic_path(fmt::format("{}{}{}", folder, folder.ends_with('/') ? "" : "/", generic));
}

bool matches_name(std::string_view pattern, std::string_view name) {
    return matches_in_case(comparable_path(pattern), comparable_path(name));
}

bool matches_pattern(std::string_view pattern, std::string_view path) {
    constexpr std::string_view any_folders = "**";
    const std::string plain_pattern = comparable_path(is_windows ? generic_path(pattern) : std::string(pattern));
    std::vector<std::string_view> wanted = names_in(plain_pattern);
    if (wanted.size() == 1 && !plain_pattern.starts_with('/') && !plain_pattern.starts_with("./")) {
        wanted.insert(wanted.begin(), any_folders);
    }
    wanted.push_back(any_folders);
    return matches_with_stars(wanted, names_in(comparable_path(path)), any_folders, matches_in_case);
}

BaseFolder::BaseFolder(std::string_view folder) : working_folder_(working_folder()), folder_(in_full(folder)) {}

std::string BaseFolder::in_full(std::string_view path) const {
    return root_of(path).empty() ? fmt::format("{}/{}", working_folder_, path) : absolute_path(std::string(path));
}

std::string BaseFolder::name_of(std::string_view path) const {
    const std::string full = in_full(path);
    if (is_windows && comparable_path(root_of(full)) != comparable_path(root_of(folder_))) {
        return normal_path(full);  // No relative path leads to another drive.
    }
    const std::vector<std::string_view> own = names_in(folder_);
    const std::vector<std::string_view> target = names_in(full);
    const auto [own_rest, target_rest] = std::ranges::mismatch(own, target, {}, comparable_path, comparable_path);
    std::vector<std::string_view> steps(static_cast<std::size_t>(own.end() - own_rest), "..");
    steps.insert(steps.end(), target_rest, target.end());
    return fmt::to_string(fmt::join(steps, "/"));
}

}  // namespace cadconform
