#pragma once

#include <functional>

#include "formats/xml/listener.hpp"

namespace cadconform::xml {

/// Does what `read(listener)` does, with `read` on a thread of its own if the system gives one. That runs a bounded way
/// ahead, and the listener hears the same events, and then any exception, on the caller's thread.
void relay(const std::function<void(Listener&)>& read, Listener& listener);

}  // namespace cadconform::xml
