#pragma once

#include "core/findings/differences.hpp"
#include "formats/pxml/model.hpp"

namespace cadconform::pxml {

/// Whether a text or integer says no more than its absence would: it is empty, a default, or what fills a column of
/// UNICAM that is not in use.
bool is_filler(Tag table, Tag tag, std::string_view text);

/// Compares what two documents mean. Comments, the order of fields, how a number is written, a default that is
/// written out, a legacy field that restates the Product's, and which angles describe a bar make no difference.
/// Internal tags do, but for a stated value (see importing.hpp) that only one of the two has.
void compare_documents(const Item& first, const Item& second, double tolerance, Differences& differences);

}  // namespace cadconform::pxml
