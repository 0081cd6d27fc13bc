#include "validator/pts/web/server.hpp"

#include <algorithm>
#include <thread>
#include <utility>

#include <httplib.h>

#include "core/error.hpp"
#include "core/parallel.hpp"
#include "core/platform/posix/listening.hpp"
#include "core/text/numbers.hpp"
#include "core/text/text.hpp"
#include "validator/inputs/loaded_file.hpp"
#include "validator/pts/web/request.hpp"
#include "validator/pts/web/tests.hpp"

namespace cadconform::pts {
namespace {

using httplib::Request;
using httplib::Response;

/// Base64 takes four bytes for three, and may have line ends.
constexpr std::size_t largest_body = largest_request / 2 * 3;
constexpr std::size_t most_connections = 64;
constexpr std::string_view login_path = "/Authentication/login";

enum class HttpStatus : std::uint16_t {
    proceed = 100,
    ok = 200,
    bad_request = 400,
    unauthorized = 401,
    not_found = 404,
    conflict = 409,
    too_large = 413,
    too_many = 429,
    failed = 500,
    unavailable = 503,
};

void reply(Response& response, HttpStatus status, const std::string& text) {
    response.status = static_cast<int>(status);
    response.set_content(text, "text/plain; charset=utf-8");
    if (status == HttpStatus::too_many) {
        response.set_header("Retry-After", "1");
    }
}

void refuse_token(Response& response) {
    reply(response, HttpStatus::unauthorized, "The header Token is missing, wrong or expired.");
}

void refuse_size(Response& response) {
    reply(response, HttpStatus::too_large, fmt::format("A PXML document may have {} bytes.", largest_request));
}

struct Endpoint {
    std::string host;
    int port = 0;

    static Endpoint of(const std::string& address) {
        const std::size_t colon = address.rfind(':');
        const auto port = colon != std::string::npos ? parse_integer(address.substr(colon + 1)) : std::nullopt;
        if (!port || *port < 0 || *port > 65'535 || colon == 0) {
            throw Error(fmt::format("--listen takes HOST:PORT, such as 127.0.0.1:8080, not {}", quote(address)));
        }
        const std::string host = address.substr(0, colon);
        return {host.starts_with('[') && host.ends_with(']') ? host.substr(1, host.size() - 2) : host,
                static_cast<int>(*port)};
    }

    bool is_loopback() const {
        return host == "localhost" || host == "::1" ||
               (host.starts_with("127.") && host.find_first_not_of("0123456789.") == std::string::npos);
    }
};

std::unique_ptr<httplib::Server> make_server(const WebSettings& settings, const Endpoint& endpoint) {
    if (settings.certificate_path.empty()) {
        if (!endpoint.is_loopback()) {
            throw Error(
                fmt::format("{} is no loopback address, so it needs TLS: give --certificate and --key", endpoint.host));
        }
        return std::make_unique<httplib::Server>();
    }
    auto server = std::make_unique<httplib::SSLServer>(settings.certificate_path.c_str(), settings.key_path.c_str());
    if (!server->is_valid() || SSL_CTX_check_private_key(server->ssl_context()) != 1) {
        throw Error(fmt::format("cannot use {} and {}; expected a certificate and its key, as PEM",
                                settings.certificate_path, settings.key_path));
    }
    SSL_CTX_set_min_proto_version(server->ssl_context(), TLS1_2_VERSION);
    return server;
}

/// The body, or nothing if it has more than `most` bytes. A packed one counts as it is unpacked.
std::optional<std::string> read_body(const Request& request, const httplib::ContentReader& reader, std::size_t most) {
    std::string body;
    if (!request.has_header("Content-Length") && !request.has_header("Transfer-Encoding")) {
        return body;
    }
    const auto take = [&](const char* bytes, std::size_t size) { return body.append(bytes, size).size() <= most; };
    const bool is_whole =
        request.is_multipart_form_data() ? reader([](const auto&) { return true; }, take) : reader(take);
    return is_whole ? std::optional(std::move(body)) : std::nullopt;
}

}  // namespace

class WebApi::Running {
public:
    explicit Running(WebSettings settings)
        : settings_(std::move(settings)),
          accounts_(settings_.users_path, read_named_file(settings_.users_path), settings_.lifetime),
          tests_({.lifetime = settings_.lifetime}) {
        Endpoint endpoint = Endpoint::of(settings_.address);
        server_ = make_server(settings_, endpoint);
        add_routes();
        bind(endpoint);
        url = fmt::format("http{}://{}:{}", settings_.certificate_path.empty() ? "" : "s",
                          settings_.address.substr(0, settings_.address.rfind(':')), endpoint.port);
        for (std::size_t worker = 0; worker < std::max<std::size_t>(processor_count(), 2); ++worker) {
            workers_.emplace_back([this] {
                while (tests_.work()) {
                }
            });
        }
        listener_ = std::jthread([this] { server_->listen_after_bind(); });
        while (!server_->is_running()) {  // Until then it could not be stopped.
            std::this_thread::yield();
        }
    }

