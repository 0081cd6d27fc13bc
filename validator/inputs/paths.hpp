#pragma once

#include <string>
#include <string_view>

// Paths as a configuration or a baseline writes them. All of it goes by the text, and no link is followed.

namespace cadconform {

/// Without "." and doubled or final slashes, and with ".." only at its start.
std::string normal_path(std::string_view path);

/// The folder part, which is empty for a bare name.
std::string folder_of(std::string_view path);

/// `path`, which counts from `folder` unless it is absolute.
std::string path_from(std::string_view folder, std::string_view path);

/// `*` stands for any run of characters and `?` for one. On Windows, patterns ignore case.
bool matches_name(std::string_view pattern, std::string_view name);

/// As in .gitignore: `*` and `?` stand within a name and `**` for any folders. A pattern without an inner slash matches
/// at any depth, and one that matches a folder matches all below it.
bool matches_pattern(std::string_view pattern, std::string_view path);

/// Names files from one folder, so that what is written about them holds in every working folder.
class BaseFolder {
public:
    explicit BaseFolder(std::string_view folder = {});

    std::string name_of(std::string_view path) const;

private:
    std::string in_full(std::string_view path) const;

    std::string working_folder_;
    std::string folder_;
};

}  // namespace cadconform
