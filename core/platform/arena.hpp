#pragma once

#include <memory>
#include <memory_resource>
#include <string_view>

namespace cadconform {

/// Memory for a model of very many small parts. It is handed out in order from a few large blocks, and freed as one.
class Arena {
public:
    Arena();
    Arena(Arena&&) noexcept = default;
    Arena& operator=(Arena&&) = delete;  ///< It would free what the rest of a model still uses.
    ~Arena() = default;

    /// It stays where it is when the arena is moved.
    std::pmr::memory_resource* memory() { return blocks_.get(); }

    /// A copy that lives as long as the arena.
    std::string_view keep(std::string_view text);

private:
    std::unique_ptr<std::pmr::monotonic_buffer_resource> blocks_;
};

}  // namespace cadconform
