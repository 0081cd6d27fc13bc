#include "reports/html/svg.hpp"

#include <cmath>
#include <set>

#include <fmt/format.h>

#include "core/text/text.hpp"
#include "reports/html/page.hpp"

namespace cadconform {

std::string framed(const Frame& frame, std::string_view label, std::string_view scaled, std::string_view unscaled) {
    return fmt::format(R"(<svg class="sketch" style="width:{0}px;aspect-ratio:{0}/{1}" aria-label="{2}">)"
                       R"(<svg class="stage"><svg viewBox="0 0 {0} {1}">{3}</svg>{4}</svg></svg>)",
                       frame.width(), frame.height(), html_text(label), scaled, unscaled);
}

std::string placed_at(Point pixel, const Frame& frame, std::string_view content) {
    return fmt::format(R"(<svg x="{:.3f}%" y="{:.3f}%">{}</svg>)", 100 * pixel.x / frame.width(),
                       100 * pixel.y / frame.height(), content);
}

std::string paths_of(const Trace& trace) {
    constexpr auto classes = names<Role>("material", "opening", "reference", "line", "marking");
    std::string markup;
    for (const Trace::Path& path : trace.paths) {
        markup += fmt::format(R"(<path class="{}" d="{}"/>)",
                              classes[path.is_whole || path.role > Role::opening ? path.role : Role::line], path.data);
    }
    return markup;
}

std::string dots_of(const View& view, const Frame& frame) {
    constexpr std::size_t most_dots = 500;
    std::string data;
    std::size_t count = 0;
    for (const Figure& figure : view.figures) {
        const Edge* edge = figure.strokes.size() == 1 ? &figure.strokes[0].edge : nullptr;
        if (edge != nullptr && edge->from == edge->to && frame.shows(*edge) && ++count <= most_dots) {
            data += fmt::format("M{:.2f} {:.2f}h.001", frame.pixel(edge->from).x, frame.pixel(edge->from).y);
        }
    }
    return data.empty() ? "" : fmt::format(R"(<path class="dots" d="{}"/>)", data);
}

std::string arrows_of(const View& view, const Frame& frame) {
    constexpr std::size_t most_arrows = 24;
    constexpr double shortest_edge = 36;
    constexpr std::size_t most_on_figure = 4;
    std::string markup;
    Room room;
    for (const Figure& figure : view.figures) {
        const std::size_t limit =
            figure.sense == Sense::shown ? std::min(room.claims() + most_on_figure, most_arrows) : 0;
        for (auto stroke = figure.strokes.begin(); stroke != figure.strokes.end() && room.claims() < limit; ++stroke) {
            const Edge& edge = stroke->edge;
            // Pins point at the middle of an edge.
            if (is_drawable(edge) && edge.length() * frame.scale() >= shortest_edge &&
                room.claim(Box::around(frame.pixel(edge.at(0.3)), 12))) {
                const Point heading = edge.direction_at(edge.at(0.3));
                markup +=
                    placed_at(frame.pixel(edge.at(0.3)), frame,
                              fmt::format(R"svg(<path class="arrow" d="M5 0l-9 4v-8z" transform="rotate({:.0f})"/>)svg",
                                          -to_degrees(std::atan2(heading.y, heading.x))));
            }
        }
    }
    return markup;
}

namespace {

std::vector<const Figure*> labelled_figures(const View& view) {
    std::vector<const Figure*> figures;
    for (const Figure& figure : view.figures) {
        if (!figure.label.empty() && !figure.strokes.empty() && is_drawable(figure.strokes[0].edge)) {
            figures.push_back(&figure);
        }
    }
    return figures;
}

std::string label_markup(std::string_view text, bool runs_left, double zoom) {
    return fmt::format(R"(<text class="label" {} y="-4"{}>{}</text>)",
                       runs_left ? R"(x="-4" text-anchor="end")" : R"(x="4")",
                       zoom > 1 ? fmt::format(R"( data-zoom="{}" hidden)", zoom) : "", html_text(text));
}

}  // namespace

Labels labels_of(const View& view, const Frame& frame) {
    constexpr std::size_t most_labels = 120;
    constexpr Point character{6.5, 12};
    constexpr double share_covered = 0.06;
    constexpr std::size_t always_shown = 2;
    std::vector<const Figure*> waiting = labelled_figures(view);
    Labels labels;
    labels.left_out = waiting.size();
    waiting.resize(std::min(waiting.size(), most_labels));
    std::set<const Figure*> placed;
    for (const double zoom : {1, 2, 4, 8, 16}) {
        std::ranges::stable_partition(waiting, [&](const Figure* figure) { return placed.contains(figure); });
        Room room;
        double area = share_covered * frame.width() * frame.height() * zoom * zoom;
        for (const Figure* figure : waiting) {
            const std::string text = fmt::format("{:.28}", printable(figure->label));
            const Point at = frame.pixel(figure->strokes[0].edge.from);
            const Point size{character.x * static_cast<double>(count_characters(text)), character.y};
            const bool runs_left = at.x + size.x > frame.width() && at.x > size.x;
            const Point corner = at * zoom - Point{runs_left ? size.x : 0, size.y};
            if ((area < size.x * size.y && room.claims() >= always_shown) || !room.claim({corner, corner + size})) {
                continue;
            }
            area -= size.x * size.y;
            if (placed.insert(figure).second) {
                labels.markup += placed_at(at, frame, label_markup(text, runs_left, zoom));
                labels.left_out -= zoom > 1 ? 0U : 1U;
                labels.shown_when_zoomed += zoom > 1 ? 1U : 0U;
            }
        }
    }
    return labels;
}

}  // namespace cadconform
