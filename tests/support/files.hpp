#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/platform/process.hpp"

namespace cadconform::testing {

/// The full path of a file of the project, such as "corpus/examples".
std::string project_path(std::string_view relative);

std::string read_bytes(const std::string& path);
bool exists(const std::string& path);

/// The paths of all files below a folder, relative to it and sorted. Empty if it does not exist.
std::vector<std::string> files_below(const std::string& folder);

/// The rows of a tab-separated file, without its heading.
std::vector<std::vector<std::string>> read_table(const std::string& path);

std::vector<std::string> split(std::string_view text, char separator);

/// `text` with the first `old` replaced. Throws if there is none, so that a test cannot pass by changing nothing.
std::string replaced(std::string text, std::string_view old, std::string_view replacement);

using Scratch = ScratchFolder;

}  // namespace cadconform::testing
