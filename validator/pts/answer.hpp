#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>

#include "core/findings/machine.hpp"

// PXML's Production Test Service (3.14.1): a request with Orders, answered by a document with Feedback.

namespace cadconform::pts {

inline constexpr std::size_t largest_request = std::size_t{32} << 20U;

/// Null stands for no machine: then only our rules speak.
using MachinePointer = std::shared_ptr<const Machine>;

/// Reads no file, whatever the request includes, and answers even what is no PXML.
std::string answer(std::string request, const MachinePointer& machine);

/// The answer to a request that could not be had. `reason` goes to the client.
std::string refusal(std::string_view reason, const MachinePointer& machine);

}  // namespace cadconform::pts
