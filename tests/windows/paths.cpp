#include "tests/windows/wine.hpp"

namespace cadconform::testing {
namespace {

using Paths = Wine;

TEST_F(Paths, AreRecordedAsLinuxFindsThem) {
    expect_as_linux(R"(check 'JOB\Bad.NC1' '.\job\odd.nc1' --format json)",
                    "check job/bad.nc1 ./job/odd.nc1 --format json");
    expect_as_linux(R"(check 'job\')", "check job/");
    expect_as_linux(R"(check 'job"')", "check job/");
}

TEST_F(Paths, MayHaveADriveOrAServer) {
    const std::string named = "Z:" + path("job/bad.nc1") + ":31:";
    for (const std::string& typed :
         {on_drive("job"), "z:" + path("job"), R"(\\?\)" + on_drive("job"), std::string("Z:job")}) {
        EXPECT_TRUE(has(windows(fmt::format("check '{}'", typed)).out, named)) << typed;
    }
    EXPECT_TRUE(has(windows("check " + path("job")).out, path("job/bad.nc1:31:")));

    // Wine finds its shares in this folder.
    shell(R"(cd "$WINEPREFIX/dosdevices" && mkdir -p unc/office && ln -sfn "$OLDPWD" unc/office/cad)");
    EXPECT_TRUE(has(windows(R"(check '\\office\cad\job')").out, "//office/cad/job/bad.nc1:31:"));
    EXPECT_TRUE(has(windows(R"(check '\\office\cad\job' --format sarif)").out, "file://office/cad/job/bad.nc1"));
    EXPECT_TRUE(has(windows(R"(fix '\\office\cad\job\o*')").out, "//office/cad/job/odd.nc1: fixed 1"));
}

TEST_F(Paths, MayBeLongAndInAnyScript) {
    const std::string folder = fmt::format("Träger/балки/梁 🏗/{0}/{0}/{0}", std::string(100, 'x'));
    write(folder + "/Ω.nc1", fixable_part());
    EXPECT_TRUE(has(expect_as_linux("check Träger").out, folder + "/Ω.nc1"));
    expect_as_linux(fmt::format("check '{}/Ω.nc1'", folder));
    EXPECT_TRUE(has(windows("fix Träger").out, "Fixed 1 finding"));
    windows(fmt::format("check job -o '{}/отчёт.txt'", folder));
    EXPECT_EQ(read(folder + "/отчёт.txt"), run("check job").out);
}

TEST_F(Paths, WildcardsAreExpandedWhateverTheCase) {
    write("job/Ж.NC1", failing_part());
    write("job/other.nc1x", failing_part());
    expect_as_linux(R"(check 'job\*.nc1')", "check job/bad.nc1 job/good.nc1 job/odd.nc1 job/Ж.NC1");
    expect_as_linux(R"(check 'J*\?.nc1')", "check job/Ж.NC1");
    expect_as_linux(R"(check 'job\ж*')", "check job/Ж.NC1");
    EXPECT_TRUE(has(expect_as_linux("check '*.igs'").out, "No such file"));
}

TEST_F(Paths, PatternsOfTheConfigurationIgnoreCase) {
    write("cadconform.toml", R"(exclude = ['JOB\BAD.*'])");
    const Outcome outcome = shell("cd job && wine cadconform check .");
    EXPECT_TRUE(has(outcome.out, "odd.nc1:"));
    EXPECT_FALSE(has(outcome.out, "contour-not-closed"));
}

TEST_F(Paths, ResultsVerifyOnTheOtherSystem) {
    windows(R"(check 'Job\*.nc1' --also 'json=.\windows.json')");
    run("check job --format json -o linux.json");
    EXPECT_EQ(expect_as_linux("verify windows.json").status, 0);
    EXPECT_EQ(expect_as_linux("verify linux.json").status, 0);
    expect_as_linux("report 'lin*.json'", "report linux.json");
}

TEST_F(Paths, BaselinesAreThoseOfLinux) {
    shell("mkdir lists && cmake -E tar cf job.zip --format=zip job");
    windows(fmt::format(R"(check '{}' job.zip --write-baseline 'Lists\windows')", on_drive("JOB")));
    run("check job job.zip --write-baseline lists/linux");
    EXPECT_TRUE(has(read("lists/windows"), "../job/bad.nc1"));
    EXPECT_EQ(read("lists/windows"), read("lists/linux"));

    // What is gone is stale; what lies in an archive that was not asked for is not.
    shell("rm job/odd.nc1");
    expect_as_linux(R"(check job --baseline 'lists\linux')", "check job --baseline lists/linux");
}

TEST_F(Paths, AnInputIsNotWrittenOverUnderAnotherName) {
    EXPECT_TRUE(has(windows(fmt::format("check job -o '{}'", on_drive("JOB/BAD.nc1"))).err, "is an input"));
    EXPECT_TRUE(has(windows("check job -o new.txt --also csv=NEW.TXT").err, "two reports would go to"));
    EXPECT_EQ(read("job/bad.nc1"), failing_part());
}

TEST_F(Paths, ADeviceIsWrittenToButNeverRead) {
    EXPECT_TRUE(has(windows("check CON").out, "this is a pipe or device"));
    EXPECT_TRUE(has(windows("check job -o NUL --also csv=-").out, "job/bad.nc1"));
    EXPECT_FALSE(exists(path("NUL")));
}

class Fence : public Wine {
protected:
    Fence() {
        const std::string wall = read_bytes(project_path("corpus/pxml/include-without-match/wall.pxml"));
        write("plant/cad/wall.pxml", wall);
        write("private/wall.pxml", wall);
    }

    /// The rules of the fence that an Include of this name breaks.
    std::string judge(std::string_view name, std::string_view options = "") const {
        const std::string model = read_bytes(project_path("corpus/pxml/include-outside/fail-drive-letter.pxml"));
        write("plant/order.pxml", replaced(model, R"(D:\cad\w1.pxml)", name));
        windows(fmt::format(R"(check 'PLANT\order.pxml' --format json -o result.json {})", options));
        return query("result.json",
                     "*[each['rule'] for each in r['files'][0]['findings'] if 'include-' in each['rule']]");
    }
};

TEST_F(Fence, AdmitsWhatIsInsideUnderEverySpelling) {
    for (const std::string& name :
         {std::string(R"(CAD\Wall.pxml)"), std::string(R"(..\Plant\cad\wall.pxml)"), on_drive("PLANT/cad/wall.pxml")}) {
        EXPECT_EQ(judge(name), "") << name;
    }
    EXPECT_EQ(judge(R"(..\private\wall.pxml)", "--include-root PRIVATE"), "");
    EXPECT_EQ(judge(R"(..\PLANT\none.pxml)"), "pxml/include-missing");
}

TEST_F(Fence, RefusesWhatIsOutsideUnderEverySpelling) {
    // Wine shows a link to a folder as a junction.
    shell("ln -s ../private plant/junction");
    for (const std::string& name :
         {std::string(R"(..\PRIVATE\wall.pxml)"), std::string(R"(..\private\none.pxml)"), on_drive("private/wall.pxml"),
          std::string(R"(Z:private\wall.pxml)"), std::string(R"(junction\wall.pxml)")}) {
        EXPECT_EQ(judge(name), "pxml/include-outside") << name;
    }
}

TEST_F(Paths, AJunctionInAFolderIsNotFollowed) {
    shell("ln -s .. job/up");
    expect_as_linux("check job --format json");
}

}  // namespace
}  // namespace cadconform::testing
