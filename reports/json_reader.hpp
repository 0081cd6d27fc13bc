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

    std::string edit;    ///< What `find_edit` says, if it was asked.
    std::string sha256;  ///< Of the file, if it was loaded from one.
};

/// Reads what `render_json` wrote. Throws Error, naming `path` and the key at fault.
SavedResult parse_result(std::string_view path, std::string_view bytes, std::span<const Format* const> formats);

/// How the result in `bytes` differs from what this release writes for `run`, which was read from it; nothing if it
/// does not. Its layout does not count. The checksum shows what the rest of the result cannot.
std::string find_edit(std::string_view bytes, const RunResult& run);

}  // namespace cadconform
