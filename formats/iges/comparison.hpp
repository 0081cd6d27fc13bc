#pragma once

#include "core/findings/differences.hpp"
#include "formats/iges/file.hpp"

namespace cadconform::iges {

/// Compares units, scale and entities. The order and numbers of the entities, the spelling of values, comments and the
/// rest of the global section mean nothing here.
void compare_files(const File& first, const File& second, double tolerance, Differences& differences);

}  // namespace cadconform::iges
