// A faulty plan, saved in the ways that editors and exporters do. Its fault must be found in each.

#include <gtest/gtest.h>

#include "formats/edigraph/reader.hpp"
#include "tests/edigraph/kitchen.hpp"
#include "tests/support/checking.hpp"
#include "tests/support/files.hpp"
#include "tests/support/variants.hpp"

namespace cadconform::edigraph {
namespace {

using namespace testing;

std::string faulty_kitchen(std::string_view line_end = "\r\n") {
    return replaced(kitchen(line_end), "PolyCounter=6", "PolyCounter=7");
}

void expect_own_fault_after(const std::string& cause, const std::string& bytes) {
    EXPECT_EQ(rule_ids(check_as("edigraph", bytes), Severity::warning),
              (std::vector<std::string>{cause, "edigraph/polygon-count-mismatch"}));
}

TEST(SavedForm, OtherLineEndsGiveOneFindingAndAreFixed) {
    for (const char* line_end : {"\n", "\r"}) {
        expect_own_fault_after("edigraph/line-end-not-crlf", faulty_kitchen(line_end));
        EXPECT_EQ(with_safe_fixes("edigraph", kitchen(line_end)), kitchen());
    }
    EXPECT_EQ(with_safe_fixes("edigraph", "[A]\rB=1\r\n\nC=2"), "[A]\r\nB=1\r\n\r\nC=2");
}

TEST(SavedForm, PaddedOrIndentedLinesGiveOneFinding) {
    for (const char* line_end : {"  \r\n", "\t\r\n", "\r\n  "}) {
        expect_own_fault_after("edigraph/stray-blank", faulty_kitchen(line_end));
    }
}

TEST(SavedForm, UnicodeGivesOneFinding) {
    expect_own_fault_after("edigraph/unicode-file", "\xEF\xBB\xBF" + faulty_kitchen());
    for (const char* name : {"UTF-16", "UTF-16LE", "UTF-16BE", "UTF-32"}) {
        expect_own_fault_after("edigraph/unicode-file", *Encoding::named(name)->encode(faulty_kitchen()));
    }
}

TEST(SavedForm, DecimalCommasAndSpacedEntriesGiveOneFindingEach) {
    std::string commas;
    std::string spaced;
    for (const std::string& line : split(faulty_kitchen(), '\n')) {
        commas += (line.ends_with(".00\r") ? replaced(line, ".", ",") : line) + (line.empty() ? "" : "\n");
        spaced +=
            (line.find('=') != std::string::npos ? replaced(line, "=", " = ") : line) + (line.empty() ? "" : "\n");
    }
    expect_own_fault_after("edigraph/decimal-comma", commas);
    expect_own_fault_after("edigraph/blank-around-equals", spaced);
}

TEST(SavedForm, GeometryIsCheckedDespiteDecimalCommas) {
    const std::string plan = replaced(kitchen(), "RefPntXRel=2400.00", "RefPntXRel=1200,50");
    EXPECT_EQ(rule_ids(check_as("edigraph", plan), Severity::warning),
              (std::vector<std::string>{"edigraph/position-mismatch", "edigraph/decimal-comma"}));
}

TEST(SavedForm, ALengthCountsCharactersInAnyEncoding) {
    const std::string plan = replaced(faulty_kitchen(), "Show kitchen", "Кухня с островом и барной стойкой 1");
    expect_own_fault_after("edigraph/text-not-ascii", plan);
    expect_own_fault_after("edigraph/text-not-ascii", *Encoding::named("windows-1251")->encode(plan));
}

TEST(Recognition, ContentDecides) {
    EXPECT_EQ(recognise(Source("plan", kitchen())), Recognition::yes);
    for (const std::string& text : {std::string("[Global]\nVersion=1.51\nName=x\n"), "PLAN = '''\n" + kitchen(),
                                    "A plan looks like this:\n\n" + kitchen(), std::string("G1 X10\n")}) {
        EXPECT_NE(recognise(Source("file", text)), Recognition::yes) << text;
    }
}

}  // namespace
}  // namespace cadconform::edigraph
