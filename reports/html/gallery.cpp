#include <algorithm>

#include <fmt/format.h>

#include "core/text/text.hpp"
#include "reports/html/files.hpp"

// The worst files at a glance.

namespace cadconform::html {
namespace {

std::string gallery_card(const Page& page, const FileResult& file) {
    std::vector<LikeFindings> entries = like_findings_of(file, page.options);
    const Concern gravest = entries.empty() ? Concern::note : concern_of(entries[0]);
    std::erase_if(entries, [&](const LikeFindings& like) { return concern_of(like) != gravest; });
    const Sketch sketch = sketch_of(page, file, entries);
    return "<li>" +
           page.link_to(
               file,
               fmt::format(
                   R"(<div class="picture">{}</div><b>{}</b><p><small>{}</small></p><p>{}</p><p class="gist">{}</p>)",
                   sketch.is_empty() ? "No drawing" : sketch.thumbnail(), html_text(file_name(file.path)),
                   html_text(file.description), status_badge(file),
                   html_text(entries.empty() ? file.unchecked_reason : entries[0].first().message))) +
           "</li>\n";
}

/// The names of files that get no card, by status.
std::string roll_call(const Page& page, std::span<const FileResult* const> files) {
    constexpr std::size_t most_named = 100;
    std::string markup;
    for (const Status status : statuses_worst_first) {
        std::vector<std::string> links;
        std::size_t total = 0;
        for (const FileResult* file : files) {
            if (file->status() == status && ++total <= most_named) {
                links.push_back(page.link_to(*file));
            }
        }
        if (total > most_named) {
            links.push_back(fmt::format("and {} more", total - most_named));
        }
        if (total > 0) {
            markup += fmt::format(R"(<div class="roll">{}<p>{}</p></div>)",
                                  badge(status_names[status], status_names[status]), fmt::join(links, " "));
        }
    }
    return markup;
}

}  // namespace

std::string gallery_section(const Page& page) {
    constexpr std::size_t most_cards = 12;
    std::vector<const FileResult*> files = page.files;
    std::erase_if(files, [&](const FileResult* file) { return !needs_attention(*file, page.options); });
    const std::size_t total = files.size();
    // On paper the first page has named the files of a small run, and their drawings follow.
    if (total == 0 || page.files.size() <= (page.medium == Medium::paper ? small_run : 1)) {
        return {};
    }
    const std::size_t with_card = std::min(total, most_cards);
    // The last row is kept for suspect files, which a planner would not look for among those that do not fail.
    constexpr std::ptrdiff_t row = 4;
    const auto suspects = std::ranges::find(files, Status::suspect, &FileResult::status);
    const auto shown = std::min(row, std::ranges::count(files, Status::suspect, &FileResult::status));
    if (const auto last_row = files.begin() + static_cast<std::ptrdiff_t>(with_card) - shown; suspects > last_row) {
        std::rotate(last_row, suspects, suspects + shown);
    }
    std::string cards;
    for (const FileResult* file : std::span(files).first(with_card)) {
        cards += gallery_card(page, *file);
    }
    return section(
        "attention", "Files that need attention",
        total > most_cards
            ? fmt::format("{} of {} with their gravest findings, then the others by name.", most_cards, total)
            : "Each with its gravest findings marked.",
        fmt::format(R"(<ul class="gallery">{}</ul>{})", cards, roll_call(page, std::span(files).subspan(with_card))));
}

}  // namespace cadconform::html
