#include <regex>

#include <gtest/gtest.h>

#include "tests/support/program.hpp"
#include "validator/registry.hpp"

namespace cadconform::testing {
namespace {

/// A vendor's repository with one of the hooks installed. The hooks' repository has the project's own definitions, and
/// in place of scripts/run the program that is already built.
class Hook : public ::testing::Test {
protected:
    void install(std::string_view id) const {
        scratch_.write("hooks/.pre-commit-hooks.yaml", read_bytes(project_path(".pre-commit-hooks.yaml")));
        scratch_.write("hooks/scripts/run", "#!/bin/sh\nexec cadconform \"$@\"\n");
        scratch_.write("vendor/gcode.nc", "%\nO1001\nG0 X0 Y0\nM30\n");
        scratch_.write("vendor/pom.xml", "<project/>\n");
        const Outcome outcome = run(fmt::format(
            R"sh(cd ../hooks && chmod +x scripts/run && git init -q && git add . && git commit -qm hooks &&
            printf 'repos:\n- repo: %s\n  rev: "%s"\n  hooks: [id: {}]\n' "$PWD" "$(git rev-parse HEAD)" > ../vendor/.pre-commit-config.yaml &&
            cd ../vendor && git init -q && pre-commit install)sh",
            id));
        ASSERT_EQ(outcome.status, 0) << outcome.out << outcome.err;
    }

    Outcome commit(std::string_view example) const {
        return run(fmt::format("cp '{}' 'Part 1.NC1' && git add . && git commit -qm export",
                               project_path(fmt::format("corpus/examples/{}", example))));
    }

    Outcome run(std::string_view command) const {
        return run_in(scratch_, fmt::format(R"(export HOME="$PWD" XDG_CACHE_HOME="$PWD" GIT_AUTHOR_NAME=test
            export GIT_COMMITTER_NAME=test EMAIL=test@example.com; unset GIT_DIR GIT_INDEX_FILE; cd vendor && {})",
                                            command));
    }

private:
    Scratch scratch_;
};

TEST_F(Hook, StopsABadCommitWithItsFindingAndLetsAGoodOneThrough) {
    install("cadconform");
    EXPECT_EQ(run("git add . && git commit -qm 'other files'").status, 0);
    const Outcome bad = commit("gusset-p4.nc1");
    EXPECT_EQ(bad.status, 1);
    EXPECT_NE(bad.err.find("Part 1.NC1:38:3: error: contour ends at"), std::string::npos) << bad.err;
    EXPECT_EQ(commit("beam-b7.nc1").status, 0);
}

TEST(HookPattern, TakesTheExtensionsOfEveryForm) {
    const std::string pattern = split(split(read_bytes(project_path(".pre-commit-hooks.yaml")), '&').at(1), '\'').at(1);
    const std::regex files(replaced(pattern, "(?i)", ""));
    for (const Format* format : formats()) {
        for (const Form& form : format->forms) {
            for (const std::string_view extension : form.extensions) {
                EXPECT_TRUE(std::regex_match(std::string(extension), files)) << extension;
            }
        }
    }
}

TEST_F(Hook, UsesAnInstalledProgram) {
    install("cadconform-installed");
    EXPECT_EQ(commit("gusset-p4.nc1").status, 1);
    EXPECT_EQ(commit("beam-b7.nc1").status, 0);
}

TEST_F(Hook, FixesAFileSoThatTheSecondCommitGoesThrough) {
    install("cadconform-fix");
    EXPECT_EQ(commit("rafter-r2.nc1").status, 1);
    EXPECT_EQ(run("git add . && git commit -qm export && cadconform check 'Part 1.NC1'").status, 0);
}

}  // namespace
}  // namespace cadconform::testing
