#pragma once

#include <string>
#include <string_view>

#include <fmt/format.h>
#include <gtest/gtest.h>

#include "tests/support/files.hpp"
#include "tests/support/program.hpp"

// A folder of parts, and ways to run the program in it.

namespace cadconform::testing {

/// A plate that conforms.
inline std::string good_part() {
    return read_bytes(project_path("corpus/dstv/contour-not-closed/pass-rounding.nc1"));
}

/// One error of dstv/contour-not-closed, on line 31.
inline std::string failing_part() {
    return read_bytes(project_path("corpus/dstv/contour-not-closed/fail-gap.nc1"));
}

/// One deviation of dstv/blank-line.
inline std::string deviating_part() {
    return read_bytes(project_path("corpus/dstv/blank-line/fail-between-blocks.nc1"));
}

/// One warning that endangers the part, of dstv/hole-off-material.
inline std::string suspect_part() {
    return replaced(good_part(), "\nEN", "\nBO\n  v 5000.00u 50.00 18.00\nEN");
}

/// The good part with holes of no diameter, each an error of dstv/hole-size-invalid.
inline std::string part_with_bad_holes(int count) {
    std::string holes = "BO\n";
    for (int hole = 0; hole < count; ++hole) {
        holes += fmt::format("  v {}.00u 50.00 0.00\n", 50 + hole);
    }
    return replaced(good_part(), "\nEN", "\n" + holes + "EN");
}

inline ::testing::AssertionResult has(std::string_view text, std::string_view part) {
    return text.find(part) != std::string_view::npos ? ::testing::AssertionSuccess() << "found " << part << " in\n"
                                                                                     << text.substr(0, 3000)
                                                     : ::testing::AssertionFailure() << "found no " << part << " in\n"
                                                                                     << text.substr(0, 3000);
}

class Job : public ::testing::Test {
protected:
    Job() {
        write("job/bad.nc1", failing_part());
        write("job/good.nc1", good_part());
        write("job/odd.nc1", deviating_part());
    }

    void write(std::string_view name, std::string_view bytes) const { folder_.write(name, bytes); }
    std::string path(std::string_view name) const { return folder_.path(name); }
    std::string read(std::string_view name) const { return read_bytes(path(name)); }

    Outcome shell(std::string_view command) const { return run_in(folder_, command); }
    Outcome run(std::string_view arguments) const { return shell(fmt::format("cadconform {}", arguments)); }

    /// What a Python program prints, without the last line end.
    std::string python(std::string_view program) const {
        const Scratch own;
        const Outcome outcome = shell(fmt::format("/usr/bin/python3 -X utf8 '{}'", own.write("program.py", program)));
        EXPECT_EQ(outcome.status, 0) << outcome.err;
        return outcome.out.substr(0, outcome.out.rfind('\n'));
    }

    /// The value of a Python expression on `r`, the content of a JSON file.
    std::string query(std::string_view file, std::string_view expression) const {
        return python(fmt::format("import json\nr = json.load(open('{}'))\nprint({})", file, expression));
    }

    void expect_valid(std::string_view file, const std::string& schema) const {
        python(fmt::format("import json, jsonschema\njsonschema.validate(json.load(open('{}')), json.load(open('{}')))",
                           file, schema));
    }

    /// Expects exit status 2, and this message.
    void expect_refusal(std::string_view arguments, std::string_view message) const {
        const Outcome outcome = run(arguments);
        EXPECT_EQ(outcome.status, 2) << arguments;
        EXPECT_TRUE(has(outcome.err, message));
    }

private:
    Scratch folder_;
};

}  // namespace cadconform::testing
