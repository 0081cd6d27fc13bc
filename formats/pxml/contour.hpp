#pragma once

#include <vector>

#include "core/geometry/drawing.hpp"
#include "formats/pxml/model.hpp"

// Shapes (3.8.11), and the placement of what holds them.

namespace cadconform::pxml {

constexpr bool is_empty(const Box3& box) {
    return box.low.x > box.high.x;
}

constexpr void include(Box3& box, const Box3& other) {
    if (!is_empty(other)) {
        box.include(other.low);
        box.include(other.high);
    }
}

constexpr Box3 moved(const Box3& box, Point3 shift) {
    return {box.low + shift, box.high + shift};
}

inline Point position_of(const Item& item) {
    return {item.number("X"), item.number("Y")};
}

/// The closed chain of a Shape, each edge with the vertex that starts it. Edges no longer than `tolerance` are left
/// out, so a mere point has none.
std::vector<Stroke> trace(const Item& shape, double tolerance);

/// Whether a vertex of the Shape moves with the height, through DX or DY.
bool is_sloped(const Item& shape);

/// Positive if the chain runs counter-clockwise.
double signed_area(const std::vector<Stroke>& strokes);

/// How a Slab, Outline or Steel lies in its parent: moved, and then turned about z, y and x (3.7.2).
struct Placement {
    Point3 shift;
    double rot_z = 0;
    double rot_y = 0;
    double rot_x = 0;

    static Placement of(const Item& item);

    bool is_tilted() const { return rot_x != 0 || rot_y != 0; }
    Point3 apply(Point3 point) const;

    /// The box around a box that has been placed.
    Box3 apply(const Box3& box) const;

    /// The box around a box of the parent, in our own coordinates.
    Box3 undo(const Box3& box) const;

    /// As seen from above. A tilted arc is no arc, so it becomes chords.
    std::vector<Edge> apply(const Edge& edge) const;
};

/// The box in its Slab around all Shapes of an Outline, over its Height. Empty without a vertex.
Box3 box_of_outline(const Item& outline);

/// The same, but empty unless the Outline is a mount part that was read whole.
Box3 box_of_mount_part(const Item& outline);

/// The same for all lots of a Slab.
Box3 box_of_lots(const Item& slab);

}  // namespace cadconform::pxml
