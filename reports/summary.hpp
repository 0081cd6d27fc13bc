#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/findings/result.hpp"

// What several reports say of a run. Pointers lead into the run.

namespace cadconform {

/// "fails", or "conforms with exceptions" for a file that was judged more mildly than its standard asks.
std::string verdict_label(const FileResult& file);

/// The same for people: "suspect" takes the place of "conforms" and "deviates", and a saved verdict may be outdated.
std::string status_label(const FileResult& file);

/// "12 of 73 files fail the standard; 3 are suspect."
std::string verdict_sentence(const RunResult& run);

/// "2 errors, 1 note", or "no findings".
std::string describe_counts(const Counts<Severity>& counts);

/// The same for the findings that count in these files, and then for those that were waived altogether: "1 note;
/// waived: 2 errors".
std::string describe_findings(std::span<const FileResult> files);

/// "b/17.nc1:38:3: error: contour ends at ... [dstv/contour-not-closed] (DSTV NC 8, ...)", safe to print.
std::string finding_line(const ReportedFinding& finding);

/// The findings that were counted but not listed.
std::size_t unlisted_findings(const FileResult& file);

struct RuleTotal {
    const Rule* rule = nullptr;
    Severity severity = Severity::error;
    std::size_t findings = 0;
    std::vector<const FileResult*> files;

    /// As it stands under the profile of the first file.
    Clause clause() const { return rule->under(files.front()->profile).clause; }

    /// The first of them that is listed; null only for a saved result that lists none.
    const ReportedFinding* example() const;
};

/// The greatest concern first, and among those the one that most files break.
std::vector<RuleTotal> totals_by_rule(const RunResult& run);

struct ExporterScore {
    std::string_view exporter;  ///< Empty for files that name none.
    std::string_view format;
    std::size_t files = 0;
    Counts<Status> statuses;
    const Rule* chief_fault = nullptr;  ///< The gravest that most of its files have; null if there are only notes.
};

/// The exporter with the most files first. Files of no known format have none.
std::vector<ExporterScore> scores_by_exporter(const RunResult& run);

/// By their status, and then by their gravest finding. Equals keep their order.
std::vector<const FileResult*> files_worst_first(const RunResult& run);

/// For systems that show only so many.
std::vector<const ReportedFinding*> findings_gravest_first(const RunResult& run);

/// Without "./", and from the working folder if it lies below that: CI systems know no other paths.
std::string repository_path(std::string_view path, std::string_view working_folder);

}  // namespace cadconform
