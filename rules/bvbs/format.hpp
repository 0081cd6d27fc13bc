#pragma once

#include "core/format.hpp"

namespace cadconform::bvbs {

const Format& format();

}  // namespace cadconform::bvbs
