#include <gmock/gmock.h>

#include "tests/cldata/generators.hpp"
#include "tests/support/checking.hpp"
#include "tests/support/files.hpp"

namespace cadconform::cldata {
namespace {

using testing::differences_between;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

Written converted(std::string bytes, Carrier carrier) {
    return write_as(read_bytes_as_program(std::move(bytes)), carrier);
}

std::vector<std::string> texts_of(const std::vector<Remark>& remarks) {
    std::vector<std::string> texts;
    texts.reserve(remarks.size());
    for (const Remark& remark : remarks) {
        texts.push_back(remark.text);
    }
    return texts;
}

TEST(Conversion, EachDialectGoesToTheListingAndBack) {
    for (const char* file : {"creo.ncl.1", "catia.txt", "nx.cls", "solidworks.apt", "ncl.as", "saved-by-hand.apt",
                             "catia-helix.aptsource", "camworks.clt", "makino.cldata", "movarc.apt", "labels.apt",
                             "several-points.apt", "card-numbers.apt", "other-systems.apt"}) {
        const std::string text = testing::read_bytes(testing::project_path("corpus/cldata/valid/pass-") + file);
        const Written listing = converted(text, Carrier::listing);
        const Written back = converted(listing.bytes, Carrier::apt);
        EXPECT_THAT(texts_of(listing.losses), ElementsAre()) << file;
        EXPECT_THAT(texts_of(back.losses), ElementsAre()) << file;
        EXPECT_THAT(differences_between(text, back.bytes), ElementsAre()) << file;
        EXPECT_EQ(read_bytes_as_program(back.bytes).dialect, read_bytes_as_program(text).dialect) << file;
        EXPECT_EQ(read_bytes_as_program(back.bytes).comments.size(), read_bytes_as_program(text).comments.size());
    }
}

TEST(Conversion, NxTextKeepsItsOwnForms) {
    const std::string text = "TOOL PATH/A\n$$ path\nGOTO/5.0,0.0,0.0,0.0,0.0,1.0 $$ 6,0,0\n"
                             "CIRCLE/0.0,0.0,0.0,0.0,0.0,1.0,5.0,0.01,TIMES,2\nGOTO/5.0,0.0,-1.0,0.0,0.0,1.0\n"
                             "END-OF-PATH\n";
    EXPECT_EQ(converted(text, Carrier::apt).bytes, text);
    const Written listing = converted(text, Carrier::listing);
    EXPECT_THAT(texts_of(listing.assumptions), ElementsAre(HasSubstr("14000"), HasSubstr("MULTAX")));
    EXPECT_EQ(testing::check_as("cldata", listing.bytes).verdict(), Verdict::conforms);
}

TEST(Conversion, AClockwiseQuarterStaysAQuarterInEveryDialect) {
    const std::string arcs = "GOTO/0,5,0\nGOTO/10,5,0\nCIRCLE/10,0,0,0,0,{0}\nGOTO/15,0,0\nGOTO/15,-9,0\n"
                             "CIRCLE/10,-9,0,0,0,{0}\nGOTO/10,-14,0\nFINI\n";
    const auto with_axis = [&](std::string_view axis) { return fmt::format(fmt::runtime(arcs), axis); };
    for (const auto& [opening, axis] :
         {std::pair("PPRINT/APTCL-SPEC,MAKINO-FF,1\n", "1.0,5.0"), std::pair("OPFEATSTART/A\n", "1.0,5.0,CLOCKWISE"),
          std::pair("", "1.0,5.0,CLOCKWISE"), std::pair("", "1.0,5.0")}) {
        const std::string text = opening + with_axis(axis);
        EXPECT_THAT(records_in(converted(text, Carrier::listing).bytes),
                    ::testing::Contains(::testing::EndsWith(" 0.0 0.0 -1.0 5.0")).Times(2))
            << text;
        EXPECT_THAT(converted(text, Carrier::apt).bytes, HasSubstr(fmt::format(",0.0,{}\n", axis)));
    }
}

TEST(Conversion, ASenseThatNothingShowsIsAnAssumption) {
    EXPECT_THAT(
        texts_of(converted("GOTO/5,0,0\nCIRCLE/0,0,0,0,0,1,5\nGOTO/-5,0,0\nFINI\n", Carrier::listing).assumptions),
        ElementsAre(HasSubstr("counter-clockwise")));
}

TEST(Conversion, LongArcsOfAListingAreNotLeftToInference) {
    const std::string arc = "3000 2 71 4 9 \"      \" 0 0.0 0.0 0.0 0.0 0.0 1.0 5.0\n";
    const Written text = converted(fmt::format("1 5000 5 {1} 5.0 0.0 0.0\n2 {0}3 5000 5 {1} 0.0 -5.0 0.0\n4 {0}"
                                               "5 5000 5 {1} -5.0 0.0 0.0\n6 14000\n",
                                               arc, "\"      \" 0"),
                                   Carrier::apt);
    EXPECT_THAT(texts_of(text.losses), ElementsAre());
    EXPECT_THAT(text.bytes, HasSubstr("COUNTERCLOCKWISE"));
}

TEST(Conversion, ACamworksListingOfTheFirstReleaseMeansItsText) {
    const std::string listing = R"(; ISO 3592 CLDATA listing
1 20000 6 "CUTTER" 0 6.0 0 0.0 0 3.0 0 0.0 0 0.0 0 0.0 0 50.0 1 "      "
2 5000 5 "      " 0 0.0 5.0 0.0
3 3000 2 71 4 9 "      " 0 0.0 0.0 0.0 0.0 0.0 1.0 5.0
4 20000 6 "CIRCLE" 9 "CLOCKW" "ISE   "
5 5000 5 "      " 0 5.0 0.0 0.0
6 14000
)";
    EXPECT_THAT(differences_between(listing, "CUTTER/6,0,3,0,0,0,50,\nGOTO/0,5,0\nCIRCLE/0,0,0,0,0,1,5,CLOCKWISE\n"
                                             "GOTO/5,0,0\nFINI\n"),
                ElementsAre());
    EXPECT_THAT(texts_of(converted(listing, Carrier::apt).losses), ElementsAre());
}

TEST(Conversion, AMakinoListingOfTheFirstReleaseMeansItsText) {
    const std::string listing = R"(; ISO 3592 CLDATA listing
1 2000 1044 "APTCL-" "SPEC,M" "AKINO "
2 5000 5 "      " 0 0.0 5.0 0.0
3 3000 2 71 4 9 "      " 0 0.0 0.0 0.0 0.0 0.0 1.0 5.0
4 5000 5 "      " 0 5.0 0.0 0.0
5 2000 1044 "END-SE" "CTION," "PROCES" "S-END-" "PATH  "
)";
    const Written text = converted(listing, Carrier::apt);
    EXPECT_THAT(texts_of(text.losses), ElementsAre());
    EXPECT_THAT(text.bytes, HasSubstr("CIRCLE/0.0,0.0,0.0,0.0,0.0,1.0,5.0\n"));
    EXPECT_THAT(converted(listing, Carrier::listing).bytes, HasSubstr(" 0.0 0.0 -1.0 5.0"));
}

