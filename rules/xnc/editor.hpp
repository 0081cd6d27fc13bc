#pragma once

#include <memory>

#include "formats/xnc/node.hpp"
#include "rules/dstv/editor.hpp"

namespace cadconform::xnc {

/// Moves, adds and removes whole elements of the tree that was read from `source`. All other text stays as it is.
std::unique_ptr<dstv::PartEditor> make_editor(const Source& source, Node root);

}  // namespace cadconform::xnc
