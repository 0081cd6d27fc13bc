#pragma once

#include <optional>
#include <span>
#include <vector>

#include "formats/pxml/bar_shape.hpp"

// Between the shapes of BVBS and the segments of PXML (3.10.16.14 to 3.10.16.16). Angles are in degrees.

namespace cadconform::bvbs {

/// A leg or an arc of BF2D, and the bend after it.
struct Piece {
    double size = 0;            ///< The outer length of a leg, or the radius of an arc.
    std::optional<double> arc;  ///< The angle of an arc.
    double bend = 0;
    double twist = 0;  ///< The RotX before that bend.
    Span origin;

    double length() const;
};

/// Segments that keep their place in the file.
struct LocatedShape {
    pxml::BarShape shape;
    std::vector<Span> origins;
};

/// Outer lengths become those of the core. A bend beside an arc gets a segment of its own (3.10.16.10).
LocatedShape shape_of(std::span<const Piece> pieces, double diameter);

/// The way back, for a shape without a rising spiral. Its orientation, the angles of its first segment, is left behind.
/// A segment that is only a radius and an angle (3.10.16.11) becomes an arc.
std::vector<Piece> pieces_of(const pxml::BarShape& shape, double diameter);

/// Whether a segment is an arc in ordinary form.
bool is_plain_arc(const pxml::Segment& segment);

/// The polygon of BF3D. Nothing if a vector runs straight back, which leaves the plane of that bend open.
std::optional<LocatedShape> shape_of(std::span<const Located<Point3>> vectors);

std::vector<Point3> vectors_of(const pxml::BarShape& shape);

/// The weight of a bar in kilograms.
double weight_of(double diameter, double length);

}  // namespace cadconform::bvbs
