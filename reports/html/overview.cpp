#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "core/text/text.hpp"
#include "reports/changes.hpp"
#include "reports/evidence.hpp"
#include "reports/html/sections.hpp"
#include "reports/wording.hpp"

// What the page says of the run as a whole.

namespace cadconform::html {
namespace {

constexpr std::array verdicts_worst_first{Verdict::fails, Verdict::deviates, Verdict::conforms, Verdict::unchecked};

std::string share_bar(const Counts<Verdict>& counts) {
    std::string bar;
    for (const Verdict verdict : verdicts_worst_first) {
        if (counts[verdict] > 0) {
            bar += fmt::format(R"(<i class="{}" style="flex:{}"></i>)", verdict_names[verdict], counts[verdict]);
        }
    }
    return fmt::format(R"(<div class="bar">{}</div>)", bar);
}

std::string_view tone_of(const RunResult& run) {
    const Counts<Verdict> summary = run.summary();
    for (const Verdict verdict : {Verdict::fails, Verdict::unchecked, Verdict::deviates}) {
        if (summary[verdict] > 0) {
            return verdict_names[verdict];
        }
    }
    if (run.files.empty()) {
        return "unchecked";
    }
    return run.has_exceptions() ? "waived" : "conforms";
}

std::string verdict_tiles(const RunResult& run) {
    constexpr auto labels = names<Verdict>("Conform", "Deviate", "Fail", "Unchecked");
    constexpr auto meanings = names<Verdict>("Meet every requirement checked", "Break a rule, but are usually read",
                                             "Risk a wrong part", "Could not be read");
    const Counts<Verdict> summary = run.summary();
    std::string tiles;
    for (const Verdict verdict : verdicts_worst_first) {
        const bool is_qualified = verdict == Verdict::conforms && run.has_exceptions();
        tiles += fmt::format(R"(<li class="{}"><b>{}</b><span>{}</span><small>{}</small></li>)",
                             summary[verdict] > 0 ? verdict_names[verdict] : "none", summary[verdict], labels[verdict],
                             is_qualified ? "With the exceptions below" : meanings[verdict]);
    }
    return fmt::format(R"(<ul class="tiles">{}</ul>)", tiles);
}

std::string exporters_in_brief(const RunResult& run) {
    constexpr std::size_t most_named = 3;
    std::vector<std::string_view> named;
    for (const ExporterScore& score : scores_by_exporter(run)) {
        if (!score.exporter.empty()) {
            named.push_back(score.exporter);
        }
    }
    return named.empty() ? "Not named in the files" : name_some(named, most_named);
}

std::string cover_facts(const Page& page) {
    const std::array facts{
        Fact{"Vendor", page.options.cover.vendor},
        Fact{"Customer", page.options.cover.customer},
        Fact{"Standard and profile", fmt::to_string(fmt::join(standards_of(page.run, page.options), ", "))},
        Fact{"Exporter", exporters_in_brief(page.run)},
        Fact{"Findings", describe_findings(page.run.files)},
        Fact{"Date", iso_time(page.options.time).substr(0, 10)},
    };
    std::string list;
    for (const Fact& fact : facts) {
        list +=
            fact.text.empty() ? "" : fmt::format("<div><dt>{}</dt><dd>{}</dd></div>", fact.label, html_text(fact.text));
    }
    return fmt::format(R"(<dl class="facts">{}</dl>)", list);
}

std::string caveats(const RunResult& run) {
    std::string list;
    for (const std::string& line : caveats_of(run, 6)) {
        list += fmt::format("<p>{}</p>", html_text(line));
    }
    return list.empty()
               ? ""
               : fmt::format(R"(<div class="caveats waived"><b>This report does not claim plain conformance.</b>{})"
                             R"(<a href="#evidence">All settings</a></div>)",
                             list);
}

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
    for (const ReportedFinding& finding : total.files.front()->findings) {
        if (finding.rule == total.rule && finding.severity == total.severity) {
            return fmt::format("<dt>Example</dt><dd>{} <small>{}, line {}</small></dd>", html_text(finding.message),
                               html_text(file_name(finding.location.path)), finding.location.start.line);
        }
    }
    return {};
}

std::string rule_entry(const Page& page, const RuleTotal& total, bool is_first) {
    const Rule& rule = *total.rule;
    const std::string_view severity = severity_names[total.severity];
    const bool is_open = page.medium == Medium::paper || total.severity == page.rules[0].severity;
    return fmt::format(
        R"(<details class="rule {0}"{1}{2}><summary>{3}<h3>{4}</h3><span class="tally">{5} in {6}</span></summary><dl>)"
        R"(<dt>Why it matters</dt><dd>{7}</dd><dt>How to fix it</dt><dd class="remedy">{8}</dd>{9})"
        R"(<dt>Clause</dt><dd>{10} <code>{11}</code></dd><dt>Files</dt><dd>{12} )"
        R"(<button type="button" data-rule="{11}" hidden>Show findings</button></dd></dl></details>)"
        "\n",
        severity, is_first ? fmt::format(R"( id="{}")", rule.id) : "", is_open ? " open" : "",
        badge(severity, severity), html_text(rule.summary), count_of(total.findings, "finding"),
        count_of(total.files.size(), "file"), html_text(rule.why), html_text(rule.remedy), example_of(total),
        html_text(to_string(total.clause())), rule.id, files_of_rule(page, total));
}

std::string exporter_row(const Page& page, const ExporterScore& score) {
    std::string cells;
    for (const Verdict verdict : verdicts_worst_first) {
        const std::size_t count = score.verdicts[verdict];
        cells += fmt::format(R"(<td class="number {}">{}</td>)", count > 0 ? verdict_names[verdict] : "none", count);
    }
    return fmt::format(
        R"(<tr><th>{}<small>{}, {}</small></th>{}<td class="wide">{}</td><td class="wide">{}</td></tr>)",
        score.exporter.empty() ? "<i>Not named</i>" : html_text(score.exporter),
        html_text(format_title(score.format, page.options)), count_of(score.files, "file"), cells,
        share_bar(score.verdicts),
        score.chief_fault != nullptr ? page.link_to(*score.chief_fault, html_text(score.chief_fault->summary)) : "");
}

}  // namespace

