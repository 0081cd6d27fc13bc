#include "core/platform/service.hpp"

#include <atomic>
#include <cerrno>
#include <csignal>
#include <filesystem>

#include <fcntl.h>

#include "core/platform/posix/descriptor.hpp"

namespace cadconform {
namespace {

std::atomic<bool> has_stop_request = false;

}  // namespace

void catch_stop_requests() {
    for (const int number : {SIGTERM, SIGINT, SIGHUP}) {
        std::signal(number, [](int /*number*/) { has_stop_request = true; });
    }
    std::signal(SIGIO, SIG_IGN);  // It tells that a lease, as below, was broken.
}

bool is_stop_requested() {
    return has_stop_request;
}

bool is_being_written([[maybe_unused]] const std::string& path) {
#ifdef F_SETLEASE
    try {
        // Linux refuses a read lease while there is a writer. Closing the file gives it back.
        const posix::Descriptor file(path, O_RDONLY | O_NONBLOCK | O_NOFOLLOW, "read the file");
        return ::fcntl(file.number(), F_SETLEASE, F_RDLCK) != 0 && errno == EAGAIN;
    } catch (const Error&) {
        return false;
    }
#else
    return false;
#endif
}

bool is_link(const std::string& path) {
    std::error_code ignored;
    return std::filesystem::is_symlink(path, ignored);
}

FileStamp stamp_of(const std::string& path) {
    std::error_code ignored;
    return {std::filesystem::file_size(path, ignored),
            static_cast<std::int64_t>(std::filesystem::last_write_time(path, ignored).time_since_epoch().count())};
}

}  // namespace cadconform
