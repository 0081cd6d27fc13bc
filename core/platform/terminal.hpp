#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// The program's arguments, its standard streams and its environment.

namespace cadconform {

/// Without the program's own name, as UTF-8. Takes what `main` was given.
std::vector<std::string> program_arguments(int count, const char* const* words);

/// All of the standard input, or `most` bytes of it.
std::string read_standard_input(std::size_t most);

enum class Stream : std::uint8_t { output, error };

void write_stream(Stream stream, std::string_view bytes);
bool is_terminal(Stream stream);

/// Makes a closed pipe or a file size limit a failed write, where the system would end the process or open a dialogue.
void report_failed_writes();

/// Nothing for a variable that is unset or empty.
std::optional<std::string> environment_variable(const char* name);

}  // namespace cadconform
