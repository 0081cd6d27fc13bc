// A faulty order, saved in the ways that editors and converters do. Its fault must be found in each.

#include <gtest/gtest.h>

#include "formats/eancom/reader.hpp"
#include "tests/support/checking.hpp"
#include "tests/support/files.hpp"
#include "tests/support/variants.hpp"
#include "validator/inputs/loaded_file.hpp"

namespace cadconform::eancom {
namespace {

using namespace testing;

std::string miscounted_order(std::string_view line_end = "\r\n") {
    return with_line_ends(replaced(example_file("kitchen-k12.edi"), "UNZ+1", "UNZ+2"), line_end);
}

void expect_own_fault_after(std::vector<std::string> causes, const std::string& bytes) {
    causes.emplace_back("eancom/count-mismatch");
    EXPECT_EQ(rule_ids(check_as("eancom", bytes)), causes);
}

TEST(SavedForm, LineEndsBetweenSegmentsChangeNothing) {
    for (const char* line_end : {"", "\n", "\r", "\r\n\r\n"}) {
        expect_own_fault_after({}, miscounted_order(line_end));
    }
}

TEST(SavedForm, PaddingGivesOneFinding) {
    expect_own_fault_after({"eancom/stray-white-space"}, miscounted_order(" \t\r\n"));
}

TEST(SavedForm, WrappingAtAnyWidthGivesOneFinding) {
    for (std::size_t width = 10; width <= 80; ++width) {
        std::string text = miscounted_order("");
        for (std::size_t at = width; at < text.size(); at += width + 2) {
            text.insert(at, "\r\n");
        }
        expect_own_fault_after({"eancom/stray-white-space"}, text);
    }
}

TEST(SavedForm, UnicodeGivesOneFinding) {
    expect_own_fault_after({"eancom/encoding-mismatch"}, "\xEF\xBB\xBF" + miscounted_order());
    for (const char* name : {"UTF-16", "UTF-16LE", "UTF-16BE"}) {
        expect_own_fault_after({"eancom/encoding-mismatch"}, *Encoding::named(name)->encode(miscounted_order()));
    }
}

TEST(SavedForm, AFileCutAnywhereGivesOneError) {
    const std::string whole = miscounted_order("");
    for (std::size_t length = 1; length < whole.size(); ++length) {
        EXPECT_EQ(rule_ids(check_as("eancom", whole.substr(0, length))).size(), 1U) << whole.substr(0, length);
    }
}

TEST(SavedForm, TextIsReadAndWrittenInTheSetThatUnbNames) {
    const std::string bytes = "UNB+UNOE:3+\xBA\xE3\xE5\xDD\xEF'\r\n";
    const Settings settings;
    const LoadedFile file("order.edi", bytes, nullptr, settings);
    EXPECT_EQ(model_in<Transmission>(file.document()).segments.at(0).text(2), "Кухня");
    EXPECT_EQ(file.form().write(file.document(), settings).bytes, bytes);
}

TEST(SavedForm, TheEncodingThatTheUserNamesIsKeptEvenIfItsBytesPassForUtf8) {
    const std::string bytes = "UNB+UNOE:3+\xD0\xB8'\r\n";
    const Settings settings{.encoding = Encoding::named("windows-1251")};
    const LoadedFile file("order.edi", bytes, nullptr, settings);
    EXPECT_EQ(file.form().write(file.document(), settings).bytes, bytes);
}

TEST(SavedForm, AnotherDecimalMarkInALaterInterchangeIsReadButCannotBeWritten) {
    const Settings settings;
    const LoadedFile file("order.edi", miscounted_order() + replaced(miscounted_order(), "UNA:+.", "UNA:+,"), nullptr,
                          settings);
    EXPECT_TRUE(file.document().unread().empty());
    EXPECT_EQ(file.form().write(file.document(), settings).losses.size(), 1U);
}

TEST(Recognition, OtherTextIsNotClaimed) {
    for (const char* text : {"UNABLE to open the file\n", "UNB+ is the header of an interchange.\n",
                             "order = \"UNB+UNOC:3+A+B+240229:1517+1'\"\n", "ISA*00*          *00*~"}) {
        EXPECT_NE(recognise(Source("file", text)), Recognition::yes) << text;
    }
}

}  // namespace
}  // namespace cadconform::eancom
