#include "core/geometry/region.hpp"

#include <algorithm>
#include <utility>

namespace cadconform {
namespace {

/// A part of a closed body that is smaller than this is none: the loop is only a seam.
constexpr double least_share_of_body = 1e-7;

/// By Green's theorem an integral over an area is one around its loops, of integrals along lines to a base line.
class AreaIntegral {
public:
    /// The lines run in v, or if `is_transposed` in u.
    AreaIntegral(const Surface& surface, bool is_transposed) : surface_(surface), is_transposed_(is_transposed) {}

    /// x is the direction of the base line, and y that of the others.
    Point arranged(Point place) const { return is_transposed_ ? Point{place.y, place.x} : place; }

    /// Over the area on the left of the loops. That on their right counts as negative.
    Moments around(std::span<const Circuit> circuits, double base) const {
        Moments sum;
        for (const Circuit& circuit : circuits) {
            for (std::size_t index = 1; index < circuit.corners.size(); ++index) {
                add_strip(arranged(circuit.corners[index - 1]), arranged(circuit.corners[index]), base, sum);
            }
        }
        return sum;
    }

private:
    /// More steps for a longer way over a surface that bends.
    static std::size_t steps_for(double way, const Stations& stations) {
        const double share = std::abs(way) / stations.range().width();
        const auto most = static_cast<double>(std::min<std::size_t>(stations.steps(), 16));
        return 1 + static_cast<std::size_t>(most * (share < 1 ? share : 1));
    }

    void add_strip(Point from, Point to, double base, Moments& sum) const {
        const Stations& in_x = is_transposed_ ? surface_.stations_in_v() : surface_.stations_in_u();
        const Stations& in_y = is_transposed_ ? surface_.stations_in_u() : surface_.stations_in_v();
        const std::size_t lines = from.x == to.x ? 0 : steps_for(to.x - from.x, in_x);
        const double width = (is_transposed_ ? to.x - from.x : from.x - to.x) / static_cast<double>(lines);
        for (std::size_t line = 0; line < lines; ++line) {
            const Point top = from + (to - from) * ((static_cast<double>(line) + 0.5) / static_cast<double>(lines));
            const std::size_t panels = top.y == base ? 0 : 1 + steps_for(top.y - base, in_y) / 6;
            const double height = (top.y - base) / static_cast<double>(panels);
            for (std::size_t panel = 0; panel < panels; ++panel) {
                for (const auto& [place, weight] : gauss_points) {
                    const double y = base + height * (static_cast<double>(panel) + place);
                    const SurfacePoint here = surface_.at(arranged({top.x, y}));
                    const Point3 normal = here.normal();
                    sum.add({length(normal), normal, here.point * length(normal), dot(here.point, normal)},
                            width * height * weight);
                }
            }
        }
    }