TEST(Conversion, ASplineIsKeptAsItStands) {
    const std::string path = testing::project_path("corpus/cldata/motion-not-followed/fail-catia-spline.aptsource");
    const Written back = converted(converted(testing::read_bytes(path), Carrier::listing).bytes, Carrier::apt);
    EXPECT_THAT(texts_of(back.losses), ElementsAre());
    EXPECT_THAT(back.bytes, HasSubstr("\nN1,XT=8.000,YT=3.000,"));
}

TEST(Conversion, AFileThatWasCutShortGainsNoEnd) {
    EXPECT_THAT(records_in(converted("TOOL PATH/A\nGOTO/1,2,3\n", Carrier::listing).bytes).back(), HasSubstr("5000"));
}

TEST(Conversion, WhatACarrierCannotHoldIsALoss) {
    EXPECT_THAT(texts_of(converted("$$ a\n$$ b\nRAPID\nFINI\n", Carrier::aptos).losses), ElementsAre("2 comments"));
    EXPECT_THAT(texts_of(converted("PPRINT Вал\nFINI\n", Carrier::aptos).losses), ElementsAre(HasSubstr("Вал")));
    EXPECT_THAT(texts_of(converted("GOTO/1,2\nFINI\n", Carrier::listing).losses),
                ElementsAre(HasSubstr("not be read")));
    EXPECT_THAT(texts_of(converted("1 28000 7\n2 14000\n", Carrier::apt).losses),
                ElementsAre("as apt, the record \"28000 7\" is removed"));
}

