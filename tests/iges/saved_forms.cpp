// A faulty part, saved in the ways that editors and exporters do. Its faults must be found in each.

#include <gtest/gtest.h>

#include "tests/iges/generators.hpp"
#include "tests/support/checking.hpp"
#include "tests/support/files.hpp"
#include "tests/support/variants.hpp"
#include "validator/inputs/detection.hpp"

namespace cadconform::iges {
namespace {

using namespace testing;

std::string bracket(std::string_view line_end = "\n") {
    return with_line_ends(example_file("bracket-k4.igs"), line_end);
}

void expect_own_faults_after(std::vector<std::string> causes, const std::string& bytes) {
    causes.insert(causes.end(), {"iges/composite-gap", "iges/arc-radii-differ"});
    EXPECT_EQ(rule_ids(check_as("iges", bytes)), causes);
    const Format* detected = detect_format(Source("no extension", bytes));
    EXPECT_TRUE(detected != nullptr && detected->name == "iges");
}

TEST(SavedForm, LineEndsAndAnEndMarkChangeNothing) {
    for (const std::string& bytes :
         {bracket(), bracket("\r\n"), bracket("\r"), bracket(""), bracket("") + "\r\n", bracket("") + "\x1A",
          bracket() + "\x1A", bracket().substr(0, bracket().size() - 1)}) {
        expect_own_faults_after({}, bytes);
    }
}

TEST(SavedForm, WithoutLineEndsALineIsARecord) {
    EXPECT_EQ(describe(check_as("iges", bracket(""))), describe(check_as("iges", bracket())));
}

TEST(SavedForm, TrailingBlanksAndBlankLinesGiveOneFinding) {
    expect_own_faults_after({"iges/record-length"}, bracket("  \n"));
    expect_own_faults_after({"iges/record-length"}, bracket("\t\n"));
    expect_own_faults_after({"iges/record-unreadable"}, bracket("\r\r\n"));
}

TEST(SavedForm, UnicodeGivesOneFinding) {
    expect_own_faults_after({"iges/encoding-not-plain"}, "\xEF\xBB\xBF" + bracket());
    const std::string cyrillic = replaced(bracket(), "10HBracket K4", "10HКронштейн4");
    for (const char* name : {"UTF-16", "UTF-16LE", "UTF-16BE", "UTF-32"}) {
        expect_own_faults_after({"iges/encoding-not-plain"}, *Encoding::named(name)->encode(cyrillic));
    }
    expect_own_faults_after({"iges/record-length"}, cyrillic);
    expect_own_faults_after({"iges/text-not-ascii"}, *Encoding::named("windows-1251")->encode(cyrillic));
}

TEST(SavedForm, ColumnsOfAMultiByteCodePageAreBytes) {
    for (const char* name : {"gbk", "shift_jis"}) {
        const Settings settings{.encoding = Encoding::named(name)};
        EXPECT_EQ(describe(check_as("iges", bracket(), settings)), describe(check_as("iges", bracket()))) << name;
        const FileResult result = check_as(
            "iges", *settings.encoding->encode(replaced(bracket(), "10HBracket K4", "10H表面部品K4")), settings);
        EXPECT_EQ(rule_ids(result),
                  (std::vector<std::string>{"iges/text-not-ascii", "iges/composite-gap", "iges/arc-radii-differ"}));
    }
}

TEST(SavedForm, EbcdicIsReadWithAnyOfItsLineEnds) {
    const Settings settings{.encoding = Encoding::named("ibm037")};
    for (const char* line_end : {"", "\n", "\xC2\x85"}) {
        const std::string bytes = *settings.encoding->encode(bracket(line_end));
        EXPECT_EQ(describe(check_as("iges", bytes, settings)), describe(check_as("iges", bracket())));
        EXPECT_NE(detect_format(Source("no extension", bytes, settings.encoding)), nullptr);
    }
}

TEST(SavedForm, TabsForBlanksGiveOneFinding) {
    std::string bytes = bracket();
    for (std::size_t at = 0; (at = bytes.find("        ", at)) != std::string::npos;) {
        bytes.replace(at, 8, "\t");
    }
    EXPECT_EQ(rule_ids(check_as("iges", bytes)), std::vector<std::string>{"iges/record-length"});
}

TEST(SavedForm, AFileCutShortAnywhereSaysSoAndLittleElse) {
    const std::string whole = example_file("rib-k3.igs");
    for (std::size_t size = 250; size < whole.size() - 10; size += 37) {
        EXPECT_EQ(rule_ids(check_as("iges", whole.substr(0, size))), std::vector<std::string>{"iges/section-missing"})
            << size;
    }
}

TEST(SavedForm, TheCompressedAndBinaryFormsAreRecognisedButNotChecked) {
    const std::string compressed = std::string(72, ' ') + "C      1\n" + bracket();
    const std::string binary = std::string("B\0\0\0K", 5) + std::string(67, ' ') + "B      1" + std::string(40, '\x81');
    for (const auto& [bytes, word] : {std::pair(compressed, "compressed form"), std::pair(binary, "binary form")}) {
        EXPECT_NE(detect_format(Source("part", bytes)), nullptr);
        EXPECT_NE(check_as("iges", bytes).unchecked_reason.find(word), std::string::npos);
    }
}

TEST(Recognition, OtherNumberedCardsAreNotClaimed) {
    const std::string fortran = std::string("      CALL SOLVE").append(56, ' ') + "SOLV0010\n";
    for (const std::string& text : {fortran + fortran, std::string("N10 G1\nN20 S1\nN30 T1\n")}) {
        const Format* detected = detect_format(Source("input.txt", text));
        EXPECT_TRUE(detected == nullptr || detected->name != "iges") << text;
    }
}

}  // namespace
}  // namespace cadconform::iges
