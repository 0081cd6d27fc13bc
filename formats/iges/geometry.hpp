#pragma once

#include <array>
#include <cstddef>
#include <optional>

#include "core/geometry/spline_basis.hpp"
#include "core/geometry/transform.hpp"
#include "formats/iges/decoder.hpp"

// The shapes that sound parameters describe, in the entity's own definition space. Each class is a view of its
// Parameters, and knows which parameter number holds what.

namespace cadconform::iges {

/// Some exporters round a full turn to 6.2832.
inline constexpr double full_turn_rounding = 1e-4;

Transform transform_of(const Parameters& matrix);

struct Ends {
    Point3 start;
    Point3 end;
};

/// Whether two curves that should follow each other touch, but not with the end of the first and the start of the
/// second.
bool meet_wrongly(const Ends& first, const Ends& second);

/// The knots of a B-spline in one direction, and the range in use.
struct Knots {
    const Parameters& parameters;
    std::size_t points;  ///< The number of control points.
    std::size_t degree;
    std::size_t first;  ///< The parameter number of the first knot.
    std::size_t range;  ///< That of the start of the range.

    std::size_t size() const { return points + degree + 1; }
    double operator[](std::size_t index) const { return parameters.real(first + index); }
    double low() const { return (*this)[degree]; }
    double high() const { return (*this)[points]; }
    double from() const { return parameters.real(range); }
    double to() const { return parameters.real(range + 1); }
    double along(double fraction) const { return from() + (to() - from()) * fraction; }

    /// The index of the first knot that is less than the one before it.
    std::optional<std::size_t> find_fall() const;

    /// Whether the range runs upward and stays within the knots, but for rounding.
    bool has_valid_range() const;

    /// The part of the range that is within the knots, or if there is none all of the knots.
    Interval usable_range() const;
};

/// A rational B-spline curve (126) or surface (128).
struct BSpline {
    explicit BSpline(const Parameters& given);

    const Parameters& parameters;
    Knots u;
    std::optional<Knots> v;
    std::size_t size;  ///< The number of control points.
    std::size_t first_weight;

    double weight(std::size_t index) const { return parameters.real(first_weight + index); }
    std::size_t point_number(std::size_t index) const { return first_weight + size + 3 * index; }
    Point3 control_point(std::size_t index) const { return parameters.point(point_number(index)); }

    /// Whether the knots, weights and degrees let `at` be used.
    bool is_defined() const;

    /// Whether it is defined, and its ranges are valid too.
    bool is_evaluable() const { return is_defined() && u.has_valid_range() && (!v || v->has_valid_range()); }

    Point3 at(double along_u, double along_v = 0) const;
};

/// A parametric spline curve (112). The segment after the last is the dummy that repeats the end.
struct SplineCurve {
    const Parameters& parameters;

    std::size_t segments() const { return parameters.count(4); }
    double breakpoint(std::size_t index) const { return parameters.real(5 + index); }
    double width(std::size_t segment) const { return breakpoint(segment + 1) - breakpoint(segment); }
    std::size_t first_number(std::size_t segment) const { return 6 + segments() + 12 * segment; }
    Point3 coefficient(std::size_t segment, std::size_t power) const;

    /// The point, or for an `order` of 1 or 2 that derivative, at a distance from the segment's breakpoint.
    Point3 at(std::size_t segment, double offset, std::size_t order = 0) const;
};

/// A parametric spline surface (114).
struct SplineSurface {
    const Parameters& parameters;

    std::size_t columns() const { return parameters.count(3); }
    std::size_t rows() const { return parameters.count(4); }
    double width(std::size_t column) const { return parameters.real(6 + column) - parameters.real(5 + column); }
    double height(std::size_t row) const { return width(columns() + 1 + row); }
    std::size_t first_number(std::size_t column, std::size_t row) const {
        return 7 + columns() + rows() + 48 * (column * (rows() + 1) + row);
    }

    Point3 coefficient(std::size_t column, std::size_t row, std::size_t s_power, std::size_t t_power) const;

    /// The point at these fractions of a patch's width and height.
    Point3 at(std::size_t column, std::size_t row, Point fractions) const;
};

/// The conic A x² + B x y + C y² + D x + E y + F = 0 of entity 104, scaled so that its greatest square term is 1.
struct Conic {
    explicit Conic(const Parameters& parameters);

    double a, b, c, d, e, f;

    double value_at(Point point) const;
    Point gradient_at(Point point) const;

    /// To first order, which is exact enough near the curve.
    double distance_to(Point point) const { return std::abs(value_at(point)) / length(gradient_at(point)); }

    /// The standards' Q2: positive for an ellipse, negative for a hyperbola.
    double discriminant() const { return a * c - b * b / 4; }

    /// Rounding keeps the Q2 of a parabola from being 0, so the form decides where it is small.
    bool is_parabola(int form) const { return std::abs(discriminant()) <= (form == 3 || form == 0 ? 1e-6 : 0); }

    /// The standards' Q1, or exactly 0 where rounding alone keeps it from that.
    double determinant() const;

    Point centre() const;
};

/// The points of copious data (106).
struct PointList {
    const Parameters& parameters;

    std::size_t size() const { return parameters.count(2); }
    std::size_t number_of(std::size_t index) const;
    Point3 operator[](std::size_t index) const;
};

/// Where a simple curve starts and ends. A point is a curve of no length.
std::optional<Ends> ends_of(const Parameters& parameters);

}  // namespace cadconform::iges
