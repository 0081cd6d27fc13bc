#pragma once

#include <array>
#include <memory>
#include <optional>
#include <vector>

#include "core/geometry/curve.hpp"
#include "core/parallel.hpp"

// Parametric surfaces. A place on one is a Point, with u as x and v as y.

namespace cadconform {

struct SurfacePoint {
    Point3 point;
    Point3 along_u;
    Point3 along_v;

    /// Its length is the area of the surface for each unit of area in (u, v).
    Point3 normal() const { return cross(along_u, along_v); }
};

/// The nearest point of a surface to another point.
struct Foot {
    Point place;
    double distance = infinite;
};

/// When a search for the nearest point may stop.
struct Closeness {
    double negligible = 0;  ///< A distance that need not be known more exactly.
    double plausible = 0;   ///< One that, found near the guess, need not be bettered elsewhere.
};

class Surface {
public:
    virtual ~Surface() = default;

    /// A closed surface repeats past its domain. Others go on by their formula, or else along their tangents.
    SurfacePoint at(Point place) const;

    /// It may be endless.
    const Box& domain() const { return domain_; }
    bool is_bounded() const { return std::isfinite(domain_.width() + domain_.height()); }

    /// The width of the domain in each direction in which the surface closes, and else 0.
    Point period() const;

    /// Whether it has no edge, like a sphere or a torus.
    bool is_closed_body() const;

    /// Whether the whole line in u or in v through this place stays within `tolerance`.
    bool is_pole(Point place, double tolerance) const;

    /// The nearest place within the domain. Where the surface closes, any place is within it.
    Point confine(Point place) const;

    /// Where the surface closes, the result is the repetition next to the guess.
    Foot foot_of(Point3 point, std::optional<Point> guess = {}, Closeness closeness = {}) const;

    /// Those of a direction without end are of no use.
    const Stations& stations_in_u() const { return in_u_; }
    const Stations& stations_in_v() const { return in_v_; }

    /// The place of a point's foot, if a formula gives it.
    virtual std::optional<Point> invert(Point3 /*point*/) const { return std::nullopt; }

    /// The same as `at`, within the domain.
    virtual SurfacePoint evaluate(Point place) const = 0;

protected:
    Surface(Stations in_u, Stations in_v);

private:
    struct Seed {
        Point place;
        Point3 point;
    };
    struct Closure {
        Point period;
        bool is_body = false;
    };

    const Closure& closure() const;
    Closure measure_closure() const;
    std::vector<Seed> sow() const;
    Foot descend(Point3 point, Point start, double negligible) const;
    std::vector<Point> seeds_near(Point3 point) const;

    Stations in_u_;
    Stations in_v_;
    Box domain_;
    OnDemand<Closure> closure_;
    OnDemand<std::vector<Seed>> seeds_;
};

using SurfacePtr = std::shared_ptr<const Surface>;

/// `place`, moved by whole periods to lie next to `anchor`.
Point repetition_near(Point place, Point anchor, Point period);

/// The image of a curve whose x and y are u and v.
CurvePtr on_surface(CurvePtr curve, SurfacePtr surface);

/// The curve from one place to another that is straight in (u, v), for places with the same u or the same v.
CurvePtr iso_line(const SurfacePtr& surface, Point from, Point to);

}  // namespace cadconform
