#include "core/text/text.hpp"

#include <fmt/format.h>

#include "core/text/markup.hpp"
#include "core/text/numbers.hpp"
#include "tests/support/properties.hpp"

namespace cadconform {
namespace {

RC_GTEST_PROP(Numbers, ADecimalReadsBackExactly, (double value)) {
    RC_ASSERT(parse_real(to_decimal(value, 2)) == std::optional(value));
    RC_ASSERT(to_decimal(value).find('e') == std::string::npos);
}

RC_GTEST_PROP(Numbers, AShortDecimalRoundsAsItsLongFormDoes, ()) {
    const std::string text =
        fmt::format("{}.{:07}", testing::draw_int(-9'999'999, 9'999'999), testing::draw_int(0, 9'999'999));
    RC_ASSERT(parse_real(text) == parse_real(text + "e0"));
}

TEST(Numbers, OnlyAWholeFiniteNumberIsOne) {
    for (const char* text : {"", "nan", "inf", "1e999", "1,5", "1 ", "+-1"}) {
        EXPECT_FALSE(parse_real(text)) << text;
    }
    EXPECT_EQ(to_decimal(-0.0, 2), "0.00");
}

TEST(Text, SuggestsOnlyANearName) {
    constexpr auto known = std::to_array<std::string_view>({"location", "reference"});
    EXPECT_EQ(nearest_name("loaction", known), "location");
    EXPECT_EQ(nearest_name("diameter", known), std::nullopt);
}

TEST(Markup, TextStaysText) {
    EXPECT_EQ(escape_markup("<a href='x'>&\"\x01\xFF"), "&lt;a href=&#39;x&#39;&gt;&amp;&quot;\uFFFD\uFFFD");
}

TEST(Markup, Latin1HasReferencesForOtherCharacters) {
    XmlWriter writer(XmlWriter::Charset::latin1);
    writer.open("a").attribute("b", "äЖ€😀").leaf("c", "d").open("e");
    EXPECT_EQ(std::move(writer).finish(), "<?xml version=\"1.0\" encoding=\"ISO-8859-1\"?>\n"
                                          "<a b=\"\xE4&#x416;&#x20AC;&#x1F600;\">\n  <c>d</c>\n  <e/>\n</a>\n");
}

}  // namespace
}  // namespace cadconform
