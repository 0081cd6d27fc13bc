#include <algorithm>
#include <memory>

#include "core/error.hpp"
#include "core/platform/terminal.hpp"
#include "reports/changes.hpp"
#include "validator/cli/commands.hpp"
#include "validator/cli/outcome.hpp"
#include "validator/cli/reporting.hpp"
#include "validator/results/saved_results.hpp"

namespace cadconform::cli {
namespace {

struct ReportArguments {
    std::vector<std::string> results;
    std::vector<std::string> earlier;
    bool strict = false;
    ReportingOptions reporting;
};

RunResult load_merged(const std::vector<std::string>& paths) {
    std::vector<RunResult> parts;
    for (const std::string& path : paths) {
        SavedResult saved = load_result(path);
        if (!saved.contradictions.empty()) {
            throw Error(fmt::format("{} has been altered: {}", path, saved.contradictions.front()));
        }
        parts.push_back(std::move(saved.run));
    }
    return merge_results(std::move(parts));
}

ExitStatus run_report(const ReportArguments& arguments) {
    RunResult run = load_merged(arguments.results);
    // The results say how they were judged. Only the cover comes from here.
    Configuration configuration = load_configuration();
    configuration.settings.strict = arguments.strict || std::ranges::any_of(run.settings, &RunSettings::strict);
    const Reports reports = arguments.reporting.prepare(configuration);
    if (reports.needs().drawings) {
        restore_drawings(run);
        if (is_elsewhere(run)) {
            write_stream(Stream::error,
                         "None of the files is here, so nothing is drawn. Did `check` run in another folder?\n");
        }
    }
    std::optional<Changes> changes;
    if (!arguments.earlier.empty()) {
        changes = compare_runs(load_merged(arguments.earlier), run);
    }
    std::vector<std::string> inputs = arguments.results;
    inputs.insert(inputs.end(), arguments.earlier.begin(), arguments.earlier.end());
    reports.write(run, std::move(inputs), changes ? &*changes : nullptr);
    // A CI job that was lost must not look like one that passed.
    if (!run.shards.empty()) {
        throw Error("the results lack some shards, so the report covers only a part of the run");
    }
    return exit_status_of(run.summary(), configuration.settings);
}

}  // namespace

Command report_command() {
    const auto values = std::make_shared<ReportArguments>();
    return {
        .name = "report",
        .summary = "Merge saved results and write them in any format",
        .arguments = values->reporting.after({
            {"RESULT", "", "Files from check --format json", &values->results, Presence::required},
            {"--since", "OLD", "Show what was fixed and broken since this result", &values->earlier},
            {"--strict", "", "Exit with 1 for deviations too", &values->strict},
        }),
        .run = [values] { return run_report(*values); },
    };
}

}  // namespace cadconform::cli
