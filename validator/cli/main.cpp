#include <cstdlib>
#include <exception>
#include <new>
#include <string_view>
#include <vector>

#include <fmt/format.h>

#include "core/platform/terminal.hpp"
#include "reports/terminal.hpp"
#include "validator/cli/commands.hpp"
#include "validator/cli/dropped.hpp"
#include "validator/cli/output.hpp"

namespace cadconform::cli {
namespace {

constexpr std::string_view out_of_memory = "cadconform: there is not enough memory\n";

/// Xerces allocates in destructors, where no handler can catch a lack of memory. Any other cause is a defect.
[[noreturn]] void give_up() {
    bool lacks_memory = false;
    try {
        if (const std::exception_ptr cause = std::current_exception()) {
            std::rethrow_exception(cause);
        }
    } catch (const std::bad_alloc&) {
        lacks_memory = true;
    } catch (const std::exception& defect) {
        write_aside(fmt::format("cadconform: {}, which is a bug\n", printable(defect.what())));
    } catch (...) {
        // Xerces reports it with a type of its own.
        lacks_memory = true;
    }
    if (!lacks_memory) {
        std::abort();
    }
    write_aside(out_of_memory);
    std::_Exit(static_cast<int>(ExitStatus::trouble));
}

}  // namespace
}  // namespace cadconform::cli

int main(int count, char** words) {
    using namespace cadconform;
    using namespace cadconform::cli;
    std::set_terminate(give_up);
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
        write_aside(out_of_memory);
        return static_cast<int>(ExitStatus::trouble);
    } catch (const std::exception& error) {
        write_aside(fmt::format("cadconform: {}\n", printable(error.what())));
        return static_cast<int>(ExitStatus::trouble);
    }
}
