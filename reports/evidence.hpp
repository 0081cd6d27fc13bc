#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "reports/renderers.hpp"

// How a result came about, in words. The text may hold anything that a user or a file wrote.

namespace cadconform {

struct Fact {
    std::string_view label;
    std::string text;
};

/// "2026-12-20T05:26:00Z".
std::string iso_time(std::int64_t seconds);

/// "cadconform 0.2.0, rule set 3d38f2bb4e9d".
std::string describe_tool(const RunSettings& settings);

/// Every setting, in one line.
std::string describe_settings(const RunSettings& settings);

/// The paths that were asked for; nothing if they were not recorded.
std::string describe_scope(const RunResult& run);

/// The machines that the files were held against; nothing if there were none.
std::string describe_machines(const RunResult& run);

/// "read as windows-1252; the bytes look like gbk, which --encoding can name".
std::string describe_guess(const EncodingGuess& guess);

/// A sentence for each cause for which files were not checked, and for each encoding that was guessed. Each names at
/// most `most` files, and first those whose names are like a CAD file's.
std::vector<std::string> notices_of(const RunResult& run, const ReportOptions& options, std::size_t most);

/// A sentence for each way in which a saved result may not speak for the files as they are now.
std::vector<std::string> doubts_of(const RunResult& run);

/// The tool, the rule set, the date, the settings, the scope and what the run left out.
std::vector<Fact> evidence_of(const RunResult& run, const ReportOptions& options);

/// A sentence for each way in which the run was milder than the standards. Each names at most `most` rules.
std::vector<std::string> exceptions_of(const RunResult& run, std::size_t most = SIZE_MAX);

/// The doubts, the exceptions, and a sentence on the shards if the run is only a part: all that qualifies its verdict.
std::vector<std::string> caveats_of(const RunResult& run, std::size_t most);

/// "b/17.nc1: stale in the baseline: 3 findings of dstv/blank-line no longer occur".
std::string describe_stale(const StaleEntry& entry);

/// "DSTV NC" for "dstv"; the name itself if the options do not know it.
std::string_view format_title(std::string_view name, const ReportOptions& options);

/// "DSTV NC (dstv-7, dstv-8)" for each format of the run.
std::vector<std::string> standards_of(const RunResult& run, const ReportOptions& options);

}  // namespace cadconform
