#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "core/findings/result.hpp"

// What a new release of an exporter fixed and broke.

namespace cadconform {

/// A rule that some files break more often than before, or less.
struct RuleChange {
    const Rule* rule = nullptr;
    Severity severity = Severity::error;
    std::size_t findings = 0;  ///< By how many.
    std::vector<std::string> paths;
};

struct VerdictChange {
    std::string path;
    Verdict before = Verdict::conforms;
    Verdict after = Verdict::conforms;
};

struct Changes {
    std::size_t compared = 0;
    std::vector<RuleChange> broken;  ///< The gravest first.
    std::vector<RuleChange> fixed;
    std::vector<VerdictChange> verdicts;
    std::vector<std::string> added;
    std::vector<std::string> removed;
};

/// Pairs files by path, or else by their path below the folder that holds the whole run, and compares how often each
/// breaks each rule. Findings that settings waived still count, so switching a rule off fixes nothing.
Changes compare_runs(const RunResult& before, const RunResult& after);

/// "Since the earlier result, in 12 files compared: 3 findings fixed, 1 new."
std::string changes_sentence(const Changes& changes);

/// The first few, and how many more there are.
std::string some_paths(const std::vector<std::string>& paths);

/// A sentence for each change of a verdict and for the files that only one run has.
std::vector<std::string> file_changes(const Changes& changes);

std::string changes_as_text(const Changes& changes);

}  // namespace cadconform
