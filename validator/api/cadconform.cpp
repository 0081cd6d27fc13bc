#include "validator/api/cadconform/cadconform.hpp"

#include <algorithm>
#include <stdexcept>

#include "core/error.hpp"
#include "core/platform/paths.hpp"
#include "validator/check.hpp"
#include "validator/configuration/configuration.hpp"
#include "validator/registry.hpp"

namespace cadconform::api {
namespace {

CheckOptions to_check_options(const Options& options) {
    CheckOptions converted{.max_findings = options.max_findings};
    try {
        converted.format = options.format.empty() ? nullptr : &format_named(options.format);
        if (!options.profile.empty()) {
            converted.settings.profiles = {options.profile};
        }
        if (!options.encoding.empty()) {
            converted.settings.encoding = encoding_named(options.encoding);
        }
        validate(converted.settings);
    } catch (const Error& error) {
        throw std::invalid_argument(error.what());
    }
    return converted;
}

// The two pairs of enumerations run in the same order.
static_assert(static_cast<int>(Severity::error) == static_cast<int>(cadconform::Severity::error));
static_assert(static_cast<int>(Verdict::unchecked) == static_cast<int>(cadconform::Verdict::unchecked));

Result to_result(const FileResult& file) {
    Result result{static_cast<Verdict>(file.verdict()), file.format, file.profile, file.unchecked_reason};
    for (const ReportedFinding& finding : file.findings) {
        result.findings.push_back({std::string(finding.rule->id), static_cast<Severity>(finding.severity),
                                   finding.location.path, finding.location.start.line, finding.location.start.column,
                                   finding.message, to_string(finding.clause)});
    }
    return result;
}

}  // namespace

bool Finding::endangers_part() const {
    for (const Format* known : formats()) {
        const std::vector<const Rule*> rules =
            rule.starts_with(known->name) ? known->rules() : std::vector<const Rule*>();
        if (const auto own = std::ranges::find(rules, rule, &Rule::id); own != rules.end()) {
            return cadconform::endangers_part(**own, static_cast<cadconform::Severity>(severity));
        }
    }
    return false;
}

bool Result::suspect() const {
    return verdict < Verdict::fails && std::ranges::any_of(findings, &Finding::endangers_part);
}

Result check_file(const std::string& path, const Options& options) {
    return to_result(cadconform::check_file(recorded_path(path), to_check_options(options)).result);
}

Result check_buffer(std::string_view bytes, const std::string& name, const Options& options) {
    return to_result(check_bytes(name, std::string(bytes), to_check_options(options)).result);
}

std::string_view version() {
    return tool_version();
}

}  // namespace cadconform::api
