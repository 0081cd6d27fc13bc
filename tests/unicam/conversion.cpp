#include <gmock/gmock.h>

#include "core/error.hpp"
#include "tests/bvbs/converting.hpp"
#include "tests/pxml/documents.hpp"
#include "tests/support/checking.hpp"
#include "tests/support/program.hpp"
#include "validator/check.hpp"

namespace cadconform::unicam {
namespace {

using namespace testing;
using ::testing::Contains;
using ::testing::DoubleNear;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

std::string corpus_case(std::string_view name) {
    return read_bytes(project_path(fmt::format("corpus/unicam/{}.uni", name)));
}

std::string wall_with(std::string_view content) {
    return pxml::in_product(fmt::format("<ProductType>09</ProductType><Slab>{}</Slab>", content));
}

std::string staggered_bar(double angle, double pitch) {
    return wall_with(
        fmt::format("<Steel>{}{}</Steel>", pxml::bar_text({angle, {{.length = 900}}}, 5), pxml::alloc_text(0, pitch)));
}

TEST(Import, HooksBecomeSegmentsThatStartAtTheTip) {
    const std::string text = corpus_case("valid/pass-hooks");
    EXPECT_THAT(numbers_in(text, "Segment", "L"), ElementsAre(100, 85, 2940, 85, 100, 120, 1940));
    EXPECT_THAT(numbers_in(text, "Segment", "BendY"), ElementsAre(180, 90, 90, 90, 90, -90, 90));
    // Each bend of radius 20 takes 8.584 mm less than its legs.
    EXPECT_THAT(numbers_in(text, "Bar", "X"), ElementsAre(DoubleNear(-168 + 185 - 17.168 + 100, 0.001), 200));
    EXPECT_THAT(numbers_in(text, "Bar", "Y"), ElementsAre(100, DoubleNear(-111 + 120 - 8.584, 0.001)));
    EXPECT_THAT(numbers_in(text, "Bar", "Z"), ElementsAre(4 + 85, 12 + 120));
}

TEST(Import, APitchChangesItsSignAtZeroAndMinusNinetyDegrees) {
    EXPECT_THAT(numbers_in(corpus_case("valid/pass-hooks"), "Region", "Pitch"), ElementsAre(-600, 700));
    EXPECT_THAT(numbers_in(corpus_case("pitch-at-angle/pass-reversed"), "Region", "Pitch"), ElementsAre(400, -400));
}

TEST(Import, AMountPartCountsFromItsPlaceOfInstallation) {
    const std::string text = corpus_case("valid/pass-wall");
    EXPECT_THAT(numbers_in(text, "Outline", "X"), ElementsAre(0, 600));
    EXPECT_THAT(numbers_in(text, "SVertex", "X"), ElementsAre(0, 3000, 3000, 0, 1200, 2000, 2000, 1200, -40, 40, 0));
    EXPECT_EQ(numbers_in(text, "SVertex", "Bulge").back(), 40);
}

TEST(Import, AnUnknownLayoutIsNamedAndLeavesTheFileUnchecked) {
    const auto reason_for = [](std::string_view old, std::string_view replacement) {
        return check_as("unicam", replaced(corpus_case("valid/pass-hooks"), old, replacement)).unchecked_reason;
    };
    EXPECT_THAT(reason_for("600", "610"), HasSubstr("line 2 has version \"610\""));
    EXPECT_THAT(reason_for(" 09 ", " 01 "), HasSubstr("double wall"));
    EXPECT_THAT(reason_for("01\r\n01 00 180", "02\r\n\r\n01 00 180"), HasSubstr("02 layers"));
    EXPECT_THAT(reason_for("END REFORCEM", "EXTIRON_\r\n600\r\n000\r\nEND\r\nEND REFORCEM"),
                HasSubstr("block EXTIRON_"));
    EXPECT_THAT(reason_for("P 5", "B 5"), HasSubstr("geometry of the kind B"));
    EXPECT_THAT(reason_for("005 00100", "003 00100"), HasSubstr("hook of the form 003"));
    EXPECT_THAT(reason_for("00004 001", "00004 002"), HasSubstr("bending form 002"));
    EXPECT_THAT(reason_for("001 00000 00000 00004", "001 00003 00000 00004"),
                HasSubstr("columns 13-17 of RODSTOCK line 5"));
}

TEST(Import, AColumnOfUnknownMeaningIsALossThatFindsItsWayBack) {
    const std::string text = corpus_case("column-not-understood/fail-stack");
    const Converted there = convert(text, "pxml");
    EXPECT_THAT(there.losses, ElementsAre(HasSubstr("columns 1-6 of SLABDATE line 10")));
    EXPECT_EQ(convert(there.bytes, "unicam").bytes, text);
}

TEST(Import, PxmlsRulesPointIntoTheFile) {
    const FileResult result =
        check_as("unicam", replaced(corpus_case("valid/pass-wall"), "03000 02000", "06000 02000"));
    EXPECT_THAT(describe(result), ::testing::StartsWith("26 warning pxml/extent-mismatch"));
}

TEST(Export, BarsThatThePitchCannotReachAreListedSingly) {
    EXPECT_THAT(convert(staggered_bar(0, -150), "unicam").bytes, HasSubstr(" +00150 +000 "));
    EXPECT_THAT(convert(staggered_bar(180, -150), "unicam").bytes, HasSubstr(" -00150 +180 "));
    const std::string diagonal = convert(staggered_bar(30, 100), "unicam").bytes;
    EXPECT_THAT(numbers_in(diagonal, "Bar", "X"), ElementsAre(0, 50, 100, 150, 200));
    EXPECT_THAT(numbers_in(diagonal, "Bar", "Y"), ElementsAre(0, -87, -173, -260, -346));
}

TEST(Export, APlacementIsWorkedIntoThePoints) {
    const std::string turned = convert(wall_with("<Outline Type='lot'><X>100</X><RotZ>90</RotZ><Shape><SVertex/>"
                                                 "<SVertex><X>900</X></SVertex><SVertex><Y>500</Y></SVertex>"
                                                 "</Shape></Outline>"),
                                       "unicam")
                                   .bytes;
    EXPECT_THAT(turned, HasSubstr("P 4 +00000 +00100 +00000 +01000 0000 -00500 +00100 0000 +00000 +00100 0000"));
}

TEST(Export, NamesWhatItLeavesBehind) {
    const std::string stirrup = pxml::bar_text({0, {{.length = 200}, {.bend_y = 135, .length = 80}}});
    const Converted converted =
        convert(wall_with("<SlabNo>a number that is too long</SlabNo><Outline Type='lot'><Shape>"
                          "<SVertex><Bulge>50</Bulge></SVertex><SVertex><X>900.4</X></SVertex>"
                          "<SVertex><Y>500</Y><DX>1</DX></SVertex></Shape></Outline><Outline Type='lot'/><Steel>" +
                          stirrup + "</Steel>"),
                "unicam");
    EXPECT_THAT(converted.losses,
                ElementsAre(HasSubstr("is cut to \"a number that i\""), HasSubstr("arc becomes its chord"),
                            HasSubstr("from 900.4 to 900"), HasSubstr("DX of SVertex"), HasSubstr("several layers"),
                            HasSubstr("this Bar is left out")));
}

TEST(Export, RefusesWhatWouldPutSteelInTheWrongPlace) {
    EXPECT_THROW(convert(staggered_bar(0, 1e6), "unicam"), Error);
    EXPECT_THROW(convert(replaced(staggered_bar(30, 1), ">4<", ">2000000000<"), "unicam"), Error);
    EXPECT_THROW(convert(pxml::in_product("<ProductType>DW</ProductType><Slab/>"), "unicam"), Error);
}

TEST(Export, ColumnsAreBytesInEveryEncoding) {
    const std::string wall = pxml::in_product("<ElementNo>Стена</ElementNo><ProductType>09</ProductType><Slab/>");
    const Converted in_utf8 = convert(wall, "unicam");
    EXPECT_THAT(in_utf8.bytes, HasSubstr("\nСтена      0 00"));
    EXPECT_THAT(in_utf8.losses, IsEmpty());
    EXPECT_THAT(convert(wall, "unicam", {.encoding = Encoding::named("windows-1251")}).bytes,
                HasSubstr("\n\xD1\xF2\xE5\xED\xE0           0 00"));
}

TEST(Corpus, EveryValidCaseComesBackAsItWas) {
    for (const std::string& name : files_below(project_path("corpus/unicam/valid"))) {
        const std::string text = read_bytes(project_path("corpus/unicam/valid/" + name));
        const Converted there = convert(text, "pxml");
        const Converted back = convert(there.bytes, "unicam");
        EXPECT_THAT(there.losses, IsEmpty()) << name;
        EXPECT_THAT(back.losses, IsEmpty()) << name;
        EXPECT_THAT(differences_between(text, back.bytes), IsEmpty()) << name;
    }
}

TEST(Difference, ShowsALabelOnlyIfBothFilesHaveOne) {
    const std::string text = corpus_case("valid/pass-wall");
    EXPECT_THAT(differences_between(text, replaced(text, "Window", "Hatch ")), Contains(HasSubstr("Hatch")));
    EXPECT_THAT(differences_between(text, replaced(convert(text, "pxml").bytes, "I_Stated_Name=\"Window\"", "")),
                IsEmpty());
}

TEST(Delegate, MergesItsFileAndTurnsTheElement) {
    const Scratch scratch;
    scratch.write("cad/K-2318_W12.uni",
                  replaced(corpus_case("valid/pass-wall"), "000 000 000 000 000 0180", "000 000 000 090 000 0180"));
    scratch.write("order.uni", replaced(corpus_case("block-missing/pass-delegate"), "000 000 000 000 000 0180",
                                        "000 000 000 180 000 0180"));
    ASSERT_EQ(run_in(scratch, "cadconform convert --merge-includes order.uni -o merged.pxml").status, 0);
    const std::string merged = read_bytes(scratch.path("merged.pxml"));
    EXPECT_THAT(numbers_in(merged, "Product", "RotationPosition"), ElementsAre(180));
    EXPECT_THAT(numbers_in(merged, "Slab", "RotZ"), ElementsAre(90));
    EXPECT_EQ(numbers_in(merged, "Bar", "Diameter").size(), 4U);
}

TEST(Include, AFaultOrAnUnknownLayoutIsToldOfTheIncludedFile) {
    const Scratch scratch;
    scratch.write("order.pxml", pxml::in_product("<Include>wall.uni</Include>"));
    scratch.write("wall.uni", corpus_case("count-mismatch/fail-bars"));
    const FileResult result = check_file(scratch.path("order.pxml"), {}).result;
    ASSERT_THAT(rule_ids(result), ElementsAre("unicam/count-mismatch"));
    EXPECT_THAT(result.findings.front().location.path, ::testing::EndsWith("wall.uni"));
    scratch.write("wall.uni", replaced(corpus_case("valid/pass-wall"), "600", "502"));
    EXPECT_THAT(check_file(scratch.path("order.pxml"), {}).result.unchecked_reason,
                HasSubstr("its include \"wall.uni\": line 2 has version \"502\""));
}

}  // namespace
}  // namespace cadconform::unicam
