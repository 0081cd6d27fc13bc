#pragma once

#include <cstdint>
#include <string>

// What a program needs that runs until it is told to stop.

namespace cadconform {

/// From now on, SIGTERM, SIGINT and their like only set the flag below.
void catch_stop_requests();
bool is_stop_requested();

/// Whether another program has the file open for writing. False where the system does not tell.
bool is_being_written(const std::string& path);

bool is_link(const std::string& path);

/// What changes when a file does.
struct FileStamp {
    std::uint64_t size = 0;
    std::int64_t time = 0;  ///< In the system's own unit.

    friend bool operator==(const FileStamp&, const FileStamp&) = default;
};

/// A file that cannot be asked has the largest size.
FileStamp stamp_of(const std::string& path);

}  // namespace cadconform
