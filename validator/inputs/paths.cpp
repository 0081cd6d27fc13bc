#include "validator/inputs/paths.hpp"

#include <algorithm>
#include <filesystem>
#include <optional>
#include <vector>

#include <fmt/format.h>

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

bool matches_name(std::string_view pattern, std::string_view name) {
    return matches_with_stars(pattern, name, '*',
                              [](char wanted, char byte) { return wanted == '?' || wanted == byte; });
}

}  // namespace

std::string normal_path(std::string_view path) {
    return fmt::format("{}{}", path.starts_with('/') ? "/" : "", fmt::join(names_in(path), "/"));
}

std::string folder_of(std::string_view path) {
    return std::filesystem::path(path).parent_path().generic_string();
}

std::string path_from(std::string_view folder, std::string_view path) {
    return (std::filesystem::path(folder) / path).generic_string();
}

bool matches_pattern(std::string_view pattern, std::string_view path) {
    constexpr std::string_view any_folders = "**";
    std::vector<std::string_view> wanted = names_in(pattern);
    if (wanted.size() == 1 && !pattern.starts_with('/') && !pattern.starts_with("./")) {
        wanted.insert(wanted.begin(), any_folders);
    }
    wanted.push_back(any_folders);
    return matches_with_stars(wanted, names_in(path), any_folders, matches_name);
}

BaseFolder::BaseFolder(std::string_view folder) {
    std::error_code ignored;
    working_folder_ = std::filesystem::current_path(ignored).generic_string();
    folder_ = normal_path(path_from(working_folder_, folder));
}

std::string BaseFolder::name_of(std::string_view path) const {
    const std::string full = path.starts_with('/') ? std::string(path) : fmt::format("{}/{}", working_folder_, path);
    const std::vector<std::string_view> own = names_in(folder_);
    const std::vector<std::string_view> target = names_in(full);
    const auto [own_rest, target_rest] = std::ranges::mismatch(own, target);
    std::vector<std::string_view> steps(static_cast<std::size_t>(own.end() - own_rest), "..");
    steps.insert(steps.end(), target_rest, target.end());
    return fmt::to_string(fmt::join(steps, "/"));
}

}  // namespace cadconform
