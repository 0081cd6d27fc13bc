#include <gtest/gtest.h>

#include "tests/support/checking.hpp"
#include "tests/support/files.hpp"
#include "tests/support/variants.hpp"

namespace cadconform::dstv {
namespace {

using namespace testing;

std::string message_of(std::string_view name) {
    return check_as("dstv", read_bytes(project_path(fmt::format("corpus/dstv/{}.nc1", name)))).findings.at(0).message;
}

TEST(Message, GivesTheMitreThatTheContourShows) {
    EXPECT_EQ(message_of("mitre-undeclared/fail-web"),
              "the web mitre at the end is 0, but the contour on v is cut at -30.00 degrees");
    EXPECT_EQ(message_of("mitre-mismatch/fail-sign"),
              "the web mitre at the end is 30.00 degrees, but the contour on v gives -30.00");
}

TEST(Message, GivesTheHoleLineToWrite) {
    EXPECT_EQ(message_of("hole-as-inner-contour/fail-circle"),
              "inner contour is a circle; write it in BO as: v 200.00u 125.00 80.00 0.00");
    EXPECT_EQ(message_of("hole-as-inner-contour/fail-slot"),
              "inner contour is a slot; write it in BO as: v 150.00u 100.00 22.00 0.00l 60.00 0.00 30.00");
}

TEST(Message, NamesTheMissingValueAndTheLettersAllowed) {
    EXPECT_EQ(message_of("value-missing/fail-diameter"), "BO line ends before its diameter");
    EXPECT_EQ(message_of("letter-invalid/fail-face"), "letter x in a BO line; expected a face: v, o, u or h");
}

TEST(Message, ShowsTextInTheEncodingAskedFor) {
    const std::string part = replaced(example_file("beam-b7.nc1"), "Floor", "\xC1\xE0\xEB\xEA\xE0");
    EXPECT_EQ(check_as("dstv", part, {.encoding = Encoding::named("windows-1251")}).findings.at(0).message,
              "\"Балка\" is not ASCII (read as windows-1251)");
}

TEST(Tolerance, CanBeWidened) {
    const std::string part = read_bytes(project_path("corpus/dstv/contour-not-closed/fail-small-gap.nc1"));
    EXPECT_EQ(check_as("dstv", part).verdict(), Verdict::fails);
    EXPECT_EQ(check_as("dstv", part, {.tolerances = {{"dstv/rounding", 0.1}}}).verdict(), Verdict::conforms);
}

}  // namespace
}  // namespace cadconform::dstv
