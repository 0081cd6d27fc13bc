#pragma once

#include <span>
#include <string>
#include <string_view>

#include "reports/terminal.hpp"

// Where a command's output goes: to the file that `-o` names, or to stdout if that is empty, "-" or /dev/stdout.

namespace cadconform::cli {

bool is_stdout(const std::string& output);

/// On only for a terminal, and not under NO_COLOR.
Colour colour_for(const std::string& output);

/// Throws Error if the output is one of the inputs, under whatever name.
void refuse_to_overwrite(const std::string& output, std::span<const std::string> inputs);

void deliver(const std::string& output, std::string_view bytes);

/// To stderr, for what is not worth a failure if it cannot be written.
void write_aside(std::string_view text);

}  // namespace cadconform::cli
