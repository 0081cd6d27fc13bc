#include "core/platform/terminal.hpp"

#include <algorithm>
#include <array>
#include <csignal>
#include <cstdlib>

#include <unistd.h>

#include "core/platform/posix/descriptor.hpp"

namespace cadconform {
namespace {

int descriptor_of(Stream stream) {
    return stream == Stream::output ? STDOUT_FILENO : STDERR_FILENO;
}

}  // namespace

std::vector<std::string> program_arguments(int count, const char* const* words) {
    return {words + std::min(count, 1), words + count};
}

std::string read_standard_input(std::size_t most) {
    std::string bytes;
    std::array<char, 65'536> chunk{};
    while (bytes.size() < most) {
        const ssize_t count = ::read(STDIN_FILENO, chunk.data(), std::min(chunk.size(), most - bytes.size()));
        if (count == 0) {
            break;
        }
        if (count < 0 && errno != EINTR) {
            posix::fail("read the standard input");
        }
        bytes.append(chunk.data(), static_cast<std::size_t>(std::max<ssize_t>(count, 0)));
    }
    return bytes;
}

void write_stream(Stream stream, std::string_view bytes) {
    posix::write_all(descriptor_of(stream), bytes, "write the output");
}

bool is_terminal(Stream stream) {
    return ::isatty(descriptor_of(stream)) == 1;
}

void report_failed_writes() {
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
}

std::optional<std::string> environment_variable(const char* name) {
    const char* const value = std::getenv(name);
    return value != nullptr && *value != '\0' ? std::optional<std::string>(value) : std::nullopt;
}

}  // namespace cadconform
