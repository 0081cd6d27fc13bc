#pragma once

#include <span>
#include <vector>

#include "core/findings/fix.hpp"
#include "core/text/source.hpp"
#include "formats/pxml/model.hpp"

namespace cadconform::pxml {

struct Assignment {
    Tag tag;
    double value = 0;
};

/// Whether the item and all in it stand in this file, and none of it came through an Include.
bool lies_in(const Source& source, const Item& item);

/// Appends the edits that give number fields these values. A field that has its value is left alone, and a new one
/// gets the prefix and indentation of its neighbours. List the assignments in the order of the overview.
void assign_numbers(const Source& source, const Item& item, std::span<const Assignment> assignments,
                    std::vector<Edit>& edits);

}  // namespace cadconform::pxml
