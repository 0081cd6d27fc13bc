#include <algorithm>
#include <chrono>
#include <memory>
#include <utility>

#include "core/error.hpp"
#include "core/platform/files.hpp"
#include "core/platform/terminal.hpp"
#include "core/text/numbers.hpp"
#include "core/text/text.hpp"
#include "validator/cli/commands.hpp"
#include "validator/cli/configuration_options.hpp"
#include "validator/cli/outcome.hpp"
#include "validator/cli/output.hpp"
#include "validator/cli/reporting.hpp"
#include "validator/configuration/baseline.hpp"
#include "validator/inputs/loaded_file.hpp"
#include "validator/run.hpp"

namespace cadconform::cli {
namespace {

struct CheckArguments {
    std::vector<std::string> paths;
    FailOnOptions fail_on;
    bool skip_unknown = false;
    std::optional<std::size_t> max_findings;
    std::optional<std::size_t> jobs;
    std::string shard;
    std::string baseline;
    bool no_baseline = false;
    std::string new_baseline;
    ReportingOptions reporting;
    ConfigurationOptions configuration;
};

/// Tells on stderr how far a long run is: in one changing line on a terminal, and now and then in a log.
class ProgressLine {
public:
    void show(std::size_t done, std::size_t total) {
        using namespace std::chrono_literals;
        const auto now = std::chrono::steady_clock::now();
        const auto on_terminal = is_shown_ ? 100ms : 1000ms;
        if (now - last_ >= (is_terminal_ ? on_terminal : 10000ms)) {
            const std::string text = fmt::format("checked {} of {} files", done, total);
            write_aside(is_terminal_ ? "\r" + text : text + "\n");
            last_ = now;
            is_shown_ = true;
        }
    }

    void clear() const {
        if (is_shown_ && is_terminal_) {
            write_aside("\r\x1B[K");
        }
    }

private:
    bool is_terminal_ = is_terminal(Stream::error);
    bool is_shown_ = false;
    std::chrono::steady_clock::time_point last_ = std::chrono::steady_clock::now();
};

Shard parse_shard(const std::string& text) {
    if (text.empty()) {
        return {};
    }
    const std::size_t slash = text.find('/');
    const auto number = parse_integer(text.substr(0, slash));
    const auto count = slash != std::string::npos ? parse_integer(text.substr(slash + 1)) : std::nullopt;
    if (!number || !count || *number < 1 || *number > *count || !std::in_range<std::size_t>(*count)) {
        throw Error(fmt::format("--shard takes K/N with K from 1 to N, not {}", quote(text)));
    }
    return {static_cast<std::size_t>(*number), static_cast<std::size_t>(*count)};
}

Configuration effective_configuration(const CheckArguments& arguments) {
    Configuration configuration = arguments.configuration.load();
    RunSettings& settings = configuration.settings;
    arguments.fail_on.add_to(settings.fail_on);
    settings.skip_unknown = settings.skip_unknown || arguments.skip_unknown;
    settings.max_findings =
        arguments.max_findings.value_or(arguments.reporting.lists_all() ? 0 : settings.max_findings);
    if (!arguments.new_baseline.empty()) {
        settings.baseline = arguments.new_baseline;
    } else if (!arguments.baseline.empty() || arguments.no_baseline) {
        settings.baseline = arguments.baseline;
    }
    return configuration;
}

/// A shard may get none of the files, as long as another gets some.
void require_files_of_any_shard(const RunResult& run, std::span<const std::string> paths, const RunSettings& settings,
                                const RunOptions& options) {
    if (run.files.empty() && !run.shards.empty()) {
        require_files(run_checks(paths, settings, {.jobs = options.jobs, .piped = options.piped}), settings);
    } else {
        require_files(run, settings);
    }
}

void write_baseline(std::span<const std::string> paths, RunSettings settings, RunOptions options) {
    const std::string path = settings.baseline;
    // Reading what is there also keeps any other kind of file from being replaced.
    Baseline baseline = disk().resolve(path) ? Baseline::load(path) : Baseline(path, {});
    settings.max_findings = 0;
    options.check.needs = {};
    const RunResult run = run_checks(paths, settings, options);
    require_files_of_any_shard(run, paths, settings, options);
    baseline.update(run);
    write_file_atomically(path, baseline.to_text());
    write_stream(Stream::error,
                 fmt::format("{} now accepts {}.\n", printable_path(path), count_of(baseline.size(), "finding")));
}

ExitStatus run_check(const CheckArguments& arguments) {
    const Configuration configuration = effective_configuration(arguments);
    const RunSettings& settings = configuration.settings;
    const Reports reports = arguments.reporting.prepare(configuration);
    RunOptions options{
        .check = {.needs = reports.needs()}, .jobs = arguments.jobs.value_or(0), .shard = parse_shard(arguments.shard)};
    std::string piped;
    if (std::ranges::count(arguments.paths, standard_input) > 0) {
        piped = read_piped_file(settings.reading.limits.file_size);
        options.piped = &piped;
    }
    if (!arguments.new_baseline.empty()) {
        write_baseline(arguments.paths, settings, options);
    }
    std::optional<Baseline> baseline;
    if (!settings.baseline.empty()) {
        options.check.baseline = &baseline.emplace(Baseline::load(settings.baseline));
    }

    ProgressLine progress;
    options.progress = [&](std::size_t done, std::size_t total) { progress.show(done, total); };
    const RunResult run = run_checks(arguments.paths, settings, options);
    progress.clear();

    std::vector<std::string> inputs = arguments.paths;
    inputs.push_back(settings.baseline);
    reports.write(run, std::move(inputs));
    require_files_of_any_shard(run, arguments.paths, settings, options);
    return exit_status_of(run, settings.fail_on);
}

}  // namespace

Command check_command() {
    const auto values = std::make_shared<CheckArguments>();
    return {
        .name = "check",
        .summary = "Check files, folders and ZIP archives",
        .arguments = values->configuration.after(values->reporting.after(values->fail_on.after({
            {"PATH", "", "Files, and folders and archives to search; - is the standard input", &values->paths,
             Presence::required},
            {"--max-findings", "N", "List at most N for each rule and file (100; 0 for all)", &values->max_findings},
            {"-j,--jobs", "N", "Use N threads (one for each processor)", &values->jobs},
            {"--skip-unknown", "", "Skip named files of no known format, as in a folder", &values->skip_unknown},
            {"--shard", "K/N", "Check only the Kth of N parts of the files", &values->shard},
            {"--baseline", "FILE", "Accept the findings that this file lists", &values->baseline},
            {"--no-baseline", "", "Do not use the baseline that cadconform.toml names", &values->no_baseline},
            {"--write-baseline", "FILE", "List the present findings in this file, and accept them",
             &values->new_baseline},
        }))),
        .run = [values] { return run_check(*values); },
    };
}

}  // namespace cadconform::cli
