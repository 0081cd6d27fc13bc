// A faulty part, saved in the ways that editors and exporters do. Its faults must be found in each.

#include <algorithm>

#include <gtest/gtest.h>

#include "tests/support/checking.hpp"
#include "tests/support/variants.hpp"

namespace cadconform::dstv {
namespace {

using namespace testing;

std::string rafter(std::string_view line_end = "\r\n") {
    return with_line_ends(example_file("rafter-r2.nc1"), line_end);
}

void expect_own_faults_after(std::vector<std::string> causes, const std::string& bytes) {
    causes.insert(causes.end(), {"dstv/mitre-undeclared", "dstv/hole-as-inner-contour"});
    EXPECT_EQ(rule_ids(check_as("dstv", bytes)), causes);
}

TEST(SavedForm, LineEndsTrailingBlanksAndAnEndMarkChangeNothing) {
    for (const std::string& bytes : {rafter("\n"), rafter("\r"), rafter("  \r\n"), rafter("\t\n"), rafter() + "\x1A"}) {
        expect_own_faults_after({}, bytes);
    }
}

TEST(SavedForm, LineEndsConvertedTwiceGiveOneFinding) {
    expect_own_faults_after({"dstv/line-end-doubled"}, rafter("\r\r\n"));
}

TEST(SavedForm, UnicodeGivesOneFinding) {
    expect_own_faults_after({"dstv/unicode-file"}, "\xEF\xBB\xBF" + rafter());
    for (const char* name : {"UTF-16", "UTF-16LE", "UTF-16BE", "UTF-32"}) {
        expect_own_faults_after({"dstv/unicode-file"}, *Encoding::named(name)->encode(rafter()));
    }
}

TEST(SavedForm, DecimalCommasGiveOneFinding) {
    std::string bytes = rafter();
    std::ranges::replace(bytes, '.', ',');
    expect_own_faults_after({"dstv/decimal-comma"}, bytes);
}

}  // namespace
}  // namespace cadconform::dstv
