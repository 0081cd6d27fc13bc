#include <algorithm>

#include <fmt/format.h>

#include "core/text/text.hpp"
#include "reports/changes.hpp"
#include "reports/emphasis.hpp"
#include "reports/evidence.hpp"
#include "reports/renderers.hpp"
#include "reports/summary.hpp"

// For a pull request, whose comments hold 65,536 characters. Each list has a share of them.

namespace cadconform {
namespace {

/// Text that stays text. A word joiner, which cannot be seen, keeps mentions, references and addresses from being
/// linked.
std::string markdown_text(std::string_view text) {
    constexpr std::string_view joiner = "\u2060";
    std::string escaped;
    for (const char byte : printable(fmt::format("{:.4000}", text))) {
        if ((byte == '/' && escaped.ends_with(':')) || (byte == '.' && escaped.ends_with("www"))) {
            escaped += joiner;
        }
        if (byte == '<' || byte == '&') {
            escaped += byte == '<' ? "&lt;" : "&amp;";
            continue;
        }
        escaped.append(std::string_view("\\`*_[]|~$>").find(byte) != std::string_view::npos ? "\\" : "")
            .append(1, byte);
        if (byte == '@' || byte == '#') {
            escaped += joiner;
        }
    }
    return escaped;
}

/// The lines that fit into a number of bytes, and a count of the rest.
class Allowance {
public:
    Allowance(std::string heading, std::size_t bytes) : heading_(std::move(heading)), bytes_(bytes) {}

    bool is_spent() const { return is_spent_; }
    void leave_out(std::size_t count) { left_out_ += count; }

    /// A line may stand for several things.
    void add(const std::string& line, std::size_t count = 1) {
        if (is_spent() || lines_.size() + line.size() > bytes_) {
            is_spent_ = true;
            left_out_ += count;
        } else {
            lines_.append(line).append("\n");
        }
    }

