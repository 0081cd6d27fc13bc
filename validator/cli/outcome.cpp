#include "validator/cli/outcome.hpp"

#include <algorithm>

#include "core/error.hpp"

namespace cadconform::cli {

void require_files(const RunResult& run, const RunSettings& settings) {
    // A hook is often handed only files of other kinds, and says so with --skip-unknown.
    const bool may_be_empty = settings.skip_unknown && run.skipped + run.excluded + run.left_out.size() > 0;
    if (run.files.empty() && !may_be_empty) {
        throw Error(run.excluded > 0 ? "found no file of a known format that is not excluded"
                                     : "found no file of a known format");
    }
}

ExitStatus exit_status_of(const FileResult& file, const std::set<FailOn>& fail_on) {
    if (file.verdict() == Verdict::unchecked) {
        return ExitStatus::trouble;
    }
    return file.fails_run(fail_on) ? ExitStatus::failure : ExitStatus::success;
}

ExitStatus exit_status_of(const RunResult& run, const std::set<FailOn>& fail_on) {
    ExitStatus status = ExitStatus::success;
    for (const FileResult& file : run.files) {
        status = std::max(status, exit_status_of(file, fail_on));
    }
    return status;
}

std::vector<Argument> FailOnOptions::after(std::vector<Argument> own) {
    own.push_back({"--fail-on",
                   "KIND",
                   "Exit with 1 for these too; may be repeated",
                   &names_,
                   {},
                   {fail_on_names.spellings.begin(), fail_on_names.spellings.end()}});
    own.push_back({"--strict", "", "The same as --fail-on deviation", &strict_});
    return own;
}

void FailOnOptions::add_to(std::set<FailOn>& fail_on) const {
    for (const std::string& name : names_) {
        fail_on.insert(fail_on_names.find(name).value());
    }
    if (strict_) {
        fail_on.insert(FailOn::deviation);
    }
}

}  // namespace cadconform::cli