    Running(const Running&) = delete;
    Running& operator=(const Running&) = delete;

    ~Running() {
        using namespace std::chrono_literals;
        tests_.close();
        workers_.clear();
        for (const auto end = Clock::now() + 5s; tests_.has_unfetched() && Clock::now() < end;) {
            std::this_thread::sleep_for(20ms);
        }
        server_->stop();
    }

    std::string url;

private:
    void bind(Endpoint& endpoint) {
        int listening = -1;
        server_->set_socket_options([&](int socket) { posix::reuse_address(listening = socket); });
        if (endpoint.port == 0) {
            endpoint.port = server_->bind_to_any_port(endpoint.host);
        } else if (!server_->bind_to_port(endpoint.host, endpoint.port)) {
            endpoint.port = -1;
        }
        if (endpoint.port < 0) {
            throw Error(fmt::format("cannot listen on {}; the port may be taken, or the address not this machine's",
                                    settings_.address));
        }
        posix::widen_backlog(listening);
    }

    void add_routes() {
        constexpr std::string_view test = "/PTS/([0-9A-Za-z]{1,64})";
        httplib::Server& server = *server_;
        server.new_task_queue = [] { return new httplib::ThreadPool(most_connections); };
        server.set_tcp_nodelay(true).set_keep_alive_timeout(2).set_keep_alive_max_count(100).set_payload_max_length(
            largest_body);
        server.set_default_headers({{"Cache-Control", "no-store"}, {"X-Content-Type-Options", "nosniff"}});
        server.set_exception_handler([](const Request&, Response& response, const std::exception_ptr&) {
            reply(response, HttpStatus::failed, "The server failed.");
        });
        server.set_expect_100_continue_handler([this](const Request& request, Response& response) {
            return turns_away(request, response) ? response.status : static_cast<int>(HttpStatus::proceed);
        });
        server.set_pre_routing_handler([this](const Request& request, Response& response) {
            using Handling = httplib::Server::HandlerResponse;
            return turns_away(request, response) ? Handling::Handled : Handling::Unhandled;
        });
        server.Post(std::string(login_path),
                    [this](const Request& request, Response& response, const httplib::ContentReader& reader) {
                        read_body(request, reader, 4'096);
                        log_in(request, response);
                    });
        server.Post("/PTS", [this](const Request& request, Response& response, const httplib::ContentReader& reader) {
            post(request, response, reader);
        });
        server.Get(fmt::format("{}/Status", test),
                   [this](const Request& request, Response& response) { tell(request, response, Asked::status); });
        server.Get(fmt::format("{}/Feedback", test),
                   [this](const Request& request, Response& response) { tell(request, response, Asked::feedback); });
        server.Delete(std::string(test), [this](const Request& request, Response& response,
                                                const httplib::ContentReader& reader) {
            read_body(request, reader, 4'096);
            const bool is_gone = tests_.remove(user_of(request).value_or(""), request.matches[1], Clock::now());
            reply(response, is_gone ? HttpStatus::ok : HttpStatus::not_found, is_gone ? "" : "There is no such test.");
        });
    }

    std::optional<std::string> user_of(const Request& request) const {
        return accounts_.user_of(request.get_header_value("Token"), Clock::now());
    }

    /// Answers, before any body is read, what has no right to send one.
    bool turns_away(const Request& request, Response& response) const {
        const bool is_post = request.method == "POST";
        const bool is_login = is_post && request.path == login_path;
        const bool has_route = is_login || (is_post ? request.path == "/PTS"
                                                    : request.path.starts_with("/PTS/") && request.path.size() < 100 &&
                                                          (request.method == "GET" || request.method == "DELETE"));
        if (!is_login && !user_of(request)) {
            refuse_token(response);
        } else if (!has_route) {
            reply(response, HttpStatus::not_found, "There is no such call.");
        } else if (request.get_header_value<std::uint64_t>("Content-Length") > largest_body) {
            refuse_size(response);
        } else {
            return false;
        }
        response.set_header("Connection", "close");
        return true;
    }

    void log_in(const Request& request, Response& response) {
        const auto turn = throttle_.turn_of(request.remote_addr, Clock::now());
        if (!turn) {
            reply(response, HttpStatus::too_many, "Too many logins have failed.");
            return;
        }
        std::this_thread::sleep_until(*turn);
        constexpr std::string_view scheme = "Basic ";
        const std::string header = request.get_header_value("Authorization");
        const std::string secret = equal_ignoring_case(header.substr(0, scheme.size()), scheme)
                                       ? decode_base64(header.substr(scheme.size())).value_or("")
                                       : "";
        const std::size_t colon = secret.find(':');
        const auto token = colon != std::string::npos
                               ? accounts_.log_in(secret.substr(0, colon), secret.substr(colon + 1), Clock::now())
                               : std::nullopt;
        if (token) {
            response.set_header("Token", *token);
            reply(response, HttpStatus::ok, "");
            return;
        }
        if (!header.empty()) {  // Some clients first ask without, to be told the scheme.
            throttle_.note_failure(request.remote_addr, Clock::now());
        }
        response.set_header("WWW-Authenticate", R"(Basic realm="cadconform")");
        reply(response, HttpStatus::unauthorized, "The user or the password is wrong.");
    }

    /// Throws Error.
    MachinePointer machine_named(const std::string& name) const {
        const std::vector<MachinePointer>& machines = settings_.machines;
        if (machines.empty() || (name.empty() && machines.size() == 1)) {
            return machines.empty() ? nullptr : machines[0];
        }
        std::vector<std::string_view> known;
        for (const MachinePointer& machine : machines) {
            if (known.emplace_back(machine->name) == name) {
                return machine;
            }
        }
        throw Error(fmt::format("PtsServerPath is {}; it takes {}", quote(name), fmt::join(known, ", ")));
    }

    void post(const Request& request, Response& response, const httplib::ContentReader& reader) {
        auto body = read_body(request, reader, largest_body);
        if (!body) {
            refuse_size(response);
            return;
        }
        try {
            Inquiry inquiry = read_inquiry(*std::move(body));
            if (inquiry.document.size() > largest_request) {
                refuse_size(response);
            } else if (const auto user = user_of(request); !user) {
                refuse_token(response);
            } else if (const auto id = tests_.add(*user, std::move(inquiry.document),
                                                  machine_named(inquiry.server_path), Clock::now())) {
                reply(response, HttpStatus::ok, *id);
            } else if (tests_.is_closed()) {
                reply(response, HttpStatus::unavailable, "The server is stopping.");
            } else {
                reply(response, HttpStatus::too_many, "Too many tests are waiting or unfetched.");
            }
        } catch (const Error& error) {
            reply(response, HttpStatus::bad_request, error.what());
        }
    }

    enum class Asked : std::uint8_t { status, feedback };

    void tell(const Request& request, Response& response, Asked asked) {
        const std::string user = user_of(request).value_or("");
        const auto feedback = asked == Asked::feedback ? tests_.fetch(user, request.matches[1], Clock::now()) : nullptr;
        if (feedback) {
            response.set_content(*feedback, "application/octet-stream");
        } else if (const auto state = tests_.state_of(user, request.matches[1], Clock::now())) {
            reply(response, asked == Asked::status ? HttpStatus::ok : HttpStatus::conflict,
                  std::string(test_state_names[*state]));
        } else {
            reply(response, HttpStatus::not_found, "There is no such test.");
        }
    }

    WebSettings settings_;
    Accounts accounts_;
    LoginThrottle throttle_;
    Tests tests_;
    std::unique_ptr<httplib::Server> server_;
    std::vector<std::jthread> workers_;
    std::jthread listener_;
};

WebApi::WebApi(WebSettings settings) : running_(std::make_unique<Running>(std::move(settings))) {}

WebApi::~WebApi() = default;

const std::string& WebApi::url() const {
    return running_->url;
}

}  // namespace cadconform::pts
