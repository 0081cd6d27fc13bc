#pragma once

#include "formats/unicam/line_writer.hpp"

namespace cadconform::unicam {

/// CONTOUR_ and CUTOUT__. The lot's placement is worked into its points (PXML 3.7.8).
void write_concrete(const pxml::Item& lot, LineWriter& lines);

void write_mount_parts(const std::vector<const pxml::Item*>& parts, LineWriter& lines);

}  // namespace cadconform::unicam
