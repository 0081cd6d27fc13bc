#pragma once

#include <optional>
#include <span>
#include <string>

#include "validator/cli/arguments.hpp"

namespace cadconform::cli {

/// If Explorer started the program with files or folders that were dropped on it, checks them and opens the HTML
/// report. Nothing for any other start.
std::optional<ExitStatus> check_if_dropped(std::span<const Command> commands, std::span<const std::string> words);

}  // namespace cadconform::cli