TEST(Conversion, ChordsAreNotTurnedIntoAnArcAgainstTheirDirection) {
    const std::string path = testing::project_path("corpus/cldata/point-off-circle/pass-drive-surface.cldata");
    const Written text = converted(testing::read_bytes(path), Carrier::apt);
    EXPECT_THAT(text.bytes, ::testing::Not(HasSubstr("CIRCLE")));
    EXPECT_THAT(texts_of(text.losses), ::testing::Contains(HasSubstr("the circle of radius 8")));
}

TEST(Conversion, TextInARecordCannotBecomeAStatement) {
    EXPECT_EQ(converted("1 2000 1044 \"a\\x0AFINI\"\n", Carrier::apt).bytes, "PPRINT a FINI\n");
}

TEST(Comparison, TheWayAnArcIsStatedMakesNoDifference) {
    const std::string circle = "GOTO/10,0,0\nCIRCLE/0,0,0,0,0,1,10\nGOTO/0,10,0\nFINI\n";
    EXPECT_THAT(differences_between(circle, "$$ x\nGOTO/10,0,0\nAUTOPS\nINDIRV/0,1,0\n"
                                            "TLON,GOFWD/(CIRCLE/0,0,0,10),ON,(LINE/0,0,0,0,10,0)\nFINI\n"),
                ElementsAre());
    EXPECT_THAT(differences_between(circle, "GOTO/10,0,0\nMOVARC/0,0,0,0,0,-1,10,ANGLE,-90\nGOTO/0,10,0\nFINI\n"),
                ElementsAre());
    EXPECT_THAT(differences_between(circle, testing::replaced(circle, "0,0,1,10", "0,0,-1,10")),
                ElementsAre(HasSubstr("axis (0, 0, -1)")));
}

TEST(Comparison, ARapidReachesEveryPointOfItsStatement) {
    EXPECT_THAT(differences_between("RAPID\nGOTO/1.0,2,3,4,5,6\nFINI\n", "RAPID\nGOTO/1,2,3\nGOTO/4,5,6\nFINI\n"),
                ElementsAre("the rapid GOTO (4, 5, 6) becomes GOTO (4, 5, 6)"));
}

TEST(Comparison, AFurtherTurnOfAHelixIsADifference) {
    const std::string arc = "; ISO 3592 CLDATA listing\n1 5000 5 \"      \" 0 5.0 0.0 0.0\n"
                            "2 15000 3 0 4 13 \"      \" 0 0.0 0.0 0.0 0.0 0.0 1.0 5.0 360.0 5.0 0.0 -2.0\n";
    EXPECT_THAT(differences_between(arc, testing::replaced(arc, "360.0", "720.0")), ElementsAre(HasSubstr("720")));
}

TEST(Comparison, AChangeIsOneDifferenceAndAnInsertionDoesNotShiftTheRest) {
    const std::string moves = "FEDRAT/100\nGOTO/1,0,0\nGOTO/2,0,0\nGOTO/3,0,0\nFINI\n";
    EXPECT_THAT(differences_between(moves, testing::replaced(moves, "100", "120")),
                ElementsAre("\"FEDRAT/100\" becomes \"FEDRAT/120\""));
    EXPECT_THAT(differences_between(moves, testing::replaced(moves, "GOTO/2", "RAPID\nGOTO/9,9,9\nSTOP\nGOTO/2")),
                ElementsAre("\"RAPID\" is added", "GOTO (9, 9, 9) is added", "\"STOP\" is added"));
    EXPECT_THAT(differences_between(moves, testing::replaced(moves, "FINI\n", "")), ElementsAre("FINI is removed"));
}

}  // namespace
}  // namespace cadconform::cldata
