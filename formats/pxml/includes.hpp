#pragma once

#include "core/findings/findings.hpp"
#include "core/input.hpp"
#include "formats/pxml/importing.hpp"

namespace cadconform::pxml {

/// Merges the Includes of the model's tree (1.6), unless the settings say to keep them. One that cannot be merged is
/// reported and stays, and its item is damaged. Throws Error past a limit, and for a file whose layout is unknown.
void merge_includes(Input& input, std::span<const Importer> importers, Model& model, Findings& findings);

}  // namespace cadconform::pxml
