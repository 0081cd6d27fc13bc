#include "formats/iges/simple_curves.hpp"

#include <algorithm>
#include <cmath>

namespace cadconform::iges {
namespace {

/// Angles that differ by less are one, written with few digits.
constexpr double angle_rounding = 1e-7;

Point3 lifted(Point point, double z = 0) {
    return {point.x, point.y, z};
}

/// `axis` is a unit vector, and `radii` are along it and across it.
CurvePtr ellipse_between(const Ends& ends, Point centre, Point axis, Point radii) {
    const auto on_unit_circle = [&](Point3 end) {
        return Point{dot(flat(end) - centre, axis) / radii.x, cross(axis, flat(end) - centre) / radii.y};
    };
    const double start = turn_between({1, 0}, on_unit_circle(ends.start));
    const double from = start > 2 * pi - angle_rounding ? start - 2 * pi : start;
    const double sweep = turn_between(on_unit_circle(ends.start), on_unit_circle(ends.end));
    if (!std::isfinite(from + sweep)) {
        return nullptr;
    }
    return make_conic(ConicShape::ellipse, lifted(centre, ends.start.z), lifted(axis * radii.x),
                      lifted(left_of(axis) * radii.y), {from, from + (sweep > angle_rounding ? sweep : 2 * pi)});
}

CurvePtr arc_curve(const Parameters& arc) {
    const Ends ends = *ends_of(arc);
    const Point centre{arc.real(2), arc.real(3)};
    const double radius = distance(centre, flat(ends.start));
    return radius > 0 ? ellipse_between(ends, centre, {1, 0}, {radius, radius}) : make_line(ends.start, ends.start);
}

/// A hyperbola or parabola between two values of its parameter. If they fall, the parameter is negated.
CurvePtr open_conic(ConicShape shape, Point3 origin, Point first_axis, Point second_axis, double from, double to) {
    const double sense = from < to ? 1 : -1;
    return std::isnormal(to - from)
               ? make_conic(shape, origin, lifted(first_axis), lifted(second_axis * sense), {sense * from, sense * to})
               : nullptr;
}

CurvePtr conic_curve(const Parameters& arc) {
    const Conic conic(arc);
    const Ends ends = *ends_of(arc);
    const auto square_term = [&](Point way) {
        return conic.a * way.x * way.x + conic.b * way.x * way.y + conic.c * way.y * way.y;
    };
    // The two principal directions, which in standard position are x and y.
    Point one = rotate({1, 0}, conic.b == 0 ? 0 : std::atan(conic.b / (conic.a - conic.c)) / 2);
    Point other = left_of(one);
    if (conic.is_parabola(arc.form())) {
        if (std::abs(square_term(one)) < std::abs(square_term(other))) {
            std::swap(one, other);
        }
        const double square = square_term(one);
        const double across = -dot({conic.d, conic.e}, one) / (2 * square);
        const double linear = dot({conic.d, conic.e}, other);
        const Point vertex = one * across - other * (conic.value_at(one * across) / linear);
        return open_conic(ConicShape::parabola, lifted(vertex, ends.start.z), other * (-square / linear), one,
                          dot(flat(ends.start) - vertex, one), dot(flat(ends.end) - vertex, one));
    }
    const Point centre = conic.centre();
    const auto radius_squared = [&](Point way) { return -conic.value_at(centre) / square_term(way); };
    if (conic.discriminant() > 0) {
        return ellipse_between(ends, centre, one, {std::sqrt(radius_squared(one)), std::sqrt(radius_squared(other))});
    }
    if (radius_squared(one) < 0) {
        std::swap(one, other);
    }
    const double minor = std::sqrt(-radius_squared(other));
    const auto angle_of = [&](Point3 end) { return std::atan(dot(flat(end) - centre, other) / minor); };
    const double major = std::copysign(std::sqrt(radius_squared(one)), dot(flat(ends.start) - centre, one));
    return open_conic(ConicShape::hyperbola, lifted(centre, ends.start.z), one * major, other * minor,
                      angle_of(ends.start), angle_of(ends.end));
}

std::vector<Point3> points_in(const PointList& list) {
    std::vector<Point3> points;
    points.reserve(list.size());
    for (std::size_t index = 0; index < list.size(); ++index) {
        points.push_back(list[index]);
    }
    return points;
}

CurvePtr path_curve(const Parameters& data) {
    std::vector<Point3> corners = points_in({data});
    if (corners.size() < 2) {
        return nullptr;
    }
    if (data.form() == 63 && corners.back() != corners.front()) {
        corners.push_back(corners.front());
    }
    return make_polyline(corners);
}

CurvePtr segmented_curve(const SplineCurve& spline) {
    auto basis = segment_basis(spline.parameters, 5, spline.segments());
    std::vector<ControlPoint> points;
    for (std::size_t segment = 0; segment < spline.segments(); ++segment) {
        const auto term = [&](std::size_t power) { return spline.coefficient(segment, power); };
        for (const Point3 point : bezier_of({term(0), term(1), term(2), term(3)}, spline.width(segment))) {
            points.push_back({point});
        }
    }
    return basis ? make_spline(*std::move(basis), std::move(points)) : nullptr;
}

}  // namespace

SplineBasis basis_of(const Knots& knots) {
    SplineBasis basis{knots.degree, std::vector<double>(knots.size()), knots.usable_range()};
    for (std::size_t index = 0; index < knots.size(); ++index) {
        basis.knots[index] = knots[index];
    }
    return basis;
}

std::vector<ControlPoint> control_points_of(const BSpline& spline) {
    std::vector<ControlPoint> points(spline.size);
    for (std::size_t index = 0; index < spline.size; ++index) {
        points[index] = {spline.control_point(index), spline.weight(index)};
    }
    return points;
}

std::optional<SplineBasis> segment_basis(const Parameters& spline, std::size_t first, std::size_t segments) {
    SplineBasis basis{3, {}, {spline.real(first), spline.real(first + segments)}};
    for (std::size_t number = first; number <= first + segments; ++number) {
        if (number > first && spline.real(number) <= spline.real(number - 1)) {
            return std::nullopt;
        }
        basis.knots.insert(basis.knots.end(), 4, spline.real(number));
    }
    return basis;
}

std::array<Point3, 4> bezier_of(const std::array<Point3, 4>& coefficients, double width) {
    const Point3 a = coefficients[0];
    const Point3 b = coefficients[1] * width;
    const Point3 c = coefficients[2] * (width * width);
    const Point3 d = coefficients[3] * (width * width * width);
    return {a, a + b * (1.0 / 3), a + (b * 2 + c) * (1.0 / 3), a + b + c + d};
}

CurvePtr simple_curve(const Parameters& parameters) {
    switch (parameters.type()) {
        case type::arc: return arc_curve(parameters);
        case type::conic: return conic_curve(parameters);
        case type::copious_data: return path_curve(parameters);
        case type::line: return make_line(parameters.point(1), parameters.point(4));
        case type::point:
        case type::connect_point: return make_line(parameters.point(1), parameters.point(1));
        case type::spline_curve: return segmented_curve({parameters});
        case type::b_spline_curve: {
            const BSpline spline(parameters);
            return spline.is_defined() ? make_spline(basis_of(spline.u), control_points_of(spline)) : nullptr;
        }
        default: return nullptr;
    }
}

std::vector<Point3> trace(const Parameters& parameters) {
    if (parameters.type() == type::copious_data) {
        return points_in({parameters});
    }
    std::vector<Point3> points;
    for (std::size_t number = 5; parameters.type() == type::leader && number < parameters.own; number += 2) {
        points.push_back(parameters.point_at_height(number, 4));
    }
    const CurvePtr curve = simple_curve(parameters);
    return curve != nullptr ? curve->points() : points;
}

}  // namespace cadconform::iges
