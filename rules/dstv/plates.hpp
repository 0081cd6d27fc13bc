#pragma once

#include <array>
#include <optional>

#include "formats/dstv/stock.hpp"
#include "rules/dstv/context.hpp"

// A profile as the standard splits it: into plates that each span the whole section. Where two cross, both describe the
// same strip of steel.

namespace cadconform::dstv {

struct Plate {
    Face face = Face::front;
    Interval position;                 ///< In the q of the plates that cross it.
    const Contour* contour = nullptr;  ///< Null if only the header's length and mitres cut it.
};

/// The one or two plates that show on a face and its opposite. Those that the file leaves in doubt are left out.
class Plates {
public:
    Plates(const Context& context, Face face);

    auto begin() const { return plates_.begin(); }
    auto end() const { return plates_.begin() + count_; }
    bool empty() const { return count_ == 0; }

    /// The one that shows on this face, or null.
    const Plate* on(const Header& header, Face face) const;

private:
    std::array<Plate, 2> plates_;
    std::ptrdiff_t count_ = 0;
};

/// Whether the plate has steel within `tolerance` of a point of its face. Its openings are not looked at.
bool has_steel(const Header& header, const Plate& plate, Point point, double tolerance);

/// The x at which a contour's steel starts or ends along a strip of q: a range, since the edge may be skew there.
std::optional<Interval> reach_along(const Contour& contour, Interval strip, End end);

/// How far the plate's contour runs into what the header's mitre, on the plates across it, saws off.
double sawn_off(const Header& header, const Plate& plate, End end);

/// Whether a mitre of this angle on the face would take off what the contour of a plate across it keeps.
bool would_saw_off_steel(const Context& context, Face face, End end, double angle);

}  // namespace cadconform::dstv
