#include <cstdio>
#include <exception>
#include <new>
#include <vector>

#include "core/platform/terminal.hpp"
#include "reports/terminal.hpp"
#include "validator/cli/commands.hpp"

int main(int count, char** words) {
    using namespace cadconform;
    using namespace cadconform::cli;
    try {
        report_failed_writes();
        const std::vector commands{
            check_command(), fix_command(),    rules_command(),  explain_command(), convert_command(),
            diff_command(),  report_command(), verify_command(), suite_command(),
        };
        return static_cast<int>(dispatch(commands, count, words));
    } catch (const std::bad_alloc&) {
        std::fputs("cadconform: there is not enough memory\n", stderr);
        return static_cast<int>(ExitStatus::trouble);
    } catch (const std::exception& error) {
        std::fprintf(stderr, "cadconform: %s\n", printable(error.what()).c_str());
        return static_cast<int>(ExitStatus::trouble);
    }
}
