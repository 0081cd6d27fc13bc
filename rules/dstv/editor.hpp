#pragma once

#include <vector>

#include "core/findings/fix.hpp"
#include "formats/dstv/hole_shape.hpp"
#include "rules/dstv/context.hpp"

namespace cadconform::dstv {

using Edits = std::vector<Edit>;

/// Spells changes to a part as edits to the text that it was read from. Each gives none if that text does not allow it.
class PartEditor {
public:
    virtual ~PartEditor() = default;

    /// Radii change their sign, and move with bevels and notch lines. The contour is closed, and starts and ends with
    /// a point.
    virtual Edits reverse(const Contour& contour) const = 0;

    virtual Edits move_last_point_to_first(const Contour& contour) const = 0;
    virtual Edits append_first_point(const Contour& contour) const = 0;
    virtual Edits declare_mitre(const Header& header, Face face, End end, double angle) const = 0;
    virtual Edits replace_by_hole(const Contour& contour, const HoleShape& shape) const = 0;
    virtual Edits remove_outer_contours(const Part& part) const = 0;
    virtual Edits set_to_zero(const Measure& measure) const = 0;
};

}  // namespace cadconform::dstv
