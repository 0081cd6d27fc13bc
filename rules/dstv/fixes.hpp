#pragma once

#include "core/findings/findings.hpp"
#include "formats/dstv/hole_shape.hpp"
#include "rules/dstv/context.hpp"

// Each adds its fix to the finding, unless the case has no one right answer. A fix is safe only if the finding cannot
// be the last sign of a wrong part.

namespace cadconform::dstv {

/// Turns a contour round. Unsafe if its direction may come from a wrong face letter or block code, or from numbers that
/// were not mirrored, which leaves the signs of its radii in doubt.
void offer_reversal(const Context& context, const Contour& contour, Findings::Entry& entry);

/// Moves the last point onto the first if it is near, and else adds the first. Either changes the part.
void offer_closing(const Context& context, const Contour& contour, Findings::Entry& entry);

/// Unsafe if the saw would take off what another contour keeps.
void offer_mitre(const Context& context, Face face, End end, double angle, Findings::Entry& entry);

/// Makes the contour a hole.
void offer_hole(const Context& context, const Contour& contour, const HoleShape& shape, Findings::Entry& entry);

/// Removes all outer contours. Unsafe while `findings` puts the part in doubt, since they may be what shows the fault.
void offer_no_outer_contours(const Context& context, const Findings& findings, Findings::Entry& entry);

/// Sets a plate's flange lines to 0, if they only repeat its thickness. Any other value may be the plate's true size.
void offer_plate_without_flanges(const Context& context, Findings::Entry& entry);

}  // namespace cadconform::dstv