std::string cover_section(const Page& page) {
    const Cover& cover = page.options.cover;
    return fmt::format(R"(<div class="masthead"><div><p class="kicker">{}</p><h1>{}</h1></div>{}</div>)"
                       R"(<div class="verdict {}"><p>{}</p>{}{}</div>{}{})",
                       cover.title.empty() ? "CAD/CAM exchange files" : "Conformance report",
                       cover.title.empty() ? "Conformance report" : html_text(cover.title),
                       cover.logo.empty() ? "" : fmt::format(R"(<img alt="Logo" src="{}">)", cover.logo),
                       tone_of(page.run), verdict_sentence(page.run), share_bar(page.run.summary()),
                       verdict_tiles(page.run), caveats(page.run), cover_facts(page));
}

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
    return section("rules", "What to tell the vendor", "Each requirement that the files break, the gravest first.",
                   entries);
}

std::string exporters_section(const Page& page) {
    constexpr std::size_t most_rows = 200;
    const std::vector<ExporterScore> scores = scores_by_exporter(page.run);
    if (scores.empty() || page.run.files.size() == 1) {
        return {};
    }
    std::string rows;
    for (const ExporterScore& score : std::span(scores).first(std::min(scores.size(), most_rows))) {
        rows += exporter_row(page, score) + "\n";
    }
    return section(
        "exporters", "Scorecard by exporter", "The programs that wrote the files, as the files name them.",
        fmt::format(
            R"(<table class="scorecard"><thead><tr><th>Exporter</th><th class="number">Fail</th><th class="number">Deviate</th>)"
            R"(<th class="number">Conform</th><th class="number">Unchecked</th><th class="wide">Share</th>)"
            R"(<th class="wide">Gravest broken rule</th></tr></thead><tbody>{}</tbody></table>{})",
            rows,
            scores.size() > most_rows ? fmt::format(R"(<p class="aside">Left out: {}.</p>)",
                                                    count_of(scores.size() - most_rows, "more exporter"))
                                      : ""));
}

}  // namespace cadconform::html
