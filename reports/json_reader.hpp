#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/findings/result.hpp"
#include "core/format.hpp"

namespace cadconform {

struct SavedResult {
    RunResult run;  ///< It has at least one set of settings, and no drawings.

    /// Verdicts and counts in the file that do not follow from its findings, a line each.
    std::vector<std::string> contradictions;
};

/// Reads what `render_json` wrote. Throws Error, naming `path` and the key at fault.
SavedResult parse_result(std::string_view path, std::string_view bytes, std::span<const Format* const> formats);

}  // namespace cadconform
