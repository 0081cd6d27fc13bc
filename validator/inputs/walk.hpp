#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/findings/result.hpp"

namespace cadconform {

enum class Provenance : std::uint8_t { named, found_in_folder };

struct Candidate {
    std::string path;
    Provenance provenance = Provenance::named;
    std::string failure;  ///< Why a folder could not be listed.
};

struct Walk {
    std::vector<Candidate> candidates;
    std::vector<LeftOut> left_out;
};

/// Whether the file's name is one that macOS gives to the attributes of another.
bool is_resource_fork(std::string_view path);

/// What a Unix shell makes of `*` and `?`, which those of Windows leave to the program: the paths that match, sorted,
/// or the pattern itself if there are none.
std::vector<std::string> expand_wildcards(const std::string& pattern);

/// The paths in their order, each folder replaced by the files below it, sorted by name. Folders whose names start with
/// a dot are left out, and links to folders are not followed. A path that comes twice counts once.
Walk walk(std::span<const std::string> paths);

}  // namespace cadconform
