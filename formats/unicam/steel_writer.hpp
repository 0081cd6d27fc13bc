#pragma once

#include "formats/unicam/line_writer.hpp"

namespace cadconform::unicam {

/// All that a Slab has of steel: the loose bars and girders, and then REFORCEM with the meshes.
void write_steel(const pxml::Item& slab, LineWriter& lines);

}  // namespace cadconform::unicam
