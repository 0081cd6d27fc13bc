#include <algorithm>
#include <iterator>

#include "core/geometry/contact.hpp"
#include "rules/iges/topics.hpp"

namespace cadconform::iges {
namespace {

constexpr Rule loop_not_simple{
    .id = "iges/loop-not-simple",
    .severity = Severity::error,
    .clause = {standard, "§4.12, §4.31, §4.34, §4.146"},
    .summary = "A loop that bounds a face does not cross itself.",
    .why = "It has no inside, so receivers drop the face, leave it untrimmed or keep a part of it.",
    .remedy = "Put the curves in their order around the face, or split the face where they cross.",
    .reading = "For this and the next two rules: loops are compared as polygons in (u, v), across seams. A loop may "
               "touch itself, and an overlap passes if it is thinner than the polygon's error plus 0.2% of the face. A "
               "loop that goes round its surface is not compared, nor one that is given in model space alone and "
               "passes a pole.",
    .variants = in_ost<"3.2.5.2">,
};

constexpr Rule hole_misplaced{
    .id = "iges/hole-misplaced",
    .severity = Severity::error,
    .clause = {standard, "§4.31, §4.34, §4.146"},
    .summary = "The holes of a face lie inside its outer boundary, and outside each other.",
    .why = "Receivers drop the hole or the face, or keep the wrong side of it.",
    .remedy = "List the enclosing loop as the outer boundary, and merge loops that cut each other.",
    .reading = "Of a bounded surface or the face of a B-rep, the largest loop is the outer one. On a sphere or a "
               "torus any may be, so there they are not compared.",
};

constexpr std::array loop_rules{&loop_not_simple, &hole_misplaced, &loop_direction};

// These bounds keep the work linear.
constexpr std::size_t most_probes = 64;
constexpr std::size_t most_neighbours = 16;

/// Overlaps up to this fraction of a face's extent in u and in v are rounding.
constexpr double loop_rounding = 0.002;

/// Takes the box of a face's loops to the unit square.
struct UnitSquare {
    Box extent;

    Point scale(Point way) const { return {way.x / extent.width(), way.y / extent.height()}; }
    Point operator()(Point place) const { return scale(place - extent.low); }
    Point place_of(Point point) const {
        return extent.low + Point{point.x * extent.width(), point.y * extent.height()};
    }
};

struct LoopArea {
    const Loop* loop;
    Outline outline;
    double margin;  ///< How far the true loop may be from the outline.

    /// Whether it is wide enough for its outline to show which way it runs.
    bool has_direction() const {
        double perimeter = 0;
        for (const Edge& edge : outline.edges()) {
            perimeter += edge.length();
        }
        return std::abs(outline.signed_area()) > (margin - loop_rounding) * perimeter + 1e-12;
    }
};

std::optional<LoopArea> area_of(const MeasuredLoop& loop, const UnitSquare& square, Point shift) {
    constexpr double least_chord = 1e-7;
    std::vector<Point> corners;
    for (const Point place : loop.circuit->corners) {
        if (const Point corner = square(place + shift);
            corners.empty() || distance(corners.back(), corner) > least_chord) {
            corners.push_back(corner);
        }
    }
    while (!corners.empty() && distance(corners.back(), square(loop.circuit->corners.front() + shift)) <= least_chord) {
        corners.pop_back();
    }
    if (corners.size() < 3) {
        return std::nullopt;
    }
    return LoopArea{loop.loop, Outline(polygon(corners)), loop_rounding + length(square.scale(loop.circuit->stray))};
}

bool has_edge(const LoopArea& loop, const auto& fits) {
    const std::vector<Edge>& edges = loop.outline.edges();
    for (std::size_t index = 0; index < edges.size(); index += 1 + edges.size() / most_probes) {
        if (fits(edges[index])) {
            return true;
        }
    }
    return false;
}

/// How often an outline goes round a point, counter-clockwise.
int winding_about(const Outline& outline, Point point) {
    int turns = 0;
    for (const Edge& edge : outline.edges()) {
        const bool rises = edge.to.y > point.y;
        if ((edge.from.y > point.y) != rises && (cross(edge.from - point, edge.to - point) > 0) == rises) {
            turns += rises ? 1 : -1;
        }
    }
    return turns;
}

/// Whether a loop goes round some points twice, or round some the other way, that are clear of the outline's error.
bool is_tangled(const LoopArea& loop) {
    int least = 0;
    int most = 0;
    return has_edge(loop, [&](const Edge& edge) {
        const Point aside = left_of(edge.to - edge.from) * (1.5 * loop.margin / edge.length());
        for (const Point probe : {edge.at(0.5) + aside, edge.at(0.5) - aside}) {
            const int turns = loop.outline.passes_near(probe, loop.margin) ? 0 : winding_about(loop.outline, probe);
            least = std::min(least, turns);
            most = std::max(most, turns);
        }
        return most - least > 1;
    });
}

class LoopCheck {
public:
    LoopCheck(const MeasuredFace& measured, Reporter& reporter)
        : measured_(measured), face_(measured.face), reporter_(reporter) {}

