#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace cadconform::edigraph {

/// The example plan, which conforms.
std::string kitchen(std::string_view line_end = "\r\n");
std::string kitchen_order();

/// "severity: message" for each finding above a note.
std::vector<std::string> faults_in(const std::string& plan);

}  // namespace cadconform::edigraph
