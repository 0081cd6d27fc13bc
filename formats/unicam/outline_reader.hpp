#pragma once

#include "formats/unicam/line_reader.hpp"

namespace cadconform::unicam {

void read_contours(const Reading& reading, const Block& block, pxml::Item& lot);
void read_cutouts(const Reading& reading, const Block& block, pxml::Item& lot);
void read_mount_parts(const Reading& reading, const Block& block, pxml::Item& slab);

}  // namespace cadconform::unicam
