#pragma once

#include <span>

#include "reports/manual.hpp"

namespace cadconform::suite {

/// For each of these rules of the format, its first faulty case, and the clean case that is most like that.
Examples examples_of(const Format& format, std::span<const Rule* const> rules);

}  // namespace cadconform::suite
