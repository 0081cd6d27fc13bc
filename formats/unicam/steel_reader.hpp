#pragma once

#include "formats/unicam/line_reader.hpp"

namespace cadconform::unicam {

/// Several pieces become one Bar or Girder with an Alloc.
void read_bars(const Reading& reading, const Block& block, pxml::Item& steel);
void read_girders(const Reading& reading, const Block& block, pxml::Item& steel);

}  // namespace cadconform::unicam
