#include <fmt/format.h>

#include "reports/evidence.hpp"
#include "reports/renderers.hpp"
#include "reports/summary.hpp"
#include "reports/wording.hpp"

// Workflow commands, which GitHub Actions turns into annotations.

namespace cadconform {
namespace {

/// `printable` has already taken out the line ends.
std::string escape_command(std::string_view text, std::string_view reserved = "%") {
    std::string escaped;
    for (const char byte : printable(text)) {
        escaped +=
            reserved.find(byte) == std::string_view::npos ? std::string(1, byte) : fmt::format("%{:02X}", int{byte});
    }
    return escaped;
}

std::string file_property(const std::string& path, const ReportOptions& options) {
    return "file=" + escape_command(repository_path(path, options.working_folder), "%:,");
}

std::string annotation(const ReportedFinding& finding, const ReportOptions& options) {
    constexpr auto levels = names<Severity>("notice", "warning", "warning", "error");
    const Position& start = finding.location.start;
    const Position& end = finding.location.end;
    return fmt::format("::{} {},line={},{},title={}::{}\n",
                       fails_run(*finding.rule, finding.severity, options.fail_on) ? "error" : levels[finding.severity],
                       file_property(finding.location.path, options), start.line,
                       start.line == end.line ? fmt::format("col={},endColumn={}", start.column, end.column)
                                              : fmt::format("endLine={}", end.line),
                       finding.rule->id,
                       // The log shows the message alone, so it repeats the place.
                       escape_command(finding_line(finding)));
}

}  // namespace

std::string render_github(const RunResult& run, const ReportOptions& options) {
    std::string text;
    std::size_t unlisted = 0;
    for (const FileResult& file : run.files) {
        unlisted += unlisted_findings(file);
        if (file.verdict() == Verdict::unchecked) {
            text += fmt::format("::error {},title=unchecked::{}\n", file_property(file.path, options),
                                escape_command(fmt::format("{}: {}", file.path, file.unchecked_reason)));
        }
    }
    // GitHub shows the first ten of each level.
    for (const ReportedFinding* finding : findings_gravest_first(run)) {
        text += annotation(*finding, options);
    }
    for (const StaleEntry& entry : run.stale) {
        text += printable_path(describe_stale(entry)) + "\n";
    }
    constexpr std::size_t most_named = 10;
    for (const auto& lines : {notices_of(run, options, most_named), caveats_of(run, SIZE_MAX)}) {
        for (const std::string& line : lines) {
            text += printable(line) + "\n";
        }
    }
    if (unlisted > 0) {
        text += not_listed(unlisted) + "\n";
    }
    return text + verdict_sentence(run) + "\n";
}

}  // namespace cadconform
