#pragma once

#include <vector>

#include "core/geometry/curve.hpp"
#include "formats/iges/geometry.hpp"

namespace cadconform::iges {

/// The curve of an entity that names no other, in its definition space and with the standard's parameter. A point is a
/// curve of no length. Null for other entities, and for parameters that define no curve.
CurvePtr simple_curve(const Parameters& parameters);

/// Points along such a curve or a leader, close enough to draw it by, or those of copious data.
std::vector<Point3> trace(const Parameters& parameters);

/// For knots that can be evaluated. A range that is empty or too wide gives way to the knots.
SplineBasis basis_of(const Knots& knots);

std::vector<ControlPoint> control_points_of(const BSpline& spline);

/// For cubic segments between the breakpoints that start at parameter `first`, each with four control points of its
/// own. Nothing unless the breakpoints rise.
std::optional<SplineBasis> segment_basis(const Parameters& spline, std::size_t first, std::size_t segments);

/// The control points of a cubic with these coefficients, over a segment of this width.
std::array<Point3, 4> bezier_of(const std::array<Point3, 4>& coefficients, double width);

}  // namespace cadconform::iges
