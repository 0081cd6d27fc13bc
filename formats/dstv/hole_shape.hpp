#pragma once

#include <array>
#include <optional>
#include <vector>

#include "core/geometry/outline.hpp"
#include "formats/dstv/model.hpp"

namespace cadconform::dstv {

/// All that a BO line can describe: a rectangle, which may shrink to a line or a point, grown by a radius.
struct HoleShape {
    Point origin;  ///< The centre of the first corner circle.
    double radius = 0;
    Slot slot;

    static HoleShape of(const Hole& hole);

    /// The shape that the outline has, within `tolerance`, if it is one of these.
    static std::optional<HoleShape> matching(const Outline& outline, double tolerance);

    bool is_circle() const { return slot.width == 0 && slot.height == 0; }

    /// The centres of the corner circles.
    std::array<Point, 4> corners() const;
    Point centre() const;
    Box bounds() const;
    Capsule capsule() const;

    /// The distance of a point from the rim: negative inside.
    double clearance(Point point) const;

    /// The rim, counter-clockwise. Empty for a point.
    std::vector<Edge> edges() const;
};

}  // namespace cadconform::dstv
