#include <algorithm>
#include <array>
#include <span>

#include <fmt/format.h>

#include "core/text/text.hpp"
#include "reports/evidence.hpp"
#include "reports/html/sections.hpp"
#include "reports/wording.hpp"

// The first screen. On paper it is the first page, and stands alone as the statement that a customer files.

namespace cadconform::html {
namespace {

std::string_view tone_of(const RunResult& run) {
    const Counts<Status> statuses = run.statuses();
    const auto worst = std::ranges::find_if(statuses_worst_first, [&](Status each) { return statuses[each] > 0; });
    const bool is_in_doubt = !run.is_elsewhere && !doubts_of(run).empty();
    if (worst == statuses_worst_first.end() || (is_in_doubt && *worst > Status::suspect)) {
        return status_names[Status::unchecked];
    }
    return *worst == Status::conforms && run.has_exceptions() ? "waived" : status_names[*worst];
}

std::string status_tiles(const RunResult& run) {
    constexpr auto labels = names<Status>("Fail", "Unchecked", "Suspect", "Deviate", "Conform");
    constexpr auto meanings = names<Status>("Break the standard, and risk a wrong part", "Could not be read",
                                            "Do not fail, but the part is probably wrong",
                                            "Break a rule, but are usually read", "Meet every requirement checked");
    const Counts<Status> statuses = run.statuses();
    std::string tiles;
    for (const Status status : statuses_worst_first) {
        const bool is_qualified = status == Status::conforms && run.has_exceptions();
        tiles += fmt::format(R"(<li class="{}"><b>{}</b><span>{}</span><small>{}</small></li>)",
                             statuses[status] > 0 ? status_names[status] : "none", statuses[status], labels[status],
                             is_qualified ? "With the exceptions below" : meanings[status]);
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

std::string checked_by(const RunResult& run) {
    std::vector<std::string> tools;
    for (const RunSettings& settings : run.settings) {
        if (auto tool = describe_tool(settings); std::ranges::count(tools, tool) == 0) {
            tools.push_back(std::move(tool));
        }
    }
    return name_some(tools, 2);
}

std::string cover_facts(const Page& page) {
    const std::array facts{
        Fact{"Vendor", page.options.cover.vendor},
        Fact{"Customer", page.options.cover.customer},
        Fact{"Asked for", describe_scope(page.run)},
        Fact{"Standard and profile", fmt::to_string(fmt::join(standards_of(page.run, page.options), ", "))},
        Fact{"Machine", describe_machines(page.run)},
        Fact{"Exporter", exporters_in_brief(page.run)},
        Fact{"Findings", describe_findings(page.run.files)},
        Fact{"Checked by", checked_by(page.run)},
        Fact{"Date of report", iso_time(page.options.time).substr(0, 10)},
    };
    std::string list;
    for (const Fact& fact : facts) {
        list +=
            fact.text.empty() ? "" : fmt::format("<div><dt>{}</dt><dd>{}</dd></div>", fact.label, html_text(fact.text));
    }
    if (page.options.results.size() == 1) {
        list += fmt::format(R"(<div class="digest"><dt>SHA-256 of the result</dt><dd><code>{}</code></dd></div>)",
                            page.options.results[0].sha256);
    }
    return fmt::format(R"(<dl class="facts">{}</dl>)", list);
}

/// The first few lines. The evidence has them all.
std::string boxed(std::string_view tone, std::string_view heading, const std::vector<std::string>& lines) {
    constexpr std::size_t most_lines = 6;
    std::string list;
    for (const std::string& line : std::span(lines).first(std::min(lines.size(), most_lines))) {
        list += fmt::format("<p>{}</p>", html_text(line));
    }
    return list.empty() ? ""
                        : fmt::format(R"(<div class="caveats {}"><b>{}</b> <a href="#evidence">{}</a>{}</div>)", tone,
                                      heading, lines.size() > most_lines ? "More under Evidence" : "Evidence", list);
}

/// The worst files, for paper alone: a screen has the gallery right below.
std::string cover_files(const Page& page, std::size_t remarks) {
    constexpr std::size_t most_rows = 10;
    const std::size_t count = std::min(page.files.size(), most_rows - std::min(remarks, most_rows - 2));
    std::string rows;
    for (const FileResult* file : std::span(page.files).first(count)) {
        const std::vector<LikeFindings> entries = like_findings_of(*file, page.options);
        const bool has_reason = !entries.empty() && needs_attention(*file, page.options);
        rows += fmt::format("<tr><td>{}</td><td><p>{}</p></td><td><p>{}</p></td><td><p>{}</p></td></tr>",
                            status_badge(*file), html_text(file_name(file->path)), html_text(file->description),
                            html_text(has_reason ? entries[0].first().message : file->unchecked_reason));
    }
    if (rows.empty()) {
        return {};
    }
    return fmt::format(R"(<table class="statement">{}<thead><tr><th>Result</th><th>File</th><th>What it is</th>)"
                       R"(<th>Gravest finding</th></tr></thead><tbody>{}</tbody></table>)",
                       count < page.files.size()
                           ? fmt::format("<caption>The worst {} of {} files.</caption>", count, page.files.size())
                           : "",
                       rows);
}

}  // namespace

std::string cover_section(const Page& page) {
    const Cover& cover = page.options.cover;
    const std::vector<std::string> caveats = caveats_of(page.run, 6);
    const std::vector<std::string> notices = notices_of(page.run, page.options, 3);
    return fmt::format(R"(<div class="masthead"><div><p class="kicker">{}</p><h1>{}</h1></div>{}</div>)"
                       R"(<div class="verdict {}"><p>{}</p>{}{}</div>{}{}{}{})",
                       cover.title.empty() ? "CAD/CAM exchange files" : "Conformance report",
                       cover.title.empty() ? "Conformance report" : html_text(cover.title),
                       cover.logo.empty() ? "" : fmt::format(R"(<img alt="Logo" src="{}">)", cover.logo),
                       tone_of(page.run), verdict_sentence(page.run), share_bar(page.run.statuses()),
                       status_tiles(page.run),
                       boxed("waived", "This report does not claim plain conformance.", caveats),
                       boxed("none", "Left out or assumed.", notices), cover_facts(page),
                       cover_files(page, caveats.size() + notices.size()));
}

}  // namespace cadconform::html
