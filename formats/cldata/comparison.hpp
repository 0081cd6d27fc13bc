#pragma once

#include "core/findings/differences.hpp"
#include "formats/cldata/model.hpp"
#include "formats/cldata/tolerances.hpp"

namespace cadconform::cldata {

/// Compares what a post-processor would act on, in order. Comments, sequence and statement numbers, names, the way in
/// which an arc is stated and the number of points in a record make no difference.
void compare_programs(const Program& first, const Program& second, const Tolerances& tolerances,
                      Differences& differences);

}  // namespace cadconform::cldata
