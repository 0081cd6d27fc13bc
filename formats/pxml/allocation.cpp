#include "formats/pxml/allocation.hpp"

#include "core/text/numbers.hpp"

namespace cadconform::pxml {

std::vector<Run> runs_of(const Item& steel, const Item& alloc) {
    const std::span<const Item> candidates = candidates_of(steel, alloc);
    std::vector<Run> runs;
    double start = 0;
    for (const Item& region : alloc.all("Region")) {
        const double pitch = region.number("Pitch");
        const std::int64_t count = allocated_by(region);
        if (const auto index = index_into(candidates, region, "RefIndex"); index && count > 0) {
            runs.push_back({&region, *index, region.flag("IncludeBegin") ? start : start + pitch, pitch, count});
        }
        start += static_cast<double>(region.integer("IntervalCount").value_or(0)) * pitch;
    }
    return runs;
}

bool is_arranged(const Item& steel) {
    constexpr std::int64_t stock_mesh = 8;
    const std::string_view type = steel.text("Type");
    return (type == "mesh" || type == "cage") &&
           parse_integer(split_at(steel.text("MeshType"), '#').front()) != stock_mesh;
}

bool is_loose_bar(const Item& bar) {
    constexpr std::int64_t loose = 8;
    return bar.integer("ReinforcementType") == loose;
}

}  // namespace cadconform::pxml
