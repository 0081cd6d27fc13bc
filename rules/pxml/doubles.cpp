#include "rules/pxml/doubles.hpp"

#include <algorithm>
#include <cmath>

namespace cadconform::pxml {
namespace {

/// Several mount parts may make one symbol or assembly in the same box.
bool are_alike(const Item& first, const Item& second) {
    constexpr auto identity = std::to_array<Tag>({"Name", "MountPartType", "MountPartArticle", "MountingInstruction"});
    return first.table == second.table &&
           (first.table != "Outline" || (first.items == second.items && std::ranges::all_of(identity, [&](Tag tag) {
                                             return first.text(tag) == second.text(tag);
                                         })));
}

}  // namespace

Doubles::Place Doubles::place_of(Point3 start, Point3 end, const Box3& box, Point3 shift) {
    const auto rounded = [&](Point3 point) {
        const Point3 at = point + shift;
        return std::array{static_cast<float>(std::round(at.x)), static_cast<float>(std::round(at.y)),
                          static_cast<float>(std::round(at.z))};
    };
    std::array low = rounded(start);
    std::array high = rounded(end);
    if (high < low) {
        low.swap(high);
    }
    const std::array centre = rounded((box.low + box.high) * 0.5);
    return {low[0], low[1], low[2], high[0], high[1], high[2], centre[0], centre[1], centre[2]};
}

void Doubles::add(const Row& row) {
    constexpr std::int64_t most_unrolled = 16;
    // Rounding cannot tell apart what is smaller. Other rules report such a bar or Pitch.
    constexpr double smallest = 10;
    if (!row.is_exact || distance(row.box.low, row.box.high) < smallest) {
        return;
    }
    const std::int64_t count = length(row.step) < smallest ? 1 : std::min(row.count, most_unrolled);
    for (std::int64_t piece = 0; piece < count; ++piece) {
        pieces_.push_back({place_of(row.start, row.end, row.box, row.shift_of(piece)), row.item,
                           row.region != nullptr ? row.region : row.item});
    }
}

void Doubles::add(const Item& mount_part, const Box3& box) {
    if (flat(box.low + box.high) != Point()) {
        pieces_.push_back({place_of(box.low, box.high, box, {}), &mount_part, &mount_part});
    }
}

void Doubles::report(Findings& findings) && {
    if (pieces_.size() < 2) {
        return;
    }
    findings.exercise(part_twice);
    std::ranges::stable_sort(pieces_, {}, &Piece::place);
    for (std::size_t index = 1; index < pieces_.size(); ++index) {
        const Piece& first = pieces_[index - 1];
        const Piece& second = pieces_[index];
        if (first.place == second.place && are_alike(*first.item, *second.item)) {
            const Point3 centre{second.place[6], second.place[7], second.place[8]};
            findings
                .add(Fault(part_twice).repeated(Counted::places), second.placer->origin,
                     "a second {} lies around {}; expected one in each place",
                     second.item->table == "Outline" ? "mount part" : second.item->table.name(), centre)
                .related(first.placer->origin, "the first");
        }
    }
    findings.end_run(part_twice);
}

}  // namespace cadconform::pxml
