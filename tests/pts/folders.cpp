#include "validator/pts/folders.hpp"

#include "tests/pts/service.hpp"

namespace cadconform::testing {
namespace {

using namespace std::chrono_literals;

class Folders : public Service {
protected:
    Folders() : watch_({path("in"), path("out"), nullptr}, [this](const std::string& line) { log += line + "\n"; }) {
        shell("mkdir in out in2 out2");
    }

    /// Lets time pass for the watch, without waiting.
    void look_after(std::chrono::milliseconds time) {
        now_ += time;
        watch_.look(now_, [] { return false; });
    }

    std::string answer_to(std::string_view request) {
        write("in/a.pxml", request);
        look_after(0s);
        look_after(10s);
        EXPECT_FALSE(exists(path("in/a.pxml")));
        std::string answer = read("out/a.pxml");
        EXPECT_EQ(describe(check_as("pxml", answer)), "") << answer;
        return answer;
    }

    std::string log;

private:
    pts::FolderWatch watch_;
    pts::FolderWatch::Clock::time_point now_;
};

TEST_F(Folders, EachPairAnswersForItsMachine) {
    start("--folders in=out --folders in2=out2 --machine thin.toml --machine thick.toml");
    write("in/wall.pxml", request_with_bar(14));
    write("in2/wall.pxml", request_with_bar(14));
    ASSERT_TRUE(comes_true("test ! -e in/wall.pxml -a ! -e in2/wall.pxml"));
    const std::string answer = read("out/wall.pxml");
    for (const std::string_view part :
         {R"(<DocInfo GlobalID="request-1">)", "; Thin, version 7</Comment>", R"(ItemType="Bar" GlobalID="b7")",
          "<MessageType>error<", "bar diameter is 14 mm; Thin takes only 6, 8 mm"}) {
        EXPECT_TRUE(has(answer, part));
    }
    EXPECT_FALSE(has(answer, "wall.pxml"));
    EXPECT_EQ(describe(check_as("pxml", answer)), "");
    EXPECT_FALSE(has(read("out2/wall.pxml"), "<Feedback"));
    ask_to_stop();
    expect_clean_end();
}

TEST_F(Folders, AHalfWrittenRequestWaits) {
    const std::string request = request_with_bar(8);
    write("in/a.pxml", request.substr(0, 200));
    write("in/b.pxml.tmp", request);
    look_after(0s);
    look_after(4s);
    EXPECT_TRUE(files_below(path("out")).empty());
    write("in/a.pxml", request);
    look_after(40ms);
    look_after(40ms);
    EXPECT_EQ(files_below(path("out")), std::vector<std::string>{"a.pxml"});
    EXPECT_FALSE(has(read("out/a.pxml"), "<Feedback"));
}

TEST_F(Folders, ARequestThatCannotBeReadIsToldWhy) {
    EXPECT_TRUE(has(answer_to(request_with_bar(8).substr(0, 200)), "pxml/not-well-formed"));
    EXPECT_TRUE(has(answer_to(""), "the file is empty"));
    EXPECT_TRUE(has(answer_to("Call the plant."), "<MessageType>error<"));
}

TEST_F(Folders, ARequestReachesNoFileOfTheServer) {
    write("secret.pxml", replaced(request_with_bar(8), "<Diameter>8", "<Diameter>confidential"));
    for (const std::string& name : {path("secret.pxml"), std::string("../secret.pxml")}) {
        const std::string answer =
            answer_to(replaced(request_with_bar(8), "<Product>", "<Include>" + name + "</Include><Product>"));
        EXPECT_TRUE(has(answer, "pxml/include-"));
        EXPECT_FALSE(has(answer, "confidential"));
    }
    shell("ln -s ../secret.pxml in/link.pxml; ln -s ../secret.pxml out/link.pxml");
    look_after(0s);
    look_after(10s);
    EXPECT_TRUE(has(read("out/link.pxml"), "the request is a link"));
    EXPECT_TRUE(has(read("secret.pxml"), "confidential"));
}

TEST_F(Folders, ARequestStaysUntilItsAnswerIsWritten) {
    write("in/a.pxml", request_with_bar(8));
    shell("mkdir -p out/a.pxml/in-the-way");
    for (int look = 0; look < 4; ++look) {
        look_after(10s);
    }
    EXPECT_TRUE(exists(path("in/a.pxml")));
    EXPECT_EQ(split(log, '\n').size(), 2U) << log;
    shell("rm -r out/a.pxml");
    look_after(10s);
    EXPECT_EQ(files_below(path("out")), std::vector<std::string>{"a.pxml"});
    EXPECT_FALSE(exists(path("in/a.pxml")));
}

TEST_F(Folders, AWrongCallIsRefused) {
    expect_refusal("serve", "serve needs --folders");
    expect_refusal("serve --folders in", "is no folder");
    expect_refusal("serve --folders in=./in", "is named twice");
    expect_refusal("serve --listen 127.0.0.1:0", "--listen and --users go together");
    shell("mkdir in3 out3");
    expect_refusal(
        "serve --folders in=out --folders in2=out2 --folders in3=out3 --machine thin.toml --machine thick.toml",
        "3 folder pairs for 2 machines");
}

}  // namespace
}  // namespace cadconform::testing
