#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "core/findings/machine.hpp"

namespace cadconform {

/// Reads the content of the machine profile at `path`. Throws Error with the line of a fault.
Machine parse_machine(const std::string& path, std::string_view bytes);

std::shared_ptr<const Machine> load_machine(const std::string& path);

}  // namespace cadconform
