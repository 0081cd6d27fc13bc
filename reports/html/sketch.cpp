#include "reports/html/sketch.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include "core/text/numbers.hpp"
#include "core/text/text.hpp"
#include "reports/html/page.hpp"
#include "reports/html/svg.hpp"

namespace cadconform {
namespace {

constexpr std::size_t most_views = 8;
constexpr std::size_t most_marked_strokes = 5'000;

// Strokes drawn in a view, in a small picture, and for one mark.
constexpr std::size_t view_budget = 12'000;
constexpr std::size_t picture_budget = 2'500;
constexpr std::size_t mark_budget = 300;

constexpr double view_width = 900;
constexpr double pin_radius = 10;

double longer_side(const Box& box) {
    return std::max(box.width(), box.height());
}

Point anchor_of(const Figure& mark) {
    return mark.strokes[(mark.strokes.size() - 1) / 2].edge.at(0.5);
}

/// The offset from a place to its pin, if there is room for one near it.
std::optional<Point> place_pin(Point place, const Frame& frame, Room& room) {
    constexpr std::array headings{Point{0.6, 0.8}, Point{-0.6, 0.8}, Point{0.6, -0.8}, Point{-0.6, -0.8},
                                  Point{1, 0},     Point{-1, 0},     Point{0, 1},      Point{0, -1}};
    const Box allowed{{-6, -22}, {frame.width() + 6, frame.height() + 22}};
    const double outward = place.y > frame.height() * 0.6 ? 1 : -1;
    for (const double reach : {26, 50, 74}) {
        for (const Point heading : headings) {
            const Point offset{heading.x * reach, heading.y * reach * outward};
            if (allowed.contains(place + offset) && room.claim(Box::around(place + offset, pin_radius))) {
                return offset;
            }
        }
    }
    return std::nullopt;
}

/// A ring around a mark that is too small to be noticed.
std::string ring_for(const Figure& mark, Concern concern, const Frame& frame) {
    const Box bounds = bounds_of({&mark, 1});
    return longer_side(bounds) * frame.scale() >= 10
               ? ""
               : placed_at(frame.pixel(bounds.centre()), frame,
                           fmt::format(R"(<circle class="ring {}" r="9"/>)", concern_names[concern]));
}

std::string mark_path(const Figure& mark, const Pin& pin, const Frame& frame) {
    const Trace trace = trace_figures({&mark, 1}, frame, mark_budget);
    return trace.paths.empty() ? ""
                               : fmt::format(R"(<path class="mark {}" data-finding="{}" d="{}"/>)",
                                             concern_names[pin.concern], pin.target, trace.paths[0].data);
}

}  // namespace

Sketch::Sketch(const Drawing& drawing, std::vector<Pin> pins) : pins_(std::move(pins)) {
    for (const View& view : drawing.views) {
        if (const Box bounds = bounds_of(view.figures); !bounds.empty()) {
            sheets_.push_back({&view, bounds});
        }
    }
    for (std::size_t pin = 0; pin < pins_.size(); ++pin) {
        for (const Span span : pins_[pin].spans) {
            if (find_places(pin, span)) {
                break;
            }
        }
    }
    if (sheets_.size() > most_views) {
        std::ranges::stable_partition(sheets_, [](const Sheet& sheet) { return !sheet.marked.empty(); });
        views_left_out_ = sheets_.size() - most_views;
        sheets_.resize(most_views);
    }
    choose_scales();
}

/// Views share a scale, as on a shop drawing, but for one that would then be tiny.
void Sketch::choose_scales() {
    constexpr double most_shrinking = 5;
    const bool is_marked = std::ranges::any_of(sheets_, [](const Sheet& sheet) { return !sheet.marked.empty(); });
    const double height = is_marked || sheets_.size() > 1 ? 340 : 270;
    double shared = Box::endless;
    for (Sheet& sheet : sheets_) {
        sheet.most_size = {view_width, height};
        shared = std::min(shared, sheet.frame().scale());
    }
    for (Sheet& sheet : sheets_) {
        const double shrinking = sheet.frame().scale() / shared;
        sheet.most_size = sheet.most_size * (shrinking <= most_shrinking ? 1 / shrinking : 0.6);
    }
}

bool Sketch::find_places(std::size_t pin, Span span) {
    span.end += span.empty() ? 1U : 0U;
    const auto mark = [&](Sheet& sheet, const Figure& figure, bool takes_all) {
        for (const Stroke& stroke : figure.strokes) {
            if ((takes_all || stroke.span.overlaps(span)) && is_drawable(stroke.edge)) {
                std::vector<Stroke>& strokes = sheet.marked[pin].strokes;
                if (strokes.size() < most_marked_strokes) {
                    strokes.push_back(stroke);
                }
            }
        }
    };
    for (const bool by_figure : {false, true}) {
        for (Sheet& sheet : sheets_) {
            for (const Figure& figure : sheet.view->figures) {
                if (!by_figure || figure.span.overlaps(span)) {
                    mark(sheet, figure, by_figure);
                }
            }
        }
        if (marks(pin)) {
            return true;
        }
    }
    return false;
}

const Sketch::Sheet* Sketch::sheet_of(std::size_t pin) const {
    for (const Sheet& sheet : sheets_) {
        if (sheet.marked.contains(pin)) {
            return &sheet;
        }
    }
    return nullptr;
}

bool Sketch::marks(std::size_t pin) const {
    return sheet_of(pin) != nullptr;
}

std::string Sketch::marks_of(const Sheet& sheet, const Frame& frame) const {
    std::map<Concern, std::string> by_concern;
    for (const auto& [index, mark] : sheet.marked) {
        by_concern[pins_[index].concern].insert(0, mark_path(mark, pins_[index], frame));
    }
    std::string markup;
    for (const auto& [concern, paths] : by_concern) {
        markup += paths;  // The gravest are painted last, on top, and among them the earliest.
    }
    return markup;
}

std::string Sketch::pins_of(const Sheet& sheet, const Frame& frame) const {
    std::string markup;
    Room room;
    for (const auto& [index, mark] : sheet.marked) {
        room.take(Box::around(frame.pixel(anchor_of(mark)), 4));  // No pin may hide the place of another.
    }
    for (const auto& [index, mark] : sheet.marked) {
        const Pin& pin = pins_[index];
        const Point place = frame.pixel(anchor_of(mark));
        std::string content = ring_for(mark, pin.concern, frame);
        if (const auto offset = pin.number != Pin::unnumbered ? place_pin(place, frame, room) : std::nullopt) {
            content +=
                placed_at(place, frame,
                          fmt::format(R"(<path d="M0 0L{0:.0f} {1:.0f}"/><circle cx="{0:.0f}" cy="{1:.0f}" r="{2}"/>)"
                                      R"(<text x="{0:.0f}" y="{1:.0f}" dy="4">{3}</text>)",
                                      offset->x, offset->y, pin_radius, pin.number));
        }
        markup += fmt::format(R"(<a class="pin {0}" href="#{1}" data-finding="{1}">{2}</a>)",
                              concern_names[pin.concern], pin.target, content);
    }
    return markup;
}

std::string Sketch::figure_of(const Sheet& sheet) const {
    const View& view = *sheet.view;
    const Frame frame = sheet.frame();
    const Trace trace = trace_figures(view.figures, frame, view_budget);
    const Labels labels = labels_of(view, frame);
    const std::string overlay = arrows_of(view, frame) + labels.markup + pins_of(sheet, frame);
    const int decimals = longer_side(sheet.bounds) < 10 ? 3 : 1;
    std::string caption = fmt::format("{} × {} {}", to_decimal(round_to(sheet.bounds.width(), decimals)),
                                      to_decimal(round_to(sheet.bounds.height(), decimals)), html_text(view.unit));
    if (trace.is_thinned) {
        caption += fmt::format(" · thinned from {} strokes to {}", trace.strokes, trace.drawn);
    }
    if (labels.left_out > 0) {
        caption +=
            fmt::format(" · {} left out{}", count_of(labels.left_out, "label"),
                        labels.shown_when_zoomed > 0 ? R"(<span class="hint" hidden>; zoom in for more</span>)" : "");
    }
    return fmt::format(
        "<figure>{}<figcaption><b>{}</b> {}</figcaption></figure>",
        framed(frame, view.title, paths_of(trace) + dots_of(view, frame) + marks_of(sheet, frame), overlay),
        html_text(view.title), caption);
}

std::string Sketch::views() const {
    std::string markup;
    for (const Sheet& sheet : sheets_) {
        markup += figure_of(sheet);
    }
    if (views_left_out_ > 0) {
        markup += fmt::format(R"(<p class="aside">Left out: {}.</p>)", count_of(views_left_out_, "more view"));
    }
    return markup;
}

std::string Sketch::thumbnail() const {
    const Sheet* sheet = nullptr;
    for (std::size_t pin = 0; pin < pins_.size() && sheet == nullptr; ++pin) {
        sheet = sheet_of(pin);
    }
    sheet = sheet != nullptr ? sheet : &sheets_.at(0);
    const Frame frame(sheet->bounds, 260, 96);
    std::string rings;
    for (const auto& [index, mark] : sheet->marked) {
        rings += ring_for(mark, pins_[index].concern, frame);
    }
    return framed(frame, sheet->view->title,
                  paths_of(trace_figures(sheet->view->figures, frame, picture_budget)) + marks_of(*sheet, frame),
                  rings);
}

std::string Sketch::close_up(std::size_t pin) const {
    constexpr Point size{210, 126};
    constexpr double least_gain = 2;
    constexpr double usual_gain = 3;
    constexpr double well_seen = 14;  // Pixels.
    const Sheet* const sheet = sheet_of(pin);
    if (sheet == nullptr) {
        return {};
    }
    const Figure& mark = sheet->marked.at(pin);
    const Box place = bounds_of({&mark, 1});
    const Frame whole = sheet->frame();
    // Enough around the mark to tell where it is: for a beam, its whole height.
    const double context =
        std::min(1.3 * std::min(sheet->bounds.width(), sheet->bounds.height()), size.y / (usual_gain * whole.scale()));
    const double height = std::max({1.4 * place.height(), 1.4 * place.width() * size.y / size.x, context});

    const bool is_small = longer_side(place) * whole.scale() < well_seen || whole.height() < 3 * well_seen;
    if (!is_small || height <= 0 || size.y / height < least_gain * whole.scale()) {
        return {};
    }
    const Point reach = size * (height / size.y / 2);
    Point centre = place.centre();
    centre.y = sheet->bounds.height() < height ? sheet->bounds.centre().y : centre.y;
    const Frame frame({centre - reach, centre + reach}, size.x, size.y);
    const View& view = *sheet->view;
    return framed(frame, "Close-up",
                  paths_of(trace_figures(view.figures, frame, picture_budget)) + dots_of(view, frame) +
                      mark_path(mark, pins_[pin], frame),
                  ring_for(mark, pins_[pin].concern, frame));
}

}  // namespace cadconform
