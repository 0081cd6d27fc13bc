#include "core/error.hpp"
#include "tests/pts/service.hpp"
#include "tests/pts/users.hpp"
#include "validator/pts/web/request.hpp"
#include "validator/pts/web/tests.hpp"

// The parts of the web API, with a clock that the tests set.

namespace cadconform::testing {
namespace {

using namespace std::chrono_literals;
using pts::Clock;

TEST(Accounts, ATokenExpires) {
    pts::Accounts accounts("users", two_users, 1h);
    const Clock::time_point start;
    const std::string token = accounts.log_in("office", "two", start).value();
    EXPECT_NE(token, accounts.log_in("office", "two", start));
    EXPECT_EQ(accounts.user_of(token, start + 59min), "office");
    EXPECT_EQ(accounts.user_of(token, start + 1h), std::nullopt);
    EXPECT_EQ(accounts.log_in("nobody", "two", start), std::nullopt);
}

TEST(Accounts, OnlyBcryptIsTaken) {
    for (const std::string_view bytes : {"", "plant:one", "plant:$apr1$abcdefgh$0123456789012345678901"}) {
        EXPECT_THROW(pts::Accounts("users", bytes, 1h), Error) << bytes;
    }
}

TEST(LoginThrottle, AnAddressThatFailedTakesTurns) {
    pts::LoginThrottle throttle;
    const Clock::time_point start;
    throttle.note_failure("a", start);
    for (int turn = 1; turn <= 4; ++turn) {
        EXPECT_EQ(throttle.turn_of("a", start), start + turn * 1s);
    }
    EXPECT_EQ(throttle.turn_of("a", start), std::nullopt);
    EXPECT_EQ(throttle.turn_of("b", start), start);
    EXPECT_EQ(throttle.turn_of("a", start + 2min), start + 2min);
}

TEST(Tests, AreBoundedAndFetchedAnswersMakeRoom) {
    pts::Tests tests({.waiting = 3, .tests_of_user = 2});
    const Clock::time_point now = Clock::now();
    const auto add = [&](const std::string& user) { return tests.add(user, request_with_bar(8), nullptr, now); };
    const std::string first = add("plant").value();
    EXPECT_TRUE(add("plant"));
    EXPECT_FALSE(add("plant"));
    EXPECT_TRUE(add("office"));
    EXPECT_FALSE(add("office"));
    EXPECT_EQ(tests.fetch("plant", first, now), nullptr);
    tests.work();
    EXPECT_FALSE(add("plant"));
    EXPECT_NE(tests.fetch("plant", first, now), nullptr);
    const std::string last = add("plant").value();
    EXPECT_EQ(tests.state_of("plant", first, now), std::nullopt);
    EXPECT_EQ(tests.state_of("plant", last, now + 59min), pts::TestState::waiting);
    EXPECT_EQ(tests.state_of("plant", last, now + 1h), std::nullopt);
}

TEST(Tests, OneThatWaitedTooLongTimesOut) {
    pts::Tests tests({});
    const std::string id = tests.add("plant", request_with_bar(8), nullptr, Clock::now() - 3min).value();
    tests.close();
    EXPECT_TRUE(tests.work());
    EXPECT_FALSE(tests.work());
    EXPECT_EQ(tests.state_of("plant", id, Clock::now()), pts::TestState::timed_out);
}

TEST(Inquiry, IsReadOrRefusedWithAReason) {
    EXPECT_EQ(pts::read_inquiry(R"({"other": {"PxmlDocument": "!"}, "pxmlDocument": "QE\r\nA="})").document, "@@");
    for (const std::string& body :
         {std::string("QEA="), std::string("{}"), std::string(R"({"PxmlDocument": "Q"})"),
          std::string(R"({"PxmlDocument": ["QEA="]})"), R"({"a":)" + std::string(100'000, '['),
          std::string("<a><PxmlDocument>QEA=</a>"), std::string("<!DOCTYPE a><a/>")}) {
        EXPECT_THROW(pts::read_inquiry(body), Error) << body.substr(0, 40);
    }
}

}  // namespace
}  // namespace cadconform::testing
