#pragma once

#include <set>
#include <string>
#include <vector>

#include "core/findings/result.hpp"
#include "validator/cli/arguments.hpp"

// How a run ends, for every command that checks files.

namespace cadconform::cli {

/// Throws Error for a run that found nothing to check, unless that is to be expected.
void require_files(const RunResult& run, const RunSettings& settings);

ExitStatus exit_status_of(const FileResult& file, const std::set<FailOn>& fail_on);
ExitStatus exit_status_of(const RunResult& run, const std::set<FailOn>& fail_on);

/// The options that say what fails a run.
class FailOnOptions {
public:
    /// A command's own arguments, followed by these.
    std::vector<Argument> after(std::vector<Argument> own);

    void add_to(std::set<FailOn>& fail_on) const;

private:
    std::vector<std::string> names_;
    bool strict_ = false;
};

}  // namespace cadconform::cli
