#pragma once

#include <algorithm>
#include <string>
#include <string_view>

#include "tests/support/job.hpp"

// A crash under Wine can end with status 0, so no test here goes by the status alone.

namespace cadconform::testing {

/// One finding, which has a safe fix.
inline std::string fixable_part() {
    return read_bytes(project_path("corpus/dstv/data-line-not-indented/fail-holes.nc1"));
}

class Wine : public Job {
protected:
    Wine() { write("job/odd.nc1", fixable_part()); }

    /// Runs cadconform.exe. `run` is the Linux program.
    Outcome windows(std::string_view arguments) const { return shell(fmt::format("wine cadconform {}", arguments)); }

    /// A name of the scratch folder as Windows spells it.
    std::string on_drive(std::string_view name) const {
        std::string native = "Z:" + path(name);
        std::ranges::replace(native, '/', '\\');
        return native;
    }

    /// Expects of cadconform.exe what the Linux program does with its own arguments, and returns that.
    Outcome expect_as_linux(std::string_view arguments, std::string_view linux_arguments) const {
        Outcome expected = run(linux_arguments);
        const Outcome found = windows(arguments);
        const auto same =
            static_cast<std::size_t>(std::ranges::mismatch(found.out, expected.out).in1 - found.out.begin());
        const std::size_t from = same - std::min<std::size_t>(same, 300);
        EXPECT_NE(expected.out + expected.err, "") << linux_arguments;
        EXPECT_EQ(found.out.substr(from, 600), expected.out.substr(from, 600)) << arguments;
        EXPECT_EQ(found.err, expected.err) << arguments;
        EXPECT_EQ(found.status, expected.status) << arguments;
        return expected;
    }

    Outcome expect_as_linux(std::string_view arguments) const { return expect_as_linux(arguments, arguments); }

    void copy_corpus(std::string_view folder) const {
        ASSERT_EQ(shell(fmt::format("cp -r '{}' .", project_path(folder))).status, 0);
    }
};

}  // namespace cadconform::testing
