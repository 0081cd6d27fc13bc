#pragma once

#include <vector>

#include "formats/xnc/node.hpp"

namespace cadconform::xnc {

/// Checks what annex A demands of the elements and XSD 1.0 cannot say. Elements that come once too often, where the
/// model has room for only one, are added to `left_out`.
void check_structure(const Source& source, const Node& root, std::vector<Span>& left_out, Findings& findings);

}  // namespace cadconform::xnc
