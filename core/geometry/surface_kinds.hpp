#pragma once

#include "core/geometry/surface.hpp"

// The kinds of surface that CAD systems exchange. Angles are in radians.

namespace cadconform {

/// An origin and three unit vectors at right angles.
struct Frame {
    Point3 origin;
    Point3 x;
    Point3 y;
    Point3 z;

    /// `axis` must have a length. The frame is right-handed. Its x leans to `reference`, and is any if that lies along
    /// the axis.
    static Frame about(Point3 origin, Point3 axis, Point3 reference = {});
};

/// u along x and v along y.
SurfacePtr make_plane(const Frame& frame);

/// u about z, and v along it. The radius grows by `slope` for each unit of v; with none it is a cylinder.
SurfacePtr make_cone(const Frame& frame, double radius, double slope);

/// u is the longitude and v the latitude.
SurfacePtr make_sphere(const Frame& frame, double radius);

/// u about z, and v about the tube, from its outside toward z.
SurfacePtr make_torus(const Frame& frame, double major_radius, double minor_radius);

/// In `points` u runs fastest.
SurfacePtr make_spline_surface(SplineBasis in_u, SplineBasis in_v, std::vector<ControlPoint> points);

/// u from 0 to 1 over the range of each rail, and v from 0 on the first rail to 1 on the second.
SurfacePtr make_ruled_surface(const CurvePtr& first, const CurvePtr& second);

/// u is the parameter of the curve, and v its turn about the frame's z.
SurfacePtr make_revolved_surface(CurvePtr generatrix, const Frame& frame, Interval angles);

/// `distance` along the normal of the base, with the same parameters.
SurfacePtr make_offset_surface(const SurfacePtr& base, double distance);

/// The same surface with other parameters: a step of 1 in u is `u_step` on the base, and likewise for v. One of the
/// steps must be along the base's u and the other along its v, both forward.
SurfacePtr with_parameters(const SurfacePtr& base, Point u_step, Point v_step);

/// `motion` must be rigid.
SurfacePtr moved(SurfacePtr surface, const Transform& motion);

}  // namespace cadconform
