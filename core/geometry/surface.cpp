#include "core/geometry/surface.hpp"

#include <algorithm>
#include <utility>

namespace cadconform {
namespace {

constexpr std::size_t most_seeds = 4096;
constexpr std::size_t seeds_tried = 16;
constexpr int most_descents = 40;

/// Edges that are apart by this fraction of a surface's size are one.
constexpr double closing_rounding = 1e-6;

/// A direction's two edges, as three points of each, and three points between them.
struct Rims {
    double apart = 0;
    double size = 0;
    double longer = 0;
};

/// `point_at` takes fractions: of the way from one edge to the other, and along them.
Rims rims_of(const auto& point_at) {
    Rims rims;
    const Point3 first = point_at(0, 0);
    const Point3 second = point_at(1, 0);
    for (const double along : {0.0, 0.43, 1.0}) {
        const Point3 low = point_at(0, along);
        const Point3 high = point_at(1, along);
        rims.apart = std::max(rims.apart, distance(low, high));
        rims.size = std::max(rims.size, distance(low, point_at(0.47, along)));
        rims.longer = std::max({rims.longer, distance(low, first), distance(high, second)});
    }
    return rims;
}

/// The step in (u, v) that closes `miss` in the tangent plane. A direction that is held, or has no length, stays.
Point step_toward(const SurfacePoint& here, Point3 miss, bool holds_u, bool holds_v) {
    const double uu = holds_u ? 0 : dot(here.along_u, here.along_u);
    const double vv = holds_v ? 0 : dot(here.along_v, here.along_v);
    const double uv = holds_u || holds_v ? 0 : dot(here.along_u, here.along_v);
    const Point pull{dot(miss, here.along_u), dot(miss, here.along_v)};
    if (const double determinant = uu * vv - uv * uv;
        determinant > 1e-12 * uu * vv && std::min(uu, vv) > 1e-20 * (uu + vv)) {
        return Point{vv * pull.x - uv * pull.y, uu * pull.y - uv * pull.x} * (1 / determinant);
    }
    if (uu > vv) {
        return {pull.x / uu, 0};
    }
    return {0, vv > 0 ? pull.y / vv : 0};
}

}  // namespace

Surface::Surface(Stations in_u, Stations in_v)
    : in_u_(std::move(in_u)),
      in_v_(std::move(in_v)),
      domain_{{in_u_.range().low, in_v_.range().low}, {in_u_.range().high, in_v_.range().high}} {}

SurfacePoint Surface::at(Point place) const {
    return evaluate(domain_.contains(place) || !is_bounded() ? place
                                                             : repetition_near(place, domain_.centre(), period()));
}

const Surface::Closure& Surface::closure() const {
    return closure_.get([this] { return measure_closure(); });
}

Surface::Closure Surface::measure_closure() const {
    // Some finite part stands for a direction without end.
    const auto finite = [](Interval range) {
        const double low = std::isfinite(range.low) ? range.low : 0;
        return std::isfinite(range.width()) ? range : Interval{low, low + 1};
    };
    const Interval u = finite(in_u_.range());
    const Interval v = finite(in_v_.range());
    const Rims in_u = rims_of([&](double way, double along) { return evaluate({u.at(way), v.at(along)}).point; });
    const Rims in_v = rims_of([&](double way, double along) { return evaluate({u.at(along), v.at(way)}).point; });
    const bool closes_u = in_u.apart < closing_rounding * in_u.size;
    const bool closes_v = in_v.apart < closing_rounding * in_v.size;
    return {{closes_u ? u.width() : 0, closes_v ? v.width() : 0},
            (closes_u && (closes_v || in_v.longer < closing_rounding * in_u.size)) ||
                (closes_v && in_u.longer < closing_rounding * in_v.size)};
}

Point Surface::period() const {
    return closure().period;
}

bool Surface::is_closed_body() const {
    return closure().is_body;
}

bool Surface::is_pole(Point place, double tolerance) const {
    const SurfacePoint here = at(place);
    return length(here.along_u) * domain_.width() < tolerance || length(here.along_v) * domain_.height() < tolerance;
}

Point Surface::confine(Point place) const {
    if (domain_.contains(place)) {
        return place;
    }
    return {period().x > 0 ? place.x : in_u_.range().clamp(place.x),
            period().y > 0 ? place.y : in_v_.range().clamp(place.y)};
}

/// Gauss-Newton steps, halved where they lead away.
Foot Surface::descend(Point3 point, Point start, double negligible) const {
    Foot best{start};
    Point next = confine(start);
    for (int round = 0; round < most_descents; ++round) {
        const SurfacePoint here = at(next);
        const Point3 miss = point - here.point;
        if (!(length(miss) < best.distance)) {
            next = midpoint(best.place, next);
            continue;
        }
        best = {next, length(miss)};
        Point step = step_toward(here, miss, false, false);
        if (const Point cut = confine(next + step) - (next + step); cut != Point{}) {
            // On an edge of the domain it slides along that edge.
            const Point room = confine(next + step) - next;
            step = step_toward(here, miss, cut.x != 0 && room.x == 0, cut.y != 0 && room.y == 0);
        }
        next = confine(next + step);
        const double move = length(here.along_u * (next - best.place).x + here.along_v * (next - best.place).y);
        if (best.distance <= negligible || move <= 1e-4 * best.distance + 1e-14 * length(point)) {
            break;
        }
    }
    return best;
}

std::vector<Surface::Seed> Surface::sow() const {
    Stations u = in_u_.at_least(4);
    Stations v = in_v_.at_least(4);
    while (u.steps() * v.steps() > most_seeds) {
        Stations& finer = u.steps() > v.steps() ? u : v;
        finer = finer.at_most(finer.steps() / 2);
    }
    // The middles of the cells keep clear of seams and poles.
    std::vector<Seed> seeds;
    for (std::size_t cell = 0; cell < u.steps() * v.steps(); ++cell) {
        const std::size_t column = cell % u.steps();
        const std::size_t row = cell / u.steps();
        const Point place = midpoint({u.values[column], v.values[row]}, {u.values[column + 1], v.values[row + 1]});
        seeds.push_back({place, evaluate(place).point});
    }
    return seeds;
}

std::vector<Point> Surface::seeds_near(Point3 point) const {
    const std::vector<Seed>& seeds = seeds_.get([this] { return sow(); });
    std::vector<std::pair<double, std::size_t>> ranks;
    ranks.reserve(seeds.size());
    for (const Seed& seed : seeds) {
        const Point3 miss = seed.point - point;
        ranks.emplace_back(std::isnan(dot(miss, miss)) ? infinite : dot(miss, miss), ranks.size());
    }
    std::vector<Point> places(std::min(seeds_tried, ranks.size()));
    std::ranges::partial_sort(ranks, ranks.begin() + std::ssize(places));
    for (std::size_t rank = 0; rank < places.size(); ++rank) {
        places[rank] = seeds[ranks[rank].second].place;
    }
    return places;
}

Foot Surface::foot_of(Point3 point, std::optional<Point> guess, Closeness closeness) const {
    Foot best;
    if (const auto place = invert(point)) {
        best = descend(point, *place, infinite);
    } else {
        const auto is_settled = [&] { return best.distance <= std::max(closeness.plausible, closeness.negligible); };
        best = guess ? descend(point, *guess, closeness.negligible) : best;
        for (const Point seed : is_settled() ? std::vector<Point>() : seeds_near(point)) {
            const Foot other = descend(point, seed, closeness.negligible);
            best = other.distance < best.distance ? other : best;
            if (is_settled()) {
                break;
            }
        }
    }
    return {guess ? repetition_near(best.place, *guess, period()) : best.place, best.distance};
}

Point repetition_near(Point place, Point anchor, Point period) {
    const auto turns = [](double way, double each) { return each > 0 ? each * std::round(way / each) : 0; };
    return place + Point{turns(anchor.x - place.x, period.x), turns(anchor.y - place.y, period.y)};
}

CurvePtr on_surface(CurvePtr curve, SurfacePtr surface) {
    // Even a straight curve bends with the surface, as much as the part of the domain that it crosses.
    Box reach;
    for (const double parameter : curve->stations().at_most(4).values) {
        reach.include(flat(curve->at(parameter).point));
    }
    const auto steps_over = [](const Stations& stations, double width) {
        const double share = width / stations.range().width();
        return static_cast<std::size_t>(static_cast<double>(stations.steps()) * (share >= 0 && share < 1 ? share : 1));
    };
    const std::size_t steps = std::max({std::size_t{4}, steps_over(surface->stations_in_u(), reach.width()),
                                        steps_over(surface->stations_in_v(), reach.height())});
    Stations stations = curve->stations().at_least(std::min(steps, most_stations / 8));
    stations.is_straight_between = false;
    return make_curve(std::move(stations), [places = std::move(curve), base = std::move(surface)](double t) {
        const CurvePoint place = places->at(t);
        const SurfacePoint here = base->at(flat(place.point));
        return CurvePoint{here.point, here.along_u * place.derivative.x + here.along_v * place.derivative.y};
    });
}

CurvePtr iso_line(const SurfacePtr& surface, Point from, Point to) {
    return on_surface(make_line({from.x, from.y}, {to.x, to.y}), surface);
}

}  // namespace cadconform
