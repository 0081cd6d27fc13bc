#include "reports/html/files.hpp"

#include <algorithm>
#include <map>
#include <set>

#include <fmt/format.h>

#include "core/text/text.hpp"
#include "reports/evidence.hpp"

namespace cadconform::html {
namespace {

constexpr std::size_t most_entries_of_file = 300;
constexpr std::size_t most_pins = 60;
constexpr std::size_t most_marks = 120;
constexpr std::size_t most_close_ups = 8;
constexpr std::size_t most_close_ups_of_rule = 3;

/// Where the files' sections end.
struct Extent {
    std::size_t files;
    std::size_t bytes;
    std::size_t open_files;
};
constexpr Extent on_screen{.files = 1'000, .bytes = 4'000'000, .open_files = 40};
constexpr Extent on_paper{.files = 150, .bytes = 3'000'000, .open_files = 150};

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

std::string further_place_list(const Page& page, const FileResult& file, const LikeFindings& like) {
    const FurtherPlaces places = further_places_of(like, page.options);
    std::string items;
    for (const ReportedFinding* finding : places.with_message) {
        items += fmt::format("<li><span>{}:</span> {}</li>", place_in_words(finding->location, file),
                             html_text(finding->message));
    }
    items += places.rest.empty() ? "" : fmt::format("<li><span>{}</span></li>", html_text(places.rest));
    return items.empty() ? "" : fmt::format(R"(<ul class="places">{}</ul>)", items);
}

std::string finding_text(const Page& page, const FileResult& file, const LikeFindings& like) {
    const ReportedFinding& finding = like.first();
    std::string markup =
        fmt::format("<p>{} {}{}</p>", severity_badge(*like.rule, like.severity), html_text(finding.message),
                    like.count > 1 ? fmt::format(R"( <span class="tally">{} places</span>)", like.count) : "");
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
    return fmt::format("<div>{}<small>{}</small>{}</div>", markup, fmt::join(notes, " · "),
                       further_place_list(page, file, like));
}

std::string finding_list(const Page& page, const FileResult& file, std::span<const LikeFindings> entries,
                         const Sketch& sketch) {
    std::string items;
    std::multiset<const Rule*> enlarged;
    for (std::size_t index = 0; index < entries.size(); ++index) {
        const LikeFindings& finding = entries[index];
        const bool has_pin = index < most_pins;
        const bool has_room =
            has_pin && enlarged.size() < most_close_ups && enlarged.count(finding.rule) < most_close_ups_of_rule;
        const std::string close_up = has_room ? sketch.close_up(index) : "";
        if (!close_up.empty()) {
            enlarged.insert(finding.rule);
        }
        items += fmt::format(
            R"(<li class="finding {0}" id="{1}" data-severity="{7}" data-rule="{2}" data-count="{8}"><a class="ordinal"{3}>{4}</a>{5}{6}</li>)"
            "\n",
            concern_names[concern_of(finding)], finding_id(page, file, index), finding.rule->id,
            has_pin && sketch.marks(index)
                ? fmt::format(R"( href="#{}-drawing" title="Show on the drawing")", page.id_of(file))
                : "",
            index + 1, finding_text(page, file, finding),
            close_up.empty() ? "" : fmt::format(R"(<div class="close-up">{}</div>)", close_up),
            severity_names[finding.severity], finding.count);
    }
    return items.empty() ? "" : fmt::format(R"(<ol class="findings">{}</ol>)", items);
}

/// The findings of a file that its entries do not cover, which are mostly told once for the run.
std::string other_findings(const Page& page, const FileResult& file, std::span<const LikeFindings> entries) {
    std::vector<std::string> parts;
    for (const RuleCount& each : file.rule_counts) {
        std::size_t told = 0;
        for (const LikeFindings& like : entries) {
            told += like.rule == each.rule && like.severity == each.severity ? like.count : 0;
        }
        if (told < each.count) {
            parts.push_back(fmt::format(
                R"(<span class="brief" data-severity="{0}" data-rule="{1}" data-count="{2}">{3} of {4}</span>)",
                severity_names[each.severity], each.rule->id, each.count - told,
                count_of(each.count - told, severity_names[each.severity]), page.link_to(*each.rule, each.rule->id)));
        }
    }
    return parts.empty() ? "" : fmt::format(R"(<p class="aside">Also: {}.</p>)", fmt::join(parts, ", "));
}

/// A harmless finding has its entry only in the file that gives the example of it.
std::vector<LikeFindings> entries_of(const Page& page, const FileResult& file) {
    std::vector<LikeFindings> entries = like_findings_of(file, page.options);
    std::erase_if(entries, [&](const LikeFindings& like) {
        const auto is_shown_here = [&](const RuleTotal& total) {
            return total.rule == like.rule && total.severity == like.severity && total.files.front() == &file;
        };
        return is_told_once(*like.rule, like.severity, page.options) && std::ranges::none_of(page.rules, is_shown_here);
    });
    entries.resize(std::min(entries.size(), most_entries_of_file));
    return entries;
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
    if (file.is_suspect()) {
        facts.push_back("Verdict by the letter of the standard: " + verdict_label(file));
    }
    if (!file.outdated.empty()) {
        facts.push_back("<b>Outdated: " + html_text(file.outdated) + "</b>");
    }
    if (!file.unchecked_reason.empty()) {
        facts.push_back("Unchecked: " + html_text(file.unchecked_reason));
    } else if (file.drawing.views.empty()) {
        facts.emplace_back("No drawing");
    }
    return fmt::format(R"(<p class="aside">{}</p>)", fmt::join(facts, " · "));
}

std::string file_entry(const Page& page, const FileResult& file, bool is_open) {
    const std::vector<LikeFindings> findings = entries_of(page, file);
    const Sketch sketch = sketch_of(page, file, findings);
    const std::string_view name = file_name(file.path);
    return fmt::format(
        R"(<details class="file" id="{0}" data-path="{1}"{2}><summary>{3}<h3><span>{4}</span>{5} <small>{11}</small></h3>)"
        R"(<span class="tally">{6}</span></summary>{7}{8}{9}{10}</details>)"
        "\n",
        page.id_of(file), html_text(file.path), is_open ? " open" : "", status_badge(file),
        html_text(std::string_view(file.path).substr(0, file.path.size() - name.size())), html_text(name),
        file.unchecked_reason.empty() ? describe_findings({&file, 1}) : "", file_facts(page, file),
        sketch.is_empty()
            ? ""
            : fmt::format(R"(<div class="views" id="{}-drawing">{}</div>)", page.id_of(file), sketch.views()),
        finding_list(page, file, findings, sketch), other_findings(page, file, findings), html_text(file.description));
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

Sketch sketch_of(const Page& page, const FileResult& file, std::span<const LikeFindings> entries) {
    entries = entries.first(std::min(entries.size(), most_pins));
    std::vector<Pin> pins;
    const auto add_pin = [&](const ReportedFinding& finding, std::size_t index, std::size_t number) {
        Pin& pin = pins.emplace_back(Pin{number, concern_of(finding), {finding.span}, finding_id(page, file, index)});
        for (const RelatedLocation& related : first_related(finding)) {
            pin.spans.push_back(related.span);
        }
    };
    for (std::size_t index = 0; index < entries.size(); ++index) {
        add_pin(entries[index].first(), index, index + 1);
    }
    for (std::size_t index = 0; index < entries.size(); ++index) {
        // The places of a harmless finding would bury those that matter.
        const LikeFindings& like = entries[index];
        const std::size_t places = is_told_once(*like.rule, like.severity, page.options) ? 1 : like.listed.size();
        for (std::size_t place = 1; place < places && pins.size() < most_marks; ++place) {
            add_pin(*like.listed[place], index, Pin::unnumbered);
        }
    }
    return {file.drawing, std::move(pins)};
}

std::string files_section(Page& page) {
    const Extent& extent = extent_of(page);
    const bool is_small = page.files.size() <= small_run;
    std::string entries;
    std::size_t urgent_left_out = 0;
    for (const FileResult* file : page.files) {
        const bool has_news = needs_attention(*file, page.options) ||
                              (page.options.detail == Detail::everything && !file->rule_counts.empty());
        if (page.detailed.size() < extent.files && entries.size() < extent.bytes &&
            (has_news || is_small || page.medium == Medium::screen)) {
            const bool is_open = page.detailed.size() < extent.open_files && (is_small || has_news);
            entries += file_entry(page, *file, is_open);
            page.detailed.insert(file);
        } else {
            urgent_left_out += has_news ? 1U : 0U;
        }
    }
    std::string lead = "The worst first. A number on a drawing leads to its finding. Dashes show what a file only "
                       "implies, and arrows the direction of travel.";
    if (const std::size_t left_out = page.files.size() - page.detailed.size(); left_out > 0) {
        lead += fmt::format(
            R"( <b>Left out here: {}, {} needing attention.</b> They are counted above and listed under <a href="#evidence">Evidence</a>.)",
            count_of(left_out, "file"), urgent_left_out == 0 ? "none" : std::to_string(urgent_left_out));
    }
    return section("files", "File by file", lead, entries.empty() ? "" : filter_form(page) + entries);
}

}  // namespace cadconform::html
