#include "core/platform/memory.hpp"

#include <memory>

#include <sys/mman.h>

namespace cadconform {
namespace {

constexpr std::size_t large_page_size = std::size_t{2} << 20U;

/// For memory that is yet to be filled. Only a hint, and never a failure.
void prefer_large_pages([[maybe_unused]] void* memory, [[maybe_unused]] std::size_t size) {
#ifdef MADV_HUGEPAGE
    if (std::align(large_page_size, large_page_size, memory, size) != nullptr) {
        ::madvise(memory, size - size % large_page_size, MADV_HUGEPAGE);
    }
#endif
}

class LargePages final : public std::pmr::memory_resource {
    static std::size_t aligned(std::size_t size, std::size_t alignment) {
        return size >= large_page_size ? large_page_size : alignment;
    }

    void* do_allocate(std::size_t size, std::size_t alignment) override {
        void* const block = std::pmr::new_delete_resource()->allocate(size, aligned(size, alignment));
        prefer_large_pages(block, size);
        return block;
    }

    void do_deallocate(void* block, std::size_t size, std::size_t alignment) override {
        std::pmr::new_delete_resource()->deallocate(block, size, aligned(size, alignment));
    }

    bool do_is_equal(const memory_resource& other) const noexcept override { return this == &other; }
};

}  // namespace

std::pmr::memory_resource& large_blocks() {
    static LargePages resource;
    return resource;
}

std::string large_string(std::size_t size) {
    std::string text;
    text.reserve(size);
    prefer_large_pages(text.data(), size);
    text.resize(size);
    return text;
}

}  // namespace cadconform
