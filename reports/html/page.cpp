#include "reports/html/page.hpp"

#include <algorithm>
#include <array>
#include <map>

#include <fmt/format.h>

#include "core/text/markup.hpp"
#include "reports/html/sections.hpp"

namespace cadconform::embedded {
std::string_view report_page();
std::string_view report_style();
std::string_view report_script();
std::string_view zoom_script();
}  // namespace cadconform::embedded

namespace cadconform::html {

std::string Page::id_of(const FileResult& file) const {
    return fmt::format("f{}", &file - run.files.data() + 1);
}

std::string Page::link_to(const FileResult& file, std::string_view content) const {
    return fmt::format(R"(<a{} title="{}">{}</a>)",
                       detailed.contains(&file) ? fmt::format(R"( href="#{}")", id_of(file)) : "", html_text(file.path),
                       content);
}

std::string Page::link_to(const FileResult& file) const {
    return link_to(file, html_text(file_name(file.path)));
}

std::string Page::link_to(const Rule& rule, std::string_view content) const {
    return std::ranges::find(rules, &rule, &RuleTotal::rule) != rules.end()
               ? fmt::format(R"(<a href="#{}">{}</a>)", rule.id, content)
               : std::string(content);
}

std::string badge(std::string_view kind, std::string_view text) {
    return fmt::format(R"(<span class="badge {}">{}</span>)", kind, text);
}

std::string status_badge(const FileResult& file) {
    const bool is_qualified = file.has_exceptions && file.status() == Status::conforms;
    const Status status = file.outdated.empty() ? file.status() : std::min(file.status(), Status::unchecked);
    return badge(is_qualified ? "waived" : status_names[status], status_label(file));
}

std::string severity_badge(const Rule& rule, Severity severity) {
    return badge(concern_names[concern_of(rule, severity)],
                 endangers_part(rule, severity) ? "endangers the part" : severity_names[severity]);
}

std::string share_bar(const Counts<Status>& counts) {
    std::string bar;
    for (const Status status : statuses_worst_first) {
        if (counts[status] > 0) {
            bar += fmt::format(R"(<i class="{}" style="flex:{}"></i>)", status_names[status], counts[status]);
        }
    }
    return fmt::format(R"(<div class="bar">{}</div>)", bar);
}

std::string_view file_name(std::string_view path) {
    return path.substr(path.rfind('/') + 1);
}

std::string section(std::string_view id, std::string_view heading, std::string_view lead, std::string_view content) {
    return content.empty() ? ""
                           : fmt::format("<section id=\"{}\"><h2>{}</h2><p class=\"lead\">{}</p>\n{}</section>\n", id,
                                         heading, lead, content);
}

}  // namespace cadconform::html

namespace cadconform {
namespace {

/// Replaces each `{{name}}` of the template. What is put in is not searched again.
std::string fill_template(std::string_view pattern, const std::map<std::string_view, std::string_view>& values) {
    std::string text;
    for (std::size_t open = pattern.find("{{"); open != std::string_view::npos; open = pattern.find("{{")) {
        const std::size_t close = pattern.find("}}", open);
        text.append(pattern.substr(0, open)).append(values.at(pattern.substr(open + 2, close - open - 2)));
        pattern.remove_prefix(close + 2);
    }
    return text.append(pattern);
}

}  // namespace

std::string html_text(std::string_view text) {
    // A name or a value can be as long as its file.
    constexpr std::size_t longest = 2'000;
    return escape_markup(printable(text.substr(0, longest))) + (text.size() > longest ? "…" : "");
}

std::string html_page(const RunResult& run, const ReportOptions& options, Medium medium) {
    struct Part {
        std::string_view id;
        std::string_view name;
        std::string markup;
    };
    html::Page page{run, options, medium, files_worst_first(run), totals_by_rule(run)};
    std::string files = html::files_section(page);
    const std::array parts{
        Part{"changes", "Changes", html::changes_section(page)},
        Part{"attention", "Attention", html::gallery_section(page)},
        Part{"rules", "What to fix", html::rules_section(page)},
        Part{"machine", "Machine", html::machine_section(page)},
        Part{"exporters", "Exporters", html::exporters_section(page)},
        Part{"files", "Files", std::move(files)},
        Part{"clauses", "Clauses", html::clauses_section(page)},
        Part{"evidence", "Evidence", html::evidence_section(page)},
    };
    std::string contents;
    std::string sections;
    for (const Part& part : parts) {
        contents += part.markup.empty() ? "" : fmt::format(R"(<a href="#{}">{}</a>)", part.id, part.name);
        sections += part.markup;
    }
    return fill_template(
        embedded::report_page(),
        {{"title", html_text(options.cover.title.empty() ? "Conformance report" : options.cover.title)},
         {"style", embedded::report_style()},
         {"cover", html::cover_section(page)},
         {"contents", contents},
         {"sections", sections},
         {"version", tool_version()},
         {"script", embedded::report_script()},
         {"zoom", embedded::zoom_script()}});
}

std::string render_html(const RunResult& run, const ReportOptions& options) {
    return html_page(run, options, Medium::screen);
}

}  // namespace cadconform
