#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

// Commands describe their arguments as data, and one file hands that to CLI11.

namespace cadconform::cli {

/// In rising order.
enum class ExitStatus : std::uint8_t {
    success = 0,
    failure = 1,  ///< A file fails, or two differ.
    trouble = 2,  ///< A wrong call, or work that could not be done.
};

enum class Presence : std::uint8_t { optional, required };

struct Argument {
    /// "-o,--output", or a name without dashes for a positional argument.
    std::string_view names;

    /// A placeholder or positional name such as FILE, DIR or PATH makes the value a path: see `takes_path`.
    std::string_view placeholder;
    std::string help;

    /// Where the value goes. A bool makes a flag; a vector makes an option that may be repeated.
    std::variant<bool*, std::string*, std::optional<std::size_t>*, std::vector<std::string>*> target;
    Presence presence = Presence::optional;
    std::vector<std::string> choices;
};

/// `run` owns the values that the arguments point to. It throws Error for what it cannot do.
struct Command {
    std::string_view name;
    std::string_view summary;
    std::vector<Argument> arguments;
    std::function<ExitStatus()> run;
    std::vector<Command> subcommands;
};

/// Parses the words after the program's name, and runs the command that they name.
ExitStatus dispatch(std::span<const Command> commands, std::span<const std::string> words);

}  // namespace cadconform::cli
