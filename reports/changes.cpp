#include "reports/changes.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <set>
#include <utility>

#include <fmt/format.h>

#include "core/text/text.hpp"
#include "reports/terminal.hpp"
#include "reports/wording.hpp"

namespace cadconform {
namespace {

using GradedRule = std::pair<const Rule*, Severity>;

/// The length of the folder that all paths of a run start with.
std::size_t shared_folder_length(const RunResult& run) {
    std::string_view shared = run.files.empty() ? std::string_view() : run.files[0].path;
    for (const FileResult& file : run.files) {
        shared =
            shared.substr(0, static_cast<std::size_t>(std::ranges::mismatch(shared, file.path).in1 - shared.begin()));
    }
    return shared.rfind('/') + 1;
}

/// For each file of the later run its earlier self, or null.
std::vector<const FileResult*> earlier_selves(const RunResult& before, const RunResult& after) {
    const auto pair_up = [&](std::size_t cut_before, std::size_t cut_after) {
        std::map<std::string_view, const FileResult*> unpaired;
        for (const FileResult& file : before.files) {
            unpaired.emplace(std::string_view(file.path).substr(cut_before), &file);
        }
        std::vector<const FileResult*> selves;
        for (const FileResult& file : after.files) {
            const auto self = unpaired.extract(std::string_view(file.path).substr(cut_after));
            selves.push_back(self ? self.mapped() : nullptr);
        }
        return selves;
    };
    auto by_path = pair_up(0, 0);
    auto by_tail = pair_up(shared_folder_length(before), shared_folder_length(after));
    return std::ranges::count(by_path, nullptr) <= std::ranges::count(by_tail, nullptr) ? by_path : by_tail;
}

/// As if no finding had been waived.
std::map<GradedRule, std::size_t> plain_counts(const FileResult& file) {
    std::map<GradedRule, std::size_t> counts;
    const auto is_lowered = [&](const RuleCount& each) {
        return std::ranges::any_of(file.waivers, [&](const Waiver& waiver) {
            return waiver.rule == each.rule && waiver.cause == WaiverCause::lowered;
        });
    };
    for (const RuleCount& each : file.rule_counts) {
        counts[{each.rule, each.severity}] += is_lowered(each) ? 0 : each.count;
    }
    for (const Waiver& waiver : file.waivers) {
        const bool is_counted_twice = waiver.cause == WaiverCause::baseline && is_lowered({.rule = waiver.rule});
        counts[{waiver.rule, waiver.severity}] += is_counted_twice ? 0 : waiver.count;
    }
    return counts;
}

/// Adds to `list` what `more` has beyond `fewer`.
void add_surplus(const FileResult& more, const FileResult& fewer, const std::string& path,
                 std::vector<RuleChange>& list) {
    std::map<GradedRule, std::size_t> others = plain_counts(fewer);
    for (const auto& entry : plain_counts(more)) {
        const GradedRule& key = entry.first;
        if (entry.second <= others[key]) {
            continue;
        }
        auto change =
            std::ranges::find(list, key, [](const RuleChange& each) { return GradedRule(each.rule, each.severity); });
        if (change == list.end()) {
            change = list.insert(change, {key.first, key.second});
        }
        change->findings += entry.second - others[key];
        change->paths.push_back(path);
    }
}

std::size_t findings_in(const std::vector<RuleChange>& list) {
    std::size_t total = 0;
    for (const RuleChange& change : list) {
        total += change.findings;
    }
    return total;
}

}  // namespace

Changes compare_runs(const RunResult& before, const RunResult& after) {
    Changes changes;
    const std::vector<const FileResult*> selves = earlier_selves(before, after);
    for (std::size_t index = 0; index < selves.size(); ++index) {
        const FileResult& now = after.files[index];
        if (selves[index] == nullptr) {
            changes.added.push_back(now.path);
            continue;
        }
        const FileResult& then = *selves[index];
        ++changes.compared;
        if (then.verdict() != now.verdict()) {
            changes.verdicts.push_back({now.path, then.verdict(), now.verdict()});
        }
        if (then.unchecked_reason.empty() && now.unchecked_reason.empty()) {
            add_surplus(now, then, now.path, changes.broken);
            add_surplus(then, now, now.path, changes.fixed);
        }
    }
    const std::set<const FileResult*> paired(selves.begin(), selves.end());
    for (const FileResult& file : before.files) {
        if (!paired.contains(&file)) {
            changes.removed.push_back(file.path);
        }
    }
    for (std::vector<RuleChange>* list : {&changes.broken, &changes.fixed}) {
        std::ranges::sort(*list, [](const RuleChange& left, const RuleChange& right) {
            return std::pair(right.severity, left.rule->id) < std::pair(left.severity, right.rule->id);
        });
    }
    return changes;
}

std::string changes_sentence(const Changes& changes) {
    return fmt::format("Since the earlier result, in {} compared: {} fixed, {} new.",
                       count_of(changes.compared, "file"), count_of(findings_in(changes.fixed), "finding"),
                       findings_in(changes.broken));
}

std::string some_paths(const std::vector<std::string>& paths) {
    return name_some(paths, 8);
}

std::vector<std::string> file_changes(const Changes& changes) {
    std::map<std::pair<Verdict, Verdict>, std::vector<std::string>> moves;
    for (const VerdictChange& change : changes.verdicts) {
        moves[{change.before, change.after}].push_back(change.path);
    }
    std::vector<std::string> lines;
    lines.reserve(moves.size() + 2);
    for (const auto& [step, paths] : moves) {
        lines.push_back(fmt::format("From \"{}\" to \"{}\": {}", verdict_names[step.first], verdict_names[step.second],
                                    some_paths(paths)));
    }
    if (!changes.added.empty()) {
        lines.push_back("Only in this result: " + some_paths(changes.added));
    }
    if (!changes.removed.empty()) {
        lines.push_back("Only in the earlier result: " + some_paths(changes.removed));
    }
    return lines;
}

std::string changes_as_text(const Changes& changes) {
    std::string text = changes_sentence(changes) + "\n";
    const auto put = [&](std::string_view label, const std::vector<RuleChange>& list) {
        for (const RuleChange& change : list) {
            text +=
                fmt::format("  {:<6} {} of {}: {}\n", label, count_of(change.findings, severity_names[change.severity]),
                            change.rule->id, printable(some_paths(change.paths)));
        }
    };
    put("Broke", changes.broken);
    put("Fixed", changes.fixed);
    for (const std::string& line : file_changes(changes)) {
        text += fmt::format("  {}\n", printable(line));
    }
    return text;
}

}  // namespace cadconform