    void run() {
        const bool has_all = lay_out();
        if (!std::ranges::all_of(areas_, [&](const LoopArea& area) { return check_simple(area); })) {
            return;
        }
        const bool has_any_outer = measured_.is_directed() && face_.surface->is_closed_body();
        if (areas_.size() > 1 && !has_any_outer && !check_nesting(has_all)) {
            return;
        }
        // That of a B-rep's face depends on its shell.
        if (face_.entity->type() == type::bounded_surface) {
            check_direction(*face_.entity, measured_.sides, face_.loops[0].pointer, reporter_);
        }
    }

private:
    /// Says whether every loop has an area.
    bool lay_out() {
        std::vector<std::pair<const MeasuredLoop*, Point>> plain;
        for (const MeasuredLoop& loop : measured_.loops) {
            if (loop.circuit && !loop.circuit->winds() && !loop.circuit->skips_pole) {
                const Box own = loop.circuit->bounds();
                const Point anchor = plain.empty() ? own.centre() : square_.extent.centre();
                const Point shift = repetition_near(own.centre(), anchor, face_.surface->period()) - own.centre();
                square_.extent.include(Box{own.low + shift, own.high + shift});
                plain.emplace_back(&loop, shift);
            }
        }
        if (!std::isnormal(square_.extent.width()) || !std::isnormal(square_.extent.height())) {
            return false;
        }
        for (const auto& [loop, shift] : plain) {
            if (auto area = area_of(*loop, square_, shift)) {
                areas_.push_back(*std::move(area));
            }
        }
        return areas_.size() == face_.loops.size();
    }

    bool check_simple(const LoopArea& area) {
        reporter_.exercise(loop_not_simple);
        const auto contact = find_self_contact(area.outline, 1e-9);
        if (!contact || !is_tangled(area)) {
            return true;
        }
        if (const auto& pieces = area.loop->stretches.front().in_model;
            pieces.size() == 1 && pieces[0].entity->type() == type::copious_data && pieces[0].entity->form() == 63) {
            return false;  // It has a rule of its own.
        }
        reporter_.add(loop_not_simple, {area.loop->pointer, face_.entity}, "its loop D{} crosses itself at {}",
                      area.loop->entity->number, face_.surface->at(square_.place_of(contact->point)).point);
        return false;
    }

