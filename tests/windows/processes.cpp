#include "tests/windows/wine.hpp"

namespace cadconform::testing {
namespace {

class Processes : public Wine {
protected:
    /// The scorecard of EANCOM's cases goes to card.json.
    void score(std::string_view options) const {
        windows(fmt::format("suite run --only eancom --format json -o card.json {}", options));
    }

    /// Gives a key of the registry its default value.
    void set_key(std::string_view key, std::string_view value) const {
        ASSERT_EQ(shell(fmt::format("wine reg add '{}' /ve /f /d '{}'", key, value)).status, 0);
    }

    std::string copy_stand_in(std::string_view name) const {
        write(name, read_bytes(project_path("build/windows/helpers/stand-in.exe")));
        return on_drive(name);
    }
};

TEST_F(Processes, SuiteRunTellsRefusalCrashAndTimeOutApart) {
    std::vector<std::string> cases;
    for (const auto& row : read_table(project_path("corpus/eancom/cases.tsv"))) {
        std::ranges::replace(cases.emplace_back(row.at(0)), '/', '\\');
    }
    score(fmt::format("--timeout 8 --reader 'stand-in importer {} {}'", cases.at(0), cases.at(1)));
    EXPECT_EQ(query("card.json", "*[each['behaviour'] for each in r['trials'][:3]]"), "timed-out crashed refused");
    EXPECT_EQ(query("card.json", "r['trials'][2]['detail']"), fmt::format(R"(eancom\{} is refused)", cases.at(2)));
    EXPECT_FALSE(has(shell("wine tasklist").out, "stand-in"));
    EXPECT_EQ(shell(R"(ls "$WINEPREFIX"/drive_c/users/*/Temp/cadconform-*/eancom)").out, "");
}

TEST_F(Processes, WordsArriveAsTheyWereGiven) {
    copy_stand_in("my importer.exe");
    score(R"(--round-trip "'my importer' echo 'a b\\' 'say \\\"no\"' '' /in:{in} {out}")");
    EXPECT_TRUE(has(query("card.json", "r['trials'][0]['detail']"), R"([echo][a b\][say \"no"][][/in:eancom\)"));
}

TEST_F(Processes, ABatchFileMakesTheRoundTrip) {
    write("R & D/copy.bat", "@stand-in copy %2 %3\r\n");
    score(R"(--round-trip '"R & D\copy" "a & b" {in} {out}')");
    EXPECT_EQ(query("card.json", "{each['behaviour'] for each in r['trials']}"), "{'accepted'}");
}

TEST_F(Processes, AnInstalledEdgePrintsThePdf) {
    write("chrome.exe", "What lies in the working folder is never run.");
    set_key(R"(HKLM\Software\Microsoft\Windows\CurrentVersion\App Paths\msedge.exe)",
            copy_stand_in("Program Files/msedge.exe"));
    EXPECT_EQ(windows("check job --format pdf").out, "%PDF-1.4 of the stand-in\n%%EOF\n");
}

TEST_F(Processes, WhatIsDroppedOnTheProgramIsCheckedAndShown) {
    set_key(R"(HKCR\.html)", "page");
    set_key(R"(HKCR\page\shell\open\command)",
            fmt::format(R"("{}" copy "%1" "{}")", copy_stand_in("viewer.exe"), on_drive("shown.html")));
    write("job/cadconform.toml", "[report]\ntitle = 'Hall 7'");
    for (const std::string& dropped : {on_drive("job"), on_drive("job/bad.nc1") + " " + on_drive("job/odd.nc1")}) {
        const Outcome outcome =
            shell(fmt::format("rm -f shown.html; timeout 60 wine stand-in explorer 'cadconform {}'", dropped));
        EXPECT_EQ(outcome.status, 1);
        const std::string page =
            shell("timeout 60 sh -c 'until grep -qs /html shown.html; do sleep 0.1; done'; cat shown.html").out;
        EXPECT_TRUE(has(page, "Hall 7"));
        EXPECT_TRUE(has(page, "bad.nc1"));
    }
    EXPECT_TRUE(has(windows(fmt::format("'{}'", on_drive("job"))).err, "is no command"));
}

TEST_F(Processes, ServeAnswersByFoldersUntilItIsStopped) {
    write("завод/in/Wand-Ü1.pxml", read_bytes(project_path("corpus/examples/wall-w1.pxml")));
    shell("mkdir завод/out");
    const Outcome outcome = shell(R"(timeout 60 wine stand-in explorer \
        'stand-in operator завод\out\Wand-Ü1.pxml "cadconform serve --folders завод\in=завод\out"')");
    EXPECT_EQ(outcome.status, 0);
    EXPECT_EQ(files_below(path("завод")), std::vector<std::string>{"out/Wand-Ü1.pxml"});
    EXPECT_TRUE(has(read("завод/out/Wand-Ü1.pxml"), "</PXML_Document>"));
}

}  // namespace
}  // namespace cadconform::testing
