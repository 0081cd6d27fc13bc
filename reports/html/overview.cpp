#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "core/findings/machine.hpp"
#include "core/text/text.hpp"
#include "reports/changes.hpp"
#include "reports/evidence.hpp"
#include "reports/html/sections.hpp"
#include "reports/wording.hpp"

// What the page says of the run as a whole, after its cover.

namespace cadconform::html {
namespace {

std::string change_list(std::string_view heading, std::string_view tone, const std::vector<RuleChange>& changes) {
    std::string items;
    for (const RuleChange& change : changes) {
        items += fmt::format(
            "<li>{} <b>{}</b><small><code>{}</code> in {}</small></li>",
            badge(severity_names[change.severity], count_of(change.findings, severity_names[change.severity])),
            html_text(change.rule->summary), change.rule->id, html_text(some_paths(change.paths)));
    }
    return fmt::format(R"(<div class="{}"><h3>{}</h3><ul>{}</ul></div>)", tone, heading,
                       items.empty() ? "<li>Nothing.</li>" : items);
}

std::string files_of_rule(const Page& page, const RuleTotal& total) {
    constexpr std::size_t most_named = 8;
    return name_some(total.files, most_named, [&](const FileResult* file) { return page.link_to(*file); });
}

std::string example_of(const RuleTotal& total) {
    const ReportedFinding* const example = total.example();
    return example == nullptr
               ? ""
               : fmt::format("<dt>Example</dt><dd>{} <small>{}, line {}</small></dd>", html_text(example->message),
                             html_text(file_name(example->location.path)), example->location.start.line);
}

std::string rule_entry(const Page& page, const RuleTotal& total, bool is_first) {
    const Rule& rule = *total.rule;
    const bool is_open =
        page.medium == Medium::paper || concern_of(total) >= std::min(concern_of(page.rules[0]), Concern::suspect);
    return fmt::format(
        R"(<details class="rule {0}"{1}{2}><summary>{3}<h3>{4}</h3><span class="tally">{5} in {6}</span></summary><dl>)"
        R"(<dt>Why it matters</dt><dd>{7}</dd><dt>How to fix it</dt><dd class="remedy">{8}</dd>{9})"
        R"(<dt>Clause</dt><dd>{10} <code>{11}</code></dd><dt>Files</dt><dd>{12} )"
        R"(<button type="button" data-rule="{11}" hidden>Show findings</button></dd></dl></details>)"
        "\n",
        fmt::format("{}{}", concern_names[concern_of(total)], rule.clause == machine_limit ? " limit" : ""),
        is_first ? fmt::format(R"( id="{}")", rule.id) : "", is_open ? " open" : "",
        severity_badge(rule, total.severity), html_text(rule.summary), count_of(total.findings, "finding"),
        count_of(total.files.size(), "file"), html_text(rule.why), html_text(rule.remedy), example_of(total),
        html_text(to_string(total.clause())), rule.id, files_of_rule(page, total));
}

std::string exporter_row(const Page& page, const ExporterScore& score) {
    std::string cells;
    for (const Status status : statuses_worst_first) {
        const std::size_t count = score.statuses[status];
        cells += fmt::format(R"(<td class="number {}">{}</td>)", count > 0 ? status_names[status] : "none", count);
    }
    return fmt::format(
        R"(<tr><th>{}<small>{}, {}</small></th>{}<td class="wide">{}</td><td class="wide">{}</td></tr>)",
        score.exporter.empty() ? "<i>Not named</i>" : html_text(score.exporter),
        html_text(format_title(score.format, page.options)), count_of(score.files, "file"), cells,
        share_bar(score.statuses),
        score.chief_fault != nullptr ? page.link_to(*score.chief_fault, html_text(score.chief_fault->summary)) : "");
}

}  // namespace

std::string changes_section(const Page& page) {
    const Changes* const changes = page.options.changes;
    if (changes == nullptr) {
        return {};
    }
    std::string content =
        fmt::format(R"(<div class="changes">{}{}</div>)", change_list("Broken", "fails", changes->broken),
                    change_list("Fixed", "conforms", changes->fixed));
    for (const std::string& line : file_changes(*changes)) {
        content += fmt::format(R"(<p class="aside">{}</p>)", html_text(line));
    }
    return section("changes", "What changed", changes_sentence(*changes), content);
}

std::string rules_section(const Page& page) {
    std::string entries;
    std::set<const Rule*> seen;
    for (const RuleTotal& total : page.rules) {
        entries += rule_entry(page, total, seen.insert(total.rule).second);
    }
    return section("rules", "What to tell the vendor", "Each requirement that the files break, the most harmful first.",
                   entries);
}

std::string exporters_section(const Page& page) {
    constexpr std::size_t most_rows = 200;
    const std::vector<ExporterScore> scores = scores_by_exporter(page.run);
    if (scores.size() < 2) {
        return {};
    }
    std::string rows;
    for (const ExporterScore& score : std::span(scores).first(std::min(scores.size(), most_rows))) {
        rows += exporter_row(page, score) + "\n";
    }
    return section(
        "exporters", "Scorecard by exporter", "The programs that wrote the files, as the files name them.",
        fmt::format(R"(<table class="scorecard"><thead><tr><th>Exporter</th><th class="number">Fail</th>)"
                    R"(<th class="number">Unchecked</th><th class="number">Suspect</th><th class="number">Deviate</th>)"
                    R"(<th class="number">Conform</th><th class="wide">Share</th>)"
                    R"(<th class="wide">Gravest broken rule</th></tr></thead><tbody>{}</tbody></table>{})",
                    rows,
                    scores.size() > most_rows ? fmt::format(R"(<p class="aside">Left out: {}.</p>)",
                                                            count_of(scores.size() - most_rows, "more exporter"))
                                              : ""));
}

}  // namespace cadconform::html
