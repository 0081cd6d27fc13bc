#include <algorithm>
#include <memory>

#include "core/error.hpp"
#include "core/platform/terminal.hpp"
#include "core/text/text.hpp"
#include "validator/cli/commands.hpp"
#include "validator/cli/output.hpp"
#include "validator/registry.hpp"
#include "validator/suite/coverage.hpp"
#include "validator/suite/runner.hpp"

namespace cadconform::cli {
namespace {

struct SuiteArguments {
    std::vector<std::string> only;
    std::string folder;
    std::string reader;
    std::string round_trip;
    std::optional<std::size_t> time_limit;
    std::string format = "text";
    std::string output;

    std::vector<const Format*> chosen_formats() const {
        std::vector<const Format*> chosen(formats().begin(), formats().end());
        std::ranges::for_each(only, format_named);
        std::erase_if(chosen,
                      [&](const Format* each) { return !only.empty() && std::ranges::count(only, each->name) == 0; });
        return chosen;
    }
};

const std::map<std::string, std::string (*)(const Scorecard&)>& scorecard_renderers() {
    static const std::map<std::string, std::string (*)(const Scorecard&)> all{{"text", scorecard_as_text},
                                                                              {"json", scorecard_as_json},
                                                                              {"junit", scorecard_as_junit},
                                                                              {"html", scorecard_as_html}};
    return all;
}

ExitStatus run_export(const SuiteArguments& arguments) {
    const std::size_t count = suite::export_to(arguments.folder, arguments.chosen_formats());
    write_stream(Stream::output, fmt::format("Wrote {} and manifest.tsv to {}.\n", count_of(count, "case"),
                                             printable(arguments.folder)));
    return ExitStatus::success;
}

suite::Candidate candidate_of(const SuiteArguments& arguments) {
    suite::Candidate candidate;
    if (!arguments.reader.empty() && !candidate.reader.emplace(arguments.reader).has("{}")) {
        candidate.reader->append("{}");
    }
    if (!arguments.round_trip.empty()) {
        const suite::CommandLine& command = candidate.round_trip.emplace(arguments.round_trip);
        if (!command.has("{in}") || !command.has("{out}")) {
            throw Error("--round-trip needs a command with {in} and {out}");
        }
    }
    if (!candidate.reader && !candidate.round_trip) {
        throw Error("name the software to test with --reader 'COMMAND {}'");
    }
    if (arguments.time_limit) {
        candidate.time_limit = std::chrono::seconds(std::clamp<std::size_t>(*arguments.time_limit, 1, 86'400));
    }
    return candidate;
}

ExitStatus run_suite(const SuiteArguments& arguments) {
    const Scorecard card = suite::run_cases(suite::cases_of(arguments.chosen_formats()), candidate_of(arguments));
    deliver(arguments.output, scorecard_renderers().at(arguments.format)(card));
    return card.total().passed == card.trials.size() ? ExitStatus::success : ExitStatus::failure;
}

}  // namespace

Command suite_command() {
    const auto values = std::make_shared<SuiteArguments>();
    const Argument only{"--only", "FORMAT", "Only the cases of this format, which may be repeated", &values->only};
    std::vector<std::string> outputs;
    for (const auto& [name, render] : scorecard_renderers()) {
        outputs.push_back(name);
    }
    const Command export_command{
        .name = "export",
        .summary = "Write the cases and their manifest",
        .arguments = {{"DIR", "", "The folder to write to", &values->folder, Presence::required}, only},
        .run = [values] { return run_export(*values); },
    };
    const Command run_command{
        .name = "run",
        .summary = "Run an importer on every case, and score it",
        .arguments = {{"--reader", "'COMMAND {}'", "Exits with 0 if it accepts the file", &values->reader},
                      {"--round-trip", "'COMMAND {in} {out}'", "Imports a file and exports it again",
                       &values->round_trip},
                      only,
                      {"--timeout", "SECONDS", "The time that each run has, from 1 second to a day (30)",
                       &values->time_limit},
                      {"--format", "F", "The kind of scorecard", &values->format, {}, outputs},
                      {"-o,--output", "FILE", "Write the scorecard to this file", &values->output}},
        .run = [values] { return run_suite(*values); },
    };
    const Command coverage_command{
        .name = "coverage",
        .summary = "Show how much of each standard is checked, as Markdown",
        .run =
            [] {
                write_stream(Stream::output, suite::coverage_page(formats()));
                return ExitStatus::success;
            },
    };
    return {.name = "suite",
            .summary = "Test other software against the conformance suite",
            .subcommands = {export_command, run_command, coverage_command}};
}

}  // namespace cadconform::cli
