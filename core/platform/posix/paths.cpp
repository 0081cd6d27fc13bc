#include "core/platform/paths.hpp"

#include <filesystem>
#include <system_error>

namespace cadconform {

std::string generic_path(std::string_view path) {
    return std::filesystem::path(path).generic_string();
}

std::string recorded_path(std::string_view typed) {
    return std::string(typed);
}

std::string native_path(std::string_view path) {
    return std::string(path);
}

std::string comparable_path(std::string_view path) {
    return std::string(path);
}

std::string_view root_of(std::string_view path) {
    return path.substr(0, path.starts_with('/') ? 1 : 0);
}

std::string working_folder() {
    std::error_code ignored;
    return std::filesystem::current_path(ignored);
}

std::string absolute_path(const std::string& path) {
    return path.starts_with('/') ? path : (std::filesystem::path(working_folder()) / path).string();
}

std::optional<std::string> real_path(const std::string& path) {
    std::error_code failure;
    const auto resolved = std::filesystem::canonical(path, failure);
    return failure ? std::nullopt : std::optional(resolved.string());
}

Existence existence_of(const std::string& path) {
    std::error_code failure;
    if (std::filesystem::exists(std::filesystem::symlink_status(path, failure))) {
        return Existence::present;
    }
    return failure == std::errc::no_such_file_or_directory ? Existence::absent : Existence::unknown;
}

bool is_folder(const std::string& path) {
    std::error_code ignored;
    return std::filesystem::is_directory(path, ignored);
}

bool is_same_file(const std::string& one, const std::string& other) {
    std::error_code ignored;
    return std::filesystem::equivalent(one, other, ignored);
}

}  // namespace cadconform
