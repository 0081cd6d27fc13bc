#include "tests/support/checking.hpp"

#include <stdexcept>
#include <utility>

#include "validator/check.hpp"
#include "validator/inputs/loaded_file.hpp"
#include "validator/registry.hpp"

namespace cadconform::testing {

const Rule& rule_named(std::string_view id) {
    for (const Rule* rule : format_named(id.substr(0, id.find('/'))).rules()) {
        if (rule->id == id) {
            return *rule;
        }
    }
    throw std::invalid_argument(fmt::format("there is no rule {}", id));
}

FileResult check_as(std::string_view format, std::string bytes, const Settings& settings) {
    const CheckOptions options{.settings = settings, .format = &format_named(format), .max_findings = 0};
    return check_bytes("input", std::move(bytes), options).result;
}

std::vector<std::string> rule_ids(const FileResult& result, Severity at_least) {
    std::vector<std::string> ids;
    if (result.verdict() == Verdict::unchecked) {
        ids.push_back("unchecked: " + result.unchecked_reason);
    }
    for (const ReportedFinding& finding : result.findings) {
        if (finding.severity >= at_least) {
            ids.emplace_back(finding.rule->id);
        }
    }
    return ids;
}

std::string describe(const FileResult& result) {
    std::string text = result.unchecked_reason;
    for (const ReportedFinding& finding : result.findings) {
        text += fmt::format("{} {} {}: {}\n", finding.location.start.line, severity_names[finding.severity],
                            finding.rule->id, finding.message);
    }
    return text;
}

std::vector<std::string> differences_between(std::string first, std::string second) {
    const Settings settings;
    const LoadedFile before("first", std::move(first), nullptr, settings);
    const LoadedFile after("second", std::move(second), nullptr, settings);
    Differences differences;
    before.document().compare(after.document(), differences);
    std::vector<std::string> messages;
    for (const Difference& difference : differences.listed()) {
        messages.push_back(difference.message);
    }
    return messages;
}

}  // namespace cadconform::testing