    /// Says whether the holes are in their places.
    bool check_nesting(bool has_all) {
        const bool has_outer =
            face_.rim != Rim::domain && (measured_.is_directed() ? has_all : areas_[0].loop == face_.loops.data());
        if (has_outer && measured_.is_directed()) {
            std::swap(areas_.front(), *std::ranges::max_element(areas_, {}, [](const LoopArea& area) {
                          return std::abs(area.outline.signed_area());
                      }));
        } else if (measured_.is_directed()) {
            return true;  // The outer loop may be among those that have an area.
        }
        reporter_.exercise(hole_misplaced);
        const auto holes = std::span(areas_).subspan(has_outer ? 1 : 0);
        std::vector<Box> boxes;
        std::ranges::transform(holes, std::back_inserter(boxes),
                               [](const LoopArea& hole) { return hole.outline.bounds(); });
        const BoxTree tree(boxes);
        return std::ranges::all_of(holes, [&](const LoopArea& hole) {
            if (has_outer && leaves(hole, areas_.front())) {
                return report(hole, "outside the outer boundary", areas_.front());
            }
            if (const LoopArea* other = find_entered(hole, holes, tree)) {
                return report(hole, "into the hole", *other);
            }
            return !measured_.is_directed() || check_hole_direction(hole, areas_.front());
        });
    }

    bool leaves(const LoopArea& hole, const LoopArea& outer) const {
        const Point period = square_.scale(face_.surface->period());
        return has_edge(hole, [&](const Edge& edge) {
            const Point corner = repetition_near(edge.from, outer.outline.bounds().centre(), period);
            const auto is_covered = [&](Point shift) { return outer.outline.covers(corner + shift, outer.margin); };
            return std::ranges::none_of(
                std::array{Point{}, Point{period.x, 0}, Point{-period.x, 0}, Point{0, period.y}, Point{0, -period.y}},
                is_covered);
        });
    }

    static const LoopArea* find_entered(const LoopArea& hole, std::span<const LoopArea> holes, const BoxTree& tree) {
        const LoopArea* entered = nullptr;
        std::size_t seen = 0;
        tree.any(hole.outline.bounds(), [&](std::size_t index) {
            const LoopArea& other = holes[index];
            const auto is_within = [&](const Edge& edge) {
                return other.outline.encloses(edge.from) && !other.outline.passes_near(edge.from, other.margin);
            };
            const bool is_same = other.loop->entity == hole.loop->entity;
            entered = &other != &hole && (is_same || has_edge(hole, is_within)) ? &other : nullptr;
            return entered != nullptr || ++seen > most_neighbours;
        });
        return entered;
    }

    bool check_hole_direction(const LoopArea& hole, const LoopArea& outer) {
        if (hole.outline.signed_area() * outer.outline.signed_area() < 0 || !hole.has_direction() ||
            !outer.has_direction()) {
            return true;
        }
        reporter_.add(Fault(loop_direction).repeated(Counted::places), {hole.loop->pointer, face_.entity},
                      "its hole D{} runs the same way as its outer loop D{}; expected the other way",
                      hole.loop->entity->number, outer.loop->entity->number);
        return false;
    }

    bool report(const LoopArea& hole, std::string_view where, const LoopArea& other) {
        reporter_.add(hole_misplaced, {hole.loop->pointer, face_.entity}, "its hole D{} reaches {} D{}",
                      hole.loop->entity->number, where, other.loop->entity->number);
        return false;
    }

    const MeasuredFace& measured_;
    const Face& face_;
    Reporter& reporter_;
    UnitSquare square_;
    std::vector<LoopArea> areas_;
};

void check_loops(const Context& /*context*/, const MeasuredFace& measured, Reporter& reporter) {
    if (!measured.loops.empty()) {
        LoopCheck(measured, reporter).run();
    }
}

}  // namespace

void check_direction(const Entity& face, const Sides& sides, Span loop, Reporter& reporter) {
    if (sides.left || sides.right) {
        reporter.exercise(loop_direction);
    }
    if (!sides.left && sides.right) {
        reporter.add(Fault(loop_direction).repeated(Counted::places), {loop, &face},
                     "seen from the normal of its surface, it lies on the right of its loops; expected the left");
    }
}

const EntityTopic loop_topic{.group = {"Loops and holes", loop_rules}, .check_face = check_loops};

}  // namespace cadconform::iges
