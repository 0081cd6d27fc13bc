#include "formats/iges/geometry.hpp"

#include <algorithm>
#include <cmath>

namespace cadconform::iges {
namespace {

BasisValues basis_at(const Knots& knots, double where) {
    return {knots, knots.degree, knots.points, std::clamp(where, knots.low(), knots.high())};
}

bool are_evaluable(const Knots& knots) {
    return knots.degree > 0 && knots.degree < knots.points && knots.degree <= highest_spline_degree &&
           !knots.find_fall() && knots.low() < knots.high();
}

Knots knots_in_u(const Parameters& given) {
    const std::size_t points = given.count(1) + 1;
    if (given.type() == type::b_spline_curve) {
        return {given, points, given.count(2), 7, given.own - 5};
    }
    return {given, points, given.count(3), 10, given.own - 4};
}

}  // namespace

Transform transform_of(const Parameters& matrix) {
    return {{matrix.point(1), matrix.point(5), matrix.point(9)}, {matrix.real(4), matrix.real(8), matrix.real(12)}};
}

bool meet_wrongly(const Ends& first, const Ends& second) {
    const double gap = distance(first.end, second.start);
    const double nearest = std::min(
        {distance(first.end, second.end), distance(first.start, second.start), distance(first.start, second.end)});
    // Rounding alone leaves gaps between curves, but none as long as a good part of both.
    const double shorter = std::min(distance(first.start, first.end), distance(second.start, second.end));
    return nearest < 1e-4 * gap && gap > 0.1 * shorter && shorter > 1e-6 * length(first.end);
}

std::optional<std::size_t> Knots::find_fall() const {
    for (std::size_t index = 1; index < size(); ++index) {
        if ((*this)[index] < (*this)[index - 1]) {
            return index;
        }
    }
    return std::nullopt;
}

bool Knots::has_valid_range() const {
    // Exporters write the range with as few as six digits.
    const double rounding = 1e-5 * std::max(std::abs(low()), std::abs(high()));
    return low() < high() && from() < to() && from() >= low() - rounding && to() <= high() + rounding;
}

Interval Knots::usable_range() const {
    const Interval within{std::max(from(), low()), std::min(to(), high())};
    return within.width() > 0 ? within : Interval{low(), high()};
}

BSpline::BSpline(const Parameters& given)
    : parameters(given), u(knots_in_u(given)), size(u.points), first_weight(u.first + u.size()) {
    if (given.type() == type::b_spline_surface) {
        v.emplace(Knots{given, given.count(2) + 1, given.count(4), first_weight, given.own - 2});
        size *= v->points;
        first_weight += v->size();
    }
}

bool BSpline::is_defined() const {
    for (std::size_t index = 0; index < size; ++index) {
        if (weight(index) <= 0) {
            return false;
        }
    }
    return are_evaluable(u) && (!v || are_evaluable(*v));
}

Point3 BSpline::at(double along_u, double along_v) const {
    const BasisValues in_u = basis_at(u, along_u);
    const BasisValues in_v = v ? basis_at(*v, along_v) : BasisValues(std::array{0.0, 1.0}, 0, 1, 0);
    Point3 sum;
    double total = 0;
    for (std::size_t row = 0; row < in_v.count; ++row) {
        for (std::size_t column = 0; column < in_u.count; ++column) {
            const std::size_t index = (in_v.first + row) * u.points + in_u.first + column;
            const double share = in_u.values[column] * in_v.values[row] * weight(index);
            sum = sum + control_point(index) * share;
            total += share;
        }
    }
    return sum * (1 / total);
}

Point3 SplineCurve::coefficient(std::size_t segment, std::size_t power) const {
    const std::size_t number = first_number(segment) + power;
    return {parameters.real(number), parameters.real(number + 4), parameters.real(number + 8)};
}

Point3 SplineCurve::at(std::size_t segment, double offset, std::size_t order) const {
    constexpr std::array<std::array<double, 4>, 3> factors{{{1, 1, 1, 1}, {0, 1, 2, 3}, {0, 0, 2, 6}}};
    Point3 sum;
    for (std::size_t power = 4; power-- > order;) {
        sum = sum * offset + coefficient(segment, power) * factors.at(order)[power];
    }
    return sum;
}

Point3 SplineSurface::coefficient(std::size_t column, std::size_t row, std::size_t s_power, std::size_t t_power) const {
    const std::size_t number = first_number(column, row) + 4 * t_power + s_power;
    return {parameters.real(number), parameters.real(number + 16), parameters.real(number + 32)};
}

Point3 SplineSurface::at(std::size_t column, std::size_t row, Point fractions) const {
    const double s = width(column) * fractions.x;
    const double t = height(row) * fractions.y;
    Point3 sum;
    for (std::size_t t_power = 4; t_power-- > 0;) {
        Point3 inner;
        for (std::size_t s_power = 4; s_power-- > 0;) {
            inner = inner * s + coefficient(column, row, s_power, t_power);
        }
        sum = sum * t + inner;
    }
    return sum;
}

Conic::Conic(const Parameters& parameters)
    : a(parameters.real(1)),
      b(parameters.real(2)),
      c(parameters.real(3)),
      d(parameters.real(4)),
      e(parameters.real(5)),
      f(parameters.real(6)) {
    if (const double greatest = std::max({std::abs(a), std::abs(b), std::abs(c)}); greatest > 0) {
        for (double* coefficient : {&a, &b, &c, &d, &e, &f}) {
            *coefficient /= greatest;
        }
    }
}

double Conic::value_at(Point point) const {
    return (a * point.x + b * point.y + d) * point.x + (c * point.y + e) * point.y + f;
}

Point Conic::gradient_at(Point point) const {
    return {2 * a * point.x + b * point.y + d, b * point.x + 2 * c * point.y + e};
}

double Conic::determinant() const {
    double sum = 0;
    double magnitude = 0;
    for (const double term : {a * c * f, b * d * e / 4, -a * e * e / 4, -c * d * d / 4, -f * b * b / 4}) {
        sum += term;
        magnitude += std::abs(term);
    }
    return std::abs(sum) > 1e-14 * magnitude ? sum : 0;
}

Point Conic::centre() const {
    return Point{b * e - 2 * c * d, b * d - 2 * a * e} * (1 / (4 * discriminant()));
}

std::size_t PointList::number_of(std::size_t index) const {
    return parameters.count(1) == 1 ? 4 + 2 * index : 3 + 3 * (parameters.count(1) - 1) * index;
}

Point3 PointList::operator[](std::size_t index) const {
    return parameters.count(1) == 1 ? parameters.point_at_height(number_of(index), 3)
                                    : parameters.point(number_of(index));
}

std::optional<Ends> ends_of(const Parameters& parameters) {
    switch (parameters.type()) {
        case type::arc: return Ends{parameters.point_at_height(4, 1), parameters.point_at_height(6, 1)};
        case type::conic: return Ends{parameters.point_at_height(8, 7), parameters.point_at_height(10, 7)};
        case type::line: return Ends{parameters.point(1), parameters.point(4)};
        case type::point:
        case type::connect_point: return Ends{parameters.point(1), parameters.point(1)};
        case type::copious_data: {
            const PointList points{parameters};
            if (points.size() == 0) {
                return std::nullopt;
            }
            return Ends{points[0], points[parameters.form() == 63 ? 0 : points.size() - 1]};
        }
        case type::spline_curve: {
            const SplineCurve spline{parameters};
            const std::size_t last = spline.segments() - 1;
            return Ends{spline.at(0, 0), spline.at(last, spline.width(last))};
        }
        case type::b_spline_curve: {
            const BSpline spline(parameters);
            if (!spline.is_evaluable()) {
                return std::nullopt;
            }
            return Ends{spline.at(spline.u.from()), spline.at(spline.u.to())};
        }
        default: return std::nullopt;
    }
}

}  // namespace cadconform::iges
