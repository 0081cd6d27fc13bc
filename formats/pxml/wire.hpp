#pragma once

#include <vector>

#include "core/geometry/point.hpp"
#include "formats/pxml/model.hpp"

namespace cadconform::pxml {

/// The core of a bar, or the foot of a girder, in the coordinates of its Steel.
struct Wire {
    struct Knot {
        Point3 point;
        Span span;  ///< What leads to this point.
    };
    std::vector<Knot> knots;  ///< None for a bar without segments.
    Point3 pitch_direction;
};

/// `item` is a Bar or a Girder.
Wire wire_of(const Item& item);

}  // namespace cadconform::pxml
