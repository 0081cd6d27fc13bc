#include "reports/summary.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <tuple>
#include <utility>

#include <fmt/format.h>

#include "core/text/text.hpp"
#include "reports/emphasis.hpp"
#include "reports/terminal.hpp"

namespace cadconform {
namespace {

std::string sentence_on_one(const FileResult& file) {
    constexpr auto endings = names<Verdict>("conforms to the standard", "deviates from the standard",
                                            "fails the standard", "could not be checked");
    if (file.is_suspect()) {
        return fmt::format("The file is suspect, {} it {}", file.verdict() == Verdict::conforms ? "although" : "and",
                           endings[file.verdict()]);
    }
    return fmt::format("The file {}", endings[file.verdict()]);
}

std::string sentence_on_many(const RunResult& run) {
    const Counts<Status> statuses = run.statuses();
    const std::size_t total = run.files.size();
    const auto share = [&](Status status, std::string_view verb) {
        const std::size_t count = statuses[status];
        return count == total ? fmt::format("All {} files {}", total, verb)
                              : fmt::format("{} of {} files {}{}", count, total, verb, count == 1 ? "s" : "");
    };
    const std::size_t suspect = statuses[Status::suspect];
    const std::string_view are = suspect == 1 ? "is" : "are";
    if (statuses[Status::fails] > 0) {
        return share(Status::fails, "fail") + " the standard" +
               (suspect > 0 ? fmt::format("; {} more {} suspect", suspect, are) : "");
    }
    if (suspect > 0) {
        return fmt::format("{} of {} files {} suspect, although none fails the standard", suspect, total, are);
    }
    if (statuses[Status::deviates] > 0) {
        return share(Status::deviates, "deviate") + " from the standard";
    }
    if (statuses[Status::conforms] > 0) {
        return share(Status::conforms, "conform") + " to the standard";
    }
    return fmt::format("None of the {} files could be checked", total);
}

/// Lower is worse. Several kinds of fault are worse than one fault many times.
auto rank_of(const FileResult* file) {
    int gravest = -1;
    int kinds = 0;
    for (const RuleCount& each : file->rule_counts) {
        const auto concern = static_cast<int>(concern_of(each));
        kinds = concern > gravest ? 1 : kinds + (concern == gravest ? 1 : 0);
        gravest = std::max(gravest, concern);
    }
    return std::tuple(file->status(), file->outdated.empty(), -gravest, -kinds);
}

std::vector<RuleTotal> totals_of(const std::vector<const FileResult*>& files) {
    std::map<std::pair<std::string_view, Severity>, RuleTotal> by_rule;
    for (const FileResult* file : files) {
        for (const RuleCount& each : file->rule_counts) {
            RuleTotal& total =
                by_rule.try_emplace({each.rule->id, each.severity}, RuleTotal{each.rule, each.severity}).first->second;
            total.findings += each.count;
            total.files.push_back(file);
        }
    }
    std::vector<RuleTotal> totals;
    totals.reserve(by_rule.size());
    for (auto& [key, total] : by_rule) {
        totals.push_back(std::move(total));
    }
    std::ranges::stable_sort(totals, std::greater(),
                             [](const RuleTotal& total) { return std::pair(concern_of(total), total.files.size()); });
    return totals;
}

std::vector<const FileResult*> files_of(const RunResult& run) {
    std::vector<const FileResult*> files;
    files.reserve(run.files.size());
    for (const FileResult& file : run.files) {
        files.push_back(&file);
    }
    return files;
}

}  // namespace

std::string verdict_label(const FileResult& file) {
    const Verdict verdict = file.verdict();
    return fmt::format("{}{}", verdict_names[verdict],
                       file.has_exceptions && verdict == Verdict::conforms ? " with exceptions" : "");
}

std::string status_label(const FileResult& file) {
    return (file.is_suspect() ? std::string(status_names[Status::suspect]) : verdict_label(file)) +
           (file.outdated.empty() ? "" : ", but outdated");
}

std::string verdict_sentence(const RunResult& run) {
    if (run.files.empty()) {
        return "No file was checked.";
    }
    const Counts<Verdict> summary = run.summary();
    std::string sentence = run.files.size() == 1 ? sentence_on_one(run.files[0]) : sentence_on_many(run);
    if (run.has_exceptions() && summary[Verdict::fails] == 0) {
        sentence += ", with exceptions";
    }
    if (const std::size_t unchecked = summary[Verdict::unchecked]; unchecked > 0 && unchecked < run.files.size()) {
        sentence += fmt::format("; {} could not be checked", unchecked);
    }
    const auto is_outdated = [](const FileResult& file) { return !file.outdated.empty(); };
    if (!run.unlisted.empty() || std::ranges::any_of(run.files, is_outdated)) {
        return sentence + ". That was then: the result is outdated.";
    }
    return sentence + ".";
}

std::string describe_counts(const Counts<Severity>& counts) {
    std::vector<std::string> parts;
    for (const Severity severity : severities_gravest_first) {
        if (counts[severity] > 0) {
            parts.push_back(count_of(counts[severity], severity_names[severity]));
        }
    }
    return parts.empty() ? "no findings" : fmt::to_string(fmt::join(parts, ", "));
}

std::string describe_findings(std::span<const FileResult> files) {
    Counts<Severity> counting;
    Counts<Severity> waived;
    for (const FileResult& file : files) {
        for (const RuleCount& each : file.rule_counts) {
            counting[each.severity] += each.count;
        }
        for (const Waiver& waiver : file.waivers) {
            waived[waiver.severity] += waiver.cause != WaiverCause::lowered ? waiver.count : 0;
        }
    }
    const Counts<Severity> none;
    if (waived == none) {
        return describe_counts(counting);
    }
    return fmt::format("{}waived: {}", counting == none ? "" : describe_counts(counting) + "; ",
                       describe_counts(waived));
}

std::string finding_line(const ReportedFinding& finding) {
    return fmt::format("{}: {}: {} [{}] ({})", printable_place(finding.location), severity_names[finding.severity],
                       printable(finding.message), finding.rule->id, to_string(finding.clause));
}

std::size_t unlisted_findings(const FileResult& file) {
    std::size_t total = 0;
    for (const RuleCount& each : file.rule_counts) {
        total += each.count - each.listed;
    }
    return total;
}

const ReportedFinding* RuleTotal::example() const {
    for (const ReportedFinding& finding : files.front()->findings) {
        if (finding.rule == rule && finding.severity == severity) {
            return &finding;
        }
    }
    return nullptr;
}

std::vector<RuleTotal> totals_by_rule(const RunResult& run) {
    return totals_of(files_of(run));
}

std::vector<ExporterScore> scores_by_exporter(const RunResult& run) {
    std::map<std::pair<std::string_view, std::string_view>, std::vector<const FileResult*>> groups;
    for (const FileResult& file : run.files) {
        if (!file.format.empty()) {
            groups[{file.exporter, file.format}].push_back(&file);
        }
    }
    std::vector<ExporterScore> scores;
    for (const auto& [key, files] : groups) {
        ExporterScore& score = scores.emplace_back(ExporterScore{key.first, key.second, files.size()});
        for (const FileResult* file : files) {
            ++score.statuses[file->status()];
        }
        if (const auto totals = totals_of(files); !totals.empty() && totals[0].severity > Severity::note) {
            score.chief_fault = totals[0].rule;
        }
    }
    std::ranges::stable_sort(scores, std::greater(), &ExporterScore::files);
    return scores;
}

std::vector<const FileResult*> files_worst_first(const RunResult& run) {
    std::vector<const FileResult*> files = files_of(run);
    std::ranges::stable_sort(files, {}, rank_of);
    return files;
}

std::vector<const ReportedFinding*> findings_gravest_first(const RunResult& run) {
    std::vector<const ReportedFinding*> findings;
    for (const FileResult& file : run.files) {
        for (const ReportedFinding& finding : file.findings) {
            findings.push_back(&finding);
        }
    }
    std::ranges::stable_sort(findings, std::greater(), [](const ReportedFinding* each) { return concern_of(*each); });
    return findings;
}

std::string repository_path(std::string_view path, std::string_view working_folder) {
    if (!working_folder.empty() && path.starts_with(working_folder) &&
        path.substr(working_folder.size()).starts_with('/')) {
        path.remove_prefix(working_folder.size() + 1);
    }
    while (path.starts_with("./")) {
        path.remove_prefix(2);
    }
    return std::string(path);
}

}  // namespace cadconform
