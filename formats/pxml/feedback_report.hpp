#pragma once

#include <string>

#include "core/findings/result.hpp"

namespace cadconform::pxml {

/// The findings of a run as the answer of a Production Test Service (3.14.1).
std::string render_feedback(const RunResult& run);

}  // namespace cadconform::pxml
