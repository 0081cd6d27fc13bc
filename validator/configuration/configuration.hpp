#pragma once

#include <string>
#include <string_view>

#include "core/findings/result.hpp"
#include "reports/renderers.hpp"

namespace cadconform {

/// What cadconform.toml says. Its paths count from the working folder.
struct Configuration {
    RunSettings settings;
    Cover cover;
    std::string logo_path;
    std::string machine_path;  ///< Not yet read, since a flag may name another.
    std::string path;          ///< Of the file itself; empty for the defaults.
};

/// Throws Error if there is none.
Encoding encoding_named(std::string_view name);

/// Reads the content of the file at `path`. Throws Error with the line of a fault.
Configuration parse_configuration(const std::string& path, std::string_view bytes);

/// Reads the named file, or else the nearest cadconform.toml in or above the working folder, or else gives the
/// defaults.
Configuration load_configuration(const std::string& path = {});

}  // namespace cadconform
