#include "core/platform/process.hpp"

#include "core/error.hpp"

namespace cadconform {
namespace {

[[noreturn]] void refuse_programs() {
    throw Error("the npm package cannot start other programs, so it lacks PDF and `suite run`; use the native "
                "cadconform, or print --format html from a browser");
}

}  // namespace

ProcessResult run_process(const std::vector<std::string>& /*words*/, const std::string& /*folder*/,
                          std::chrono::milliseconds /*limit*/) {
    refuse_programs();
}

std::optional<std::string> find_program(std::string_view /*name*/) {
    refuse_programs();
}

bool is_superuser() {
    return false;
}

}  // namespace cadconform
