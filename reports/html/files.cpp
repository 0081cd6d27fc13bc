#include "reports/html/files.hpp"

#include <algorithm>
#include <map>
#include <set>

#include <fmt/format.h>

#include "core/text/text.hpp"
#include "reports/evidence.hpp"

namespace cadconform::html {
namespace {

constexpr std::size_t most_findings_of_file = 300;
constexpr std::size_t most_pins = 60;
constexpr std::size_t most_close_ups = 8;
constexpr std::size_t most_close_ups_of_rule = 3;

/// Up to this many files, each is shown in full, even one without findings.
constexpr std::size_t small_run = 10;

/// Where the files' sections end.
struct Extent {
    std::size_t files;
    std::size_t bytes;
    std::size_t open_files;
    std::size_t findings_of_rule;  ///< In one file of a run that is not small.
};
constexpr Extent on_screen{.files = 1'000, .bytes = 4'000'000, .open_files = 40, .findings_of_rule = 10};
constexpr Extent on_paper{.files = 150, .bytes = 3'000'000, .open_files = 150, .findings_of_rule = 3};

const Extent& extent_of(const Page& page) {
    return page.medium == Medium::paper ? on_paper : on_screen;
}

std::string finding_id(const Page& page, const FileResult& file, std::size_t index) {
    return fmt::format("{}-{}", page.id_of(file), index + 1);
}

std::span<const RelatedLocation> first_related(const ReportedFinding& finding) {
    return std::span(finding.related).first(std::min<std::size_t>(finding.related.size(), 4));
}

std::string place_in_words(const Location& location, const FileResult& file) {
    return fmt::format("{}line {}", location.path == file.path ? "" : html_text(location.path) + ", ",
                       location.start.line);
}

std::string finding_text(const Page& page, const FileResult& file, const ReportedFinding& finding) {
    const std::string_view severity = severity_names[finding.severity];
    std::string markup = fmt::format("<p>{} {}</p>", badge(severity, severity), html_text(finding.message));
    if (const Excerpt& excerpt = finding.location.excerpt; !excerpt.empty()) {
        markup += fmt::format("<pre><i>{}</i><span>{}<mark>{}</mark>{}</span></pre>", finding.location.start.line,
                              html_text(excerpt.before), html_text(excerpt.marked), html_text(excerpt.after));
    }
    std::vector<std::string> notes{
        fmt::format("At {}, column {}", place_in_words(finding.location, file), finding.location.start.column)};
    for (const RelatedLocation& related : first_related(finding)) {
        notes.push_back(fmt::format("{}: {}", place_in_words(related.location, file), html_text(related.text)));
    }
    notes.push_back(html_text(to_string(finding.clause)));
    notes.push_back(page.link_to(*finding.rule, finding.rule->id));
    return fmt::format("<div>{}<small>{}</small></div>", markup, fmt::join(notes, " · "));
}

std::string finding_list(const Page& page, const FileResult& file, const std::vector<const ReportedFinding*>& findings,
                         const Sketch& sketch) {
    std::string items;
    std::multiset<const Rule*> enlarged;
    for (std::size_t index = 0; index < findings.size(); ++index) {
        const ReportedFinding& finding = *findings[index];
        const bool has_room = enlarged.size() < most_close_ups && enlarged.count(finding.rule) < most_close_ups_of_rule;
        const std::string close_up = has_room ? sketch.close_up(index) : "";
        if (!close_up.empty()) {
            enlarged.insert(finding.rule);
        }
        items += fmt::format(
            R"(<li class="finding {0}" id="{1}" data-severity="{0}" data-rule="{2}"><a class="ordinal"{3}>{4}</a>{5}{6}</li>)"
            "\n",
            severity_names[finding.severity], finding_id(page, file, index), finding.rule->id,
            sketch.marks(index) ? fmt::format(R"( href="#{}-drawing" title="Show on the drawing")", page.id_of(file))
                                : "",
            index + 1, finding_text(page, file, finding),
            close_up.empty() ? "" : fmt::format(R"(<div class="close-up">{}</div>)", close_up));
    }
    return items.empty() ? "" : fmt::format(R"(<ol class="findings">{}</ol>)", items);
}

std::string findings_left_out(const FileResult& file, const std::vector<const ReportedFinding*>& shown) {
    std::vector<std::string> parts;
    for (const RuleCount& each : file.rule_counts) {
        const auto listed = static_cast<std::size_t>(std::ranges::count_if(shown, [&](const ReportedFinding* finding) {
            return finding->rule == each.rule && finding->severity == each.severity;
        }));
        if (listed < each.count) {
            parts.push_back(fmt::format(
                "{} of {}", count_of(each.count - listed, fmt::format("more {}", severity_names[each.severity])),
                each.rule->id));
        }
    }
    return parts.empty() ? "" : fmt::format(R"(<p class="aside">Left out: {}.</p>)", fmt::join(parts, ", "));
}

std::string file_facts(const Page& page, const FileResult& file) {
    std::vector<std::string> facts;
    if (!file.profile.empty()) {
        facts.push_back(html_text(fmt::format("{} ({})", format_title(file.format, page.options), file.profile)));
    }
    if (!file.exporter.empty()) {
        facts.push_back("Written by " + html_text(file.exporter));
    }
    for (const Waiver& waiver : file.waivers) {
        facts.push_back(fmt::format("{} of {} waived ({})", count_of(waiver.count, severity_names[waiver.severity]),
                                    waiver.rule->id, waiver_cause_names[waiver.cause]));
    }
    if (!file.unchecked_reason.empty()) {
        facts.push_back("Unchecked: " + html_text(file.unchecked_reason));
    } else if (file.drawing.views.empty()) {
        facts.emplace_back("No drawing");
    }
    return fmt::format(R"(<p class="aside">{}</p>)", fmt::join(facts, " · "));
}

std::string file_entry(const Page& page, const FileResult& file, bool is_open) {
    const std::vector<const ReportedFinding*> findings = choose_findings(page, file);
    const Sketch sketch = sketch_of(page, file, findings);
    const std::string_view name = file_name(file.path);
    return fmt::format(
        R"(<details class="file" id="{0}" data-path="{1}"{2}><summary>{3}<h3><span>{4}</span>{5}</h3>)"
        R"(<span class="tally">{6}</span></summary>{7}{8}{9}{10}</details>)"
        "\n",
        page.id_of(file), html_text(file.path), is_open ? " open" : "", verdict_badge(file),
        html_text(std::string_view(file.path).substr(0, file.path.size() - name.size())), html_text(name),
        file.unchecked_reason.empty() ? describe_findings({&file, 1}) : "", file_facts(page, file),
        sketch.is_empty()
            ? ""
            : fmt::format(R"(<div class="views" id="{}-drawing">{}</div>)", page.id_of(file), sketch.views()),
        finding_list(page, file, findings, sketch), findings_left_out(file, findings));
}

std::string filter_form(const Page& page) {
    std::string severities;
    for (const Severity severity : severities_gravest_first) {
        severities += fmt::format("<option>{}</option>", severity_names[severity]);
    }
    std::set<std::string_view> ids;
    for (const RuleTotal& total : page.rules) {
        ids.insert(total.rule->id);
    }
    std::string rules;
    for (const std::string_view id : ids) {
        rules += fmt::format("<option>{}</option>", id);
    }
    return fmt::format(
        R"(<form id="filters" hidden><label>Severity<select name="severity"><option value="">all</option>{})"
        R"(</select></label><label>Rule<select name="rule"><option value="">all</option>{}</select></label>)"
        R"(<label>File<input name="file" type="search" placeholder="part of its name"></label><output></output></form>)",
        severities, rules);
}

}  // namespace

bool needs_attention(const FileResult& file) {
    return file.verdict() != Verdict::conforms;
}

std::vector<const ReportedFinding*> choose_findings(const Page& page, const FileResult& file) {
    const std::size_t cap = page.files.size() <= small_run ? most_findings_of_file : extent_of(page).findings_of_rule;
    std::vector<const ReportedFinding*> chosen;
    std::map<const Rule*, std::size_t> taken;
    for (const Severity severity : severities_gravest_first) {
        for (const ReportedFinding& finding : file.findings) {
            if (finding.severity == severity && chosen.size() < most_findings_of_file && ++taken[finding.rule] <= cap) {
                chosen.push_back(&finding);
            }
        }
    }
    return chosen;
}

Sketch sketch_of(const Page& page, const FileResult& file, std::span<const ReportedFinding* const> findings) {
    std::vector<Pin> pins;
    for (std::size_t index = 0; index < std::min(findings.size(), most_pins); ++index) {
        const ReportedFinding& finding = *findings[index];
        Pin& pin = pins.emplace_back(Pin{index + 1, finding.severity, {finding.span}, finding_id(page, file, index)});
        for (const RelatedLocation& related : first_related(finding)) {
            pin.spans.push_back(related.span);
        }
    }
    return {file.drawing, std::move(pins)};
}

std::string files_section(Page& page) {
    const Extent& extent = extent_of(page);
    const bool is_small = page.files.size() <= small_run;
    std::string entries;
    std::size_t with_findings_left_out = 0;
    for (const FileResult* file : page.files) {
        const bool has_news = needs_attention(*file) || !file->rule_counts.empty();
        if (page.detailed.size() < extent.files && entries.size() < extent.bytes &&
            (has_news || is_small || page.medium == Medium::screen)) {
            const bool is_open = page.detailed.size() < extent.open_files &&
                                 (is_small || needs_attention(*file) || page.medium == Medium::paper);
            entries += file_entry(page, *file, is_open);
            page.detailed.insert(file);
        } else {
            with_findings_left_out += has_news ? 1U : 0U;
        }
    }
    std::string lead = "The worst first. A number on a drawing leads to its finding. Dashes show what a file only "
                       "implies, and arrows the direction of travel.";
    if (const std::size_t left_out = page.files.size() - page.detailed.size(); left_out > 0) {
        lead += fmt::format(
            R"( <b>Left out here: {}, {} with findings.</b> They are counted above and listed under <a href="#evidence">Evidence</a>.)",
            count_of(left_out, "file"), with_findings_left_out == 0 ? "none" : std::to_string(with_findings_left_out));
    }
    return section("files", "File by file", lead, entries.empty() ? "" : filter_form(page) + entries);
}

}  // namespace cadconform::html
