#include "rules/pxml/rows.hpp"

#include <algorithm>
#include <span>

#include "formats/pxml/allocation.hpp"
#include "formats/pxml/contour.hpp"
#include "formats/pxml/wire.hpp"

namespace cadconform::pxml {
namespace {

/// With a step of one millimetre of Pitch. Its box is empty if the item has no shape that can be trusted.
Row row_as_written(const Item& item, const Placement& placement, bool is_mesh) {
    Row row{.item = &item, .diameter = item.number("Diameter")};
    const Wire wire = item.is_sound() ? wire_of(item) : Wire();
    if (wire.knots.empty()) {
        return row;
    }
    const bool is_girder = item.table == "Girder";
    const Point3 rise{0, 0, is_girder ? item.number("Height") : 0};
    for (const Wire::Knot& knot : wire.knots) {
        row.end = placement.apply(knot.point);
        row.box.include(row.end);
    }
    const Point3 start = wire.knots.front().point;
    row.start = placement.apply(start);
    row.box.include(placement.apply(start + rise));
    row.step = placement.apply(start + wire.pitch_direction) - row.start;
    row.is_exact = is_girder || (is_mesh && !is_loose_bar(item));
    return row;
}

Row staggered(Row row, const Run& run) {
    const Point3 shift = row.step * run.first;
    row.region = run.region;
    row.start = row.start + shift;
    row.end = row.end + shift;
    row.box = moved(row.box, shift);
    row.step = row.step * run.pitch;
    row.count = run.count;
    // A Pitch of 0 bundles bars that are supplied loose (3.12.3, viii).
    row.is_exact = row.is_exact && (run.pitch != 0 || run.count == 1);
    return row;
}

}  // namespace

std::vector<Row> rows_of(const Item& steel) {
    const std::span<const Item> allocs = steel.all("Alloc");
    const auto is_readable = [](const Item& alloc) { return alloc.is_sound() && alloc.find("Type") != nullptr; };
    if (steel.is_damaged || steel.text("Type") == "extiron" || !std::ranges::all_of(allocs, is_readable)) {
        return {};
    }
    const Placement placement = Placement::of(steel);
    const bool is_mesh = is_arranged(steel);
    std::vector<Row> rows;
    rows.reserve(steel.items.size());
    for (const Tag table : std::to_array<Tag>({"Bar", "Girder"})) {
        for (const Item& item : steel.all(table)) {
            rows.push_back(row_as_written(item, placement, is_mesh));
        }
    }
    const std::span<const Item> bars = steel.all("Bar");
    for (const Item& alloc : allocs) {
        const bool is_guided = index_into(bars, alloc, "GuidingBar").has_value();
        for (const Run& run : runs_of(steel, alloc)) {
            const std::size_t index = run.index + (staggers_girders(alloc) ? bars.size() : 0);
            if (is_guided) {
                rows[index].is_exact = false;
            } else {
                rows.push_back(staggered(rows[index], run));
                rows[index].count = 0;
            }
        }
    }
    // Steel is often a mere list, with every piece at the origin (3.9).
    std::erase_if(rows, [](const Row& row) {
        return row.count == 0 || is_empty(row.box) || (row.region == nullptr && flat(row.start) == Point());
    });
    return rows;
}

}  // namespace cadconform::pxml
