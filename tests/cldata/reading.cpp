#include <gmock/gmock.h>

#include "formats/cldata/description.hpp"
#include "rules/cldata/format.hpp"
#include "tests/cldata/generators.hpp"
#include "tests/support/checking.hpp"
#include "tests/support/files.hpp"
#include "tests/support/variants.hpp"

namespace cadconform::cldata {
namespace {

using ::testing::ElementsAre;

std::string valid_case(std::string_view name) {
    return testing::read_bytes(testing::project_path(fmt::format("corpus/cldata/valid/pass-{}", name)));
}

std::string findings_in(std::string bytes) {
    return testing::describe(testing::check_as("cldata", std::move(bytes)));
}

TEST(Reading, TheStandardsExampleGetsItsCodes) {
    EXPECT_THAT(records_in("SPINDL/RPM, 5000, RANGE, 2"), ElementsAre("2000 1031 78 5000.0 145 2.0"));
}

TEST(Reading, AWordWithoutACodeMakesALiteralRecord) {
    EXPECT_THAT(records_in("CYCLE/SUBPECK,2"), ElementsAre(R"(20000 5 " CYCLE" 7 "SUBPEC" "K     " 0 2.0)"));
}

TEST(Reading, EachDialectIsNamed) {
    for (const auto& [file, name] : {std::pair("creo.ncl.1", "Creo"), std::pair("catia.txt", "CATIA"),
                                     std::pair("nx.cls", "NX"), std::pair("solidworks.apt", "SolidWorks CAM"),
                                     std::pair("ncl.as", "NCL"), std::pair("camworks.clt", "CAMWorks"),
                                     std::pair("makino.cldata", "Makino"), std::pair("saved-by-hand.apt", "")}) {
        EXPECT_EQ(testing::check_as("cldata", valid_case(file)).exporter, name);
    }
}

TEST(Reading, AShortGotoKeepsTheAxisInNxAndIsUprightInSolidWorks) {
    const std::string moves = "GOTO/1,2,3,1,0,0\nGOTO/4,5,6\n";
    EXPECT_EQ(records_in("TOOL PATH/A\n" + moves).back(), R"(5000 5 "      " 0 4.0 5.0 6.0 1.0 0.0 0.0)");
    EXPECT_THAT(records_in("UNIT/MM\n" + moves),
                ElementsAre("9000 9 171", "9000 2 1", R"(5000 5 "      " 0 1.0 2.0 3.0 1.0 0.0 0.0)", "9000 2 0",
                            R"(5000 5 "      " 0 4.0 5.0 6.0)"));
}

TEST(Reading, NxRunsClockwiseAboutItsAxis) {
    const std::string circle = "CIRCLE/0,0,0,0,0,1,5\n";
    EXPECT_THAT(records_in(circle).back(), ::testing::EndsWith(" 0.0 1.0 5.0"));
    EXPECT_THAT(records_in("TOOL PATH/A\n" + circle).back(), ::testing::EndsWith(" 0.0 -1.0 5.0"));
}

TEST(Reading, SixValuesAreTwoPointsOnlyWhereTheyCanBeNothingElse) {
    const auto is_sextet = [](const std::string& text) { return std::ranges::count(records_in(text), "9000 2 1") > 0; };
    EXPECT_FALSE(is_sextet("GOTO/1.5,2,3,4,5,9\n"));
    EXPECT_TRUE(is_sextet("GOTO/1,2,3,4,5,9\n"));
    EXPECT_FALSE(is_sextet("MULTAX/OFF\nGOTO/1,2,3,4,5,9\n"));
    EXPECT_TRUE(is_sextet("MULTAX/ON\nGOTO/1.5,2,3,4,5,9\n"));
    EXPECT_TRUE(is_sextet("TOOL PATH/A\nGOTO/1.5,2,3,4,5,9\n"));
}

TEST(Reading, AGotoOfManyPointsFillsRecordsOfTheGreatestSize) {
    std::string text = "GOTO/5.0,5,5";
    for (int point = 1; point < 81; ++point) {
        text += ",5,5,5";
    }
    const Program program = read_bytes_as_program(text);
    ASSERT_EQ(program.size(), 2U);
    EXPECT_EQ(program[0].size(), most_words);
    EXPECT_TRUE(program[1].is(record_type::position, subtype::continuation));
}

TEST(Reading, GofwdEndsAtTheCrossingThatItNames) {
    const auto arc_to = [](std::string_view check) {
        const Program program =
            read_bytes_as_program(fmt::format("GOTO/10,0,0\nINDIRV/0,-1,0\nGOFWD/(CIRCLE/0,0,0,10),{}\n", check));
        const Record arc = program.back();
        return fmt::format("{} about {} to {}", shown(arc.real(16)), shown(arc.point(12)), shown(arc.point(17)));
    };
    EXPECT_EQ(arc_to("ON,(PLANE/1,0,0,0)"), "90 about (0, 0, -1) to (0, -10, 0)");
    EXPECT_EQ(arc_to("ON,2,INTOF,(PLANE/1,0,0,0)"), "270 about (0, 0, -1) to (0, 10, 0)");
    EXPECT_EQ(arc_to("TANTO,(PLANE/1,0,0,-10)"), "180 about (0, 0, -1) to (-10, 0, 0)");
    EXPECT_EQ(arc_to("ON,2,INTOF,(LINE/0,0,0,10,0,0)"), "360 about (0, 0, -1) to (10, 0, 0)");
}

TEST(Reading, AllBinaryLayoutsHoldTheSameRecords) {
    for (const char* file :
         {"aptos.tap", "fortran-little-endian.cl", "fortran-big-endian.cl", "fortran-uncounted.cl"}) {
        EXPECT_THAT(testing::differences_between(valid_case("every-record.cldata"), valid_case(file)), ElementsAre());
    }
}

TEST(Reading, TheWayATextWasSavedChangesNothing) {
    for (const char* file : {"creo.ncl.1", "every-record.cldata"}) {
        const std::string plain = valid_case(file);
        for (const std::string& saved :
             {testing::with_line_ends(plain, "\r\n"), testing::with_line_ends(plain, "\r"),
              testing::with_line_ends(plain, " \t\n"), "\xEF\xBB\xBF" + plain, plain + "\x1A",
              plain.substr(0, plain.size() - 1), "\xFF\xFE" + *Encoding::named("UTF-16LE")->encode(plain),
              *Encoding::named("UTF-16BE")->encode(plain)}) {
            EXPECT_EQ(findings_in(saved), "");
            EXPECT_EQ(records_in(saved), records_in(plain));
            EXPECT_EQ(format().recognise(Source("part", saved)), Recognition::yes);
        }
    }
}

TEST(Reading, ANamedCodePageIsUsed) {
    const Settings settings{.encoding = Encoding::named("windows-1251")};
    EXPECT_THAT(testing::describe(testing::check_as("cldata", "COOLNT/\xC2\xCA\xCB\nFINI\n", settings)),
                ::testing::HasSubstr("\"ВКЛ\""));
}

TEST(Reading, OtherKindsOfFileAreNotClaimed) {
    for (const std::string& text : {
             std::string("%\nO1000\nG21 G90\nG1 X10. F300\nGOTO 20\nM30\n"),
             std::string("VERSION 1.0 CLASS\nBEGIN\n  MultiUse = -1\nEND\nAttribute VB_Name = \"Sheet\"\n"),
             std::string("@echo off\ngoto end\ncopy /b a b\n:end\n"),
             std::string("INSERT INTO parts VALUES (1);\nINSERT INTO parts VALUES (2);\n"),
             std::string("PARTNO PLATE\nMACHIN/MILL\nCUTTER/10\nP1 = POINT/0,0,0\nFROM/P1\nFINI\n"),
             std::string("Notes on APT\n\nA move is written so:\n\nGOTO/1,2,3\n"),
             std::string("unit/main.c\nunit/util.c\ncheck/all.c\nfrom/1\n"),
             std::string("$$\nx^2\n$$\n"),
             std::string("\1\0\0\0\2\0\0\0\3\0\0\0\4\0\0\0\5\0\0\0\6\0\0\0\7\0\0\0\0\0\0\0", 32),
             std::string(),
         }) {
        EXPECT_EQ(format().recognise(Source("part", text)), Recognition::no) << text;
    }
}

TEST(Messages, GiveTheValueFoundAndTheValueExpected) {
    EXPECT_EQ(findings_in("GOTO/10,0,0\nFEDRAT/9\nCIRCLE/0,0,0,0,0,1,10\nGOTO/0,10.5,0\nFINI"),
              "3 error cldata/point-off-circle: the arc ends at (0, 10.5, 0), 10.5 from its axis; the radius is 10\n");
    EXPECT_EQ(findings_in("GOTO/1,2.0.0,3\nFINI"),
              "1 error cldata/statement-malformed: value 2 of GOTO is \"2.0.0\"; expected a number\n");
    EXPECT_EQ(findings_in("1 9000 9 3\n2 14000"),
              "1 error cldata/code-invalid: W4 (unit) is 3; expected 171 or 172 or 173 or 174\n");
    EXPECT_EQ(findings_in("GOTP/1,2,3\nFINI"),
              "1 warning cldata/word-misspelt: \"GOTP\" is no word, so its statement is lost; expected GOTO\n");
    EXPECT_EQ(findings_in("SEQNUM/1\nFINI"),
              "1 note cldata/word-unknown: the major word \"SEQNUM\" is not known; did you mean SEQNO?\n");
}

TEST(Description, NamesThePartAndCountsMovesArcsAndTools) {
    EXPECT_EQ(description_of(read_bytes_as_program(testing::example_file("cover-outline.ncl"))),
              "COVER, 23 moves, 8 arcs, 1 tool");
    EXPECT_EQ(description_of(read_bytes_as_program("LOADTL/1\nLOAD/TOOL,2\nLOAD/PALLET,3\nLOADTL/1,1\nFINI")),
              "0 moves, 2 tools");
}

TEST(Limits, AnEndlessListIsOneFinding) {
    EXPECT_THAT(testing::rule_ids(testing::check_as("cldata", "GOTO/" + std::string(100'000, ',') + "\nFINI\n")),
                ElementsAre("cldata/statement-malformed"));
}

}  // namespace
}  // namespace cadconform::cldata
