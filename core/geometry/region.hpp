#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/geometry/surface.hpp"

// Loops in the (u, v) plane of a surface, and the part of the surface that they bound.

namespace cadconform {

/// A closed loop as a polygon in (u, v). It runs on across seams, so it may end whole periods from its start.
struct Circuit {
    std::vector<Point> corners;  ///< The last stands for the same point of the surface as the first.
    Point stray;                 ///< How far the true loop may be from the polygon, in u and in v.
    bool skips_pole = false;     ///< Whether it cuts the corner at a pole, which has no one place.

    /// Counter-clockwise around a box.
    static Circuit around(const Box& box);

    /// Whether it goes round the surface.
    bool winds() const { return corners.front() != corners.back(); }

    /// Positive if it runs counter-clockwise. For one that does not wind.
    double signed_area() const;

    Box bounds() const;
};

/// Joins the pieces of a loop across the seams of its surface.
class CircuitBuilder {
public:
    /// Points within `tolerance` of each other are one.
    CircuitBuilder(const Surface& surface, double tolerance) : surface_(surface), tolerance_(tolerance) {}

    /// The places of one piece. `is_exact` says that it runs straight from each to the next.
    void add(std::span<const Point> places, bool is_exact);

    void skip_pole() { circuit_.skips_pole = true; }

    /// Nothing if there was no place, or if the loop leaps across the domain where the surface does not close.
    std::optional<Circuit> finish() &&;

private:
    Point joined_to_last(Point place) const;
    void step_to(Point place, bool may_leap);

    const Surface& surface_;
    double tolerance_;
    Point shift_;  ///< The whole periods that were added to the last piece.
    Circuit circuit_;
    bool is_torn_ = false;
};

/// Integrals over a part of a surface, with its normal.
struct Moments {
    double area = 0;
    Point3 vector_area;
    Point3 first_moment;  ///< The area times its centroid.
    double flux = 0;      ///< Of the position. Over a closed shell it is three times the volume.

    void add(const Moments& other, double factor);
};

/// The parts of a surface on either hand of its loops. A side is absent if the loops surely do not bound it.
struct Sides {
    std::optional<Moments> left;
    std::optional<Moments> right;
};

/// Both are absent if the loops wind in a way that bounds nothing. The error is about a hundredth.
Sides measure_sides(const Surface& surface, std::span<const Circuit> circuits);

/// Some points from within the loops, which show where a curved face bulges beyond them.
std::vector<Point3> inner_points(const Surface& surface, std::span<const Circuit> circuits);

}  // namespace cadconform
