#include "formats/cldata/drawing.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "formats/cldata/contour.hpp"
#include "formats/cldata/walk.hpp"

namespace cadconform::cldata {
namespace {

/// More would make a report too large to open.
constexpr std::size_t most_strokes = 50'000;

class PathSketch {
public:
    PathSketch(std::string title, const Projection& projection) : projection_(projection), view_{std::move(title)} {}

    void add(const Walk& walk) {
        const Move& move = walk.move();
        role_ = move.is_rapid || walk.modes().is_in_cycle ? Role::reference : Role::line;
        if (move.course == Course::arc) {
            add_arc(move, walk.arc(), cover(walk.arc().span, walk.record().span()));
        } else {
            add_edge(Edge::line(projection_(*move.from), projection_(*move.to)), walk.record().span());
        }
    }

    bool is_full() const { return strokes_ >= most_strokes; }
    bool is_flat() const { return bounds_.empty() || std::min(bounds_.width(), bounds_.height()) < 1e-9; }
    View& view() { return view_; }

private:
    /// An arc that faces the viewer stays one; any other becomes chords.
    void add_arc(const Move& move, const Arc& arc, Span span) {
        const Point3 axis = normalised(arc.circle.axis);
        const double facing = dot(axis, cross(projection_.right, projection_.up));
        const bool faces_viewer = std::abs(facing) > 1 - 1e-9;
        const double sweep = move.sweep_on(arc).value_or(0);
        const double rise = dot(*move.to - *move.from, axis);
        const auto pieces = static_cast<int>(std::clamp(std::ceil(sweep / (faces_viewer ? pi : pi / 12)), 1.0, 240.0));
        Point from = projection_(*move.from);
        for (int piece = 1; piece <= pieces; ++piece) {
            const double share = static_cast<double>(piece) / pieces;
            const Point to = projection_(
                piece == pieces ? *move.to : arc.circle.turned(*move.from, sweep * share) + axis * (rise * share));
            const double turn = std::copysign(std::min(sweep / pieces, pi), facing);
            add_edge(faces_viewer && from != to ? Edge::arc(from, to, turn) : Edge::line(from, to), span);
            from = to;
        }
    }

    void add_edge(const Edge& edge, Span span) {
        if (edge.from == edge.to) {
            return;
        }
        std::vector<Figure>& figures = view_.figures;
        if (figures.empty() || figures.back().role != role_ || figures.back().strokes.back().edge.to != edge.from) {
            figures.push_back({.role = role_, .span = span});
        }
        figures.back().span = cover(figures.back().span, span);
        figures.back().strokes.push_back({edge, span});
        bounds_.include(edge.bounds());
        ++strokes_;
    }

    Projection projection_;
    View view_;
    Role role_ = Role::line;
    Box bounds_;
    std::size_t strokes_ = 0;
};

/// A view in which the path has no breadth is left out, unless there is no other. The first sketch is isometric, and
/// adds nothing where the path lies in the plane of another.
std::vector<View> telling_views(std::span<PathSketch> sketches) {
    if (std::ranges::count_if(sketches.subspan(1), &PathSketch::is_flat) > 1) {
        sketches = sketches.subspan(1);
    }
    std::vector<View> views;
    const bool is_one_line = std::ranges::all_of(sketches, &PathSketch::is_flat);
    for (PathSketch& sketch : sketches) {
        if (is_one_line ? views.empty() && !sketch.view().figures.empty() : !sketch.is_flat()) {
            sketch.view().title += sketch.is_full() ? " (its start only)" : "";
            views.push_back(std::move(sketch.view()));
        }
    }
    return views;
}

/// The last element is left open, since the standard does not say that a contour closes.
void sketch_contour(const Record& record, std::optional<ContourElement>& previous, View& view) {
    if (is_preparation(record) || view.figures.empty()) {
        view.figures.push_back({.role = record.code(3) < 3 ? Role::reference : Role::line, .span = record.span()});
        previous.reset();
    }
    if (!is_preparation(record)) {
        const ContourElement element(record);
        Figure& figure = view.figures.back();
        figure.span = cover(figure.span, element.span);
        if (previous) {
            figure.strokes.push_back({previous->edge_to(element.start), previous->span});
        }
        previous = element;
    }
}

}  // namespace

Drawing draw(const Program& program) {
    std::array sketches{PathSketch("Tool path, isometric", isometric), PathSketch("Tool path, X and Y", from_above),
                        PathSketch("Tool path, X and Z", from_the_front),
                        PathSketch("Tool path, Y and Z", from_the_side)};
    View contours{"Workpiece contours"};
    std::optional<ContourElement> previous;
    std::string unit((program.implied_unit != nullptr ? *program.implied_unit : millimetre).symbol);
    Walk walk(program);
    while (const auto step = walk.next()) {
        const Record& record = walk.record();
        if (step == Step::move && walk.move().from && walk.move().to) {
            for (PathSketch& sketch : sketches) {
                if (!sketch.is_full()) {
                    sketch.add(walk);
                }
            }
        } else if (step == Step::other && record.type() == record_type::contour) {
            sketch_contour(record, previous, contours);
        } else if (step == Step::other && record.is(record_type::mode, subtype::units)) {
            const std::string_view symbol = unit_coded(record[4].as_integer()).symbol;
            unit = record.is_null(5) ? std::string(symbol) : fmt::format("× {} {}", shown(record.real(5)), symbol);
        }
    }

    Drawing drawing{telling_views(sketches)};
    std::erase_if(contours.figures, [](const Figure& figure) { return figure.strokes.empty(); });
    if (!contours.figures.empty()) {
        drawing.views.push_back(std::move(contours));
    }
    for (View& view : drawing.views) {
        view.unit = unit;
    }
    return drawing;
}

}  // namespace cadconform::cldata
