#include <algorithm>
#include <map>
#include <tuple>

#include <fmt/format.h>

#include "core/text/markup.hpp"
#include "core/text/text.hpp"
#include "reports/clauses.hpp"
#include "reports/evidence.hpp"
#include "reports/html/sections.hpp"

// What a certifier looks up: the clauses and the evidence.

namespace cadconform::html {
namespace {

std::string outcome_badge(RuleOutcome outcome) {
    constexpr auto tones = names<RuleOutcome>("none", "conforms", "warning", "suspect", "waived", "fails");
    return badge(tones[outcome], rule_outcome_names[outcome]);
}

std::string clause_badge(const ClauseScore& score) {
    const bool is_partial = score.outcome() == RuleOutcome::passed && score.count(RuleOutcome::not_exercised) > 0;
    return is_partial ? badge("conforms partial", "passed in part") : outcome_badge(score.outcome());
}

/// The clauses that have no row of their own: a line for each standard and result.
std::string clause_lines(const std::vector<ClauseScore>& scores) {
    std::map<std::tuple<bool, std::string, std::string_view>, std::vector<std::string>> lines;
    for (const ClauseScore& score : scores) {
        lines[{score.outcome() == RuleOutcome::not_exercised, clause_badge(score), score.clause.standard.name}]
            .push_back(html_text(score.clause.section));
    }
    std::string markup;
    for (const auto& [key, sections] : lines) {
        const auto& [is_last, result, standard] = key;
        markup += fmt::format(R"(<div class="roll">{}<p><b>{}:</b> {}</p></div>)", result, html_text(standard),
                              fmt::join(sections, "; "));
    }
    return markup;
}

std::string clause_row(const Page& page, const ClauseScore& score) {
    std::vector<std::string> tallies;
    for (const RuleOutcome outcome : {RuleOutcome::failed, RuleOutcome::waived, RuleOutcome::suspect,
                                      RuleOutcome::remarks, RuleOutcome::passed, RuleOutcome::not_exercised}) {
        if (const std::size_t count = score.count(outcome); count > 0) {
            tallies.push_back(fmt::format("{} {}{}", count, outcome == RuleOutcome::remarks ? "with " : "",
                                          rule_outcome_names[outcome]));
        }
    }
    const bool is_paper = page.medium == Medium::paper;
    std::string rules;
    for (const RuleScore& each : score.rules) {
        // Paper names only the rules that the clause's own result does not speak for.
        if (is_paper && each.outcome <= RuleOutcome::passed) {
            continue;
        }
        rules += fmt::format("<li>{} <span>{} <code>{}</code></span></li>", outcome_badge(each.outcome),
                             page.link_to(*each.rule, html_text(each.rule->summary)), each.rule->id);
    }
    // A clause number tells a planner nothing, so its first rule says what it is about.
    const std::string gist =
        is_paper ? ""
                 : fmt::format(R"( <small class="gist">{}{}</small>)", html_text(score.rules[0].rule->summary),
                               score.rules.size() > 1 ? " …" : "");
    return fmt::format("<tr><th>{}<small>{}</small></th><td>{}</td>"
                       "<td><details{}><summary>{}{}</summary><ul>{}</ul></details></td></tr>\n",
                       html_text(score.clause.section), html_text(score.clause.standard.name), clause_badge(score),
                       is_paper ? " open" : "", fmt::join(tallies, ", "), gist, rules);
}

std::string hash_row(const Page& page, const FileResult& file) {
    std::string rows = fmt::format(
        "<tr><td>{} <small>{}</small></td><td>{}</td><td><code>{}</code></td></tr>\n",
        page.detailed.contains(&file) ? page.link_to(file, html_text(file.path)) : html_text(file.path),
        html_text(file.description), status_badge(file), file.sha256.empty() ? "not read" : html_text(file.sha256));
    for (const HashedFile& companion : file.companions) {
        rows += fmt::format("<tr><td>{}</td><td>read with it</td><td><code>{}</code></td></tr>\n",
                            html_text(companion.path), html_text(companion.sha256));
    }
    return rows;
}

std::string hash_table(const Page& page) {
    constexpr std::size_t most_bytes = 3'000'000;
    constexpr std::size_t most_open = 100;
    std::string rows;
    std::size_t listed = 0;
    for (; listed < page.files.size() && rows.size() < most_bytes; ++listed) {
        rows += hash_row(page, *page.files[listed]);
    }
    const std::size_t left_out = page.files.size() - listed;
    return fmt::format(
        R"(<details class="hashes"{}><summary>Result and SHA-256 of {}</summary><table><thead><tr><th>File</th>)"
        R"(<th>Result</th><th>SHA-256</th></tr></thead><tbody>{}</tbody></table></details>{})",
        listed <= most_open || page.medium == Medium::paper ? " open" : "", count_of(listed, "file"), rows,
        left_out > 0 ? fmt::format(R"(<p class="aside">Left out: {}. The JSON and CSV reports list all.</p>)",
                                   count_of(left_out, "more file"))
                     : "");
}

}  // namespace

std::string machine_section(const Page& page) {
    const std::string machines = describe_machines(page.run);
    if (machines.empty()) {
        return {};
    }
    std::string rows;
    for (const RuleScore& score : score_machine_rules(page.run, page.options.formats)) {
        rows += fmt::format(R"(<div class="roll">{}<p>{} <code>{}</code></p></div>)", outcome_badge(score.outcome),
                            page.link_to(*score.rule, html_text(score.rule->summary)), score.rule->id);
    }
    return section("machine", "Can the machine make it?",
                   fmt::format("The limits of <b>{}</b>. They are no part of a standard, and change no verdict.",
                               html_text(machines)),
                   rows.empty() ? "<p>None of its limits bears on these files.</p>" : rows);
}

std::string clauses_section(const Page& page) {
    std::string tables;
    for (const Format* format : page.options.formats) {
        std::string rows;
        std::vector<ClauseScore> brief;
        for (ClauseScore& score : score_clauses(page.run, *format)) {
            if (score.outcome() > (page.medium == Medium::paper ? RuleOutcome::passed : RuleOutcome::not_exercised)) {
                rows += clause_row(page, score);
            } else {
                brief.push_back(std::move(score));
            }
        }
        if (!rows.empty()) {
            rows =
                fmt::format(R"(<table class="clauses"><thead><tr><th>Clause</th><th>Result</th><th>Its rules</th></tr>)"
                            "</thead><tbody>{}</tbody></table>",
                            rows);
        }
        if (!rows.empty() || !brief.empty()) {
            tables += fmt::format("<h3>{}</h3>{}{}", html_text(format->title), rows, clause_lines(brief));
        }
    }
    return section("clauses", "Clause by clause",
                   "A rule is <b>not exercised</b> if no file holds what it is about. This report says nothing on it.",
                   tables);
}

std::string evidence_section(const Page& page) {
    constexpr std::size_t most_stale = 100;
    std::vector<Fact> facts = evidence_of(page.run, page.options);
    for (const HashedFile& result : page.options.results) {
        facts.push_back(
            {"Result", fmt::format("{} has the SHA-256 {}",
                                   page.options.results.size() == 1 ? "As JSON, it" : result.path, result.sha256)});
    }
    for (const std::string& line : exceptions_of(page.run)) {
        facts.push_back({"Exception", line.substr(line.find(' ') + 1)});
    }
    std::size_t stale = 0;
    for (const StaleEntry& entry : page.run.stale) {
        if (++stale <= most_stale) {
            facts.push_back({"Baseline", describe_stale(entry)});
        }
    }
    if (stale > most_stale) {
        facts.push_back({"Baseline", fmt::format("and {} more", stale - most_stale)});
    }
    std::string list;
    for (const Fact& fact : facts) {
        // Unlike other text these are never cut, since they name every rule that was switched off.
        list += fmt::format("<dt>{}</dt><dd>{}</dd>", fact.label, escape_markup(printable(fact.text)));
    }
    return section("evidence", "Evidence",
                   "Given the files and this result as JSON, <code>cadconform verify</code> repeats the check.",
                   fmt::format("<dl>{}</dl>{}", list, hash_table(page)));
}

}  // namespace cadconform::html
