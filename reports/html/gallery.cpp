#include <algorithm>

#include <fmt/format.h>

#include "core/text/text.hpp"
#include "reports/html/files.hpp"

// The worst files at a glance.

namespace cadconform::html {
namespace {

std::string gallery_card(const Page& page, const FileResult& file) {
    std::vector<const ReportedFinding*> findings = choose_findings(page, file);
    const Severity gravest = file.verdict() == Verdict::fails ? Severity::error : Severity::deviation;
    std::erase_if(findings, [&](const ReportedFinding* finding) { return finding->severity != gravest; });
    const Sketch sketch = sketch_of(page, file, findings);
    return "<li>" +
           page.link_to(
               file, fmt::format(
                         R"(<div class="picture">{}</div><b>{}</b><p>{} <small>{}</small></p><p class="gist">{}</p>)",
                         sketch.is_empty() ? "No drawing" : sketch.thumbnail(), html_text(file_name(file.path)),
                         verdict_badge(file),
                         file.unchecked_reason.empty() ? count_of(file.counts()[gravest], severity_names[gravest]) : "",
                         html_text(findings.empty() ? file.unchecked_reason : findings[0]->message))) +
           "</li>\n";
}

/// The names of files that get no card, by verdict.
std::string roll_call(const Page& page, std::span<const FileResult* const> files) {
    constexpr std::size_t most_named = 100;
    std::string markup;
    for (const Verdict verdict : {Verdict::fails, Verdict::unchecked, Verdict::deviates}) {
        std::vector<std::string> links;
        std::size_t total = 0;
        for (const FileResult* file : files) {
            if (file->verdict() == verdict && ++total <= most_named) {
                links.push_back(page.link_to(*file));
            }
        }
        if (total > most_named) {
            links.push_back(fmt::format("and {} more", total - most_named));
        }
        if (total > 0) {
            markup += fmt::format(R"(<div class="roll">{}<p>{}</p></div>)",
                                  badge(verdict_names[verdict], verdict_names[verdict]), fmt::join(links, " "));
        }
    }
    return markup;
}

}  // namespace

std::string gallery_section(const Page& page) {
    constexpr std::size_t most_cards = 12;
    const auto total = static_cast<std::size_t>(std::ranges::count_if(page.run.files, needs_attention));
    if (total == 0 || page.files.size() == 1) {
        return {};
    }
    const std::size_t with_card = std::min(total, most_cards);
    std::string cards;
    for (const FileResult* file : std::span(page.files).first(with_card)) {
        cards += gallery_card(page, *file);
    }
    return section(
        "attention", "Files that need attention",
        total > most_cards
            ? fmt::format("The worst {} of {} with their gravest findings, then the others by name.", most_cards, total)
            : "Each with its gravest findings marked.",
        fmt::format(R"(<ul class="gallery">{}</ul>{})", cards,
                    roll_call(page, std::span(page.files).subspan(with_card))));
}

}  // namespace cadconform::html
