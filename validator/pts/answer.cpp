#include "validator/pts/answer.hpp"

#include <algorithm>
#include <utility>

#include "validator/check.hpp"
#include "validator/configuration/policy.hpp"
#include "validator/registry.hpp"

namespace cadconform::pts {
namespace {

/// The answer names no path of the server, so every request has this one.
const std::string request_name = "request";

std::string feedback_on(FileResult result, const MachinePointer& machine) {
    static const std::string rule_set = rule_set_version();
    RunResult run{.settings = {{.rule_set = rule_set, .reading = {.machine = machine}}}};
    run.files.push_back(std::move(result));
    return std::ranges::find(all_renderers(), "pxml-feedback", &Renderer::name)->render(run, {});
}

}  // namespace

std::string answer(std::string request, const MachinePointer& machine) {
    // The standard leaves filtering to the client (3.14.11), so the cap is only against a flood.
    const CheckOptions options{.settings = {.limits = {.file_size = largest_request}, .machine = machine},
                               .format = &format_named("pxml"),
                               .max_findings = 1'000};
    return feedback_on(check_bytes(request_name, std::move(request), options, no_files()).result, machine);
}

std::string refusal(std::string_view reason, const MachinePointer& machine) {
    return feedback_on({.path = request_name, .unchecked_reason = std::string(reason)}, machine);
}

}  // namespace cadconform::pts
