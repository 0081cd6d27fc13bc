#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "core/geometry/drawing.hpp"

// Turning strokes into the data of SVG paths, of a bounded size.

namespace cadconform {

/// False for an edge with numbers that are not finite, or too large to compute with.
bool is_drawable(const Edge& edge);

/// Of the strokes that can be drawn.
Box bounds_of(std::span<const Figure> figures);

/// Maps a part of the plane to pixels, whose y runs downward.
class Frame {
public:
    /// The largest frame of at most this size that shows the box, which must not be empty.
    Frame(const Box& box, double most_width, double most_height);

    double width() const { return width_; }
    double height() const { return height_; }
    double scale() const { return scale_; }

    Point pixel(Point point) const;
    bool shows(const Box& box) const { return window_.overlaps(box); }
    bool shows(const Edge& edge) const { return is_drawable(edge) && shows(edge.bounds()); }

private:
    double scale_;
    double width_;
    double height_;
    Box window_;
};

struct Trace {
    struct Path {
        Role role;
        std::string data;
        bool is_whole = true;  ///< An outline that lacks some of its strokes cannot be filled.
    };

    std::vector<Path> paths;  ///< In the order of painting.
    std::size_t strokes = 0;  ///< Those in the frame.
    std::size_t drawn = 0;
    bool is_thinned = false;
};

/// Draws at most about `budget` strokes. It first gives up what is too small to see or lies on another stroke, and only
/// then keeps one stroke in so many.
Trace trace_figures(std::span<const Figure> figures, const Frame& frame, std::size_t budget);

}  // namespace cadconform
