#pragma once

#include <string>
#include <vector>

#include "reports/json_reader.hpp"

namespace cadconform {

/// A line for each.
struct Verification {
    std::vector<std::string> differences;  ///< None means that the result holds.
    std::vector<std::string> remarks;      ///< What limits that, or has changed without bearing on it.
};

/// Repeats the run of a saved result, and holds the result against it.
Verification verify_result(const SavedResult& saved);

}  // namespace cadconform
