#include "tests/pts/service.hpp"
#include "tests/pts/users.hpp"

// These drive the program with curl, on loopback.

namespace cadconform::testing {
namespace {

class WebApi : public Service {
protected:
    WebApi() { write("users", two_users); }

    void listen(std::string_view arguments = "") {
        start(fmt::format("--listen 127.0.0.1:0 --users users --machine thin.toml --machine thick.toml {}", arguments));
        url_ = shell("sed -n 's/^Listening on //p' log | tr -d '\\n'").out;
        ASSERT_TRUE(has(url_, "://127.0.0.1:")) << read("log");
    }

    /// "200 text".
    std::string call(std::string_view route, std::string_view options) const {
        return shell(fmt::format("curl -s --noproxy '*' -D headers -o body -w '%{{http_code}} ' {} {}{}; cat body",
                                 options, url_, route))
            .out;
    }

    /// The options that make a call as this user.
    std::string log_in(std::string_view secret, std::string_view options = "") const {
        EXPECT_EQ(call("/Authentication/login", fmt::format("-X POST -u {} {}", secret, options)), "200 ");
        return fmt::format("{} -H '{}'", options, shell("grep ^Token: headers | tr -d '\\r\\n'").out);
    }

    std::string post(const std::string& user, std::string_view pattern, std::string_view machine = "Thin") const {
        write("request.pxml", request_with_bar(14));
        write("inquiry", replaced(replaced(std::string(pattern), "MACHINE", machine), "DOCUMENT",
                                  shell("base64 -w0 request.pxml").out));
        return call("/PTS", user + " --data-binary @inquiry");
    }

    std::string feedback_of(const std::string& user, const std::string& posted) const {
        EXPECT_TRUE(posted.starts_with("200 ")) << posted;
        const std::string test = "/PTS/" + posted.substr(4);
        EXPECT_TRUE(comes_true(
            fmt::format("curl -s --noproxy '*' {} {}{}/Status | grep -qx FeedbackAvailable", user, url_, test)));
        return call(test + "/Feedback", user);
    }

    static constexpr std::string_view json = R"({"PtsServerPath": "MACHINE", "PxmlDocument": "DOCUMENT"})";

private:
    std::string url_;
};

TEST_F(WebApi, AnswersJsonAndXmlForTheMachineThatIsNamed) {
    listen();
    const std::string user = log_in("plant:one");
    for (
        const std::string_view body :
        {json,
         std::string_view(
             "<PtsRequest><PtsServerPath>MACHINE</PtsServerPath><PxmlDocument>DOCUMENT</PxmlDocument></PtsRequest>"),
         std::string_view(
             R"(<a:Test xmlns:a="urn:cad"><a:PxmlDocument>DOCUMENT</a:PxmlDocument><a:PtsServerPath>MACHINE</a:PtsServerPath></a:Test>)")}) {
        EXPECT_TRUE(has(feedback_of(user, post(user, body)), "Thin takes only 6, 8 mm"));
    }
    EXPECT_FALSE(has(feedback_of(user, post(user, json, "Thick")), "<Feedback"));
    EXPECT_EQ(post(user, json, "Other"), R"(400 PtsServerPath is "Other"; it takes Thin, Thick)");
    EXPECT_EQ(call("/PTS", user + " -d '{'"), "400 the body is not valid JSON");
    ask_to_stop();
    expect_clean_end();
}

TEST_F(WebApi, EveryCallNeedsATokenAndSeesOnlyItsOwnTests) {
    listen();
    const std::string owner = log_in("plant:one");
    const std::string other = log_in("office:two");
    const std::string test = "/PTS/" + post(owner, json).substr(4);
    for (const auto& [route, method] :
         {std::pair(test + "/Status", "GET"), std::pair(test + "/Feedback", "GET"), std::pair(test, "DELETE")}) {
        EXPECT_TRUE(call(route, fmt::format("-X {}", method)).starts_with("401 "));
        EXPECT_TRUE(call(route, fmt::format("-X {} -H 'Token: guess'", method)).starts_with("401 "));
        EXPECT_TRUE(call(route, fmt::format("-X {} {}", method, other)).starts_with("404 "));
    }
    EXPECT_TRUE(post("", json).starts_with("401 "));
    EXPECT_EQ(call(test, owner + " -X DELETE"), "200 ");
    EXPECT_TRUE(call(test + "/Status", owner).starts_with("404 "));
    for (const std::string_view secret : {"", "-u plant:two", "-u nobody:one"}) {
        EXPECT_TRUE(call("/Authentication/login", fmt::format("-X POST {}", secret)).starts_with("401 "));
    }
}

TEST_F(WebApi, ALargeBodyIsRefusedHoweverItComes) {
    listen();
    const std::string user = log_in("plant:one");
    shell("head -c 60000000 /dev/zero > large && gzip -k1 large");
    EXPECT_TRUE(call("/PTS", user + " --data-binary @large").starts_with("413 "));
    EXPECT_TRUE(call("/PTS", user + " -H 'Content-Encoding: gzip' --data-binary @large.gz").starts_with("413 "));
}

TEST_F(WebApi, StoppingFinishesWhatWasAccepted) {
    listen();
    const std::string user = log_in("plant:one");
    const std::string posted = post(user, json);
    ask_to_stop();
    EXPECT_TRUE(has(feedback_of(user, posted), "Thin takes only"));
    expect_clean_end();
}

TEST_F(WebApi, TlsWorksAndIsNeededBeyondLoopback) {
    expect_refusal("serve --listen example.invalid:8443 --users users", "so it needs TLS");
    expect_refusal("serve --listen 127.0.0.1:0 --users users --certificate users --key users",
                   "expected a certificate and its key");
    shell("openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test -addext "
          "subjectAltName=IP:127.0.0.1 -keyout key -out certificate");
    listen("--certificate certificate --key key");
    const std::string user = log_in("plant:one", "--cacert certificate");
    EXPECT_TRUE(has(feedback_of(user, post(user, json)), "Thin takes only"));
}

}  // namespace
}  // namespace cadconform::testing
