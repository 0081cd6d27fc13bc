#include "tests/support/files.hpp"

#include <algorithm>
#include <filesystem>
#include <stdexcept>

#include <fmt/format.h>

#include "core/input.hpp"
#include "core/text/text.hpp"

namespace cadconform::testing {

namespace fs = std::filesystem;

std::string project_path(std::string_view relative) {
    return fmt::format("{}/{}", PROJECT_FOLDER, relative);
}

std::string read_bytes(const std::string& path) {
    return disk().read(path, Limits().file_size);
}

bool exists(const std::string& path) {
    return fs::exists(path);
}

std::vector<std::string> files_below(const std::string& folder) {
    std::vector<std::string> names;
    if (fs::is_directory(folder)) {
        for (const fs::directory_entry& entry : fs::recursive_directory_iterator(folder)) {
            if (entry.is_regular_file()) {
                names.push_back(entry.path().lexically_relative(folder).generic_string());
            }
        }
    }
    std::ranges::sort(names);
    return names;
}

std::vector<std::string> split(std::string_view text, char separator) {
    std::vector<std::string> pieces;
    for (std::size_t end = text.find(separator); end != std::string_view::npos; end = text.find(separator)) {
        pieces.emplace_back(text.substr(0, end));
        text.remove_prefix(end + 1);
    }
    pieces.emplace_back(text);
    return pieces;
}

std::vector<std::vector<std::string>> read_table(const std::string& path) {
    const std::string text = read_bytes(path);
    std::string_view rest = text;
    take_line(rest);
    std::vector<std::vector<std::string>> rows;
    while (!rest.empty()) {
        rows.push_back(split(take_line(rest), '\t'));
    }
    return rows;
}

std::string replaced(std::string text, std::string_view old, std::string_view replacement) {
    const std::size_t at = text.find(old);
    if (at == std::string::npos) {
        throw std::invalid_argument(fmt::format("the text has no {}", quote(old)));
    }
    return text.replace(at, old.size(), replacement);
}

}  // namespace cadconform::testing
