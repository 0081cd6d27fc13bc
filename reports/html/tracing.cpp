#include "reports/html/tracing.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <iterator>
#include <optional>
#include <unordered_set>

namespace cadconform {
namespace {

constexpr double smallest_side = 16;  ///< In pixels, for a drawing that is a line or a point.
constexpr double unseen = 0.01;       ///< A distance in pixels that rounding hides, even when zoomed.

/// Up to this many outlines are painted one by one, so that overlapping ones do not cancel.
constexpr std::size_t most_separate_paths = 400;

struct Thinning {
    double grain = 0;        ///< Detail of fewer pixels is given up; 0 keeps all.
    std::size_t stride = 1;  ///< One stroke in so many is kept.
};

bool is_filled(const Figure& figure) {
    return figure.role == Role::material || figure.role == Role::opening;
}

/// An outline is needed whole, since it may fill the frame without crossing it.
std::size_t strokes_needed(const Figure& figure, const Frame& frame) {
    if (is_filled(figure)) {
        return frame.shows(bounds_of({&figure, 1})) ? figure.strokes.size() : 0;
    }
    return static_cast<std::size_t>(
        std::ranges::count_if(figure.strokes, [&](const Stroke& stroke) { return frame.shows(stroke.edge); }));
}

class Tracer {
public:
    Tracer(const Frame& frame, Thinning thinning) : frame_(frame), thinning_(thinning) {}

    Trace trace(std::span<const Figure> figures) && {
        for (const Role role : {Role::material, Role::opening, Role::reference, Role::line, Role::marking}) {
            for (const Figure& figure : figures) {
                if (figure.role == role) {
                    add(figure);
                }
            }
        }
        std::erase_if(trace_.paths, [](const Trace::Path& path) { return path.data.empty(); });
        trace_.is_thinned = thinning_.grain > 0;
        return std::move(trace_);
    }

private:
    void add(const Figure& figure) {
        const std::size_t in_frame = strokes_needed(figure, frame_);
        trace_.strokes += in_frame;
        const bool is_area = is_filled(figure) && thinning_.stride == 1;
        if (in_frame == 0 || (is_area && repeats(figure))) {
            return;
        }
        if (trace_.paths.empty() || trace_.paths.back().role != figure.role ||
            (figure.role == Role::material && trace_.paths.size() < most_separate_paths)) {
            trace_.paths.push_back({.role = figure.role, .is_whole = thinning_.stride == 1});
        }
        pen_.reset();
        std::optional<Point> held;  // Where the strokes start that were too short to draw so far.
        for (std::size_t index = 0; index < figure.strokes.size(); ++index) {
            const Edge& edge = figure.strokes[index].edge;
            if (!(is_area ? is_drawable(edge) : frame_.shows(edge))) {
                held.reset();
                continue;
            }
            const Point start = held.value_or(frame_.pixel(edge.from));
            const Point end = frame_.pixel(edge.to);
            const bool goes_on = index + 1 < figure.strokes.size() &&
                                 distance(edge.to, figure.strokes[index + 1].edge.from) * frame_.scale() < unseen;
            held.reset();
            if (goes_on && std::max(distance(start, end), edge.length() * frame_.scale()) < thinning_.grain) {
                held = start;
            } else if (is_area || (!repeats(start, end, edge.sweep) && ++candidates_ % thinning_.stride == 0)) {
                draw(start, edge);
            }
        }
    }

    bool repeats(Point first, Point second, double sweep) {
        if (thinning_.grain == 0) {
            return false;
        }
        const auto cell = [&](Point point) {
            return static_cast<std::uint64_t>(std::llround(point.x / thinning_.grain) * 4099 +
                                              std::llround(point.y / thinning_.grain)) &
                   0xFFFFFFU;
        };
        const std::uint64_t from = cell(first);
        const std::uint64_t to = cell(second);
        const std::uint64_t bend = sweep == 0 ? 0 : 1 + static_cast<std::uint64_t>((sweep > 0) == (from < to));
        return !seen_.insert((bend << 48U) | (std::min(from, to) << 24U) | std::max(from, to)).second;
    }

