#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace cadconform {

bool is_gzip(std::string_view bytes);

/// Up to `most` bytes from the start of a gzip file, or as many as can be had. Never throws for damage.
std::string gunzip_start(std::string_view bytes, std::size_t most);

/// Throws Error for a file that is damaged, or unpacks to more than `limit` bytes.
std::string gunzip(std::string_view bytes, std::uint64_t limit);

}  // namespace cadconform
