#pragma once

#include <array>
#include <vector>

#include "core/findings/findings.hpp"
#include "rules/pxml/rows.hpp"

namespace cadconform::pxml {

inline constexpr Rule part_twice{
    .id = "pxml/part-twice",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = plausibility,
    .summary = "No two bars of a mesh or cage, girders or equal mount parts of a Slab lie in the same place.",
    .why = "The machine sets a second piece onto the first, and a piece that belongs elsewhere may be missing.",
    .remedy = "Remove or move one of them. Where two Regions meet, include that place in only one.",
    .reading = "Places are compared to the millimetre, for the first 16 pieces of each Region. Parts at the origin "
               "pass. So do loose bars, a Pitch of 0, and bars that a GuidingBar leads, unless their Steel repeats "
               "the one before it. Reported once for each Slab.",
};

/// Finds the parts of a Slab that share a place, by sorting their places.
class Doubles {
public:
    void add(const Row& row);
    void add(const Item& mount_part, const Box3& box);
    void report(Findings& findings) &&;

private:
    /// The two ends, the lower one first, and the centre of the box. Whole millimetres fit a float.
    using Place = std::array<float, 9>;

    struct Piece {
        Place place;
        const Item* item;
        const Item* placer;  ///< The item, or the Region that puts a copy of it here.
    };

    static Place place_of(Point3 start, Point3 end, const Box3& box, Point3 shift);

    std::vector<Piece> pieces_;
};

}  // namespace cadconform::pxml
