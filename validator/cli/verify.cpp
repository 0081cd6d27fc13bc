#include <memory>

#include "core/platform/terminal.hpp"
#include "core/text/text.hpp"
#include "reports/evidence.hpp"
#include "reports/summary.hpp"
#include "validator/cli/commands.hpp"
#include "validator/configuration/policy.hpp"
#include "validator/results/saved_results.hpp"
#include "validator/results/verification.hpp"

namespace cadconform::cli {
namespace {

ExitStatus run_verify(const std::string& path) {
    const SavedResult saved = load_result(path);
    const auto [differences, remarks] = verify_result(saved);
    std::string text;
    for (const std::string& difference : differences) {
        text += printable_path(difference) + "\n";
    }
    for (const std::string& remark : remarks) {
        text += printable_path(remark) + "\n";
    }
    for (const RunSettings& settings : saved.run.settings) {
        if (!is_this_release(settings)) {
            text += fmt::format("The result is from rule set {} of cadconform {}, and this is {} of {}, so only hashes "
                                "and verdicts were compared.\n",
                                printable(settings.rule_set), printable(settings.tool_version), rule_set_version(),
                                tool_version());
        }
    }
    if (differences.empty()) {
        text += fmt::format("{} holds for {}. {}\n", printable_path(path), count_of(saved.run.files.size(), "file"),
                            verdict_sentence(saved.run));
        std::vector<std::string> lines = caveats_of(saved.run, SIZE_MAX);
        if (const std::string scope = describe_scope(saved.run); !scope.empty()) {
            lines.push_back(fmt::format("It covers {}.", scope));
        }
        for (const std::string& line : lines) {
            text += printable(line) + "\n";
        }
    } else {
        if (is_elsewhere(saved.run)) {
            text += "None of the files is here. Did `check` run in another folder?\n";
        }
        text +=
            fmt::format("{} does not hold: {}.\n", printable_path(path), count_of(differences.size(), "difference"));
    }
    write_stream(Stream::output, text);
    return differences.empty() ? ExitStatus::success : ExitStatus::failure;
}

}  // namespace

Command verify_command() {
    const auto path = std::make_shared<std::string>();
    return {
        .name = "verify",
        .summary = "Check the files of a saved result again, and say whether it holds",
        .arguments = {{"RESULT", "", "A file from check --format json", path.get(), Presence::required}},
        .run = [path] { return run_verify(*path); },
    };
}

}  // namespace cadconform::cli
