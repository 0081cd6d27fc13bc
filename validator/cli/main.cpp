#include <exception>
#include <new>
#include <vector>

#include <fmt/format.h>

#include "core/platform/terminal.hpp"
#include "reports/terminal.hpp"
#include "validator/cli/commands.hpp"
#include "validator/cli/dropped.hpp"
#include "validator/cli/output.hpp"

int main(int count, char** words) {
    using namespace cadconform;
    using namespace cadconform::cli;
    try {
        report_failed_writes();
        const std::vector commands{
            check_command(), fix_command(),    rules_command(),  explain_command(), convert_command(),
            diff_command(),  report_command(), verify_command(), serve_command(),   suite_command(),
        };
        const std::vector<std::string> arguments = program_arguments(count, words);
        const auto dropped = check_if_dropped(commands, arguments);
        return static_cast<int>(dropped ? *dropped : dispatch(commands, arguments));
    } catch (const std::bad_alloc&) {
        write_aside("cadconform: there is not enough memory\n");
        return static_cast<int>(ExitStatus::trouble);
    } catch (const std::exception& error) {
        write_aside(fmt::format("cadconform: {}\n", printable(error.what())));
        return static_cast<int>(ExitStatus::trouble);
    }
}
