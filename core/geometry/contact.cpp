#include "core/geometry/contact.hpp"

#include <algorithm>

namespace cadconform {
namespace {

/// Two points at `reach` either side of `foot`; just the foot if the curves overlap by no more than `tolerance`.
std::vector<Point> cut_points(Point foot, Point reach, double overlap, double tolerance) {
    if (overlap < -tolerance) {
        return {};
    }
    return overlap <= tolerance ? std::vector{foot} : std::vector{foot + reach, foot - reach};
}

/// Where the whole lines or circles that the edges lie on meet. If only one is an arc, it is the second.
std::vector<Point> carrier_intersections(const Edge& first, const Edge& second, double tolerance) {
    if (!second.is_arc()) {
        const Point along = second.to - second.from;
        const double turn = cross(first.to - first.from, along);
        return turn == 0 ? std::vector<Point>() : std::vector{first.at(cross(second.from - first.from, along) / turn)};
    }
    const auto half_chord = [&](double offset) {
        return std::sqrt(std::max(second.radius * second.radius - offset * offset, 0.0));
    };
    if (!first.is_arc()) {
        const Point along = (first.to - first.from) * (1 / first.length());
        const Point foot = first.from + along * dot(second.centre - first.from, along);
        const double offset = distance(foot, second.centre);
        return cut_points(foot, along * half_chord(offset), second.radius - offset, tolerance);
    }
    const double apart = distance(first.centre, second.centre);
    if (apart <= tolerance) {
        return {};
    }
    const Point along = (first.centre - second.centre) * (1 / apart);
    const double offset = (apart * apart + second.radius * second.radius - first.radius * first.radius) / (2 * apart);
    const double overlap =
        std::min(first.radius + second.radius - apart, apart - std::abs(first.radius - second.radius));
    return cut_points(second.centre + along * offset, left_of(along) * half_chord(offset), overlap, tolerance);
}

/// Whether both ends of the straight `other` lie clearly on one side of the straight `edge`. That settles most pairs.
bool passes_beside(const Edge& edge, const Edge& other, double tolerance) {
    const Point along = edge.to - edge.from;
    const double one = cross(along, other.from - edge.from);
    const double two = cross(along, other.to - edge.from);
    return one * two > 0 && std::min(one * one, two * two) > tolerance * tolerance * dot(along, along);
}

/// Whether two straight edges, of which the second follows the first, share nothing but their corner.
bool part_at_corner(const Edge& first, const Edge& second) {
    return !first.is_arc() && !second.is_arc() && first.to == second.from &&
           dot(first.to - first.from, second.to - second.from) >= 0;
}

/// The directions in which an outline leaves a point, backward and forward.
struct Passage {
    Point backward;
    Point forward;
};

Passage passage_through(const Outline& outline, std::size_t index, Point point, double tolerance) {
    const std::vector<Edge>& edges = outline.edges();
    const Edge& edge = edges[index];
    const Edge& arriving =
        distance(point, edge.from) <= tolerance ? edges[(index + edges.size() - 1) % edges.size()] : edge;
    const Edge& leaving = distance(point, edge.to) <= tolerance ? edges[(index + 1) % edges.size()] : edge;
    return {arriving.direction_at(point) * -1, leaving.direction_at(point)};
}

/// Two passages cross if the second comes from one side of the first and leaves on the other.
ContactKind kind_of(const Passage& first, const Passage& second) {
    constexpr double parallel = 0.002;  // In radians: what rounding does to an edge of a few millimetres.
    const double opening = turn_between(first.forward, first.backward);
    const auto side = [&](Point direction) {
        const double turn = turn_between(first.forward, direction);
        if (turn < parallel || turn > 2 * pi - parallel || std::abs(turn - opening) < parallel) {
            return 0;
        }
        return turn < opening ? 1 : -1;
    };
    return side(second.backward) * side(second.forward) < 0 ? ContactKind::crossing : ContactKind::touching;
}

/// Looks at the pairs of edges that `keeps` accepts, at the points that it accepts.
template <typename Keeps>
std::optional<Contact> search_contacts(const Outline& first, const Outline& second, double tolerance,
                                       const Keeps& keeps) {
    // Where edges lie on each other in heaps, every pair touches, and to try them all would take quadratic time.
    std::size_t touches_left = 10'000 + 16 * (first.edges().size() + second.edges().size());
    std::optional<Contact> found;
    for (std::size_t one = 0; one < first.edges().size(); ++one) {
        const Edge& edge = first.edges()[one];
        const auto settles = [&](std::size_t other) {
            const Edge& rival = second.edges()[other];
            if (&first == &second && (other <= one || (other == one + 1 && part_at_corner(edge, rival)))) {
                return false;
            }
            for (const Point point : meeting_points(edge, rival, tolerance)) {
                if (!keeps(one, other, point)) {
                    continue;
                }
                const ContactKind kind = kind_of(passage_through(first, one, point, tolerance),
                                                 passage_through(second, other, point, tolerance));
                touches_left -= std::min<std::size_t>(touches_left, 1);
                if (!found || kind > found->kind) {
                    found = Contact{kind, point, one, other};
                }
            }
            return found && (found->kind == ContactKind::crossing || touches_left == 0);
        };
        if (second.tree().any(edge.bounds().grown(tolerance), edge.capsule(2 * tolerance), settles)) {
            break;
        }
    }
    return found;
}

/// The first of the outline's corners and edge middles that `test` accepts.
template <typename Test>
std::optional<Point> find_sample(const Outline& outline, const Test& test) {
    for (const Edge& edge : outline.edges()) {
        for (const Point point : {edge.from, edge.at(0.5)}) {
            if (test(point)) {
                return point;
            }
        }
    }
    return std::nullopt;
}

std::optional<Point> find_crossing(const Outline& first, const Outline& second, double tolerance) {
    const auto contact = find_contact(first, second, tolerance);
    return contact && contact->kind == ContactKind::crossing ? std::optional(contact->point) : std::nullopt;
}

}  // namespace

std::vector<Point> meeting_points(const Edge& first, const Edge& second, double tolerance) {
    if (!first.is_arc() && !second.is_arc() && passes_beside(first, second, tolerance)) {
        return {};
    }
    const auto on_both = [&](Point point) {
        return distance(point, first) <= tolerance && distance(point, second) <= tolerance;
    };
    std::vector<Point> points;
    for (const Point end : {first.from, first.to, second.from, second.to}) {
        if (on_both(end)) {
            points.push_back(end);
        }
    }
    if (!first.is_arc() && !second.is_arc() && !points.empty()) {
        return points;
    }
    const std::vector<Point> ends = points;
    for (const Point point : first.is_arc()
                                 ? carrier_intersections(second, first, tolerance)  // NOLINT(*-call-argument)
                                 : carrier_intersections(first, second, tolerance)) {
        // Curves that stay together from a shared end to this point meet once, not twice.
        const auto runs_from = [&](Point end) { return on_both(midpoint(end, point)); };
        if (on_both(point) && std::ranges::none_of(ends, runs_from)) {
            points.push_back(point);
        }
    }
    return points;
}

std::optional<Contact> find_self_contact(const Outline& outline, double tolerance) {
    const std::vector<Edge>& edges = outline.edges();
    // Neighbours share a corner. So, within the tolerance, do the edges either side of a very short one.
    const auto joins = [&](std::size_t earlier, std::size_t later, Point point) {
        const std::size_t steps = (later + edges.size() - earlier) % edges.size();
        const double reach = 4 * tolerance;
        return steps <= 2 && distance(point, edges[earlier].to) <= reach && distance(point, edges[later].from) <= reach;
    };
    return search_contacts(outline, outline, tolerance, [&](std::size_t one, std::size_t other, Point point) {
        return !joins(one, other, point) && !joins(other, one, point);
    });
}

std::optional<Contact> find_contact(const Outline& first, const Outline& second, double tolerance) {
    return search_contacts(first, second, tolerance, [](std::size_t, std::size_t, Point) { return true; });
}

std::optional<Point> find_protrusion(const Outline& inner, const Outline& outer, double tolerance) {
    const auto outside = find_sample(inner, [&](Point point) { return !outer.covers(point, tolerance); });
    return outside ? outside : find_crossing(inner, outer, tolerance);
}

std::optional<Point> find_overlap(const Outline& first, const Outline& second, double tolerance) {
    if (first.edges().empty() || !first.bounds().overlaps(second.bounds())) {
        return std::nullopt;
    }
    if (const auto crossing = find_crossing(first, second, tolerance)) {
        return crossing;
    }
    const auto sample_within = [tolerance](const Outline& sampled, const Outline& area) {
        return find_sample(sampled, [&](Point at) { return area.encloses(at) && !area.passes_near(at, tolerance); });
    };
    for (const auto& inside : {sample_within(first, second), sample_within(second, first)}) {
        if (inside) {
            return inside;
        }
    }
    const bool differs = find_sample(first, [&](Point at) { return !second.passes_near(at, tolerance); }).has_value();
    const bool is_copy = !differs && std::abs(first.signed_area()) > 0;
    return is_copy ? std::optional(first.edges().front().from) : std::nullopt;
}

}  // namespace cadconform
