#include "formats/bvbs/shapes.hpp"

#include <algorithm>
#include <cmath>

#include "formats/pxml/canonical.hpp"

namespace cadconform::bvbs {
namespace {

using pxml::Segment;

constexpr double noise = 1e-6;

/// What a bend adds to the outer length of each leg that meets there. Up to a right angle that length ends where the
/// outer edges meet, and beyond it at the tangent to the bend (3.10.16.4, 3.10.16.5).
double overhang(double bend, double diameter) {
    return Segment{.bend_y = bend, .radius = diameter / 2}.setback();
}

/// What an arc in ordinary form takes from each segment beside it.
double arc_setback(const pxml::BarShape& shape, std::size_t index) {
    return index < shape.segments.size() && is_plain_arc(shape.segments[index]) ? shape.segments[index].setback() : 0;
}

/// A leg without length only leads into an arc or out of it, and BVBS needs none there.
void drop_auxiliary_legs(std::vector<Piece>& pieces) {
    std::vector<Piece> kept;
    for (std::size_t index = 0; index < pieces.size(); ++index) {
        const Piece& piece = pieces[index];
        const bool is_auxiliary = !piece.arc && piece.size == 0;
        const bool leads_in = piece.bend == 0 && index + 1 < pieces.size() && pieces[index + 1].arc;
        if (is_auxiliary && !kept.empty() && kept.back().arc && kept.back().bend == 0 && kept.back().twist == 0) {
            kept.back().bend = piece.bend;
            kept.back().twist = piece.twist;
        } else if (!is_auxiliary || !leads_in || piece.twist != 0) {
            kept.push_back(piece);
        }
    }
    pieces = std::move(kept);
}

}  // namespace

double Piece::length() const {
    return arc ? size * to_radians(std::abs(*arc)) : size;
}

bool is_plain_arc(const Segment& segment) {
    return !segment.is_spiral && segment.length == 0 && segment.radius > 0 && segment.bend_y != 0;
}

LocatedShape shape_of(std::span<const Piece> pieces, double diameter) {
    LocatedShape located;
    Piece before;
    for (const Piece& piece : pieces) {
        const auto add = [&](const Segment& segment) {
            located.shape.segments.push_back(segment);
            located.origins.push_back(piece.origin);
        };
        const bool is_bent = before.bend != 0 || before.twist != 0;
        if (before.arc && is_bent) {
            add({});
        }
        if (!piece.arc) {
            const double overhangs = overhang(before.bend, diameter) + overhang(piece.bend, diameter);
            add({before.twist, before.bend, piece.size == 0 ? 0 : piece.size - overhangs});
        } else {
            if (is_bent) {
                add({before.twist, before.bend});
            }
            add({.bend_y = *piece.arc, .length = piece.size, .is_spiral = true});
        }
        before = piece;
    }
    return located;
}

std::vector<Piece> pieces_of(const pxml::BarShape& shape, double diameter) {
    std::vector<Piece> pieces;
    double sign = 1;  // Half a turn about the bar only changes the sign of each later bend (footnote 44).
    for (std::size_t index = 0; index < shape.segments.size(); ++index) {
        const Segment& segment = shape.segments[index];
        if (segment.is_spiral) {
            pieces.push_back({segment.length, sign * segment.bend_y});
            continue;
        }
        if (index > 0) {
            const double twist = std::remainder(segment.rot_x, 360);
            const bool is_half_turn = std::abs(twist) > 180 - noise;
            sign = is_half_turn ? -sign : sign;
            pieces.back().twist = is_half_turn || std::abs(twist) < noise ? 0 : twist;
            pieces.back().bend = is_plain_arc(segment) ? 0 : sign * segment.bend_y;
        }
        if (is_plain_arc(segment)) {
            pieces.push_back({segment.radius, sign * segment.bend_y});
        }
        const double taken = arc_setback(shape, index + 1);
        pieces.push_back({taken > 0 ? std::max(segment.length - taken, 0.0) : segment.length});
    }
    drop_auxiliary_legs(pieces);
    double bend_before = 0;
    for (Piece& piece : pieces) {
        if (!piece.arc && piece.size != 0) {
            piece.size += overhang(bend_before, diameter) + overhang(piece.bend, diameter);
        }
        bend_before = piece.bend;
    }
    return pieces;
}

// The angles of a segment follow from its direction as in 3.10.16.12.
std::optional<LocatedShape> shape_of(std::span<const Located<Point3>> vectors) {
    LocatedShape located;
    pxml::Frame frame;
    for (const auto& [vector, origin] : vectors) {
        if (length(vector) < noise) {
            continue;
        }
        if (located.origins.empty()) {
            located.shape.rot_z = to_degrees(std::atan2(vector.y, vector.x));
            frame = frame.turned(located.shape.rot_z);
        }
        const Point3 direction = normalised(vector);
        const Point3 local{dot(direction, frame.x), dot(direction, frame.y), dot(direction, frame.z)};
        const bool is_in_line = std::hypot(local.y, local.z) < noise;
        if (is_in_line && local.x < 0) {
            return std::nullopt;
        }
        const double rot_x = is_in_line ? 0 : std::remainder(to_degrees(std::atan2(-local.y, local.z)), 180);
        frame = frame.twisted(rot_x);
        const double bend_y = to_degrees(std::atan2(dot(direction, frame.z), local.x));
        frame = frame.bent(bend_y);
        located.shape.segments.push_back({rot_x, bend_y, length(vector)});
        located.origins.push_back(origin);
    }
    located.shape = canonicalise(located.shape, pxml::CanonicalForm::legacy);
    return located;
}

std::vector<Point3> vectors_of(const pxml::BarShape& shape) {
    std::vector<Point3> vectors;
    pxml::Frame frame = pxml::Frame().turned(shape.rot_z);
    for (const Segment& segment : shape.segments) {
        frame = frame.twisted(segment.rot_x).bent(segment.bend_y);
        vectors.push_back(frame.x * segment.length);
    }
    return vectors;
}

double weight_of(double diameter, double length) {
    constexpr double steel_density = 7.85e-6;  // kg/mm³
    return pi / 4 * diameter * diameter * length * steel_density;
}

}  // namespace cadconform::bvbs
