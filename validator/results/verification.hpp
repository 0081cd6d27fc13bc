#pragma once

#include <string>
#include <vector>

#include "reports/json_reader.hpp"

namespace cadconform {

/// Checks the files of a saved result again, and says in a line each what does not hold. Nothing means that it all
/// does.
std::vector<std::string> verify_result(const SavedResult& saved);

}  // namespace cadconform
