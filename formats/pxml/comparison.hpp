#pragma once

#include "core/findings/differences.hpp"
#include "formats/pxml/model.hpp"

namespace cadconform::pxml {

/// Compares what two documents mean. Comments, the order of fields, how a number is written, a default that is
/// written out, and which angles describe a bar make no difference. Internal tags do.
void compare_documents(const Item& first, const Item& second, double tolerance, Differences& differences);

}  // namespace cadconform::pxml
