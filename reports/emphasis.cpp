#include "reports/emphasis.hpp"

#include <algorithm>
#include <functional>

#include <fmt/format.h>

#include "core/text/text.hpp"

namespace cadconform {

Concern concern_of(const Rule& rule, Severity severity) {
    constexpr std::array of_severity{Concern::note, Concern::warning, Concern::deviation, Concern::error};
    return endangers_part(rule, severity) ? Concern::suspect : of_severity.at(static_cast<std::size_t>(severity));
}

bool is_told_once(const Rule& rule, Severity severity, const ReportOptions& options) {
    return options.detail == Detail::harm_first && !endangers_part(rule, severity) &&
           !fails_run(rule, severity, options.fail_on);
}

bool needs_attention(const FileResult& file, const ReportOptions& options) {
    return file.status() <= Status::suspect || file.fails_run(options.fail_on);
}

std::vector<LikeFindings> like_findings_of(const FileResult& file, const ReportOptions& options) {
    const bool stands_alone = options.detail == Detail::everything;
    std::vector<LikeFindings> all;
    for (const ReportedFinding& finding : file.findings) {
        const auto is_like = [&](const auto& other) {
            return other.rule == finding.rule && other.severity == finding.severity;
        };
        auto like = stands_alone ? all.end() : std::ranges::find_if(all, is_like);
        if (like == all.end()) {
            const auto counted = std::ranges::find_if(file.rule_counts, is_like);
            like = all.insert(like, {.rule = finding.rule,
                                     .severity = finding.severity,
                                     .count = stands_alone || counted == file.rule_counts.end() ? 1 : counted->count});
        }
        like->listed.push_back(&finding);
    }
    std::ranges::stable_sort(all, std::greater(), [](const LikeFindings& like) { return concern_of(like); });
    return all;
}

FurtherPlaces further_places_of(const LikeFindings& like, const ReportOptions& options) {
    const bool is_in_full = fails_run(*like.rule, like.severity, options.fail_on);
    const std::size_t few_messages = endangers_part(*like.rule, like.severity) ? 3 : 0;
    const std::size_t most_messages = is_in_full ? SIZE_MAX : few_messages;
    const std::size_t most_lines = is_in_full ? SIZE_MAX : 30;
    const ReportedFinding& first = like.first();
    FurtherPlaces places;
    std::vector<std::size_t> lines;
    for (const ReportedFinding* finding : std::span(like.listed).subspan(1)) {
        const bool is_in_same_file = finding->location.path == first.location.path;
        if ((finding->message != first.message || !is_in_same_file) && places.with_message.size() < most_messages) {
            places.with_message.push_back(finding);
        } else if (is_in_same_file && lines.size() < most_lines) {
            lines.push_back(finding->location.start.line);
        }
    }
    const std::size_t untold = like.count - std::min(like.count, 1 + places.with_message.size() + lines.size());
    if (!lines.empty()) {
        places.rest = fmt::format("also at line{} {}", lines.size() > 1 ? "s" : "", fmt::join(lines, ", "));
    }
    if (untold > 0) {
        places.rest += fmt::format("{} {}", lines.empty() ? "also at" : " and", count_of(untold, "more place"));
    }
    return places;
}

}  // namespace cadconform
