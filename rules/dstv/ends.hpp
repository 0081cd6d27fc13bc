#pragma once

#include <vector>

#include "formats/dstv/model.hpp"
#include "formats/dstv/tolerances.hpp"

namespace cadconform::dstv {

struct Sheet;
struct Context;

/// A straight stretch of an outer contour that faces one end of the part. Collinear edges count as one.
struct EndEdge {
    End end;
    Point lower;  ///< In q.
    Point upper;
    const ContourPoint* start;

    double rise() const { return upper.y - lower.y; }

    /// The mitre that this edge shows, in degrees. The sign is the same at both ends.
    double angle() const;

    /// Whether it shows this mitre, allowing for the rounding of its points.
    bool shows(double mitre, const Tolerances& tolerances) const;
};

/// The end edges of one face.
struct FaceEnds {
    const Sheet* sheet = nullptr;
    std::vector<EndEdge> edges;
    double width = 0;

    /// The edge that spans the whole face at that end, or null.
    const EndEdge* full_edge(End end, double tolerance) const;

    /// The longest of the edges that reach furthest towards that end, or null.
    const EndEdge* leading_edge(End end, double tolerance) const;
};

/// Works out `Context::ends`.
std::vector<FaceEnds> ends_of_pair(const Context& context, Face main_face);

/// The skew edge that a saw has cut through these faces at that end, or null.
const EndEdge* sawn_edge(const std::vector<FaceEnds>& faces, End end, const Tolerances& tolerances);

}  // namespace cadconform::dstv
