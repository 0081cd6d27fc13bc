#pragma once

#include <cstddef>
#include <memory_resource>
#include <string>
#include <vector>

// Memory for what may take many megabytes. In a virtual machine, the first touch of ordinary pages can take longer than
// all the checks, so large blocks get large pages where the system has them.

namespace cadconform {

std::pmr::memory_resource& large_blocks();

/// `large_blocks` for a container that is copied and moved like any other.
template <typename Value>
struct LargeAllocator {
    using value_type = Value;

    LargeAllocator() = default;
    template <typename Other>
    LargeAllocator(const LargeAllocator<Other>& /*other*/) {}

    Value* allocate(std::size_t count) { return resource().allocate(count); }
    void deallocate(Value* values, std::size_t count) { resource().deallocate(values, count); }

    friend bool operator==(const LargeAllocator&, const LargeAllocator&) = default;

private:
    static std::pmr::polymorphic_allocator<Value> resource() { return &large_blocks(); }
};

template <typename Value>
using LargeVector = std::vector<Value, LargeAllocator<Value>>;

/// A string of `size` zero bytes, to read a file into.
std::string large_string(std::size_t size);

}  // namespace cadconform
