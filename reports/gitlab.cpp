#include <unordered_map>

#include <fmt/format.h>

#include "reports/emphasis.hpp"
#include "reports/json_tree.hpp"
#include "reports/renderers.hpp"
#include "reports/summary.hpp"

// GitLab's Code Quality report.

namespace cadconform {

std::string render_gitlab(const RunResult& run, const ReportOptions& options) {
    constexpr auto gitlab_severities = names<Concern>("info", "minor", "major", "major", "critical");
    JsonLines items;
    // GitLab folds equal fingerprints into one, so equal lines are told apart by their order.
    std::unordered_map<std::uint64_t, std::size_t> occurrences;
    const auto add = [&](std::string_view check, std::string_view severity, const Location& location,
                         std::string_view message, std::string_view print) {
        const std::string path = repository_path(location.path, options.working_folder);
        const std::uint64_t hash = stable_hash({path, print});
        items.add({{"description", printable(message)},
                   {"check_name", check},
                   {"fingerprint", fmt::format("{:016x}{:08x}", hash, occurrences[hash]++)},
                   {"severity", severity},
                   {"location", {{"path", path}, {"lines", {{"begin", location.start.line}}}}}});
    };
    for (const FileResult& file : run.files) {
        if (file.verdict() == Verdict::unchecked) {
            add("unchecked", "blocker", {.path = file.path}, "unchecked: " + file.unchecked_reason, "unchecked");
        }
        for (const ReportedFinding& finding : file.findings) {
            add(finding.rule->id, gitlab_severities[concern_of(finding)], finding.location, finding.message,
                fingerprint(finding));
        }
    }
    return items.finish() + "\n";
}

}  // namespace cadconform
