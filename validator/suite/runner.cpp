#include "validator/suite/runner.hpp"

#include <algorithm>

#include "core/error.hpp"
#include "core/platform/paths.hpp"
#include "core/platform/process.hpp"
#include "core/text/text.hpp"
#include "validator/check.hpp"
#include "validator/inputs/detection.hpp"
#include "validator/inputs/loaded_file.hpp"

namespace cadconform::suite {
namespace {

class CaseRun {
public:
    CaseRun(const Case& each, const Candidate& candidate) : case_(each), candidate_(candidate) {
        for (const std::string_view path : files_for(each)) {
            folder_.write(path, files().at(path));
        }
    }

    void read(Trial& trial) const { observe(candidate_.reader->with({{"{}", folder_.path(case_.path)}}), trial); }

    void round_trip(Trial& trial) const {
        const std::string input = folder_.path(case_.path);
        const std::string output = input.substr(0, input.rfind('/')) + "/exported" + extension_of(input);
        observe(candidate_.round_trip->with({{"{in}", input}, {"{out}", output}}), trial);
        if (trial.behaviour == Behaviour::accepted) {
            if (const auto change = find_change(input, output)) {
                trial.behaviour = Behaviour::altered;
                trial.detail = without_scratch_path(*change);
            }
        }
    }

private:
    void observe(const std::vector<std::string>& words, Trial& trial) const {
        const ProcessResult result = run_process(words, folder_.path(), candidate_.time_limit);
        // A wrapper script passes a crash on as 128 plus the signal.
        const bool is_passed_on = result.code > 128 && result.code < 160;
        if (result.ending == Ending::timed_out) {
            trial.behaviour = Behaviour::timed_out;
        } else if (result.ending == Ending::crashed || is_passed_on) {
            trial.behaviour = Behaviour::crashed;
        } else {
            trial.behaviour = result.code == 0 ? Behaviour::accepted : Behaviour::refused;
        }
        std::string_view output = result.output;
        while (trial.behaviour != Behaviour::accepted && trial.detail.empty() && !output.empty()) {
            trial.detail = Encoding::utf8().decode(without_scratch_path(trim(take_line(output))).substr(0, 200));
        }
    }

    /// So that the same behaviour gives the same scorecard.
    std::string without_scratch_path(std::string_view message) const {
        std::string text(message);
        for (const std::string& prefix : {folder_.path() + "/", native_path(folder_.path() + "/")}) {
            for (std::size_t at = text.find(prefix); at != std::string::npos; at = text.find(prefix, at)) {
                text.erase(at, prefix.size());
            }
        }
        return text;
    }

    std::optional<std::string> find_change(const std::string& input, const std::string& output) const {
        const CheckOptions options;
        const FileResult result = check_file(output, options).result;
        if (result.verdict() == Verdict::unchecked) {
            return "the export cannot be checked: " + result.unchecked_reason;
        }
        const auto error = std::ranges::find(result.findings, Severity::error, &ReportedFinding::severity);
        if (error != result.findings.end()) {
            return fmt::format("the export fails: {} [{}]", error->message, error->rule->id);
        }
        const LoadedFile original(input, case_.format, options.settings);
        const LoadedFile exported(output, nullptr, options.settings);
        if (exported.format().family != original.format().family) {
            return fmt::format("the export is {}", exported.format().title);
        }
        Differences differences;
        original.document().compare(exported.document(), differences);
        return differences.listed().empty() ? std::nullopt : std::optional(differences.listed().front().message);
    }

    const Case& case_;
    const Candidate& candidate_;
    ScratchFolder folder_;
};

}  // namespace

Scorecard run_cases(std::span<const Case> cases, const Candidate& candidate) {
    Scorecard card{.reader = candidate.reader ? candidate.reader->text() : "",
                   .round_trip = candidate.round_trip ? candidate.round_trip->text() : ""};
    for (const Case& each : cases) {
        const auto add_trial = [&](Task task) -> Trial& {
            return card.trials.emplace_back(
                Trial{each.path, each.clause(), std::string(each.description), task, each.expectation()});
        };
        if (candidate.reader) {
            CaseRun(each, candidate).read(add_trial(Task::read));
        }
        if (candidate.round_trip && each.expectation() == Expectation::accept) {
            CaseRun(each, candidate).round_trip(add_trial(Task::round_trip));
        }
    }
    return card;
}

}  // namespace cadconform::suite
