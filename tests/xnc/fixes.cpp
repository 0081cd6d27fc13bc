#include <gmock/gmock.h>

#include "formats/dstv/reader.hpp"
#include "formats/dstv/tolerances.hpp"
#include "formats/xnc/writer.hpp"
#include "tests/dstv/fixing.hpp"
#include "tests/support/variants.hpp"

namespace cadconform::xnc {
namespace {

using namespace testing;

std::string as_xnc(const std::string& nc) {
    Findings findings;
    return write_xnc(dstv::read_nc(Source("part.nc1", nc), std::nullopt, findings), dstv::Tolerances().rounding).bytes;
}

void expect_fixed_alike(const std::string& nc, Safety allowed = Safety::safe) {
    const std::string fixed = fixed_as("xnc", as_xnc(nc), allowed);
    EXPECT_EQ(describe(check_as("xnc", fixed)), "") << fixed;
    EXPECT_THAT(differences_between(fixed, fixed_as("dstv", nc, allowed)), ::testing::IsEmpty()) << fixed;
}

TEST(Fix, GivesTheSamePartAsInTheNcForm) {
    for (const char* name :
         {"contour-wrong-direction/fail-disc", "contour-wrong-direction/fail-top",
          "contour-wrong-direction/fail-section", "mitre-undeclared/fail-web", "mitre-undeclared/fail-flanges",
          "hole-as-inner-contour/fail-circle", "hole-as-inner-contour/fail-slot",
          "needless-outer-contour/fail-rectangles", "plate-flange-fields/fail-thickness-thrice"}) {
        expect_fixed_alike(nc_case(name));
    }
    expect_fixed_alike(example_file("rafter-r2.nc1"));
    expect_fixed_alike(nc_case("contour-not-closed/fail-gap"), Safety::unsafe);
    expect_fixed_alike(nc_case("contour-not-closed/fail-small-gap"), Safety::unsafe);
}

TEST(Fix, TurnsAContourRoundWithItsNotchesAndBevels) {
    const std::string beam = example_file("beam-b7.nc1");
    expect_fixed_alike(
        beam.substr(0, beam.find("\nAK") + 1) +
        "AK\n  v 0u 0 0\n  0 60 0\n  90 60 10\n  100 60t 10\n  100 70 0\n  100 300 0\n  2400 300 0 30 2\n"
        "  2400 40 0\n  2300 40 0\n  2300 40w 0\n  2300 0 0\n  0 0 0\nEN");
}

TEST(Fix, AddsElementsWithThePrefixOfTheirParent) {
    std::string prefixed;
    for (const char byte : as_xnc(example_file("rafter-r2.nc1"))) {
        const bool opens_name = is_letter(byte) && (prefixed.ends_with('<') || prefixed.ends_with("</"));
        prefixed.append(opens_name ? "n:" : "").append(1, byte);
    }
    EXPECT_EQ(describe(check_as("xnc", fixed_as("xnc", replaced(prefixed, "xmlns=", "xmlns:n=")))), "");
}

TEST(Fix, CorrectsTheXmlItself) {
    const auto xml_case = [](std::string_view name) {
        return read_bytes(project_path(fmt::format("corpus/xnc/{}.xml", name)));
    };
    for (const std::string& part :
         {xml_case("wrong-namespace/fail-none"), xml_case("optional-attribute-empty/fail-user"),
          replaced(xml_case("valid/pass-plate"), "ISO-8859-1", "UTF-8")}) {
        EXPECT_EQ(describe(check_as("xnc", fixed_as("xnc", part))), "");
    }
    const std::string without_holes = xml_case("container-empty/fail-holes");
    EXPECT_EQ(fixed_as("xnc", without_holes), without_holes);
    EXPECT_EQ(describe(check_as("xnc", fixed_as("xnc", without_holes, Safety::unsafe))), "");
}

}  // namespace
}  // namespace cadconform::xnc