    bool repeats(const Figure& figure) {
        const Box bounds = bounds_of({&figure, 1});
        return repeats(frame_.pixel(bounds.low), frame_.pixel(bounds.high), 0);
    }

    template <typename... Arguments>
    void put(fmt::format_string<Arguments...> pattern, Arguments&&... arguments) {
        trace_.paths.back().data += fmt::format(pattern, std::forward<Arguments>(arguments)...);
    }

    void draw(Point start, const Edge& edge) {
        ++trace_.drawn;
        if (!pen_ || distance(*pen_, start) >= unseen) {
            put("M{:.2f} {:.2f}", start.x, start.y);
        }
        pen_ = frame_.pixel(edge.to);
        const double radius = edge.radius * frame_.scale();
        if (radius * (1 - std::cos(edge.sweep / 2)) < unseen) {
            put("L{:.2f} {:.2f}", pen_->x, pen_->y);
            return;
        }
        // SVG finds the centre from the ends, and rounding moves it far unless the arc is well short of a half turn.
        const int pieces = 1 + static_cast<int>(std::abs(edge.sweep) / 2.2);
        for (int piece = 1; piece <= pieces; ++piece) {
            const Point end = piece == pieces ? *pen_ : frame_.pixel(edge.at(static_cast<double>(piece) / pieces));
            put("A{0:.2f} {0:.2f} 0 0 {1} {2:.2f} {3:.2f}", radius, edge.sweep > 0 ? 0 : 1, end.x, end.y);
        }
    }

    const Frame& frame_;
    Thinning thinning_;
    Trace trace_;
    std::optional<Point> pen_;
    std::unordered_set<std::uint64_t> seen_;
    std::size_t candidates_ = 0;
};

double scale_to_fit(const Box& box, double most_width, double most_height) {
    constexpr double least_extent = 1e-9;
    return std::min(most_width / std::max(box.width(), least_extent),
                    most_height / std::max(box.height(), least_extent));
}

}  // namespace

bool is_drawable(const Edge& edge) {
    const std::array numbers{edge.from.x, edge.from.y, edge.to.x, edge.to.y, edge.centre.x, edge.centre.y, edge.radius};
    return std::abs(edge.sweep) <= 2 * pi &&
           std::ranges::all_of(numbers, [](double each) { return std::abs(each) < 1e15; });
}

Box bounds_of(std::span<const Figure> figures) {
    Box bounds;
    for (const Figure& figure : figures) {
        for (const Stroke& stroke : figure.strokes) {
            if (is_drawable(stroke.edge)) {
                bounds.include(stroke.edge.bounds());
            }
        }
    }
    return bounds;
}

Frame::Frame(const Box& box, double most_width, double most_height)
    : scale_(scale_to_fit(box, most_width, most_height)),
      width_(std::round(std::max(box.width() * scale_, smallest_side))),
      height_(std::round(std::max(box.height() * scale_, smallest_side))) {
    const Point reach = Point{width_, height_} * (0.5 / scale_);
    window_ = Box{box.centre() - reach, box.centre() + reach}.grown(1 / scale_);
}

Point Frame::pixel(Point point) const {
    // What lies this far out is only ever a direction to draw toward.
    constexpr double farthest = 1e7;
    const Point offset = (point - window_.centre()) * scale_;
    return {std::clamp(width_ / 2 + offset.x, -farthest, farthest),
            std::clamp(height_ / 2 - offset.y, -farthest, farthest)};
}

Trace trace_figures(std::span<const Figure> figures, const Frame& frame, std::size_t budget) {
    std::size_t in_frame = 0;
    for (const Figure& figure : figures) {
        in_frame += strokes_needed(figure, frame);
    }
    if (in_frame <= budget) {
        return Tracer(frame, {}).trace(figures);
    }
    Trace trace;
    for (const double grain : {1.5, 4.0}) {
        trace = Tracer(frame, {grain}).trace(figures);
        if (trace.drawn <= budget) {
            return trace;
        }
    }
    for (std::size_t stride = trace.drawn / budget + 1; trace.drawn > budget; stride *= 2) {
        trace = Tracer(frame, {4.0, stride}).trace(figures);
    }
    return trace;
}

}  // namespace cadconform
