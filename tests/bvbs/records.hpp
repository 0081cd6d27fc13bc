#pragma once

#include <string>
#include <string_view>

#include "formats/bvbs/record.hpp"

namespace cadconform::bvbs {

/// A record with its checksum and line end.
inline std::string sealed(std::string_view record) {
    const std::string summed = std::string(record) + 'C';
    return summed + std::to_string(checksum_of(summed)) + "@\r\n";
}

}  // namespace cadconform::bvbs