    std::string finish(std::string_view noun) const {
        return fmt::format("{}{}{}", lines_.empty() ? "" : heading_, lines_,
                           left_out_ > 0 ? fmt::format("\nLeft out: {}.\n", count_of(left_out_, noun)) : "");
    }

private:
    std::string heading_;
    std::size_t bytes_;
    std::string lines_;
    std::size_t left_out_ = 0;
    bool is_spent_ = false;
};

std::string markdown_head(const RunResult& run, const ReportOptions& options) {
    const Cover& cover = options.cover;
    const Counts<Status> statuses = run.statuses();
    std::string text =
        fmt::format("## {}\n\n**{}**\n\n| Fail | Unchecked | Suspect | Deviate | Conform |\n|--:|--:|--:|--:|--:|\n|",
                    cover.title.empty() ? "Conformance report" : markdown_text(cover.title), verdict_sentence(run));
    for (const Status status : statuses_worst_first) {
        text += fmt::format(" {} |", statuses[status]);
    }
    text += '\n';
    Allowance facts("\n", 9'000);
    const auto add = [&](std::string_view label, const std::string& value) {
        if (!value.empty()) {
            facts.add(fmt::format("- {}{}", label, markdown_text(value)));
        }
    };
    add("Vendor: ", cover.vendor);
    add("Customer: ", cover.customer);
    add("Standard: ", fmt::to_string(fmt::join(standards_of(run, options), ", ")));
    add("Machine: ", describe_machines(run));
    for (const std::string& line : caveats_of(run, 80)) {
        add("", line);
    }
    for (const std::string& line : notices_of(run, options, 5)) {
        add("", line);
    }
    for (const StaleEntry& entry : run.stale) {
        add("Baseline: ", describe_stale(entry));
    }
    return text + facts.finish("more remark");
}

std::string markdown_changes(const Changes& changes) {
    Allowance list("\n", 7'000);
    const auto add = [&](std::string_view label, const std::vector<RuleChange>& rules) {
        for (const RuleChange& change : rules) {
            list.add(fmt::format("- **{}:** {} of `{}` in {}", label,
                                 count_of(change.findings, severity_names[change.severity]), change.rule->id,
                                 markdown_text(some_paths(change.paths))));
        }
    };
    add("Broke", changes.broken);
    add("Fixed", changes.fixed);
    for (const std::string& line : file_changes(changes)) {
        list.add("- " + markdown_text(line));
    }
    return fmt::format("\n### Changes\n\n{}\n{}", changes_sentence(changes), list.finish("more change"));
}

std::string markdown_severity(const Rule& rule, Severity severity) {
    return fmt::format("{}{}", severity_names[severity],
                       endangers_part(rule, severity) ? ", **endangers the part**" : "");
}

std::string markdown_place(const ReportedFinding& finding) {
    return fmt::format("{}:{}", markdown_text(finding.location.path), finding.location.start.line);
}

std::string markdown_entry(const LikeFindings& like, const FileResult& file, const ReportOptions& options) {
    const FurtherPlaces places = further_places_of(like, options);
    std::string text = markdown_text(like.first().message);
    for (const ReportedFinding* finding : places.with_message) {
        text += fmt::format("<br>{}: {}", markdown_place(*finding), markdown_text(finding->message));
    }
    return fmt::format("| {} | {} | {}{}{} | `{}` | {} |", markdown_severity(*like.rule, like.severity),
                       markdown_place(like.first()), text, places.rest.empty() ? "" : "<br>", places.rest,
                       like.rule->id, markdown_text(file.description));
}

std::string markdown_findings(const RunResult& run, const ReportOptions& options) {
    Allowance table("\n### Findings\n\n| Severity | Place | Finding | Rule | File |\n|---|---|---|---|---|\n", 20'000);
    for (const FileResult* file : files_worst_first(run)) {
        if (file->verdict() == Verdict::unchecked) {
            table.add(fmt::format("| unchecked | {} | {} | | |", markdown_text(file->path),
                                  markdown_text(file->unchecked_reason)));
        }
        for (const LikeFindings& like : like_findings_of(*file, options)) {
            if (!is_told_once(*like.rule, like.severity, options)) {
                table.add(table.is_spent() ? "" : markdown_entry(like, *file, options), like.count);
            }
        }
        table.leave_out(options.detail == Detail::everything ? unlisted_findings(*file) : 0);
    }
    return table.finish("more finding");
}

std::string markdown_rules(const RunResult& run, const ReportOptions& options) {
    Allowance table(
        "\n### By rule\n\n| Severity | Rule | Findings | Files | Clause | Remedy |\n|---|---|--:|--:|---|---|\n",
        12'000);
    for (const RuleTotal& total : totals_by_rule(run)) {
        const ReportedFinding* example = is_told_once(*total.rule, total.severity, options) ? total.example() : nullptr;
        table.add(fmt::format(
            "| {} | `{}`{} | {} | {} | {} | {} |", markdown_severity(*total.rule, total.severity), total.rule->id,
            example != nullptr ? fmt::format("<br>{}: {}", markdown_place(*example), markdown_text(example->message))
                               : "",
            total.findings, total.files.size(), markdown_text(to_string(total.clause())),
            markdown_text(total.rule->remedy)));
    }
    return table.finish("more rule");
}

std::string markdown_evidence(const RunResult& run, const ReportOptions& options) {
    Allowance facts("\n", 4'500);
    for (const Fact& fact : evidence_of(run, options)) {
        facts.add(fmt::format("- {}: {}", fact.label, markdown_text(fact.text)));
    }
    Allowance files("\n| File | What it is | Result | SHA-256 |\n|---|---|---|---|\n", 8'000);
    for (const FileResult* file : files_worst_first(run)) {
        files.add(fmt::format("| {} | {} | {} | {} |", markdown_text(file->path), markdown_text(file->description),
                              status_label(*file), markdown_text(file->sha256)));
    }
    return fmt::format("\n<details><summary>Evidence</summary>\n{}{}\n</details>\n", facts.finish("more line"),
                       files.finish("more file"));
}

}  // namespace

std::string render_markdown(const RunResult& run, const ReportOptions& options) {
    return markdown_head(run, options) + (options.changes != nullptr ? markdown_changes(*options.changes) : "") +
           markdown_findings(run, options) + markdown_rules(run, options) + markdown_evidence(run, options);
}

}  // namespace cadconform
