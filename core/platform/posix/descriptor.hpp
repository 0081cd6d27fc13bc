#pragma once

#include <algorithm>
#include <cerrno>
#include <string>
#include <string_view>
#include <system_error>

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include "core/error.hpp"

namespace cadconform::posix {

/// Throws Error with the reason in `errno`.
[[noreturn]] inline void fail(std::string_view action) {
    throw Error(fmt::format("cannot {}: {}", action, std::generic_category().message(errno)));
}

class Descriptor {
public:
    Descriptor(const std::string& path, int flags, std::string_view action)
        : number_(::open(path.c_str(), flags | O_CLOEXEC, 0666)) {
        if (number_ < 0) {
            fail(action);
        }
    }
    Descriptor(const Descriptor&) = delete;
    Descriptor& operator=(const Descriptor&) = delete;
    ~Descriptor() { ::close(number_); }

    int number() const { return number_; }

private:
    int number_;
};

inline void write_all(int descriptor, std::string_view bytes, std::string_view action) {
    while (!bytes.empty()) {
        const ssize_t written = ::write(descriptor, bytes.data(), bytes.size());
        if (written < 0 && errno != EINTR) {
            fail(action);
        }
        bytes.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(written, 0)));
    }
}

}  // namespace cadconform::posix
