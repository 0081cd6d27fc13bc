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
    const std::vector<std::string> differences = verify_result(saved);
    std::string text;
    for (const std::string& difference : differences) {
        text += printable_path(difference) + "\n";
    }
    for (const RunSettings& settings : saved.run.settings) {
        if (settings.rule_set != rule_set_version()) {
            text += fmt::format("The result is from rule set {}, and this is {}.\n", printable(settings.rule_set),
                                rule_set_version());
        }
    }
    if (differences.empty()) {
        text += fmt::format("{} holds for {}. {}\n", printable_path(path), count_of(saved.run.files.size(), "file"),
                            verdict_sentence(saved.run));
        for (const std::string& line : exceptions_of(saved.run)) {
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
