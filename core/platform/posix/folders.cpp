#include "core/platform/folders.hpp"

#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <system_error>

#include "core/platform/paths.hpp"
#include "core/platform/posix/descriptor.hpp"
#include "core/platform/terminal.hpp"

namespace cadconform {

std::string temporary_folder() {
    for (const char* name : {"TMPDIR", "TMP", "TEMP"}) {
        if (auto folder = environment_variable(name)) {
            return *std::move(folder);
        }
    }
    return "/tmp";
}

void make_folders(const std::string& path) {
    std::error_code failure;
    std::filesystem::create_directories(path, failure);
    if (failure) {
        throw Error(fmt::format("cannot write to {}: {}", path, failure.message()));
    }
}

std::string make_unique_folder(const std::string& parent, std::string_view stem) {
    std::string folder = std::filesystem::path(absolute_path(parent)) / fmt::format("{}-XXXXXX", stem);
    if (::mkdtemp(folder.data()) == nullptr) {
        posix::fail("make a scratch folder in " + parent);
    }
    return folder;
}

void remove_folder(const std::string& path) {
    std::error_code ignored;
    std::filesystem::remove_all(path, ignored);
}

void write_new_file(const std::string& path, std::string_view bytes) {
    const std::string action = "write " + path;
    posix::write_all(posix::Descriptor(path, O_WRONLY | O_CREAT | O_TRUNC, action).number(), bytes, action);
}

void move_file(const std::string& from, const std::string& to) {
    if (std::rename(from.c_str(), to.c_str()) != 0) {
        posix::fail("write to " + to);
    }
}

void remove_file(const std::string& path) {
    if (::unlink(path.c_str()) != 0 && errno != ENOENT) {
        posix::fail("delete it");
    }
}

}  // namespace cadconform
