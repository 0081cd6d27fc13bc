#include <memory>

#include "core/error.hpp"
#include "core/platform/terminal.hpp"
#include "reports/manual.hpp"
#include "reports/wording.hpp"
#include "validator/cli/commands.hpp"
#include "validator/configuration/policy.hpp"
#include "validator/registry.hpp"
#include "validator/suite/examples.hpp"

namespace cadconform::cli {
namespace {

ExitStatus run_explain(const std::string& id) {
    const std::vector<const Rule*> rules = rules_matching(id);
    if (rules.size() > 1) {
        throw Error(
            fmt::format("{} rule ids start with {}: {}", rules.size(), quote(id), name_some(rules, 10, &Rule::id)));
    }
    const Rule& rule = *rules.front();
    const Format& format = format_named(rule.id.substr(0, rule.id.find('/')));
    write_stream(Stream::output, explain_rule(rule, suite::examples_of(format, rules)));
    return ExitStatus::success;
}

}  // namespace

Command explain_command() {
    const auto id = std::make_shared<std::string>();
    return {
        .name = "explain",
        .summary = "Show a rule's clause, why it matters, how to fix a file, and examples",
        .arguments = {{"RULE", "", "A rule id, such as dstv/contour-not-closed", id.get(), Presence::required}},
        .run = [id] { return run_explain(*id); },
    };
}

}  // namespace cadconform::cli
