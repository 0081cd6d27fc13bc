#pragma once

#include <condition_variable>
#include <cstddef>
#include <cstdint>
#include <list>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <string>

#include "validator/pts/answer.hpp"
#include "validator/pts/web/accounts.hpp"

namespace cadconform::pts {

/// Three of the four of 3.14.8.2. The gateway and the checker are one program, so a request is always sent.
enum class TestState : std::uint8_t { waiting, available, timed_out };
inline constexpr auto test_state_names =
    names<TestState>("WaitingForFeedbackFromPtsServer", "FeedbackAvailable", "RequestToPtsServerTimedOut");

struct TestBounds {
    Clock::duration lifetime = std::chrono::hours(1);
    Clock::duration longest_wait = std::chrono::minutes(2);
    std::size_t waiting = 256;
    std::size_t tests_of_user = 1'000;
    std::size_t bytes_of_user = std::size_t{128} << 20U;  ///< Of requests and answers.
};

/// The tests of the web API, from their request to their expiry. Each user has their own, so none can see or crowd out
/// another's. It may be called from many threads.
class Tests {
public:
    explicit Tests(TestBounds bounds) : bounds_(bounds) {}

    /// The TestID; nothing if there is no room, or it is closed. Answers that were fetched make room first.
    std::optional<std::string> add(const std::string& user, std::string request, MachinePointer machine,
                                   Clock::time_point now);

    std::optional<TestState> state_of(const std::string& user, const std::string& id, Clock::time_point now);

    /// Null unless it is available.
    std::shared_ptr<const std::string> fetch(const std::string& user, const std::string& id, Clock::time_point now);

    bool remove(const std::string& user, const std::string& id, Clock::time_point now);

    /// Waits for a request and answers it. False once it is closed and none is left.
    bool work();

    void close();
    bool is_closed() const;
    bool has_unfetched() const;

private:
    struct Test {
        std::string id;
        Clock::time_point added;
        MachinePointer machine;
        std::string request;
        std::shared_ptr<const std::string> feedback;
        std::size_t bytes = 0;
        TestState state = TestState::waiting;
        bool is_fetched = false;
    };
    using Own = std::list<std::shared_ptr<Test>>;  ///< The oldest first.

    Own& unexpired(const std::string& user, Clock::time_point now);
    Test* find(const std::string& user, const std::string& id, Clock::time_point now);

    TestBounds bounds_;
    mutable std::mutex mutex_;
    std::condition_variable has_work_;
    std::map<std::string, Own> by_user_;
    std::list<std::weak_ptr<Test>> queue_;
    bool is_closed_ = false;
};

}  // namespace cadconform::pts
