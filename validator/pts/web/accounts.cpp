#include "validator/pts/web/accounts.hpp"

#include <algorithm>
#include <array>
#include <memory>

#include <crypt.h>
#include <fmt/format.h>
#include <openssl/crypto.h>
#include <openssl/rand.h>

#include "core/error.hpp"
#include "core/text/source.hpp"
#include "core/text/text.hpp"
#include "validator/inputs/sha256.hpp"

namespace cadconform::pts {
namespace {

bool is_bcrypt(std::string_view hash) {
    return hash.size() == 60 && (hash.starts_with("$2y$") || hash.starts_with("$2b$") || hash.starts_with("$2a$"));
}

bool password_fits(const std::string& password, const std::string& hash) {
    const auto scratch = std::make_unique<crypt_data>();
    const char* const computed = crypt_r(password.c_str(), hash.c_str(), scratch.get());
    return computed != nullptr && std::string_view(computed).size() == hash.size() &&
           CRYPTO_memcmp(computed, hash.data(), hash.size()) == 0 && password.find('\0') == std::string::npos;
}

}  // namespace

std::string unguessable_name() {
    std::array<unsigned char, 16> bytes{};
    if (RAND_bytes(bytes.data(), static_cast<int>(bytes.size())) != 1) {
        throw Error("the system gives no random numbers");
    }
    return fmt::format("{:02x}", fmt::join(bytes, ""));
}

Accounts::Accounts(const std::string& path, std::string_view bytes, Clock::duration token_lifetime)
    : token_lifetime_(token_lifetime) {
    const Source source(path, std::string(bytes));
    std::string_view rest = source.text();
    for (std::size_t number = 1; !rest.empty(); ++number) {
        const std::string_view line = trim(take_line(rest));
        if (line.empty() || line.starts_with('#')) {
            continue;
        }
        const std::size_t colon = line.find(':');
        if (colon == std::string_view::npos || colon == 0 || !is_bcrypt(line.substr(colon + 1))) {
            throw Error(
                fmt::format("{}:{}: expected USER:HASH with a bcrypt hash, as `htpasswd -B` writes it", path, number));
        }
        if (!users_.try_emplace(std::string(line.substr(0, colon)), User{std::string(line.substr(colon + 1))}).second) {
            throw Error(fmt::format("{}:{}: the user {} is there twice", path, number, quote(line.substr(0, colon))));
        }
    }
    if (users_.empty()) {
        throw Error(fmt::format("{} names no user", path));
    }
}

std::optional<std::string> Accounts::log_in(const std::string& user, const std::string& password,
                                            Clock::time_point now) {
    constexpr std::size_t most_logins = 1'000;
    const auto account = users_.find(user);
    const bool fits = password_fits(password, (account != users_.end() ? account : users_.begin())->second.hash);
    if (!fits || account == users_.end()) {
        return std::nullopt;
    }
    std::string token = unguessable_name();
    const std::scoped_lock lock(mutex_);
    std::deque<std::string>& own = account->second.logins;
    while (!own.empty() && (own.size() >= most_logins || logins_.at(own.front()).end <= now)) {
        logins_.erase(own.front());
        own.pop_front();
    }
    logins_[own.emplace_back(sha256(token))] = {user, now + token_lifetime_};
    return token;
}

std::optional<std::string> Accounts::user_of(std::string_view token, Clock::time_point now) const {
    const std::string key = sha256(token);
    const std::scoped_lock lock(mutex_);
    const auto login = logins_.find(key);
    return login != logins_.end() && now < login->second.end ? std::optional(login->second.user) : std::nullopt;
}

std::optional<Clock::time_point> LoginThrottle::turn_of(const std::string& address, Clock::time_point now) {
    constexpr std::chrono::minutes memory{1};
    constexpr auto longest_wait = 4 * pause;
    const std::scoped_lock lock(mutex_);
    std::erase_if(records_, [&](const auto& each) { return now - each.second.failure > memory; });
    const auto record = records_.find(address);
    if (record == records_.end()) {
        return now;
    }
    const Clock::time_point turn = std::max(now, record->second.next_turn);
    if (turn - now > longest_wait) {
        return std::nullopt;
    }
    record->second.next_turn = turn + pause;
    return turn;
}

void LoginThrottle::note_failure(const std::string& address, Clock::time_point now) {
    const std::scoped_lock lock(mutex_);
    Record& record = records_[address];
    record = {now, std::max(record.next_turn, now + pause)};
}

}  // namespace cadconform::pts
