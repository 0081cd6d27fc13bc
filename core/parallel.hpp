#pragma once

#include <atomic>
#include <cstddef>
#include <functional>
#include <mutex>
#include <optional>

namespace cadconform {

std::size_t processor_count();

/// Calls `work` once with each index below `count`, and with the number of the thread that it runs on. The caller's
/// thread is number 0. It makes do with the threads that the system gives, up to `threads`. Once one call has thrown
/// no further one starts, and the exception is passed on.
void for_each_index(std::size_t count, std::size_t threads,
                    const std::function<void(std::size_t index, std::size_t thread)>& work);

/// A value that is worked out by the first thread to ask for it.
template <typename Value>
class OnDemand {
public:
    const Value& get(const auto& work_out) const {
        if (!is_known_.load(std::memory_order_acquire)) {
            const std::scoped_lock lock(mutex_);
            if (!value_) {
                value_ = work_out();
                is_known_.store(true, std::memory_order_release);
            }
        }
        return *value_;
    }

private:
    mutable std::atomic<bool> is_known_ = false;
    mutable std::mutex mutex_;
    mutable std::optional<Value> value_;
};

}  // namespace cadconform
