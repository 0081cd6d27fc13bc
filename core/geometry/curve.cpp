#include "core/geometry/curve.hpp"

#include <algorithm>
#include <iterator>

namespace cadconform {
namespace {

constexpr std::size_t steps_per_turn = 32;
constexpr std::size_t steps_of_short_spline = 16;

/// Adds the values after the start of `range`, up to its end.
void add_steps(Interval range, std::size_t steps, std::vector<double>& values) {
    for (std::size_t step = 1; step <= steps; ++step) {
        values.push_back(range.at(static_cast<double>(step) / static_cast<double>(steps)));
    }
}

/// The step of rising values that holds a value, or else the nearest one.
std::size_t step_holding(const std::vector<double>& values, double value) {
    const auto after = std::upper_bound(values.begin() + 1, values.end() - 1, value);
    return static_cast<std::size_t>(after - values.begin()) - 1;
}

/// The factors of a conic's axes, as x and y.
CurvePoint conic_factors(ConicShape shape, double t) {
    if (shape == ConicShape::parabola) {
        return {{t * t, t}, {2 * t, 1}};
    }
    const double cosine = std::cos(t);
    const double sine = std::sin(t);
    if (shape == ConicShape::ellipse) {
        return {{cosine, sine}, {-sine, cosine}};
    }
    return {Point3{1, sine} * (1 / cosine), Point3{sine, 1} * (1 / (cosine * cosine))};
}

}  // namespace

Stations Stations::even(Interval range, std::size_t steps) {
    Stations stations{{range.low}};
    add_steps(range, steps, stations.values);
    return stations;
}

Stations Stations::of(const SplineBasis& basis) {
    const std::vector<double>& knots = basis.knots;
    const std::size_t fineness = basis.degree == 1 ? 1 : (steps_of_short_spline - 1) / basis.points() + 1;
    Stations stations{{basis.range.low}, basis.degree == 1};
    std::size_t points = 0;  // Those that have come in since the last span.
    for (std::size_t span = basis.degree; span < basis.points(); ++span) {
        points += span == basis.degree ? basis.degree : 1;
        const Interval part{basis.range.clamp(knots[span]), basis.range.clamp(knots[span + 1])};
        if (part.width() > 0) {
            add_steps(part, basis.degree == 1 ? 1 : points * fineness, stations.values);
        }
        points = knots[span] < knots[span + 1] ? 0 : points;
    }
    return stations.steps() < most_stations ? stations : stations.at_most(most_stations - 1);
}

Stations Stations::at_most(std::size_t wanted_steps) const {
    if (steps() <= wanted_steps) {
        return *this;
    }
    Stations fewer;
    for (std::uint64_t step = 0; step <= wanted_steps; ++step) {
        fewer.values.push_back(values[static_cast<std::size_t>(step * steps() / wanted_steps)]);
    }
    return fewer;
}

Stations Stations::at_least(std::size_t wanted_steps) const {
    const std::size_t parts = (wanted_steps - 1) / steps() + 1;
    Stations more{{}, is_straight_between};
    more.values.reserve(parts * steps() + 1);
    more.values.push_back(values.front());
    for (std::size_t step = 0; step < steps(); ++step) {
        add_steps({values[step], values[step + 1]}, parts, more.values);
    }
    return more;
}

Stations Stations::mapped_to(double from, double to) const {
    Stations mapped = *this;
    for (double& value : mapped.values) {
        value = Interval{from, to}.at((value - values.front()) / range().width());
    }
    if (to < from) {
        std::ranges::reverse(mapped.values);
    }
    return mapped;
}

std::vector<Point3> Curve::points() const {
    std::vector<Point3> all;
    all.reserve(stations_.values.size());
    std::ranges::transform(stations_.values, std::back_inserter(all), [&](double each) { return at(each).point; });
    return all;
}

CurvePtr make_line(Point3 from, Point3 to) {
    return make_curve({{0, 1}, true}, [=](double t) { return CurvePoint{from * (1 - t) + to * t, to - from}; });
}

CurvePtr make_polyline(std::span<const Point3> corners) {
    SplineBasis basis{1, {0}, {0, static_cast<double>(corners.size() - 1)}};
    std::vector<ControlPoint> points;
    for (const Point3 corner : corners) {
        basis.knots.push_back(static_cast<double>(points.size()));
        points.push_back({corner});
    }
    basis.knots.push_back(basis.range.high);
    return make_spline(std::move(basis), std::move(points));
}

CurvePtr make_spline(SplineBasis basis, std::vector<ControlPoint> points) {
    Stations stations = Stations::of(basis);
    return make_curve(std::move(stations), [along = std::move(basis), net = std::move(points)](double t) {
        const BasisValues shares = along.at(t);
        CurvePoint sum;
        double weight = 0;
        double weight_slope = 0;
        for (std::size_t index = 0; index < shares.count; ++index) {
            const ControlPoint& control = net[shares.first + index];
            sum.point = sum.point + control.point * (shares.values[index] * control.weight);
            sum.derivative = sum.derivative + control.point * (shares.slopes[index] * control.weight);
            weight += shares.values[index] * control.weight;
            weight_slope += shares.slopes[index] * control.weight;
        }
        const Point3 point = sum.point * (1 / weight);
        const Point3 derivative = (sum.derivative - point * weight_slope) * (1 / weight);
        return CurvePoint{point + derivative * (t - along.support().clamp(t)), derivative};
    });
}

CurvePtr make_conic(ConicShape shape, Point3 origin, Point3 first_axis, Point3 second_axis, Interval range) {
    const double turns = shape == ConicShape::ellipse && range.width() < 2 * pi ? range.width() / (2 * pi) : 1;
    const auto steps = static_cast<std::size_t>(std::max(2.0, std::ceil(turns * steps_per_turn - 1e-6)));
    return make_curve(Stations::even(range, steps), [=](double t) {
        const auto [factors, slopes] = conic_factors(shape, t);
        return CurvePoint{origin + first_axis * factors.x + second_axis * factors.y,
                          first_axis * slopes.x + second_axis * slopes.y};
    });
}

CurvePtr make_composite(std::vector<CurvePtr> members) {
    const std::size_t share = std::max<std::size_t>(most_stations / members.size(), 1);
    std::vector<double> joints{0};
    Stations stations{{0}, true};
    for (const CurvePtr& member : members) {
        const double from = joints.back();
        joints.push_back(from + member->range().width());
        const Stations own = member->stations().at_most(share).mapped_to(from, joints.back());
        stations.values.insert(stations.values.end(), own.values.begin() + 1, own.values.end());
        stations.is_straight_between = stations.is_straight_between && own.is_straight_between;
    }
    return make_curve(stations.at_most(most_stations - 1),
                      [curves = std::move(members), starts = std::move(joints)](double t) {
                          const std::size_t index = step_holding(starts, t);
                          return curves[index]->at(t - starts[index] + curves[index]->range().low);
                      });
}

CurvePtr make_offset(CurvePtr base, Interval range, Point3 normal, std::function<double(double)> distance) {
    Stations stations = Stations::even(range, std::max(base->stations().steps(), steps_of_short_spline));
    const auto point_at = [curve = std::move(base), normal, offset = std::move(distance)](double t) {
        const CurvePoint own = curve->at(t);
        return own.point + cross(normal, normalised(own.derivative)) * offset(t);
    };
    // The derivative needs the base's second, which a difference gives well enough.
    return make_curve(std::move(stations), [point_at, step = 1e-6 * range.width()](double t) {
        return CurvePoint{point_at(t), (point_at(t + step) - point_at(t - step)) * (0.5 / step)};
    });
}

CurvePtr moved(CurvePtr curve, const Transform& transform) {
    if (transform == Transform{}) {
        return curve;
    }
    Stations stations = curve->stations();
    return make_curve(std::move(stations), [base = std::move(curve), transform](double t) {
        const CurvePoint own = base->at(t);
        return CurvePoint{transform(own.point), transform.turn(own.derivative)};
    });
}

CurvePtr reparametrised(CurvePtr curve, double from, double to) {
    Stations stations = curve->stations().mapped_to(from, to);
    return make_curve(std::move(stations), [base = std::move(curve), from, to](double t) {
        const CurvePoint own = base->at(base->range().at((t - from) / (to - from)));
        return CurvePoint{own.point, own.derivative * (base->range().width() / (to - from))};
    });
}

CurvePtr reversed(const CurvePtr& curve) {
    return reparametrised(curve, curve->range().high, curve->range().low);
}

CurvePtr by_arc_length(const CurvePtr& curve) {
    ArcLength lengths(curve);
    if (!std::isnormal(lengths.total())) {
        return curve;
    }
    Stations stations = curve->stations();
    std::ranges::transform(stations.values, stations.values.begin(), [&](double t) { return lengths.up_to(t); });
    return make_curve(std::move(stations), [curve, table = std::move(lengths)](double along) {
        const CurvePoint own = curve->at(table.parameter_at(along));
        return CurvePoint{own.point, normalised(own.derivative)};
    });
}

ArcLength::ArcLength(CurvePtr curve)
    : curve_(std::move(curve)), parameters_(curve_->stations().at_least(64).values), lengths_{0} {
    for (std::size_t index = 1; index < parameters_.size(); ++index) {
        lengths_.push_back(lengths_.back() + between(parameters_[index - 1], parameters_[index]));
    }
}

double ArcLength::between(double from, double to) const {
    double speed = 0;
    for (const auto& [place, weight] : gauss_points) {
        speed += weight * length(curve_->at(Interval{from, to}.at(place)).derivative);
    }
    return speed * (to - from);
}

double ArcLength::up_to(double parameter) const {
    const std::size_t step = step_holding(parameters_, parameter);
    return lengths_[step] + between(parameters_[step], parameter);
}

double ArcLength::parameter_at(double wanted) const {
    const std::size_t step = step_holding(lengths_, wanted);
    const Interval part{parameters_[step], parameters_[step + 1]};
    const double speed = (lengths_[step + 1] - lengths_[step]) / part.width();
    double parameter = part.low;
    for (int round = 0; round < 5 && speed > 0; ++round) {
        parameter = part.clamp(parameter + (wanted - lengths_[step] - between(part.low, parameter)) / speed);
    }
    return parameter;
}

}  // namespace cadconform
