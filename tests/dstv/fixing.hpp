#pragma once

#include <string>
#include <string_view>

#include "tests/support/files.hpp"
#include "validator/fix/fixer.hpp"
#include "validator/registry.hpp"

namespace cadconform::testing {

inline std::string nc_case(std::string_view name) {
    return read_bytes(project_path(fmt::format("corpus/dstv/{}.nc1", name)));
}

inline std::string fixed_as(std::string_view format, const std::string& bytes, Safety allowed = Safety::safe) {
    const Settings settings;
    return fix_bytes("part", bytes, format_named(format), settings, no_files(), {.allowed = allowed}).bytes;
}

}  // namespace cadconform::testing
