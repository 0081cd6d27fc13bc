#include "validator/cli/arguments.hpp"

#include <algorithm>
#include <array>
#include <concepts>
#include <iterator>
#include <sstream>

#include <CLI/CLI.hpp>

#include "core/error.hpp"
#include "core/findings/result.hpp"
#include "core/platform/paths.hpp"
#include "core/platform/terminal.hpp"
#include "core/text/numbers.hpp"
#include "core/text/text.hpp"
#include "validator/inputs/walk.hpp"

namespace cadconform::cli {
namespace {

bool takes_path(const Argument& argument) {
    constexpr std::array<std::string_view, 10> words{"PATH", "FILE", "DIR",    "IN",  "OUT",
                                                     "A",    "B",    "RESULT", "OLD", "PROGRAM"};
    return std::ranges::count(words, argument.names.starts_with('-') ? argument.placeholder : argument.names) > 0;
}

/// Gives the paths among the values the form that the rest of the program expects.
void settle_paths(const Argument& argument) {
    if (!takes_path(argument)) {
        return;
    }
    if (const auto* const one = std::get_if<std::string*>(&argument.target)) {
        **one = recorded_path(**one);
    } else if (const auto* const many = std::get_if<std::vector<std::string>*>(&argument.target)) {
        std::vector<std::string> paths;
        for (const std::string& typed : **many) {
            const std::string path = recorded_path(typed);
            std::ranges::move(is_windows ? expand_wildcards(path) : std::vector{path}, std::back_inserter(paths));
        }
        **many = std::move(paths);
    }
}

template <typename Value>
CLI::Option* add_target(CLI::App& app, const Argument& argument, Value& value) {
    const std::string names(argument.names);
    if constexpr (std::same_as<Value, bool>) {
        return app.add_flag(names, value, argument.help);
    } else if constexpr (std::same_as<Value, std::optional<std::size_t>>) {
        const auto store = [&value, names](const std::string& text) {
            const auto number = parse_integer(text);
            if (!number || *number < 0) {
                throw Error(fmt::format("{} takes a whole number from 0, not {}", names.substr(names.rfind(',') + 1),
                                        quote(text)));
            }
            value = saturated_size(*number);
        };
        return app.add_option_function<std::string>(names, store, argument.help);
    } else {
        // Without this a repeatable option would swallow the paths after it.
        return app.add_option(names, value, argument.help)
            ->allow_extra_args(!names.starts_with('-') && !std::same_as<Value, std::string>);
    }
}

void add_argument(CLI::App& app, const Argument& argument) {
    CLI::Option* option = std::visit([&](auto* value) { return add_target(app, argument, *value); }, argument.target);
    option->required(argument.presence == Presence::required)->option_text(std::string(argument.placeholder) + " ");
    if (!argument.choices.empty()) {
        option->check(CLI::IsMember(argument.choices));
        option->description(fmt::format("{}: {}", argument.help, fmt::join(argument.choices, ", ")));
    }
}

void add_commands(CLI::App& parent, std::span<const Command> commands, const Command*& chosen) {
    parent.allow_windows_style_options(false);  // A word that starts with a slash is a path.
    parent.require_subcommand(commands.empty() ? 0 : 1);
    for (const Command& command : commands) {
        CLI::App& app = *parent.add_subcommand(std::string(command.name), std::string(command.summary));
        for (const Argument& argument : command.arguments) {
            add_argument(app, argument);
        }
        if (command.run) {
            app.callback([&] { chosen = &command; });
        }
        add_commands(app, command.subcommands, chosen);
    }
}

/// "cadconform suite run". Throws Error if the words do not start with a command, which CLI11 would not say.
std::string call_of(std::span<const Command> commands, std::span<const std::string> words) {
    std::string call = "cadconform";
    for (; !commands.empty(); words = words.subspan(1)) {
        const std::string_view word = words.empty() ? std::string_view() : words[0];
        const auto command = std::ranges::find(commands, word, &Command::name);
        if (command == commands.end()) {
            std::vector<std::string_view> known(commands.size());
            std::ranges::transform(commands, known.begin(), &Command::name);
            throw Error(fmt::format("{}; the commands are {}; see {} --help",
                                    words.empty() ? "no command given" : quote(word) + " is no command",
                                    fmt::join(known, ", "), call));
        }
        call.append(" ").append(word);
        commands = command->subcommands;
    }
    return call;
}

}  // namespace

ExitStatus dispatch(std::span<const Command> commands, std::span<const std::string> words) {
    CLI::App app("Tells whether a CAD/CAM exchange file conforms to its standard.", "cadconform");
    app.set_version_flag("--version", fmt::format("cadconform {}", tool_version()));
    const Command* chosen = nullptr;
    add_commands(app, commands, chosen);
    try {
        app.parse(std::vector(words.rbegin(), words.rend()));
    } catch (const CLI::Success& request) {
        std::ostringstream answer;
        app.exit(request, answer);
        write_stream(Stream::output, answer.str());
        return ExitStatus::success;
    } catch (const CLI::ParseError& error) {
        throw Error(fmt::format("{}; see {} --help", error.what(), call_of(commands, words)));
    }
    std::ranges::for_each(chosen->arguments, settle_paths);
    return chosen->run();
}

}  // namespace cadconform::cli
