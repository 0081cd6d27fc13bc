#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <vector>

#include "core/geometry/drawing.hpp"
#include "formats/edigraph/fields.hpp"

// The geometry that the entries of a section describe.

namespace cadconform::edigraph {

/// An object's own coordinates: x along its width, y toward its back, z upward.
struct Frame {
    Point3 origin;
    double degrees = 0;

    Point3 to_room(Point3 own) const;
    Point3 from_room(Point3 room) const;
};

/// Nothing unless all three values could be read.
std::optional<Point3> point_of(const Section& section, Key x, Key y, Key z);
std::optional<Frame> frame_of(const Section& section);

/// The keys of width, depth and height.
std::array<Key, 3> size_keys(Kind kind);

/// A wall lies behind its reference point; any other object has it at the back, and lies before it.
struct Cuboid {
    Frame frame;
    double width = 0;
    double depth = 0;
    double height = 0;
};

/// Nothing if a value is missing or faulty, or the object is a polygon.
std::optional<Cuboid> cuboid_of(const Section& section);

/// The entries with one point number. Each may be null.
struct PointEntries {
    const Entry* x = nullptr;
    const Entry* y = nullptr;
    const Entry* z = nullptr;
    const Entry* height = nullptr;

    const Entry* first_coordinate() const;
};

struct Corner {
    Point3 point;
    double arc_height = 0;  ///< Of the edge to the next corner; positive to the right of travel.
    PointEntries entries;

    Point flat() const { return {point.x, point.y}; }
    Span span() const { return cover(cover(entries.x->span(), entries.y->span()), entries.z->span()); }
};

bool is_polygon(const Section& section);
std::map<std::size_t, PointEntries> points_of(const Section& section);

struct Polygon {
    const PolygonType* type = nullptr;
    std::vector<Corner> corners;

    /// The edges in plan view, without those of no more than `tolerance`.
    std::vector<Stroke> strokes(double tolerance) const;
};

/// Nothing unless the type is known and the points are whole, readable, numbered from 1 and as many as declared.
std::optional<Polygon> polygon_of(const Section& section);

}  // namespace cadconform::edigraph
