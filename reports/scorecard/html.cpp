#include <fmt/format.h>

#include "core/findings/result.hpp"
#include "core/text/markup.hpp"
#include "reports/scorecard/scorecard.hpp"

namespace cadconform::embedded {
std::string_view scorecard_html();
}

namespace cadconform {
namespace {

std::string score_cells(const Score& score) {
    return fmt::format(
        R"(<span>{}</span><span class="count">{} of {}</span><span class="bar"><i style="width:{}%"></i></span>)",
        escape_markup(score.label), score.passed, score.trials.size(), 100 * score.passed / score.trials.size());
}

std::string plain_row(const Score& score) {
    return fmt::format("<div class=\"score row\">{}</div>\n", score_cells(score));
}

std::string row_with_failures(const Score& score) {
    std::string items;
    for (const Trial* trial : score.trials) {
        if (!trial->passes()) {
            items += fmt::format("<li>{}: <b>{}</b>{}<small><code>{}</code> {}</small></li>\n",
                                 escape_markup(trial->description), trial->complaint(),
                                 trial->task == Task::round_trip ? " on the round trip" : "",
                                 escape_markup(trial->path), escape_markup(trial->detail));
        }
    }
    return fmt::format("<details class=\"score\"><summary class=\"row\">{}</summary><ul>\n{}</ul></details>\n",
                       score_cells(score), items);
}

}  // namespace

std::string scorecard_as_html(const Scorecard& card) {
    std::string content = fmt::format("<header><p>Importer scorecard</p><h1>{}</h1>\n", card.verdict());
    for (const auto& [label, command] : {std::pair("Reader", card.reader), std::pair("Round trip", card.round_trip)}) {
        content += command.empty() ? "" : fmt::format("<p>{}: <code>{}</code></p>\n", label, escape_markup(command));
    }
    content += "</header>\n<h2>By demand</h2>\n";
    for (const Score& score : card.by_demand()) {
        content += plain_row(score);
    }
    content += "<h2>By clause</h2>\n";
    for (const Score& score : card.by_clause()) {
        content += score.passed == score.trials.size() ? plain_row(score) : row_with_failures(score);
    }
    content += fmt::format(
        "<footer>cadconform {}. A doubtful file may be accepted or refused, but not crash the reader.</footer>",
        tool_version());

    constexpr std::string_view mark = "<!--content-->";
    std::string page(embedded::scorecard_html());
    return page.replace(page.find(mark), mark.size(), content);
}

}  // namespace cadconform
