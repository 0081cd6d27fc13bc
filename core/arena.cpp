#include "core/arena.hpp"

#include <algorithm>

#include "core/platform.hpp"

namespace cadconform {
namespace {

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

Arena::Arena() {
    static LargePages large_pages;
    blocks_ = std::make_unique<std::pmr::monotonic_buffer_resource>(&large_pages);
}

std::string_view Arena::keep(std::string_view text) {
    auto* const copy = static_cast<char*>(blocks_->allocate(text.size(), 1));
    std::ranges::copy(text, copy);
    return {copy, text.size()};
}

}  // namespace cadconform
