#include <algorithm>
#include <memory>

#include "core/error.hpp"
#include "core/platform/terminal.hpp"
#include "reports/changes.hpp"
#include "reports/evidence.hpp"
#include "validator/cli/commands.hpp"
#include "validator/cli/outcome.hpp"
#include "validator/cli/reporting.hpp"
#include "validator/results/saved_results.hpp"

namespace cadconform::cli {
namespace {

struct ReportArguments {
    std::vector<std::string> results;
    std::vector<std::string> earlier;
    FailOnOptions fail_on;
    ReportingOptions reporting;
};

struct MergedResults {
    RunResult run;
    std::vector<HashedFile> files;
};

MergedResults load_merged(const std::vector<std::string>& paths) {
    std::vector<HashedFile> files;
    std::vector<RunResult> parts;
    for (const std::string& path : paths) {
        SavedResult saved = load_result(path);
        if (!saved.contradictions.empty()) {
            throw Error(fmt::format("{} has been altered: {}", path, saved.contradictions.front()));
        }
        files.push_back({path, saved.sha256});
        parts.push_back(std::move(saved.run));
    }
    return {merge_results(std::move(parts)), std::move(files)};
}

ExitStatus run_report(const ReportArguments& arguments) {
    auto [run, files] = load_merged(arguments.results);
    // The results say how they were judged. Only the cover comes from here.
    Configuration configuration = load_configuration();
    RunSettings& settings = configuration.settings;
    settings = {.skip_unknown = std::ranges::any_of(run.settings, &RunSettings::skip_unknown)};
    arguments.fail_on.add_to(settings.fail_on);
    for (const RunSettings& each : run.settings) {
        settings.fail_on.insert(each.fail_on.begin(), each.fail_on.end());
    }
    const Reports reports = arguments.reporting.prepare(configuration);
    bring_up_to_date(run, reports.needs());
    for (const std::string& doubt : doubts_of(run)) {
        write_stream(Stream::error, printable_path(doubt) + "\n");
    }
    std::optional<Changes> changes;
    if (!arguments.earlier.empty()) {
        changes = compare_runs(load_merged(arguments.earlier).run, run);
    }
    std::vector<std::string> inputs = arguments.results;
    inputs.insert(inputs.end(), arguments.earlier.begin(), arguments.earlier.end());
    reports.write(run, std::move(inputs), changes ? &*changes : nullptr, std::move(files));
    // A CI job that was lost must not look like one that passed.
    if (!run.shards.empty()) {
        throw Error("the results lack some shards, so the report covers only a part of the run");
    }
    require_files(run, settings);
    return exit_status_of(run, settings.fail_on);
}

}  // namespace

Command report_command() {
    const auto values = std::make_shared<ReportArguments>();
    return {
        .name = "report",
        .summary = "Merge saved results and write them in any format",
        .arguments = values->reporting.after(values->fail_on.after({
            {"RESULT", "", "Files from check --format json", &values->results, Presence::required},
            {"--since", "OLD", "Show what was fixed and broken since this result", &values->earlier},
        })),
        .run = [values] { return run_report(*values); },
    };
}

}  // namespace cadconform::cli
