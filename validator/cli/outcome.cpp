#include "validator/cli/outcome.hpp"

#include "core/error.hpp"

namespace cadconform::cli {

void require_files(const RunResult& run, const RunSettings& settings) {
    // A hook is often handed only files of other kinds, and says so with --skip-unknown. A shard may get none.
    const bool may_be_empty = !run.shards.empty() || (settings.skip_unknown && run.skipped + run.excluded > 0);
    if (run.files.empty() && !may_be_empty) {
        throw Error(run.excluded > 0 ? "found no file of a known format that is not excluded"
                                     : "found no file of a known format");
    }
}

ExitStatus exit_status_of(const Counts<Verdict>& summary, const RunSettings& settings) {
    if (summary[Verdict::unchecked] > 0) {
        return ExitStatus::trouble;
    }
    const bool fails = summary[Verdict::fails] > 0 || (settings.strict && summary[Verdict::deviates] > 0);
    return fails ? ExitStatus::failure : ExitStatus::success;
}

}  // namespace cadconform::cli
