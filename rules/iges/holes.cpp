#include <algorithm>
#include <iterator>

#include "core/geometry/outline.hpp"
#include "formats/iges/tracing.hpp"
#include "rules/iges/topics.hpp"

namespace cadconform::iges {
namespace {

constexpr Rule hole_misplaced{
    .id = "iges/hole-misplaced",
    .severity = Severity::error,
    .clause = {standard, "§4.34"},
    .summary = "The holes of a trimmed surface lie inside its outer boundary, and outside each other.",
    .why = "Receivers drop the hole or the face, or keep the wrong side of it.",
    .remedy = "List the enclosing loop as the outer boundary, and merge loops that cut each other.",
    .reading = "Loops are compared in (u, v), if they close there. They are traced as polygons, so a slight overlap "
               "passes. On a surface that may be periodic it is a deviation, since receivers shift a loop by a period.",
};

constexpr std::array hole_rules{&hole_misplaced};

// These bounds keep the work linear.
constexpr std::uint8_t most_tracings = 4;
constexpr std::size_t most_probes = 16;
constexpr std::size_t most_neighbours = 16;

/// Gaps and overlaps up to this fraction of a face's extent in u and in v are rounding.
constexpr double loop_rounding = 0.002;

/// A simple curve in (u, v).
struct TracedCurve {
    std::vector<Point> points;
    bool is_exact;  ///< Whether it runs straight from each point to the next.
};

using TracedLoop = std::vector<TracedCurve>;

/// A loop in the unit square of its face.
struct LoopArea {
    std::size_t number;  ///< Of the parameter that names it.
    Outline outline;
    double margin;  ///< How far the true loop may be from the outline.
};

std::optional<LoopArea> area_of(std::size_t number, const TracedLoop& loop, const Box& extent) {
    const auto scaled = [&](Point point) {
        return Point{(point.x - extent.low.x) / extent.width(), (point.y - extent.low.y) / extent.height()};
    };
    std::vector<Point> corners{scaled(loop.back().points.back())};
    double longest_chord = 0;
    for (const TracedCurve& curve : loop) {
        if (distance(corners.back(), scaled(curve.points.front())) > loop_rounding) {
            return std::nullopt;  // It passes a seam or a pole, or has a fault of its own.
        }
        for (const Point point : curve.points) {
            if (const double chord = distance(corners.back(), scaled(point)); chord > 0) {
                longest_chord = std::max(longest_chord, curve.is_exact ? 0 : chord);
                corners.push_back(scaled(point));
            }
        }
    }
    corners.pop_back();
    if (corners.size() < 3) {
        return std::nullopt;
    }
    // An arc strays by a quarter of its chord only if it turns through more than a right angle.
    return LoopArea{number, Outline(polygon(corners)), loop_rounding + longest_chord / 4};
}

bool has_corner(const LoopArea& loop, const auto& fits) {
    const std::vector<Edge>& edges = loop.outline.edges();
    for (std::size_t index = 0; index < edges.size(); index += 1 + edges.size() / most_probes) {
        if (fits(edges[index].from)) {
            return true;
        }
    }
    return false;
}

class HoleCheck {
public:
    HoleCheck(const Context& context, Reporter& reporter)
        : context_(context), reporter_(reporter), decoder_(context.file), tracings_(context.file.entities.size()) {}

    void check(const Parameters& face) {
        const std::vector<LoopArea> areas = areas_of(face);
        if (areas.size() < 2) {
            return;
        }
        reporter_.exercise(hole_misplaced);
        const LoopArea* outer = areas.front().number == 4 ? areas.data() : nullptr;
        const auto holes = std::span(areas).subspan(outer != nullptr ? 1 : 0);
        std::vector<Box> boxes;
        std::ranges::transform(holes, std::back_inserter(boxes),
                               [](const LoopArea& hole) { return hole.outline.bounds(); });
        const BoxTree tree(boxes);
        for (const LoopArea& hole : holes) {
            if (outer != nullptr &&
                has_corner(hole, [&](Point corner) { return !outer->outline.covers(corner, outer->margin); })) {
                report(face, hole, "outside the outer boundary", *outer);
                return;
            }
            if (const LoopArea* other = find_entered(hole, holes, tree)) {
                report(face, hole, "into the hole", *other);
                return;
            }
        }
    }

private:
    static const LoopArea* find_entered(const LoopArea& hole, std::span<const LoopArea> holes, const BoxTree& tree) {
        const LoopArea* entered = nullptr;
        std::size_t seen = 0;
        tree.any(hole.outline.bounds(), [&](std::size_t index) {
            const LoopArea& other = holes[index];
            const auto is_within = [&](Point corner) {
                return other.outline.encloses(corner) && !other.outline.passes_near(corner, other.margin);
            };
            entered = &other != &hole && has_corner(hole, is_within) ? &other : nullptr;
            return entered != nullptr || ++seen > most_neighbours;
        });
        return entered;
    }

