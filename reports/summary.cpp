#include "reports/summary.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <utility>

#include <fmt/format.h>

#include "core/text/text.hpp"
#include "reports/terminal.hpp"

namespace cadconform {
namespace {

std::string sentence_on_one(const FileResult& file) {
    constexpr auto endings = names<Verdict>("conforms to the standard", "deviates from the standard",
                                            "fails the standard", "could not be checked");
    return fmt::format("The file {}", endings[file.verdict()]);
}

std::string sentence_on_many(const RunResult& run) {
    const Counts<Verdict> summary = run.summary();
    const std::size_t total = run.files.size();
    const auto share = [&](Verdict verdict, std::string_view verb) {
        const std::size_t count = summary[verdict];
        return count == total ? fmt::format("All {} files {}", total, verb)
                              : fmt::format("{} of {} files {}{}", count, total, verb, count == 1 ? "s" : "");
    };
    if (summary[Verdict::fails] > 0) {
        return share(Verdict::fails, "fail") + " the standard";
    }
    if (summary[Verdict::deviates] > 0) {
        return share(Verdict::deviates, "deviate") + " from the standard";
    }
    if (summary[Verdict::conforms] > 0) {
        return share(Verdict::conforms, "conform") + " to the standard";
    }
    return fmt::format("None of the {} files could be checked", total);
}

/// Lower is worse.
std::size_t rank_of(const FileResult& file) {
    const Counts<Severity> counts = file.counts();
    if (counts[Severity::error] > 0) {
        return 0;
    }
    if (!file.unchecked_reason.empty()) {
        return 1;
    }
    const auto* const gravest =
        std::ranges::find_if(severities_gravest_first, [&](Severity each) { return counts[each] > 0; });
    return 1 + static_cast<std::size_t>(gravest - severities_gravest_first.begin());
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
                             [](const RuleTotal& total) { return std::pair(total.severity, total.files.size()); });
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
            ++score.verdicts[file->verdict()];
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
    // Several kinds of fault are worse than one fault many times.
    std::ranges::stable_sort(files, {}, [](const FileResult* file) {
        return std::pair(rank_of(*file), -std::ranges::count(file->rule_counts, Severity::error, &RuleCount::severity));
    });
    return files;
}

std::vector<const ReportedFinding*> findings_gravest_first(const RunResult& run) {
    std::vector<const ReportedFinding*> findings;
    for (const Severity severity : severities_gravest_first) {
        for (const FileResult& file : run.files) {
            for (const ReportedFinding& finding : file.findings) {
                if (finding.severity == severity) {
                    findings.push_back(&finding);
                }
            }
        }
    }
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
