#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "formats/cldata/command.hpp"

// The minor words and numbers that the common commands take, as CAM systems write them.

namespace cadconform::cldata {

/// What is wrong with the list, to follow the statement in a message. Nothing for a command without a known form.
std::optional<std::string> find_form_fault(const Command& command);

/// Whether the command's form has this minor word.
bool takes_word(const Command& command, std::string_view word);

/// Whether one character is added, lost, changed or swapped with the next. Both are in upper case.
bool is_slip_for(std::string_view typed, std::string_view word);

}  // namespace cadconform::cldata