    void report(const Parameters& face, const LoopArea& hole, std::string_view where, const LoopArea& other) {
        const Fault fault = may_be_periodic(face.target(1))
                                ? Fault(hole_misplaced, Severity::deviation).repeated(Counted::places)
                                : hole_misplaced;
        reporter_.add(fault, face.at(hole.number), "its hole D{} reaches {} D{}", face.real(hole.number), where,
                      face.real(other.number));
    }

    bool may_be_periodic(const Entity* surface) {
        if (surface == nullptr || surface->type() != type::b_spline_surface || !may_decode(*surface)) {
            return true;
        }
        const Parameters& given = decoder_.decode(*surface);
        return !given.is_sound || given.real(5) + given.real(6) + given.real(8) + given.real(9) > 0;
    }

    bool may_decode(const Entity& entity) {
        std::uint8_t& count = tracings_[context_.file.index_of(entity)];
        if (count == most_tracings) {
            return false;
        }
        ++count;
        return true;
    }

    std::vector<LoopArea> areas_of(const Parameters& face) {
        std::vector<std::pair<std::size_t, TracedLoop>> loops;
        Box extent;
        for (std::size_t number = 4; number < face.own; ++number) {
            const Entity* boundary = face.target(number);
            TracedLoop loop;
            if (boundary == nullptr || context_.surface_of(*boundary) != face.target(1) ||
                !trace_loop(*boundary, loop)) {
                continue;
            }
            for (const TracedCurve& curve : loop) {
                std::ranges::for_each(curve.points, [&](Point point) { extent.include(point); });
            }
            loops.emplace_back(number, std::move(loop));
        }
        std::vector<LoopArea> areas;
        if (std::isnormal(extent.width()) && std::isnormal(extent.height())) {
            for (const auto& [number, loop] : loops) {
                if (auto area = area_of(number, loop, extent)) {
                    areas.push_back(std::move(*area));
                }
            }
        }
        return areas;
    }

    /// These two say whether all could be traced.
    bool trace_loop(const Entity& boundary, TracedLoop& loop) {
        const auto links = context_.graph.links_from(boundary);
        const auto link = std::ranges::find(links, Bond::parameter_curve, &Link::bond);
        if (link == links.end()) {
            return false;
        }
        const Entity& curve = context_.file.entities[link->target];
        if (!context_.ends(curve)) {
            return false;
        }
        if (curve.type() != type::composite) {
            return trace_curve(curve, {}, loop);
        }
        return may_decode(curve) && std::ranges::all_of(context_.graph.links_from(curve), [&](const Link& member) {
                   return member.bond != Bond::part ||
                          trace_curve(context_.file.entities[member.target], *context_.graph.placement_of(curve), loop);
               });
    }

    bool trace_curve(const Entity& curve, const Transform& outer, TracedLoop& loop) {
        // A curve has ends only if it is sound and its matrices are.
        if (!context_.ends(curve) || !may_decode(curve)) {
            return false;
        }
        const Parameters& given = decoder_.decode(curve);
        const Transform placement = outer.after(*context_.graph.placement_of(curve));
        TracedCurve& traced = loop.emplace_back();
        traced.is_exact = curve.type() == type::line || curve.type() == type::copious_data ||
                          (curve.type() == type::b_spline_curve && given.count(2) == 1);
        for (const Point3 own : trace(given)) {
            const Point3 point = placement(own);
            if (!std::isfinite(point.x + point.y)) {
                return false;
            }
            traced.points.push_back({point.x, point.y});
        }
        if (curve.type() == type::copious_data && curve.form() == 63) {
            traced.points.push_back(traced.points.front());
        }
        return !traced.points.empty();
    }

    const Context& context_;
    Reporter& reporter_;
    Decoder decoder_;
    std::vector<std::uint8_t> tracings_;
};

void check_holes(const Context& context, Reporter& reporter) {
    HoleCheck check(context, reporter);
    Decoder decoder(context.file);
    for (const Entity& entity : context.file.entities) {
        // A surface and two loops are the least that can be at odds.
        if (entity.type() == type::trimmed_surface && context.graph.links_from(entity).size() >= 3) {
            if (const Parameters& face = decoder.decode(entity); face.is_sound) {
                check.check(face);
            }
        }
    }
}

}  // namespace

const EntityTopic hole_topic{.group = {"Holes", hole_rules}, .check_file = check_holes};

}  // namespace cadconform::iges
