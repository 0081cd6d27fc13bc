#pragma once

#include <span>
#include <string>
#include <vector>

#include "reports/json_reader.hpp"
#include "reports/renderers.hpp"

// Working with results that `check --format json` saved.

namespace cadconform {

SavedResult load_result(const std::string& path);

/// One result of many, sorted by path. A file that several hold with the same content and settings counts once.
RunResult merge_results(std::vector<RunResult> parts);

/// Checks the files of a result again, each with its recorded settings but without a baseline. The new results are in
/// the order of the old; a file that is gone is `unchecked`.
RunResult check_again(const RunResult& saved, Needs needs);

/// A saved result has no drawings. This makes them for the files that are still there and unchanged.
void restore_drawings(RunResult& saved);

/// Whether none of its files is at its path, as when `check` ran in another folder.
bool is_elsewhere(const RunResult& saved);

}  // namespace cadconform
