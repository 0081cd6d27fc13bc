#pragma once

#include <span>

#include "core/findings/machine.hpp"
#include "rules/dstv/context.hpp"

// What a machine profile may limit, and how it is measured.

namespace cadconform::dstv {

RuleGroup machine_rules();
std::span<const Quantity* const> machine_quantities();

void measure_for_machine(const Context& context, MachineCheck& machine);

}  // namespace cadconform::dstv
