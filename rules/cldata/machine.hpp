#pragma once

#include <span>

#include "core/findings/machine.hpp"
#include "formats/cldata/model.hpp"

// What a machine profile may limit, and how it is measured.

namespace cadconform::cldata {

RuleGroup machine_rules();
std::span<const Quantity* const> machine_quantities();

void measure_for_machine(const Program& program, MachineCheck& machine);

}  // namespace cadconform::cldata
