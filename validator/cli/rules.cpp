#include <memory>

#include "core/platform/terminal.hpp"
#include "reports/manual.hpp"
#include "validator/cli/commands.hpp"
#include "validator/registry.hpp"
#include "validator/suite/examples.hpp"

namespace cadconform::cli {
namespace {

struct RulesArguments {
    std::string only;
    std::string format = "text";
};

ExitStatus run_rules(const RulesArguments& arguments) {
    std::vector<const Format*> chosen(formats().begin(), formats().end());
    if (!arguments.only.empty()) {
        chosen = {&format_named(arguments.only)};
    }
    if (arguments.format == "markdown") {
        for (const Format* format : chosen) {
            write_stream(Stream::output, (format == chosen.front() ? "" : "\n") +
                                             manual_page(*format, suite::examples_of(*format, format->rules())));
        }
    } else {
        write_stream(Stream::output,
                     arguments.format == "json" ? list_rules_as_json(chosen) : list_rules_as_text(chosen));
    }
    return ExitStatus::success;
}

}  // namespace

Command rules_command() {
    const auto values = std::make_shared<RulesArguments>();
    return {
        .name = "rules",
        .summary = "List the rules",
        .arguments = {{"FORMAT", "", "Only those of this format", &values->only},
                      {"--format", "F", "The kind of list", &values->format, {}, {"text", "json", "markdown"}}},
        .run = [values] { return run_rules(*values); },
    };
}

}  // namespace cadconform::cli