    const Surface& surface_;
    bool is_transposed_;
};

Moments negated(const Moments& moments) {
    Moments opposite;
    opposite.add(moments, -1);
    return opposite;
}

/// On a closed body an integral around loops is known only up to multiples of the whole.
Moments within_body(Moments part, const Moments& whole) {
    const double share = part.area / whole.area;
    const bool is_plain = share > least_share_of_body && share < 1.05;
    part.add(whole, is_plain ? 0 : -std::floor(share - least_share_of_body));
    return part;
}

/// Whether the area of loops that do not wind is too thin for their polygons to show its sign.
bool is_too_thin(std::span<const Circuit> circuits) {
    double area = 0;
    double doubt = 0;
    for (const Circuit& circuit : circuits) {
        area += circuit.signed_area();
        for (std::size_t index = 1; index < circuit.corners.size(); ++index) {
            const Point way = circuit.corners[index] - circuit.corners[index - 1];
            doubt += std::abs(way.x) * circuit.stray.y + std::abs(way.y) * circuit.stray.x;
        }
    }
    return std::abs(area) <= doubt;
}

/// Twice as far as a smooth curve through the places leaves the chord that ends at `index`. The bend at either end of
/// the chord tells that. The lesser one counts, since the other may be a corner.
Point stray_before(std::span<const Point> places, std::size_t index) {
    std::optional<Point> least;
    const double chord = distance(places[index - 1], places[index]);
    for (const std::size_t middle : {index - 1, index}) {
        if (middle == 0 || middle + 1 == places.size()) {
            continue;
        }
        const Point in = places[middle] - places[middle - 1];
        const Point out = places[middle + 1] - places[middle];
        const Point across = left_of(in + out);
        if (const double product = length(in) * length(out) * dot(across, across); product > 0) {
            const Point stray = across * (dot(in, across) * chord * chord / (2 * product));
            least = least && length(*least) < length(stray) ? least : stray;
        }
    }
    return least.value_or(Point{});
}

/// By the even-odd rule.
bool is_enclosed(Point place, std::span<const Circuit> circuits) {
    bool is_inside = false;
    for (const Circuit& circuit : circuits) {
        for (std::size_t index = 1; index < circuit.corners.size(); ++index) {
            const Point from = circuit.corners[index - 1] - place;
            const Point to = circuit.corners[index] - place;
            is_inside = is_inside != ((from.y > 0) != (to.y > 0) && (cross(from, to) > 0) == (to.y > 0));
        }
    }
    return is_inside;
}

/// The sum of the loops' ways from start to end.
Point winding_of(std::span<const Circuit> circuits, Point period) {
    Point way;
    for (const Circuit& circuit : circuits) {
        way = way + circuit.corners.back() - circuit.corners.front();
    }
    return repetition_near({}, way, period);
}

}  // namespace

Circuit Circuit::around(const Box& box) {
    return {{box.low, {box.high.x, box.low.y}, box.high, {box.low.x, box.high.y}, box.low}};
}

double Circuit::signed_area() const {
    double twice = 0;
    for (std::size_t index = 2; index < corners.size(); ++index) {
        twice += cross(corners[index - 1] - corners[0], corners[index] - corners[0]);
    }
    return twice / 2;
}

Box Circuit::bounds() const {
    Box box;
    for (const Point corner : corners) {
        box.include(corner);
    }
    return box;
}

/// Across a seam a loop goes on from the nearest repetition, but along a pole it may go any way.
Point CircuitBuilder::joined_to_last(Point place) const {
    const Point last = circuit_.corners.back();
    const Point nearest = repetition_near(place, last, surface_.period());
    const auto stays_at = [&](double fraction) {
        return distance(surface_.at(last + (place - last) * fraction).point, surface_.at(last).point) <= tolerance_;
    };
    return nearest == place || (stays_at(0.37) && stays_at(0.71)) ? place : nearest;
}

void CircuitBuilder::step_to(Point place, bool may_leap) {
    is_torn_ = is_torn_ || !std::isfinite(place.x + place.y);
    if (may_leap && !circuit_.corners.empty()) {
        const Point last = circuit_.corners.back();
        const Box& domain = surface_.domain();
        if (std::abs(place.x - last.x) > domain.width() / 2 || std::abs(place.y - last.y) > domain.height() / 2) {
            const Point3 from = surface_.at(last).point;
            const Point3 to = surface_.at(place).point;
            const double detour = distance(surface_.at(midpoint(last, place)).point, (from + to) * 0.5);
            is_torn_ = is_torn_ || detour > distance(from, to) + tolerance_;
        }
    }
    circuit_.corners.push_back(place);
}

void CircuitBuilder::add(std::span<const Point> places, bool is_exact) {
    if (places.empty()) {
        return;
    }
    if (!circuit_.corners.empty()) {
        shift_ = repetition_near({}, joined_to_last(places.front() + shift_) - places.front(), surface_.period());
    }
    for (std::size_t index = 0; index < places.size(); ++index) {
        step_to(places[index] + shift_, index == 0 || !is_exact);
        if (index > 0 && !is_exact) {
            const Point stray = stray_before(places, index);
            circuit_.stray = {std::max(circuit_.stray.x, std::abs(stray.x)),
                              std::max(circuit_.stray.y, std::abs(stray.y))};
        }
    }
}

std::optional<Circuit> CircuitBuilder::finish() && {
    if (circuit_.corners.empty()) {
        return std::nullopt;
    }
    const Point first = circuit_.corners.front();
    step_to(repetition_near(first, joined_to_last(first + shift_), surface_.period()), true);
    return is_torn_ ? std::nullopt : std::optional(std::move(circuit_));
}

void Moments::add(const Moments& other, double factor) {
    area += other.area * factor;
    vector_area = vector_area + other.vector_area * factor;
    first_moment = first_moment + other.first_moment * factor;
    flux += other.flux * factor;
}

Sides measure_sides(const Surface& surface, std::span<const Circuit> circuits) {
    const auto winds_in = [&](double Point::* direction) {
        return std::ranges::any_of(circuits, [&](const Circuit& each) {
            return each.corners.front().*direction != each.corners.back().*direction;
        });
    };
    const bool is_transposed = winds_in(&Point::y);
    const AreaIntegral integral(surface, is_transposed);
    const Point period = integral.arranged(surface.period());
    const double winding = integral.arranged(winding_of(circuits, surface.period())).x;
    if ((is_transposed && winds_in(&Point::x)) || std::abs(winding) > period.x || (winding != 0 && period.y > 0)) {
        return {};
    }
    const Interval across{integral.arranged(surface.domain().low).y, integral.arranged(surface.domain().high).y};
    Sides sides;
    if (winding != 0) {
        // Each side reaches from the loops to one end of the surface.
        const bool is_high_on_left = (winding > 0) != is_transposed;
        if (const double base = is_high_on_left ? across.high : across.low; std::isfinite(base)) {
            sides.left = integral.around(circuits, base);
        }
        if (const double base = is_high_on_left ? across.low : across.high; std::isfinite(base)) {
            sides.right = negated(integral.around(circuits, base));
        }
        return sides;
    }
    const Moments left =
        circuits.empty() ? Moments{} : integral.around(circuits, integral.arranged(circuits[0].corners[0]).y);
    if (surface.is_closed_body()) {
        const Moments whole = integral.around(std::array{Circuit::around(surface.domain())}, across.low);
        return {within_body(left, whole), within_body(negated(left), whole)};
    }
    const bool is_doubtful = !winds_in(&Point::x) && !is_transposed && is_too_thin(circuits);
    sides.left = left.area > 0 || is_doubtful ? std::optional(left) : std::nullopt;
    sides.right = left.area < 0 || is_doubtful ? std::optional(negated(left)) : std::nullopt;
    return sides;
}

std::vector<Point3> inner_points(const Surface& surface, std::span<const Circuit> circuits) {
    constexpr int steps = 4;
    Box reach;
    double area = 0;
    for (const Circuit& circuit : circuits) {
        reach.include(circuit.bounds());
        area += std::abs(circuit.signed_area());
    }
    const Box& domain = surface.domain();
    bool takes_all = std::ranges::any_of(circuits, &Circuit::winds);
    if (const Point winding = winding_of(circuits, surface.period()); winding != Point{} && surface.is_bounded()) {
        // A cap reaches from its loop to the end of the surface on its left.
        const Point end = winding.x > 0 || winding.y < 0 ? domain.high : domain.low;
        reach.include(winding.x != 0 ? Point{reach.low.x, end.y} : Point{end.x, reach.low.y});
    } else if (!takes_all && area <= least_share_of_body * domain.width() * domain.height() &&
               surface.is_closed_body()) {
        reach = domain;
        takes_all = true;
    }
    std::vector<Point3> points;
    for (int row = 0; row <= steps && !reach.empty(); ++row) {
        for (int column = 0; column <= steps; ++column) {
            const Point place = reach.low + Point{reach.width() * column, reach.height() * row} * (1.0 / steps);
            if (takes_all || is_enclosed(place, circuits)) {
                points.push_back(surface.at(place).point);
            }
        }
    }
    return points;
}

}  // namespace cadconform
