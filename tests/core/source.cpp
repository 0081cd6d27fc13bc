#include <gtest/gtest.h>

#include "core/findings/findings.hpp"
#include "core/input.hpp"
#include "core/platform/process.hpp"

namespace cadconform {
namespace {

Location locate_x(const std::string& bytes) {
    const Source source("file", bytes);
    return Locator(source).locate(source.span_of(source.text().substr(source.text().find('x'), 1)));
}

TEST(Locator, CountsCharactersWhateverTheEncodingAndLineEnd) {
    const std::string utf16 = *Encoding::named("UTF-16")->encode("a\nÄÖx");
    for (const std::string& bytes : {std::string("a\r\nÄÖx"), std::string("a\r\xC4\xD6x"), utf16}) {
        const Location location = locate_x(bytes);
        EXPECT_EQ(location.start, (Position{2, 3}));
        EXPECT_EQ(location.excerpt.before + "|" + location.excerpt.marked, "ÄÖ|x");
    }
    EXPECT_EQ(locate_x("\xEF\xBB\xBFx").start, (Position{1, 1}));
}

TEST(Locator, CutsTheExcerptOfALongLine) {
    std::string line;
    for (int count = 0; count < 5000; ++count) {
        line += "€";
    }
    const Location location = locate_x(line + "x" + line);
    EXPECT_EQ(location.start.column, 5001U);
    EXPECT_LT(location.excerpt.before.size() + location.excerpt.after.size(), 220U);
    EXPECT_TRUE(location.excerpt.before.starts_with("…€") && location.excerpt.after.ends_with("€…"));
}

TEST(Locator, CountsRecordsInABinaryFile) {
    Source source("file", "\n\n\n\n\n\n");
    source.set_records({0, 4}, Records::binary);
    const Location location = Locator(source).locate({5, 6});
    EXPECT_EQ(location.start, (Position{2, 2}));
    EXPECT_TRUE(location.excerpt.empty());
}

TEST(Input, LocatesASpanInACompanion) {
    const ScratchFolder folder;
    const Settings settings;
    Input input("main", "one\n", settings, disk());
    const Source& companion = input.open(folder.write("other", "a\nb"));
    const Location location = input.locate(companion.span_of(companion.text().substr(2)));
    EXPECT_EQ(location.path, folder.path("other"));
    EXPECT_EQ(location.start, (Position{2, 1}));
    EXPECT_EQ(input.locate({4, 4}).path, "main");
}

TEST(Findings, CountsPastItsCap) {
    static constexpr Rule rule{.id = "test/rule", .severity = Severity::error};
    Findings findings(2);
    for (int count = 0; count < 5; ++count) {
        findings.add(rule, {}, "number {}", count).related({}, "here");
    }
    EXPECT_EQ(findings.listed().size(), 2U);
    EXPECT_EQ(findings.tallies().at(0).count, 5U);
}

}  // namespace
}  // namespace cadconform
