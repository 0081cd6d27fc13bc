#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "reports/html/tracing.hpp"

// A view as SVG markup. Nothing here knows of findings.

namespace cadconform {

/// Rectangles that must not overlap.
class Room {
public:
    void take(const Box& box) { taken_.push_back(box); }

    bool claim(const Box& box) {
        const bool is_free = std::ranges::none_of(taken_, [&](const Box& other) { return other.overlaps(box); });
        if (is_free) {
            take(box);
        }
        return is_free;
    }

    std::size_t claims() const { return taken_.size(); }

private:
    std::vector<Box> taken_;
};

/// A whole picture. `scaled` grows with it, and `unscaled` is made of `placed_at` content. Both lie on a stage that
/// the page's script can enlarge.
std::string framed(const Frame& frame, std::string_view label, std::string_view scaled, std::string_view unscaled);

/// Content whose origin is at this pixel of the frame, and which is not scaled with it.
std::string placed_at(Point pixel, const Frame& frame, std::string_view content);

// Scaled.

std::string paths_of(const Trace& trace);

/// The points that the file gives alone, such as centre marks. As paths they would be as small as a line is wide.
std::string dots_of(const View& view, const Frame& frame);

// Unscaled.

std::string arrows_of(const View& view, const Frame& frame);

struct Labels {
    std::string markup;
    std::size_t left_out = 0;
    std::size_t shown_when_zoomed = 0;  ///< Of those.
};

/// Labels neither overlap nor cover more than a small share of the picture. Others wait for the zoom that has room.
Labels labels_of(const View& view, const Frame& frame);

}  // namespace cadconform
