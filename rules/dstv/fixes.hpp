#pragma once

#include <string_view>

#include "core/findings/findings.hpp"
#include "formats/dstv/hole_shape.hpp"
#include "rules/dstv/context.hpp"

// Edits to the NC text. Each adds its fix to the finding, unless the case has no one right answer.

namespace cadconform::dstv {

/// Turns a contour round. Radii change their sign, and move with bevels and notch lines.
void offer_reversal(const Context& context, const Contour& contour, Findings::Entry& entry);

/// Moves the last point onto the first if it is near, and else adds the first. Either changes the part.
void offer_closing(const Context& context, const Contour& contour, Findings::Entry& entry);

/// Unsafe if the saw would take off what a flange's contour keeps.
void offer_mitre(const Context& context, Face face, End end, double angle, Findings::Entry& entry);

/// Makes the contour's block a list of one hole.
void offer_hole_line(const Context& context, const Contour& contour, const HoleShape& shape, std::string_view line,
                     Findings::Entry& entry);

}  // namespace cadconform::dstv
