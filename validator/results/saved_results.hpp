#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "reports/json_reader.hpp"
#include "reports/renderers.hpp"

// Working with results that `check --format json` saved.

namespace cadconform {

/// Another release may find more or less in a file, and write other keys.
bool is_this_release(const RunSettings& settings);

/// Throws Error. Tells an edited result only if this release wrote it.
SavedResult load_result(const std::string& path);

/// One result of many, sorted by path. A file that several hold with the same content and settings counts once.
RunResult merge_results(std::vector<RunResult> parts);

struct Recheck {
    std::vector<FileResult> files;   ///< In the order of the saved ones. One that is gone is `unchecked`.
    std::vector<std::string> added;  ///< Files that are checked in the saved scope now, and that the result lacks.
    RunResult totals;                ///< Without files.
};

/// Repeats a saved run with its recorded settings, but without a baseline.
Recheck check_again(const RunResult& saved, Needs needs);

/// How the file or one that was read with it is no longer the recorded one, if it is not.
std::optional<std::string> content_difference(const FileResult& recorded, const FileResult& fresh);

/// Holds a result against its files as they are now. Sets `outdated` and `unlisted`, or `is_elsewhere`, and gives the
/// files that are unchanged the drawings that a saved result lacks, if they are needed.
void bring_up_to_date(RunResult& saved, Needs needs);

/// Whether none of its files is at its path, as when `check` ran in another folder.
bool is_elsewhere(const RunResult& saved);

}  // namespace cadconform
