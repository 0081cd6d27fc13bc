#pragma once

#include <chrono>
#include <deque>
#include <map>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>

// Who may use the web API. All of it may be called from many threads.

namespace cadconform::pts {

using Clock = std::chrono::steady_clock;

/// 128 bits from the system's generator, as hexadecimal digits.
std::string unguessable_name();

class Accounts {
public:
    /// Reads the content of the htpasswd file at `path`. Throws Error with the line of a fault.
    Accounts(const std::string& path, std::string_view bytes, Clock::duration token_lifetime);

    /// A new token. It takes as long for a user who does not exist.
    std::optional<std::string> log_in(const std::string& user, const std::string& password, Clock::time_point now);

    std::optional<std::string> user_of(std::string_view token, Clock::time_point now) const;

private:
    struct User {
        std::string hash;
        std::deque<std::string> logins;  ///< The oldest first.
    };
    struct Login {
        std::string user;
        Clock::time_point end;
    };

    Clock::duration token_lifetime_;
    mutable std::mutex mutex_;
    std::map<std::string, User> users_;
    std::map<std::string, Login> logins_;  ///< By the hash of the token, so that the time of a search tells nothing.
};

/// Lets an address whose login has failed try only once a second.
class LoginThrottle {
public:
    static constexpr std::chrono::seconds pause{1};

    /// When the address may try; nothing if too many of its tries are waiting already.
    std::optional<Clock::time_point> turn_of(const std::string& address, Clock::time_point now);

    void note_failure(const std::string& address, Clock::time_point now);

private:
    struct Record {
        Clock::time_point failure;
        Clock::time_point next_turn;
    };

    std::mutex mutex_;
    std::map<std::string, Record> records_;
};

}  // namespace cadconform::pts
