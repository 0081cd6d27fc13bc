#pragma once

#include <chrono>
#include <memory>
#include <string>
#include <vector>

#include "validator/pts/answer.hpp"

// The Production Test Service as a web API (3.14.8.2). Nothing else in the program opens a socket.

namespace cadconform::pts {

struct WebSettings {
    std::string address;  ///< HOST:PORT. Port 0 takes a free one.
    std::string users_path;
    std::string certificate_path;  ///< With the key; both empty for plain HTTP.
    std::string key_path;
    std::vector<MachinePointer> machines;
    std::chrono::seconds lifetime{};  ///< Of a token, and of a test.
};

/// It serves from its construction on. Its destruction takes no further test, answers those that it has taken, and
/// gives the clients a few seconds to fetch them.
class WebApi {
public:
    /// Throws Error for what it cannot read or bind, and for plain HTTP on an address other than loopback.
    explicit WebApi(WebSettings settings);
    WebApi(const WebApi&) = delete;
    WebApi& operator=(const WebApi&) = delete;
    ~WebApi();

    /// "http://127.0.0.1:8080".
    const std::string& url() const;

private:
    class Running;
    std::unique_ptr<Running> running_;
};

}  // namespace cadconform::pts
