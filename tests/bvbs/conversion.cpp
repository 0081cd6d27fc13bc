#include <gmock/gmock.h>

#include "core/error.hpp"
#include "tests/bvbs/converting.hpp"
#include "tests/bvbs/records.hpp"
#include "tests/pxml/documents.hpp"
#include "tests/support/checking.hpp"
#include "tests/support/program.hpp"

namespace cadconform::bvbs {
namespace {

using namespace testing;
using ::testing::DoubleNear;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

std::string record_of(std::string_view blocks, std::string_view type = "BF2D") {
    return sealed(fmt::format("{}@Hj@r@i@p1@n1@d10@g@s40@v@{}", type, blocks));
}

std::string pxml_bar(std::string_view content) {
    return pxml::in_steel(fmt::format("<Bar><PieceCount>1</PieceCount><Diameter>10</Diameter>{}</Bar>", content));
}

TEST(Checksum, IsNinetySixLessTheSumOfTheBytes) {
    EXPECT_EQ(checksum_of("C"), 93);
    EXPECT_EQ(checksum_of("@ @"), 96);
    EXPECT_EQ(checksum_of("\xFF"), 65);
}

TEST(Import, OuterLengthsBecomeThoseOfTheCore) {
    const std::string bar = record_of("Gl100@w180@l500@w-90@l300@w60@l200@w0@");
    EXPECT_THAT(numbers_in(bar, "Segment", "L"),
                ElementsAre(95, 490, DoubleNear(292.113, 0.001), DoubleNear(197.113, 0.001)));
    EXPECT_THAT(numbers_in(bar, "Segment", "BendY"), ElementsAre(0, 180, -90, 60));
}

TEST(Import, ABendBesideAnArcGetsASegmentOfItsOwn) {
    const std::string bar = record_of("Gl305@w90@r700@w-50@w90@l305@w0@");
    EXPECT_THAT(numbers_in(bar, "Segment", "L"), ElementsAre(300, 0, 700, 0, 300));
    EXPECT_THAT(numbers_in(bar, "Segment", "BendY"), ElementsAre(0, 90, -50, 0, 90));
}

TEST(Import, VectorsAreOnTheCoreAndThePrivateBlockPlacesThem) {
    const std::string bar = record_of("Gx0@y300@z0@x0@y0@z200@x100@y0@z0@Px1@y2@z3@", "BF3D");
    EXPECT_THAT(numbers_in(bar, "Segment", "L"), ElementsAre(300, 200, 100));
    EXPECT_THAT(numbers_in(bar, "Bar", "RotZ"), ElementsAre(90));
    EXPECT_THAT(numbers_in(bar, "Bar", "Z"), ElementsAre(3));
    EXPECT_THAT(convert(bar, "bvbs").bytes, HasSubstr("@Gx0@y300@z0@x0@y0@z200@x100@y0@z0@Px1@y2@z3@C"));
}

TEST(Import, WhatPxmlHasNoFieldForIsALossThatFindsItsWayBack) {
    const std::string schedule = read_bytes(project_path("corpus/bvbs/valid/pass-extras.abs")) +
                                 sealed("BFAU@HjDepot@r1@i@p9@l2000@n3@e0.7@mDS12@h120@");
    const Converted there = convert(schedule, "pxml");
    EXPECT_THAT(there.losses,
                ::testing::IsSupersetOf({HasSubstr("couplers"), HasSubstr("spacers"), HasSubstr("BFAU")}));
    EXPECT_EQ(convert(there.bytes, "bvbs").bytes, schedule);
}

TEST(Import, AnUnknownConstructIsNamedAndLeavesTheFileUnchecked) {
    const auto reason_for = [](const std::string& record) {
        return check_as("bvbs", record_of("Gl900@w0@") + record).unchecked_reason;
    };
    EXPECT_THAT(reason_for(record_of("", "BFXY")), HasSubstr("line 2 has a record of type BFXY"));
    EXPECT_THAT(reason_for(record_of("Ex0@y0@l900@w0@z30@", "BFGT")), HasSubstr("a block E in BFGT"));
    EXPECT_THAT(reason_for(record_of("Gl400@r50@w90@l300@w0@")), HasSubstr("a leg with a bending radius"));
    EXPECT_THAT(reason_for(record_of("Gl400@k1@w0@")), HasSubstr("the field k in block G"));
}

TEST(Export, TheRollerStandsForTheLargestRadius) {
    const Converted converted = convert(pxml_bar("<ShapeMode>realistic</ShapeMode><Segment><L>295</L></Segment>"
                                                 "<Segment><BendY>90</BendY><L>490</L><R>30</R></Segment>"
                                                 "<Segment><BendY>90</BendY><L>295</L><R>45</R></Segment>"),
                                        "bvbs");
    EXPECT_THAT(converted.bytes, HasSubstr("@s90@v@Gl300@w90@l500@w90@l300@w0@C"));
    EXPECT_THAT(converted.losses, ElementsAre(HasSubstr("one roller")));
}

TEST(Export, AnArcInOrdinaryFormStaysAnArc) {
    const std::string arc = pxml_bar("<Segment/><Segment><BendY>240</BendY><R>1000</R></Segment>");
    EXPECT_THAT(convert(arc, "bvbs").bytes, HasSubstr("@s@v@Gr1000@w240@w0@C"));
}

TEST(Export, OnlyABarThatLeavesItsPlaneGetsTheExtension) {
    const auto twisted_by = [](int angle) {
        return convert(pxml_bar(fmt::format("<Segment><L>95</L></Segment>"
                                            "<Segment><RotX>90</RotX><BendY>90</BendY><L>90</L></Segment>"
                                            "<Segment><RotX>{}</RotX><BendY>90</BendY><L>95</L></Segment>",
                                            angle)),
                       "bvbs");
    };
    EXPECT_THAT(twisted_by(180).bytes, HasSubstr("@Gl100@w90@l100@w-90@l100@w0@"));
    EXPECT_THAT(twisted_by(30).bytes, HasSubstr("@Gl100@w90@l100@w90~30@l100@w0@"));
}

TEST(Export, NamesWhatItLeavesBehind) {
    const Converted converted =
        convert(pxml::in_steel("<Bar><PieceCount>1</PieceCount><Diameter>8</Diameter><X>50</X><Pos>4@2</Pos>"
                               "<Segment><L>900</L></Segment></Bar><Bar><Diameter>8</Diameter></Bar><Girder/>"),
                "bvbs");
    EXPECT_THAT(converted.losses, ElementsAre(HasSubstr("where it lies"), HasSubstr("an @ in Pos"),
                                              HasSubstr("this Bar is left out"), HasSubstr("this Girder")));
    EXPECT_THROW(convert(pxml::in_steel("<Girder/>"), "bvbs"), Error);
}

TEST(Export, AWrongChecksumIsNotMendedSilently) {
    const std::string good = record_of("Gl900@w0@");
    const std::string edited = replaced(good, "l900", "l950");
    EXPECT_THAT(convert(edited, "bvbs").losses, ElementsAre(HasSubstr("checksum")));
    EXPECT_THAT(differences_between(good, edited), ElementsAre(HasSubstr("from \"900\" to \"950\"")));
}

TEST(Corpus, EveryValidCaseComesBackAsItWas) {
    for (const std::string& name : files_below(project_path("corpus/bvbs/valid"))) {
        const std::string text = read_bytes(project_path("corpus/bvbs/valid/" + name));
        const Converted back = convert(convert(text, "pxml").bytes, "bvbs");
        EXPECT_EQ(back.bytes, text) << name;
        EXPECT_THAT(back.losses, IsEmpty()) << name;
    }
}

TEST(Fix, TurnsCommasIntoPointsAndMendsTheChecksum) {
    const Scratch scratch;
    scratch.write("a.abs", sealed("BF2D@Hp1@l900@n1@e0,555@d10@Gl900,0@w0@"));
    EXPECT_EQ(run_in(scratch, "cadconform fix a.abs").status, 0);
    EXPECT_EQ(read_bytes(scratch.path("a.abs")), sealed("BF2D@Hp1@l900@n1@e0.555@d10@Gl900.0@w0@"));
}

}  // namespace
}  // namespace cadconform::bvbs
