#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "core/geometry/boxes.hpp"
#include "core/geometry/surface.hpp"

namespace cadconform {

/// Coordinates beyond this are not measured or drawn.
inline constexpr double farthest_coordinate = 1e12;

/// How far something is from where it should be, and where.
struct Miss {
    double size = 0;
    Point3 point;

    void offer(const Miss& other) { *this = other.size > size ? other : *this; }
};

/// Curves in a row, with their chords from station to station. The chords guide the search for a nearest point, which
/// is then found on the curves themselves.
class Tracing {
public:
    struct Chord {
        const Curve* curve;
        Interval range;
        Point3 from;
        Point3 to;
    };

    /// Adds a curve in at least `steps` steps.
    void add(CurvePtr curve, std::size_t steps = 1);

    std::span<const Chord> chords() const { return chords_; }
    bool empty() const { return chords_.empty(); }
    Point3 start() const { return chords_.front().from; }
    Point3 end() const { return chords_.back().to; }

    /// These three go by the chords.
    const Box3& bounds() const { return bounds_; }
    double length() const { return length_; }
    Point3 centroid() const { return length_ > 0 ? moment_ * (1 / length_) : start(); }

    /// How far the curves may leave `bounds`.
    double bulge() const { return bulge_; }

    /// Whether all coordinates are numbers up to `farthest_coordinate`.
    bool is_measurable() const { return is_measurable_; }

    /// The distance to a point, exact if it is between `negligible` and `reach`.
    double distance_to(Point3 point, double negligible = 0, double reach = infinite) const;

    /// The corner of the other's chords that is farthest from these curves.
    Miss farthest_of(const Tracing& other, Closeness closeness) const;

private:
    /// A distance, and the chord beside which it was found.
    struct Nearest {
        double distance;
        std::size_t chord;
    };

    Nearest search_all(Point3 point, double negligible, Nearest best) const;
    Nearest search_from(std::size_t chord, Point3 point, double negligible) const;

    std::vector<CurvePtr> curves_;
    std::vector<Chord> chords_;
    Box3 bounds_;
    Point3 moment_;
    double length_ = 0;
    double bulge_ = 0;
    bool is_measurable_ = true;
};

}  // namespace cadconform
