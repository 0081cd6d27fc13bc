#pragma once

#include "core/findings/result.hpp"
#include "validator/cli/arguments.hpp"

// How a run ends, for every command that checks files.

namespace cadconform::cli {

/// Throws Error for a run that found nothing to check, unless that is to be expected.
void require_files(const RunResult& run, const RunSettings& settings);

ExitStatus exit_status_of(const Counts<Verdict>& summary, const RunSettings& settings);

}  // namespace cadconform::cli
