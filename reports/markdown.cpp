#include <algorithm>

#include <fmt/format.h>

#include "core/text/text.hpp"
#include "reports/changes.hpp"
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

    bool is_spent() const { return left_out_ > 0; }
    void leave_out(std::size_t count) { left_out_ += count; }

    void add(const std::string& line) {
        if (is_spent() || lines_.size() + line.size() > bytes_) {
            ++left_out_;
        } else {
            lines_.append(line).append("\n");
        }
    }

    std::string finish(std::string_view noun) const {
        return fmt::format("{}{}{}", lines_.empty() ? "" : heading_, lines_,
                           is_spent() ? fmt::format("\nLeft out: {}.\n", count_of(left_out_, noun)) : "");
    }

private:
    std::string heading_;
    std::size_t bytes_;
    std::string lines_;
    std::size_t left_out_ = 0;
};

std::string markdown_head(const RunResult& run, const ReportOptions& options) {
    const Cover& cover = options.cover;
    const Counts<Verdict> summary = run.summary();
    std::string text = fmt::format(
        "## {}\n\n**{}**\n\n| Conform | Deviate | Fail | Unchecked |\n|--:|--:|--:|--:|\n| {} | {} | {} | {} |\n",
        cover.title.empty() ? "Conformance report" : markdown_text(cover.title), verdict_sentence(run),
        summary[Verdict::conforms], summary[Verdict::deviates], summary[Verdict::fails], summary[Verdict::unchecked]);
    Allowance facts("\n", 9'000);
    const auto add = [&](std::string_view label, const std::string& value) {
        if (!value.empty()) {
            facts.add(fmt::format("- {}{}", label, markdown_text(value)));
        }
    };
    add("Vendor: ", cover.vendor);
    add("Customer: ", cover.customer);
    add("Standard: ", fmt::to_string(fmt::join(standards_of(run, options), ", ")));
    for (const std::string& line : caveats_of(run, 80)) {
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

std::string markdown_rules(const RunResult& run) {
    Allowance table(
        "\n### By rule\n\n| Severity | Rule | Findings | Files | Clause | Remedy |\n|---|---|--:|--:|---|---|\n",
        12'000);
    for (const RuleTotal& total : totals_by_rule(run)) {
        table.add(fmt::format("| {} | `{}` | {} | {} | {} | {} |", severity_names[total.severity], total.rule->id,
                              total.findings, total.files.size(), markdown_text(to_string(total.clause())),
                              markdown_text(total.rule->remedy)));
    }
    return table.finish("more rule");
}

std::string markdown_findings(const RunResult& run) {
    Allowance table("\n### Findings\n\n| Severity | Place | Finding | Rule |\n|---|---|---|---|\n", 20'000);
    for (const FileResult& file : run.files) {
        if (file.verdict() == Verdict::unchecked) {
            table.add(fmt::format("| unchecked | {} | {} | |", markdown_text(file.path),
                                  markdown_text(file.unchecked_reason)));
        }
    }
    for (const ReportedFinding* finding : findings_gravest_first(run)) {
        table.add(table.is_spent() ? ""
                                   : fmt::format("| {} | {}:{} | {} | `{}` |", severity_names[finding->severity],
                                                 markdown_text(finding->location.path), finding->location.start.line,
                                                 markdown_text(finding->message), finding->rule->id));
    }
    for (const FileResult& file : run.files) {
        table.leave_out(unlisted_findings(file));
    }
    return table.finish("more finding");
}

std::string markdown_evidence(const RunResult& run, const ReportOptions& options) {
    Allowance facts("\n", 4'500);
    for (const Fact& fact : evidence_of(run, options)) {
        facts.add(fmt::format("- {}: {}", fact.label, markdown_text(fact.text)));
    }
    Allowance files("\n| File | Verdict | SHA-256 |\n|---|---|---|\n", 8'000);
    for (const FileResult* file : files_worst_first(run)) {
        files.add(fmt::format("| {} | {} | {} |", markdown_text(file->path), verdict_label(*file),
                              markdown_text(file->sha256)));
    }
    return fmt::format("\n<details><summary>Evidence</summary>\n{}{}\n</details>\n", facts.finish("more line"),
                       files.finish("more file"));
}

}  // namespace

std::string render_markdown(const RunResult& run, const ReportOptions& options) {
    return markdown_head(run, options) + (options.changes != nullptr ? markdown_changes(*options.changes) : "") +
           markdown_rules(run) + markdown_findings(run) + markdown_evidence(run, options);
}

}  // namespace cadconform
