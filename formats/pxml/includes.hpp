#pragma once

#include "core/findings/findings.hpp"
#include "core/input.hpp"
#include "formats/pxml/model.hpp"

namespace cadconform::pxml {

/// Merges the Includes of the model's tree (1.6). One that cannot be merged is reported and stays, and its item is
/// damaged. Throws Error past a limit.
void merge_includes(Input& input, Model& model, Findings& findings);

}  // namespace cadconform::pxml
