#pragma once

#include <sys/socket.h>

// For the listening socket of the web API, which is built only for POSIX.

namespace cadconform::posix {

/// Lets a restarted server have its port at once. Unlike SO_REUSEPORT, it lets no second one share it.
inline void reuse_address(int socket) {
    const int yes = 1;
    ::setsockopt(socket, SOL_SOCKET, SO_REUSEADDR, &yes, sizeof(yes));
}

/// Lets many clients connect in the same moment.
inline void widen_backlog(int socket) {
    ::listen(socket, SOMAXCONN);
}

}  // namespace cadconform::posix
