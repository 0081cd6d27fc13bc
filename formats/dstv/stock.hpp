#pragma once

#include <optional>
#include <vector>

#include "core/geometry/point.hpp"
#include "formats/dstv/model.hpp"

// What the header alone says of each face. Each gives nothing where the header is unreadable or does not tell.

namespace cadconform::dstv {

/// The value of a measure that is above zero.
std::optional<double> positive(const Measure& measure);

/// The extent of a face in q. Round sections are unrolled onto v.
std::optional<double> face_width(const Header& header, Face face);

std::optional<double> face_thickness(const Header& header, Face face);

/// The longer of length and saw length.
std::optional<double> stock_length(const Header& header);

/// The corners of a face that is cut only by the header's length and mitres, counter-clockwise in (x, q) from the
/// start of its lower edge.
std::optional<std::vector<Point>> stock_corners(const Header& header, Face face);

struct Interval {
    double least = 0;
    double most = 0;

    double middle() const { return (least + most) / 2; }
    double size() const { return most - least; }
};

/// Whether `count` walls of this thickness leave room inside the extent.
bool walls_fit(const Measure& thickness, int count, const Measure& extent);

/// Whether the header gives all dimensions of a standard section, and they fit each other.
bool has_sound_section(const Header& header);

/// Where the plate of this face lies in the q of the faces across it: a web on the flanges, a flange on the web.
std::optional<Interval> plate_position(const Header& header, Face face);

/// How far the face's own mitre sets it back from one end, at this q.
double mitre_setback(const Header& header, Face face, End end, double q);

/// How far the mitre of the faces across it sets this face back from one end. It is a range, since the cut runs through
/// the face's thickness.
Interval setback(const Header& header, Face face, End end);

}  // namespace cadconform::dstv
