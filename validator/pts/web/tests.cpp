#include "validator/pts/web/tests.hpp"

#include <algorithm>
#include <utility>

namespace cadconform::pts {

Tests::Own& Tests::unexpired(const std::string& user, Clock::time_point now) {
    for (auto& [name, own] : by_user_) {
        while (!own.empty() && now - own.front()->added >= bounds_.lifetime) {
            own.pop_front();
        }
    }
    return by_user_[user];
}

Tests::Test* Tests::find(const std::string& user, const std::string& id, Clock::time_point now) {
    const Own& own = unexpired(user, now);
    const auto test = std::ranges::find(own.rbegin(), own.rend(), id, &Test::id);
    return test != own.rend() ? test->get() : nullptr;
}

std::optional<std::string> Tests::add(const std::string& user, std::string request, MachinePointer machine,
                                      Clock::time_point now) {
    const std::scoped_lock lock(mutex_);
    Own& own = unexpired(user, now);
    std::size_t bytes = request.size();
    for (const auto& test : own) {
        bytes += test->bytes;
    }
    const auto is_full = [&] { return own.size() >= bounds_.tests_of_user || bytes > bounds_.bytes_of_user; };
    for (auto test = own.begin(); test != own.end() && is_full();) {
        bytes -= (*test)->is_fetched ? (*test)->bytes : 0;
        test = (*test)->is_fetched ? own.erase(test) : std::next(test);
    }
    if (is_closed_ || is_full() || queue_.size() >= bounds_.waiting) {
        return std::nullopt;
    }
    const std::size_t size = request.size();
    queue_.push_back(own.emplace_back(std::make_shared<Test>(Test{.id = unguessable_name(),
                                                                  .added = now,
                                                                  .machine = std::move(machine),
                                                                  .request = std::move(request),
                                                                  .bytes = size})));
    has_work_.notify_one();
    return own.back()->id;
}

std::optional<TestState> Tests::state_of(const std::string& user, const std::string& id, Clock::time_point now) {
    const std::scoped_lock lock(mutex_);
    const Test* const test = find(user, id, now);
    return test != nullptr ? std::optional(test->state) : std::nullopt;
}

std::shared_ptr<const std::string> Tests::fetch(const std::string& user, const std::string& id, Clock::time_point now) {
    const std::scoped_lock lock(mutex_);
    Test* const test = find(user, id, now);
    if (test == nullptr || test->state == TestState::waiting) {
        return nullptr;
    }
    test->is_fetched = true;
    return test->feedback;
}

bool Tests::remove(const std::string& user, const std::string& id, Clock::time_point now) {
    const std::scoped_lock lock(mutex_);
    return std::erase_if(unexpired(user, now), [&](const auto& test) { return test->id == id; }) > 0;
}

bool Tests::work() {
    std::unique_lock lock(mutex_);
    has_work_.wait(lock, [this] { return is_closed_ || !queue_.empty(); });
    if (queue_.empty()) {
        return false;
    }
    const std::shared_ptr<Test> test = queue_.front().lock();
    queue_.pop_front();
    if (!test) {
        return true;  // It was deleted as it waited.
    }
    std::string request = std::exchange(test->request, {});
    std::shared_ptr<const std::string> feedback;
    if (Clock::now() - test->added <= bounds_.longest_wait) {
        lock.unlock();
        feedback = std::make_shared<const std::string>(answer(std::move(request), test->machine));
        lock.lock();
    }
    test->bytes = feedback ? feedback->size() : 0;
    test->state = feedback ? TestState::available : TestState::timed_out;
    test->feedback = std::move(feedback);
    return true;
}

void Tests::close() {
    const std::scoped_lock lock(mutex_);
    is_closed_ = true;
    has_work_.notify_all();
}

bool Tests::is_closed() const {
    const std::scoped_lock lock(mutex_);
    return is_closed_;
}

bool Tests::has_unfetched() const {
    const std::scoped_lock lock(mutex_);
    return std::ranges::any_of(by_user_,
                               [](const auto& each) { return !std::ranges::all_of(each.second, &Test::is_fetched); });
}

}  // namespace cadconform::pts
