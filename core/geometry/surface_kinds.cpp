#include "core/geometry/surface_kinds.hpp"

#include <algorithm>
#include <utility>

namespace cadconform {
namespace {

constexpr Interval full_turn{0, 2 * pi};

Stations endless_from(double low = -infinite) {
    return {{low, infinite}};
}

Stations of_angles(Interval angles) {
    const double turns = std::min(angles.width() / (2 * pi), 1.0);
    return Stations::even(angles, 1 + static_cast<std::size_t>(turns * 15.5));
}

std::optional<Point> without_inverse(Point3 /*point*/) {
    return std::nullopt;
}

/// `formula` gives the SurfacePoint at a place, and `inverse` what `Surface::invert` does.
template <typename Formula, typename Inverse = decltype(&without_inverse)>
SurfacePtr make_surface(Stations in_u, Stations in_v, Formula formula, Inverse inverse = without_inverse) {
    class ByFormula final : public Surface {
    public:
        ByFormula(Stations u, Stations v, Formula forward, Inverse backward)
            : Surface(std::move(u), std::move(v)), formula_(std::move(forward)), inverse_(std::move(backward)) {}
        SurfacePoint evaluate(Point place) const override { return formula_(place); }
        std::optional<Point> invert(Point3 point) const override { return inverse_(point); }

    private:
        Formula formula_;
        Inverse inverse_;
    };
    return std::make_shared<ByFormula>(std::move(in_u), std::move(in_v), std::move(formula), std::move(inverse));
}

/// A profile turned about z. `profile(v)` gives a CurvePoint whose x is the radius and whose y is the height, and
/// `nearest` the v that is nearest to such a point.
SurfacePtr make_turned(const Frame& frame, Stations in_v, const auto& profile, const auto& nearest) {
    return make_surface(
        of_angles(full_turn), std::move(in_v),
        [=](Point place) {
            const Point3 outward = frame.x * std::cos(place.x) + frame.y * std::sin(place.x);
            const Point3 onward = frame.y * std::cos(place.x) - frame.x * std::sin(place.x);
            const auto [at, way] = profile(place.y);
            return SurfacePoint{frame.origin + outward * at.x + frame.z * at.y, onward * at.x,
                                outward * way.x + frame.z * way.y};
        },
        [=](Point3 point) {
            const Point3 way = point - frame.origin;
            const Point across{dot(way, frame.x), dot(way, frame.y)};
            return Point{turn_between({1, 0}, across), nearest(Point{length(across), dot(way, frame.z)})};
        });
}

SurfacePtr make_turned_circle(const Frame& frame, double centre, double radius, Interval angles) {
    return make_turned(
        frame, of_angles(angles),
        [=](double v) {
            const Point way = rotate({radius, 0}, v);
            return CurvePoint{{centre + way.x, way.y}, {-way.y, way.x}};
        },
        [=](Point point) { return std::atan2(point.y, point.x - centre); });
}

/// A sum of weighted control points, and the sum of their weights.
struct WeightedSum {
    Point3 point;
    double weight = 0;

