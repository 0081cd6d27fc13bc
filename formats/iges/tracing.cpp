#include "formats/iges/tracing.hpp"

#include <algorithm>
#include <cmath>

#include "formats/iges/geometry.hpp"

namespace cadconform::iges {
namespace {

constexpr std::size_t steps_per_turn = 32;
constexpr std::size_t steps_per_segment = 6;
constexpr std::size_t most_steps = 256;

std::vector<Point3> sample(std::size_t steps, const auto& point_at) {
    std::vector<Point3> points;
    points.reserve(steps + 1);
    for (std::size_t step = 0; step <= steps; ++step) {
        points.push_back(point_at(static_cast<double>(step) / static_cast<double>(steps)));
    }
    return points;
}

/// Samples the directions from `centre` counter-clockwise between the ends; `reach` gives the point in each.
std::vector<Point3> sweep(Point centre, const Ends& ends, const auto& reach) {
    const Point from = flat(ends.start) - centre;
    const double turn = turn_between(from, flat(ends.end) - centre);
    const double angle = turn > 1e-9 ? turn : 2 * pi;
    const auto steps = static_cast<std::size_t>(std::ceil(angle / (2 * pi) * steps_per_turn));
    return sample(steps + 1, [&](double fraction) {
        const Point point = centre + reach(rotate(from, angle * fraction));
        return Point3{point.x, point.y, ends.start.z};
    });
}

std::vector<Point3> trace_conic(const Conic& conic, const Ends& ends) {
    const auto square_terms = [&](Point way) {
        return conic.a * way.x * way.x + conic.b * way.x * way.y + conic.c * way.y * way.y;
    };
    if (conic.discriminant() > 1e-12) {
        const Point centre = conic.centre();
        return sweep(centre, ends,
                     [&](Point way) { return way * std::sqrt(-conic.value_at(centre) / square_terms(way)); });
    }
    // An open conic is found from its chord, as the nearer root along the chord's normal.
    const Point start = flat(ends.start);
    const Point chord = flat(ends.end) - start;
    const Point normal = left_of(chord);
    return sample(steps_per_turn / 2, [&](double fraction) {
        const Point foot = start + chord * fraction;
        const double value = conic.value_at(foot);
        const double slope = dot(conic.gradient_at(foot), normal);
        const double root = std::sqrt(std::max(0.0, slope * slope - 4 * square_terms(normal) * value));
        const double divisor = slope + std::copysign(root, slope);
        const Point point = divisor != 0 ? foot + normal * (-2 * value / divisor) : foot;
        return Point3{point.x, point.y, ends.start.z};
    });
}

std::vector<Point3> trace_spline(const SplineCurve& spline) {
    std::vector<Point3> points{spline.at(0, 0)};
    for (std::size_t segment = 0; segment < spline.segments(); ++segment) {
        for (std::size_t step = 1; step <= steps_per_segment; ++step) {
            points.push_back(spline.at(segment, spline.width(segment) * static_cast<double>(step) / steps_per_segment));
        }
    }
    return points;
}

std::vector<Point3> trace_b_spline(const BSpline& spline) {
    if (!spline.is_evaluable()) {
        return {};
    }
    // Even steps over the whole range would cut corners, and pass over what lies between close knots.
    const Knots& knots = spline.u;
    const std::size_t wanted = std::max(steps_per_segment, 2 * knots.degree);
    const std::size_t steps =
        knots.degree == 1 ? 1 : std::clamp<std::size_t>(most_steps / (knots.points - knots.degree), 2, wanted);
    std::vector<Point3> points{spline.at(knots.from())};
    for (std::size_t span = knots.degree; span < knots.points; ++span) {
        const double from = std::max(knots[span], knots.from());
        const double to = std::min(knots[span + 1], knots.to());
        for (std::size_t step = 1; step <= steps && from < to; ++step) {
            points.push_back(spline.at(std::lerp(from, to, static_cast<double>(step) / static_cast<double>(steps))));
        }
    }
    return points;
}

}  // namespace

std::vector<Point3> trace(const Parameters& parameters) {
    std::vector<Point3> points;
    switch (parameters.type()) {
        case type::arc:
            return sweep({parameters.real(2), parameters.real(3)}, *ends_of(parameters), [](Point way) { return way; });
        case type::conic: return trace_conic(Conic(parameters), *ends_of(parameters));
        case type::line: return {parameters.point(1), parameters.point(4)};
        case type::point: return {parameters.point(1)};
        case type::spline_curve: return trace_spline({parameters});
        case type::b_spline_curve: return trace_b_spline(BSpline(parameters));
        case type::copious_data:
            for (std::size_t index = 0; index < PointList{parameters}.size(); ++index) {
                points.push_back(PointList{parameters}[index]);
            }
            return points;
        case type::leader:
            for (std::size_t number = 5; number < parameters.own; number += 2) {
                points.push_back(parameters.point_at_height(number, 4));
            }
            return points;
        default: return points;
    }
}

}  // namespace cadconform::iges
