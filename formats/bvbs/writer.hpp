#pragma once

#include "core/format.hpp"

namespace cadconform::bvbs {

/// A record for each bar of a document of PXML's family. Throws Error if there is none.
Written write_bvbs(const Document& document, const Settings& settings);

}  // namespace cadconform::bvbs