    void add(const WeightedSum& other, double share) {
        point = point + other.point * share;
        weight += other.weight * share;
    }
};

}  // namespace

Frame Frame::about(Point3 origin, Point3 axis, Point3 reference) {
    const Point3 z = normalised(axis);
    Point3 y = cross(z, normalised(reference));
    if (length(y) < 1e-9) {
        y = cross(z, std::abs(z.x) < 0.9 ? Point3{1, 0, 0} : Point3{0, 1, 0});
    }
    y = normalised(y);
    return {origin, cross(y, z), y, z};
}

SurfacePtr make_plane(const Frame& frame) {
    return make_surface(
        endless_from(), endless_from(),
        [=](Point place) {
            return SurfacePoint{frame.origin + frame.x * place.x + frame.y * place.y, frame.x, frame.y};
        },
        [=](Point3 point) { return Point{dot(point - frame.origin, frame.x), dot(point - frame.origin, frame.y)}; });
}

SurfacePtr make_cone(const Frame& frame, double radius, double slope) {
    return make_turned(
        frame, slope > 0 ? endless_from(-radius / slope) : endless_from(),
        [=](double v) { return CurvePoint{{radius + slope * v, v}, {slope, 1}}; },
        [=](Point point) { return ((point.x - radius) * slope + point.y) / (slope * slope + 1); });
}

SurfacePtr make_sphere(const Frame& frame, double radius) {
    return make_turned_circle(frame, 0, radius, {-pi / 2, pi / 2});
}

SurfacePtr make_torus(const Frame& frame, double major_radius, double minor_radius) {
    return make_turned_circle(frame, major_radius, minor_radius, full_turn);
}

SurfacePtr make_spline_surface(SplineBasis in_u, SplineBasis in_v, std::vector<ControlPoint> points) {
    Stations columns = Stations::of(in_u);
    Stations rows = Stations::of(in_v);
    auto formula = [u = std::move(in_u), v = std::move(in_v), net = std::move(points)](Point place) {
        const BasisValues across = u.at(place.x);
        const BasisValues up = v.at(place.y);
        WeightedSum sum;
        WeightedSum sum_u;
        WeightedSum sum_v;
        for (std::size_t row = 0; row < up.count; ++row) {
            WeightedSum line;
            WeightedSum line_u;
            for (std::size_t column = 0; column < across.count; ++column) {
                const ControlPoint& control = net[(up.first + row) * u.points() + across.first + column];
                const WeightedSum weighted{control.point * control.weight, control.weight};
                line.add(weighted, across.values[column]);
                line_u.add(weighted, across.slopes[column]);
            }
            sum.add(line, up.values[row]);
            sum_u.add(line_u, up.values[row]);
            sum_v.add(line, up.slopes[row]);
        }
        const double share = 1 / sum.weight;
        const Point3 point = sum.point * share;
        const Point3 along_u = (sum_u.point - point * sum_u.weight) * share;
        const Point3 along_v = (sum_v.point - point * sum_v.weight) * share;
        const Point beyond = place - Point{u.support().clamp(place.x), v.support().clamp(place.y)};
        return SurfacePoint{point + along_u * beyond.x + along_v * beyond.y, along_u, along_v};
    };
    return make_surface(std::move(columns), std::move(rows), std::move(formula));
}

SurfacePtr make_ruled_surface(const CurvePtr& first, const CurvePtr& second) {
    const CurvePtr one = reparametrised(first, 0, 1);
    const CurvePtr other = reparametrised(second, 0, 1);
    const Curve& finer = one->stations().steps() < other->stations().steps() ? *other : *one;
    return make_surface(finer.stations(), Stations::even({}, 1), [=](Point place) {
        const CurvePoint from = one->at(place.x);
        const CurvePoint to = other->at(place.x);
        return SurfacePoint{from.point + (to.point - from.point) * place.y,
                            from.derivative + (to.derivative - from.derivative) * place.y, to.point - from.point};
    });
}

SurfacePtr make_revolved_surface(CurvePtr generatrix, const Frame& frame, Interval angles) {
    Stations in_u = generatrix->stations();
    return make_surface(std::move(in_u), of_angles(angles), [curve = std::move(generatrix), frame](Point place) {
        const double cosine = std::cos(place.y);
        const double sine = std::sin(place.y);
        const auto turned = [&](Point3 way) {
            return way * cosine + cross(frame.z, way) * sine + frame.z * (dot(frame.z, way) * (1 - cosine));
        };
        const CurvePoint own = curve->at(place.x);
        const Point3 arm = turned(own.point - frame.origin);
        return SurfacePoint{frame.origin + arm, turned(own.derivative), cross(frame.z, arm)};
    });
}

SurfacePtr make_offset_surface(const SurfacePtr& base, double distance) {
    const Box& domain = base->domain();
    const auto small_part = [](double width) { return 1e-6 * (std::isfinite(width) ? width : 1); };
    const Point step{small_part(domain.width()), small_part(domain.height())};
    const auto normal_at = [=](Point place) {
        const SurfacePoint own = base->evaluate(place);
        // A pole has no normal of its own, so it takes that of a place next to it.
        const double u_size = length(own.along_u) * step.x;
        const double v_size = length(own.along_v) * step.y;
        if (std::min(u_size, v_size) > 1e-7 * std::max(u_size, v_size) || !base->is_bounded()) {
            return normalised(own.normal());
        }
        return normalised(base->evaluate(place + (base->domain().centre() - place) * 1e-6).normal());
    };
    // The derivatives need the base's second, which differences give well enough.
    const auto formula = [=](Point place) {
        const SurfacePoint own = base->evaluate(place);
        const Point3 normal = normal_at(place);
        const auto turning = [&](Point way, double size, bool is_at_end) {
            const double sense = is_at_end ? -1 : 1;
            return (normal_at(place + way * sense) - normal) * (sense * distance / size);
        };
        const Point beyond = place + step - base->domain().high;
        return SurfacePoint{own.point + normal * distance, own.along_u + turning({step.x, 0}, step.x, beyond.x > 0),
                            own.along_v + turning({0, step.y}, step.y, beyond.y > 0)};
    };
    return make_surface(base->stations_in_u(), base->stations_in_v(), formula,
                        [base](Point3 point) { return base->invert(point); });
}

SurfacePtr with_parameters(const SurfacePtr& base, Point u_step, Point v_step) {
    const auto stations_along = [&](Point step) {
        Stations stations = step.x > 0 ? base->stations_in_u() : base->stations_in_v();
        std::ranges::for_each(stations.values, [&](double& value) { value /= length(step); });
        return stations;
    };
    return make_surface(
        stations_along(u_step), stations_along(v_step),
        [=](Point place) {
            const SurfacePoint own = base->evaluate(u_step * place.x + v_step * place.y);
            return SurfacePoint{own.point, own.along_u * u_step.x + own.along_v * u_step.y,
                                own.along_u * v_step.x + own.along_v * v_step.y};
        },
        [=](Point3 point) -> std::optional<Point> {
            if (const auto own = base->invert(point)) {
                return Point{dot(*own, u_step) / dot(u_step, u_step), dot(*own, v_step) / dot(v_step, v_step)};
            }
            return std::nullopt;
        });
}

SurfacePtr moved(SurfacePtr surface, const Transform& motion) {
    if (motion == Transform{}) {
        return surface;
    }
    return make_surface(
        surface->stations_in_u(), surface->stations_in_v(),
        [=](Point place) {
            const SurfacePoint own = surface->evaluate(place);
            return SurfacePoint{motion(own.point), motion.turn(own.along_u), motion.turn(own.along_v)};
        },
        [=](Point3 point) {
            // The second step makes up for a rounded matrix.
            const Point3 rough = motion.turn_back(point - motion.shift);
            return surface->invert(rough + motion.turn_back(point - motion(rough)));
        });
}

}  // namespace cadconform
