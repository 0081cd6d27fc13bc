#pragma once

#include <string>

#include "formats/cldata/model.hpp"

namespace cadconform::cldata {

/// "COVER, 1,204 moves, 32 arcs, 2 tools". The arcs are among the moves.
std::string description_of(const Program& program);

}  // namespace cadconform::cldata
