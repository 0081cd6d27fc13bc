#pragma once

#include <cstdint>
#include <vector>

#include "core/geometry/point.hpp"
#include "formats/pxml/model.hpp"

namespace cadconform::pxml {

/// Copies of one bar or girder at even steps, in the coordinates of their Slab. The places are those of the first.
struct Row {
    const Item* item = nullptr;
    const Item* region = nullptr;  ///< Null for a piece that lies where it is written.
    double diameter = 0;           ///< 0 for a girder.
    Point3 start;
    Point3 end;
    Box3 box;
    Point3 step;
    std::int64_t count = 1;
    bool is_exact = false;  ///< Whether the file gives the place of each piece, so that no two may share one.

    Point3 shift_of(std::int64_t piece) const { return step * static_cast<double>(piece); }
};

/// The steel whose place the file gives: a row for each Region, and one for each bar or girder that none staggers. A
/// bar that a GuidingBar leads counts once, where it is written.
std::vector<Row> rows_of(const Item& steel);

}  // namespace cadconform::pxml
