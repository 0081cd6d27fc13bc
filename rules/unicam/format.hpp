#pragma once

#include "core/format.hpp"

namespace cadconform::unicam {

const Format& format();

}  // namespace cadconform::unicam
