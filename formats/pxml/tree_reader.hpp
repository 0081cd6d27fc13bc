#pragma once

#include "core/format.hpp"
#include "formats/pxml/model.hpp"

namespace cadconform::pxml {

Recognition recognise_pxml(const Source& source);

/// Reads one file, leaving its Includes as fields, and returns its root. Its text and what could not be read of it go
/// into `model`. Items that a broken file leaves open are damaged.
Item read_tree(Source& source, const Settings& settings, Model& model, Findings& findings);

}  // namespace cadconform::pxml
