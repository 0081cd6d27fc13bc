#include <gmock/gmock.h>

#include "tests/dstv/fixing.hpp"
#include "tests/support/variants.hpp"

namespace cadconform::dstv {
namespace {

using namespace testing;

/// An HEA200, 3200 mm long, with these blocks.
std::string beam_with(std::string_view blocks) {
    const std::string beam = nc_case("hole-off-material/fail-past-the-end");
    return fmt::format("{}{}EN\n", beam.substr(0, beam.find("BO\n")), blocks);
}

constexpr std::string_view plain_web = "AK\n  v 0o 0 0\n  3200 0 0\n  3200 190 0\n  0 190 0\n  0 0 0\n";

TEST(SafeFix, MakesAnExportersUsualDeviationsConformWithAnyLineEnds) {
    for (const char* name : {"needless-outer-contour/fail-rectangles", "info-line-count/fail-one",
                             "plate-flange-fields/fail-thickness-thrice", "header-value-missing/fail-plate-flange",
                             "saw-length-without-comma/fail-blank"}) {
        const std::string expected = with_line_ends(fixed_as("dstv", nc_case(name)), "\r\n");
        EXPECT_EQ(describe(check_as("dstv", expected)), "") << name;
        for (const char* line_end : {"\r\n", "\r\r\n"}) {
            EXPECT_EQ(fixed_as("dstv", with_line_ends(nc_case(name), line_end)), expected) << name;
        }
    }
}

TEST(SafeFix, KeepsTheCommentsAndTheReferenceEdgeOfARemovedContour) {
    EXPECT_EQ(fixed_as("dstv", beam_with(replaced(std::string(plain_web), "  3200 190", "**checked\n  3200 190") +
                                         "BO\n  v 60 95 18\n")),
              beam_with("**checked\nBO\n  v 60o 95 18\n"));
}

TEST(SafeFix, LeavesWhatMayBeTheOnlySignOfAWrongPart) {
    const std::string plate = nc_case("plate-flange-fields/fail-thickness-thrice");
    for (const std::string& part : {
             // The numbers of u on o, with a hollow corner whose sign is in doubt.
             beam_with("AK\n  o 30s 0 0\n  3200 0 0\n  3200 200 0\n  0 200 0\n  0 30 -30\n  30 0 0\n"),
             // The letters of the flanges have changed places.
             beam_with("AK\n  o 0s 0 0\n  3200 0 0\n  3200 200 0\n  0 200 0\n  0 0 0\nAK\n  u 90s 0 0\n  90 200 0\n  "
                       "3200 200 0\n  3200 0 0\n  90 0 0\n"),
             // On a special profile, an outline may stand in the wrong block.
             replaced(beam_with(replaced(std::string(plain_web), "AK", "IK")), "  I\n", "  SO\n"),
             // The flange width may be the plate's true width.
             replaced(plate, "12.00", "80.00"),
             // The needless contour shows that the header is wrong.
             replaced(beam_with(plain_web), "HEA200", "HEB200"),
         }) {
        EXPECT_EQ(fixed_as("dstv", part), part);
    }
}

TEST(SafeFix, NeverClearsAWarningThatEndangersThePart) {
    std::size_t tried = 0;
    for (const auto& row : read_table(project_path("corpus/dstv/cases.tsv"))) {
        const std::string rule = "dstv/" + row[0].substr(0, row[0].find('/'));
        const bool needs_machine = rule.starts_with("dstv/machine-");
        if (row[2] == "warning" && rule_named(rule).harm == Harm::endangers_part && !needs_machine) {
            ++tried;
            const std::string part = read_bytes(project_path("corpus/dstv/" + row[0]));
            EXPECT_THAT(rule_ids(check_as("dstv", fixed_as("dstv", part))), ::testing::Contains(rule)) << row[0];
        }
    }
    EXPECT_GT(tried, 0U);
}

}  // namespace
}  // namespace cadconform::dstv
