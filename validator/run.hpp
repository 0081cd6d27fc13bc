#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <string>

#include "validator/check.hpp"

namespace cadconform {

struct RunOptions {
    CheckOptions check;
    std::size_t jobs = 0;       ///< 0 takes one for each processor.
    bool skip_unknown = false;  ///< Also skips named files of no known format.

    /// Called now and then, from one thread, with the number of files done and their total.
    std::function<void(std::size_t, std::size_t)> progress;

    Shard shard;

    /// If set, files for which it is false are passed over without a trace, in archives too.
    std::function<bool(const std::string&)> is_wanted;

    /// What the path "-" holds. Without it that path is unchecked.
    const std::string* piped = nullptr;
};

/// Checks files, folders and archives in parallel. The result does not depend on the number of jobs.
RunResult run_checks(std::span<const std::string> paths, const RunOptions& options);

/// The same under a policy, with the evidence filled in. `settings` take the place of what `options` say on the same
/// matter; the baseline is that of `options`.
RunResult run_checks(std::span<const std::string> paths, RunSettings settings, RunOptions options);

}  // namespace cadconform
