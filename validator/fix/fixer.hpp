#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <string>
#include <string_view>

#include "core/format.hpp"

namespace cadconform {

struct FixOptions {
    Safety allowed = Safety::safe;

    /// Findings of other rules are left alone. Unset, it takes all.
    std::function<bool(const Rule&)> wants;
};

struct Fixed {
    std::string bytes;
    std::map<std::string_view, std::size_t> counts;  ///< By rule id.
    std::size_t unsafe_left = 0;                     ///< Findings that have only an unsafe fix.
    std::size_t refused = 0;  ///< Findings whose fix makes the file worse, or cannot be written in its encoding.
};

/// Applies fixes until none is left, so that a second run changes nothing. The text is checked again after each round,
/// and a round is undone if it makes the file worse: a safe one if it adds any finding but a note, an unsafe one if it
/// adds to the errors. Included files are never changed. Throws Error for a file that cannot be checked.
Fixed fix_bytes(const std::string& path, std::string bytes, const Format& format, const Settings& settings,
                const FileStore& store, const FixOptions& options);

}  // namespace cadconform
