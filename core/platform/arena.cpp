#include "core/platform/arena.hpp"

#include <algorithm>

#include "core/platform/memory.hpp"

namespace cadconform {

Arena::Arena() : blocks_(std::make_unique<std::pmr::monotonic_buffer_resource>(&large_blocks())) {}

std::string_view Arena::keep(std::string_view text) {
    auto* const copy = static_cast<char*>(blocks_->allocate(text.size(), 1));
    std::ranges::copy(text, copy);
    return {copy, text.size()};
}

}  // namespace cadconform
