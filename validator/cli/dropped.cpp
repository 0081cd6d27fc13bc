#include "validator/cli/dropped.hpp"

#ifdef _WIN32

#include <algorithm>
#include <vector>

#include <fmt/format.h>

#include "core/error.hpp"
#include "core/platform/desktop.hpp"
#include "core/platform/folders.hpp"
#include "core/platform/paths.hpp"
#include "core/platform/terminal.hpp"
#include "reports/terminal.hpp"
#include "validator/cli/output.hpp"
#include "validator/inputs/paths.hpp"

namespace cadconform::cli {
namespace {

/// The window closes when we end, and would take the message with it.
ExitStatus show_until_read(std::string_view message) {
    write_aside(fmt::format("{}\n\nPress Enter to close this window.\n", message));
    read_standard_input(1);
    return ExitStatus::trouble;
}

/// Works from where the files lie, so that their cadconform.toml holds and the report has short names.
std::vector<std::string> enter_folder_of(std::span<const std::string> dropped) {
    const std::string first = recorded_path(dropped.front());
    const bool is_entered = change_working_folder(dropped.size() == 1 && is_folder(first) ? first : folder_of(first));
    const BaseFolder here;
    std::vector<std::string> paths;
    for (const std::string& each : dropped) {
        const std::string name = is_entered ? here.name_of(recorded_path(each)) : each;
        paths.push_back(name.empty() ? "." : name);
    }
    return paths;
}

ExitStatus check_and_open(std::span<const Command> commands, std::span<const std::string> dropped) {
    // It outlives us, since the browser reads it later. The dropped folder may be a supplier's, and is left as it is.
    const std::string report = make_unique_folder(temporary_folder(), "cadconform") + "/report.html";
    std::vector<std::string> words{"check", "--also", "html=" + report, "--"};
    std::ranges::move(enter_folder_of(dropped), std::back_inserter(words));
    const ExitStatus status = dispatch(commands, words);
    open_document(report);
    return status;
}

}  // namespace

std::optional<ExitStatus> check_if_dropped(std::span<const Command> commands, std::span<const std::string> words) {
    const auto is_absolute = [](const std::string& word) { return root_of(generic_path(word)).size() > 2; };
    if (!std::ranges::all_of(words, is_absolute) || !has_own_console() || !is_terminal(Stream::error)) {
        return std::nullopt;
    }
    if (words.empty()) {
        return show_until_read("Drop files or a folder on cadconform.exe to check them.\n"
                               "For all else, run `cadconform --help` at a command prompt.");
    }
    try {
        return check_and_open(commands, words);
    } catch (const Error& error) {
        return show_until_read("cadconform: " + printable(error.what()));
    }
}

}  // namespace cadconform::cli

#else

std::optional<cadconform::cli::ExitStatus> cadconform::cli::check_if_dropped(std::span<const Command> /*commands*/,
                                                                             std::span<const std::string> /*words*/) {
    return std::nullopt;
}

#endif
