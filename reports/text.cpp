#include "core/text/text.hpp"

#include <algorithm>
#include <functional>
#include <iterator>
#include <ranges>
#include <vector>

#include <fmt/ranges.h>

#include "reports/changes.hpp"
#include "reports/emphasis.hpp"
#include "reports/evidence.hpp"
#include "reports/renderers.hpp"
#include "reports/summary.hpp"

namespace cadconform {
namespace {

/// In a longer run, files that need no attention are only counted.
constexpr std::size_t most_files_named = 20;
constexpr std::size_t most_exceptions_named = 20;
constexpr std::size_t most_stale_named = 20;
constexpr std::size_t most_omissions_named = 3;

Ink status_ink(Status status) {
    constexpr std::array inks{Ink::red, Ink::yellow, Ink::yellow, Ink::magenta, Ink::green};
    return inks.at(static_cast<std::size_t>(status));
}

/// The eye lands on the end of a terminal, so the report runs from the harmless to the worst.
class TextReport {
public:
    explicit TextReport(const ReportOptions& options) : options_(options), colour_(options.colour) {}

    std::string render(const RunResult& run) && {
        const std::vector<RuleTotal> totals = totals_by_rule(run);
        for (const RuleTotal& total : std::views::reverse(totals)) {
            if (is_told_once(*total.rule, total.severity, options_)) {
                put_once(total);
            }
        }
        put_files(run);
        if (run.files.size() > 1) {
            put_rule_summary(totals);
        }
        put_stale(run);
        put_remarks(run);
        if (run.files.size() != 1) {
            put_totals(run);
        }
        if (options_.changes != nullptr) {
            end_paragraph();
            text_ += changes_as_text(*options_.changes);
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

    void put_finding(const ReportedFinding& finding, const std::vector<std::string>& further) {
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
        for (const std::string& line : further) {
            put("      = {}\n", line);
        }
        if (endangers_part(*finding.rule, finding.severity)) {
            put("      = {}\n", paint("this endangers the part", ink, colour_));
        }
        put("      = {}\n", paint(to_string(finding.clause), Ink::faint, colour_));
    }

    void put_once(const RuleTotal& total) {
        if (const ReportedFinding* example = total.example()) {
            std::vector<std::string> count;
            if (total.findings > 1) {
                count.push_back(fmt::format("one of {} in {}; --list-all lists them", total.findings,
                                            count_of(total.files.size(), "file")));
            }
            put_finding(*example, count);
            end_paragraph();
        }
    }

    void put_like_findings(const LikeFindings& like) {
        const FurtherPlaces places = further_places_of(like, options_);
        std::vector<std::string> lines;
        lines.reserve(places.with_message.size() + 1);
        for (const ReportedFinding* finding : places.with_message) {
            lines.push_back(fmt::format("{}: {}", printable_place(finding->location), printable(finding->message)));
        }
        if (!places.rest.empty()) {
            lines.push_back(places.rest);
        }
        put_finding(like.first(), lines);
    }

    void put_files(const RunResult& run) {
        const bool names_all = run.files.size() <= most_files_named || options_.detail == Detail::everything;
        std::vector<const FileResult*> files;
        for (const FileResult& file : run.files) {
            if (names_all || needs_attention(file, options_)) {
                files.push_back(&file);
            }
        }
        std::ranges::stable_sort(files, std::greater(), &FileResult::status);
        std::ranges::for_each(files, [this](const FileResult* file) { put_file(*file); });
    }

    void put_file(const FileResult& file) {
        std::vector<LikeFindings> entries = like_findings_of(file, options_);
        std::erase_if(entries,
                      [this](const LikeFindings& like) { return is_told_once(*like.rule, like.severity, options_); });
        std::ranges::stable_sort(entries, {}, [](const LikeFindings& like) { return concern_of(like); });
        if (!entries.empty()) {
            end_paragraph();
        }
        std::ranges::for_each(entries, [this](const LikeFindings& like) { put_like_findings(like); });
        const std::string path = printable_path(file.path);
        for (const RuleCount& each : file.rule_counts) {
            if (each.listed < each.count && !is_told_once(*each.rule, each.severity, options_)) {
                put("{}: {} more of {} not listed; --max-findings 0 lists all\n", path, each.count - each.listed,
                    each.rule->id);
            }
        }
        put("{}: {}", path,
            paint(status_label(file), file.outdated.empty() ? status_ink(file.status()) : Ink::yellow, colour_));
        if (file.verdict() == Verdict::unchecked) {
            put(": {}\n", printable(file.unchecked_reason));
            return;
        }
        put(" ({}){}{}{}\n", printable(file.profile),
            file.rule_counts.empty() ? "" : ": " + describe_counts(file.counts()),
            file.description.empty() ? "" : " - ", printable(file.description));
        if (!entries.empty()) {
            end_paragraph();
        }
    }

    void put_rule_summary(std::vector<RuleTotal> totals) {
        std::erase_if(totals,
                      [this](const RuleTotal& total) { return is_told_once(*total.rule, total.severity, options_); });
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
        std::vector<std::string> lines =
            notices_of(run, options_, options_.detail == Detail::everything ? SIZE_MAX : most_omissions_named);
        std::ranges::move(caveats_of(run, most_exceptions_named), std::back_inserter(lines));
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
            return file.has_exceptions && file.status() == Status::conforms;
        };
        const auto count = static_cast<std::size_t>(std::ranges::count_if(run.files, is_qualified));
        if (count == 0) {
            return {};
        }
        return count == conforming ? " with exceptions" : fmt::format(" ({} with exceptions)", count);
    }

    void put_totals(const RunResult& run) {
        constexpr auto plurals = names<Status>("fail", "unchecked", "suspect", "deviate", "conform");
        std::vector<std::string> parts;
        const Counts<Status> statuses = run.statuses();
        for (const Status status : statuses_worst_first) {
            if (const std::size_t count = statuses[status]; count > 0) {
                const std::string_view verb = count == 1 ? status_names[status] : plurals[status];
                const std::string qualifier = status == Status::conforms ? exceptions_among(run, count) : "";
                parts.insert(parts.begin(),
                             paint(fmt::format("{} {}{}", count, verb, qualifier), status_ink(status), colour_));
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

    const ReportOptions& options_;
    Colour colour_;
    std::string text_;
};

}  // namespace

std::string render_text(const RunResult& run, const ReportOptions& options) {
    return TextReport(options).render(run);
}

}  // namespace cadconform
