#include "validator/cli/output.hpp"

#include <fmt/format.h>

#include "core/error.hpp"
#include "core/platform/files.hpp"
#include "core/platform/paths.hpp"
#include "core/platform/terminal.hpp"

namespace cadconform::cli {

bool is_stdout(const std::string& output) {
    return output.empty() || output == "-" || output == "/dev/stdout" || output == "/dev/fd/1";
}

Colour colour_for(const std::string& output) {
    const bool is_wanted = !environment_variable("NO_COLOR") && environment_variable("TERM") != "dumb";
    return is_stdout(output) && is_terminal(Stream::output) && is_wanted ? Colour::on : Colour::off;
}

void refuse_to_overwrite(const std::string& output, std::span<const std::string> inputs) {
    if (is_stdout(output) || !real_path(output)) {
        return;
    }
    for (const std::string& input : inputs) {
        if (is_same_file(output, input)) {
            throw Error(fmt::format("{} is an input, so it is not written over; name another output", output));
        }
    }
}

void deliver(const std::string& output, std::string_view bytes) {
    if (is_stdout(output)) {
        write_stream(Stream::output, bytes);
    } else if (output == "/dev/stderr" || output == "/dev/fd/2") {
        write_stream(Stream::error, bytes);
    } else {
        write_file_atomically(output, bytes);
    }
}

void write_aside(std::string_view text) {
    try {
        write_stream(Stream::error, text);
    } catch (const std::exception&) {
        return;  // There is nowhere left to say so.
    }
}

}  // namespace cadconform::cli
