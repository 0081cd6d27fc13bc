#pragma once

#include <string>

// What a program needs that runs until it is told to stop.

namespace cadconform {

/// From now on, SIGTERM, SIGINT and their like only set the flag below.
void catch_stop_requests();
bool is_stop_requested();

/// Whether another program has the file open for writing. False where the system does not tell.
bool is_being_written(const std::string& path);

}  // namespace cadconform
