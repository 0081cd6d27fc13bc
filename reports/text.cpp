#include "core/text/text.hpp"

#include <algorithm>
#include <vector>

#include <fmt/ranges.h>

#include "reports/changes.hpp"
#include "reports/evidence.hpp"
#include "reports/renderers.hpp"
#include "reports/summary.hpp"

namespace cadconform {
namespace {

/// In a longer run, files with nothing to say are only counted.
constexpr std::size_t most_files_named = 20;
constexpr std::size_t most_exceptions_named = 20;
constexpr std::size_t most_stale_named = 20;

Ink verdict_ink(Verdict verdict) {
    constexpr std::array inks{Ink::green, Ink::magenta, Ink::red, Ink::yellow};
    return inks.at(static_cast<std::size_t>(verdict));
}

class TextReport {
public:
    explicit TextReport(Colour colour) : colour_(colour) {}

    std::string render(const RunResult& run, const Changes* changes) && {
        for (const FileResult& file : run.files) {
            if (run.files.size() <= most_files_named || !file.rule_counts.empty() || !file.unchecked_reason.empty()) {
                put_file(file);
            }
        }
        if (run.files.size() > 1) {
            put_rule_summary(run);
        }
        put_stale(run);
        put_remarks(run);
        if (run.files.size() != 1 || run.skipped + run.excluded > 0) {
            put_totals(run);
        }
        if (changes != nullptr) {
            end_paragraph();
            text_ += changes_as_text(*changes);
        }
        if (text_.ends_with("\n\n")) {
            text_.pop_back();
        }
        return std::move(text_);
    }

private:
    template <typename... Arguments>
    void put(fmt::format_string<Arguments...> pattern, Arguments&&... arguments) {
        text_ += fmt::format(pattern, std::forward<Arguments>(arguments)...);
    }

    void end_paragraph() {
        if (!text_.empty() && !text_.ends_with("\n\n")) {
            text_ += '\n';
        }
    }

    void put_finding(const ReportedFinding& finding) {
        const Ink ink = ink_of(finding.severity);
        put("{}: {}: {} [{}]\n", paint(printable_place(finding.location), Ink::strong, colour_),
            paint(severity_names[finding.severity], ink, colour_), printable(finding.message), finding.rule->id);
        text_ += show_excerpt(finding.location, ink, colour_);
        for (const RelatedLocation& related : finding.related) {
            const Location& place = related.location;
            put("      = {}: {}\n",
                place.path == finding.location.path ? fmt::format("line {}", place.start.line) : printable_place(place),
                printable(related.text));
        }
        put("      = {}\n", paint(to_string(finding.clause), Ink::faint, colour_));
    }

    void put_file(const FileResult& file) {
        if (!file.findings.empty()) {
            end_paragraph();
        }
        std::ranges::for_each(file.findings, [this](const ReportedFinding& finding) { put_finding(finding); });
        const std::string path = printable_path(file.path);
        for (const RuleCount& each : file.rule_counts) {
            if (each.listed < each.count) {
                put("{}: {} more of {} not listed; --max-findings 0 lists all\n", path, each.count - each.listed,
                    each.rule->id);
            }
        }
        const Verdict verdict = file.verdict();
        put("{}: {}", path, paint(verdict_label(file), verdict_ink(verdict), colour_));
        if (verdict == Verdict::unchecked) {
            put(": {}\n", printable(file.unchecked_reason));
            return;
        }
        put(" ({}){}\n", printable(file.profile),
            file.rule_counts.empty() ? "" : ": " + describe_counts(file.counts()));
        if (!file.findings.empty()) {
            end_paragraph();
        }
    }

    void put_rule_summary(const RunResult& run) {
        const std::vector<RuleTotal> totals = totals_by_rule(run);
        if (totals.empty()) {
            return;
        }
        end_paragraph();
        put("{}\n", paint("Findings    Files  Severity   Rule", Ink::strong, colour_));
        for (const RuleTotal& total : totals) {
            put("{:>8} {:>8}  {}  {}\n", total.findings, total.files.size(),
                paint(fmt::format("{:<9}", severity_names[total.severity]), ink_of(total.severity), colour_),
                total.rule->id);
        }
    }

    void put_stale(const RunResult& run) {
        if (run.stale.empty()) {
            return;
        }
        end_paragraph();
        std::size_t named = 0;
        for (auto entry = run.stale.begin(); entry != run.stale.end() && named < most_stale_named; ++entry, ++named) {
            put("{}\n", printable_path(describe_stale(*entry)));
        }
        put("{}--write-baseline drops what is stale.\n",
            named < run.stale.size() ? fmt::format("And {} more. ", run.stale.size() - named) : "");
    }

    void put_remarks(const RunResult& run) {
        std::vector<std::string> lines = caveats_of(run, most_exceptions_named);
        std::size_t fixable = 0;
        for (const FileResult& file : run.files) {
            for (const RuleCount& each : file.rule_counts) {
                fixable += file.archive.empty() ? each.fixable : 0;
            }
        }
        if (fixable > 0) {
            lines.push_back(fmt::format("{} {} fixable with `cadconform fix`.", count_of(fixable, "finding"),
                                        fixable == 1 ? "is" : "are"));
        }
        if (!lines.empty()) {
            end_paragraph();
        }
        for (const std::string& line : lines) {
            put("{}\n", printable(line));
        }
    }

    static std::string exceptions_among(const RunResult& run, std::size_t conforming) {
        const auto is_qualified = [](const FileResult& file) {
            return file.has_exceptions && file.verdict() == Verdict::conforms;
        };
        const auto count = static_cast<std::size_t>(std::ranges::count_if(run.files, is_qualified));
        if (count == 0) {
            return {};
        }
        return count == conforming ? " with exceptions" : fmt::format(" ({} with exceptions)", count);
    }

    void put_totals(const RunResult& run) {
        constexpr auto plural_verbs = names<Verdict>("conform", "deviate", "fail", "unchecked");
        std::vector<std::string> parts;
        const Counts<Verdict> summary = run.summary();
        for (const Verdict verdict : verdicts) {
            if (const std::size_t count = summary[verdict]; count > 0) {
                const std::string_view verb = count == 1 ? verdict_names[verdict] : plural_verbs[verdict];
                const std::string qualifier = verdict == Verdict::conforms ? exceptions_among(run, count) : "";
                parts.push_back(paint(fmt::format("{} {}{}", count, verb, qualifier), verdict_ink(verdict), colour_));
            }
        }
        end_paragraph();
        put("{}{}{}.", count_of(run.files.size(), "file"), parts.empty() ? " checked" : ": ", fmt::join(parts, ", "));
        if (run.skipped > 0) {
            put(" Skipped {} of no known format.", count_of(run.skipped, "file"));
        }
        if (run.excluded > 0) {
            put(" Excluded {}.", count_of(run.excluded, "file"));
        }
        text_ += '\n';
    }

    Colour colour_;
    std::string text_;
};

}  // namespace

std::string render_text(const RunResult& run, const ReportOptions& options) {
    return TextReport(options.colour).render(run, options.changes);
}

}  // namespace cadconform
