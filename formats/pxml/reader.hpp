#pragma once

#include "formats/pxml/includes.hpp"
#include "formats/pxml/tree_reader.hpp"

namespace cadconform::pxml {

/// Reads the input's file and, unless the settings say to keep them, merges its Includes.
inline Model read_pxml(Input& input, Findings& findings, std::span<const Importer> importers = {}) {
    Model model;
    model.root = read_tree(input.source(), input.settings(), model, findings);
    merge_includes(input, importers, model, findings);
    return model;
}

}  // namespace cadconform::pxml
