#include "core/platform/memory.hpp"

// Large pages take a privilege that users do not have.

namespace cadconform {

std::pmr::memory_resource& large_blocks() {
    return *std::pmr::new_delete_resource();
}

std::string large_string(std::size_t size) {
    return std::string(size, '\0');
}

}  // namespace cadconform
