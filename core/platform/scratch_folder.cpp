#include <fmt/format.h>

#include "core/platform/folders.hpp"
#include "core/platform/process.hpp"

namespace cadconform {

ScratchFolder::ScratchFolder() : folder_(make_unique_folder(temporary_folder(), "cadconform")) {}

ScratchFolder::ScratchFolder(const std::string& parent) : folder_(make_unique_folder(parent, ".cadconform")) {}

ScratchFolder::~ScratchFolder() {
    remove_folder(folder_);
}

std::string ScratchFolder::path(std::string_view name) const {
    return name.empty() ? folder_ : fmt::format("{}/{}", folder_, name);
}

std::string ScratchFolder::write(std::string_view name, std::string_view bytes) const {
    std::string full = path(name);
    make_folders(full.substr(0, full.rfind('/')));
    write_new_file(full, bytes);
    return full;
}

}  // namespace cadconform
