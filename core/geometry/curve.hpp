#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "core/geometry/spline_basis.hpp"
#include "core/geometry/transform.hpp"

// Parametric curves in space.

namespace cadconform {

/// No curve has more stations than this, which bounds the work of all that samples it.
inline constexpr std::size_t most_stations = 2048;

/// Rising parameter values from the start of a range to its end, between which a shape bends little.
struct Stations {
    std::vector<double> values;
    bool is_straight_between = false;

    static Stations even(Interval range, std::size_t steps);

    /// At its knots, with a step between them for each control point and more for a short spline.
    static Stations of(const SplineBasis& basis);

    Interval range() const { return {values.front(), values.back()}; }
    std::size_t steps() const { return values.size() - 1; }

    /// With steps left out, or with each step divided evenly.
    Stations at_most(std::size_t wanted_steps) const;
    Stations at_least(std::size_t wanted_steps) const;

    /// The same fractions of another range. If that one falls, they are mirrored.
    Stations mapped_to(double from, double to) const;
};

struct CurvePoint {
    Point3 point;
    Point3 derivative;
};

class Curve {
public:
    virtual ~Curve() = default;

    /// Past the ends of its range the curve goes on by its formula, or else along its tangent.
    virtual CurvePoint at(double parameter) const = 0;

    const Stations& stations() const { return stations_; }
    Interval range() const { return stations_.range(); }
    Point3 start() const { return at(range().low).point; }
    Point3 end() const { return at(range().high).point; }

    /// The point at each station.
    std::vector<Point3> points() const;

protected:
    explicit Curve(Stations stations) : stations_(std::move(stations)) {}

private:
    Stations stations_;
};

using CurvePtr = std::shared_ptr<const Curve>;

/// A curve from a function of its parameter that returns a CurvePoint.
template <typename Formula>
CurvePtr make_curve(Stations stations, Formula formula) {
    class ByFormula final : public Curve {
    public:
        ByFormula(Stations given, Formula function) : Curve(std::move(given)), formula_(std::move(function)) {}
        CurvePoint at(double parameter) const override { return formula_(parameter); }

    private:
        Formula formula_;
    };
    return std::make_shared<ByFormula>(std::move(stations), std::move(formula));
}

/// The parameter runs from 0 to 1.
CurvePtr make_line(Point3 from, Point3 to);

/// Through two or more corners. The parameter counts them from 0.
CurvePtr make_polyline(std::span<const Point3> corners);

CurvePtr make_spline(SplineBasis basis, std::vector<ControlPoint> points);

/// With the factors of a conic's two axes at the parameter t.
enum class ConicShape : std::uint8_t {
    ellipse,    ///< cos t and sin t.
    hyperbola,  ///< sec t and tan t.
    parabola,   ///< t² and t.
};

CurvePtr make_conic(ConicShape shape, Point3 origin, Point3 first_axis, Point3 second_axis, Interval range);

/// One or more curves in a row. The parameter starts at 0, and grows by the range of each.
CurvePtr make_composite(std::vector<CurvePtr> members);

/// `distance(t)` to the left of a part of the base, as seen from the unit `normal` of its plane.
CurvePtr make_offset(CurvePtr base, Interval range, Point3 normal, std::function<double(double)> distance);

CurvePtr moved(CurvePtr curve, const Transform& transform);

/// The same points at the parameters from `from` to `to`. If those fall, the curve is reversed.
CurvePtr reparametrised(CurvePtr curve, double from, double to);

CurvePtr reversed(const CurvePtr& curve);

/// The same points, with the length from the start as the parameter. A curve of no length stays as it is.
CurvePtr by_arc_length(const CurvePtr& curve);

/// The length along a curve.
class ArcLength {
public:
    explicit ArcLength(CurvePtr curve);

    double total() const { return lengths_.back(); }
    double up_to(double parameter) const;
    double parameter_at(double wanted) const;

private:
    double between(double from, double to) const;

    CurvePtr curve_;
    std::vector<double> parameters_;
    std::vector<double> lengths_;
};

/// A place in the unit interval and its weight. The three of them integrate a polynomial of degree 5 exactly.
struct GaussPoint {
    double place;
    double weight;
};
inline constexpr std::array<GaussPoint, 3> gauss_points{
    {{0.1127016653792583, 5.0 / 18}, {0.5, 8.0 / 18}, {0.8872983346207417, 5.0 / 18}}};

}  // namespace cadconform
