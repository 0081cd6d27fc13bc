#include "core/parallel.hpp"

#include <algorithm>
#include <exception>
#include <thread>
#include <vector>

namespace cadconform {

std::size_t processor_count() {
    return std::max(std::thread::hardware_concurrency(), 1U);
}

void for_each_index(std::size_t count, std::size_t threads,
                    const std::function<void(std::size_t index, std::size_t thread)>& work) {
    std::vector<std::exception_ptr> failures(std::max<std::size_t>(std::min(count, threads), 1));
    std::atomic<std::size_t> next = 0;
    const auto take_turns = [&](std::size_t thread) {
        try {
            for (std::size_t index = next++; index < count; index = next++) {
                work(index, thread);
            }
        } catch (...) {
            failures[thread] = std::current_exception();
            next = count;
        }
    };
    std::vector<std::thread> others;
    others.reserve(failures.size());
    for (std::size_t thread = 1; thread < failures.size(); ++thread) {
        try {
            others.emplace_back(take_turns, thread);
        } catch (const std::exception&) {
            break;
        }
    }
    take_turns(0);
    std::ranges::for_each(others, &std::thread::join);
    for (const std::exception_ptr& failure : failures) {
        if (failure) {
            std::rethrow_exception(failure);
        }
    }
}

}  // namespace cadconform
