#include <gtest/gtest.h>

#include "tests/support/checking.hpp"
#include "tests/support/variants.hpp"

namespace cadconform::eancom {
namespace {

using namespace testing;
using Messages = std::vector<std::string>;

Messages after_replacing(std::string_view old, std::string_view replacement) {
    return differences_after("kitchen-k12.edi", old, replacement);
}

TEST(Comparison, SpellingMeansNothing) {
    EXPECT_EQ(differences_between("UNB+UNOC:3+A?+B::+C++'", "UNA>|.\\ ~\nUNB|UNOC>3|A+B|C~\n"), Messages());
}

TEST(Comparison, AChangeIsToldWithItsOrderLine) {
    EXPECT_EQ(after_replacing("SP120:SA'\r\nQTY+21:1", "SP120:SA'\r\nQTY+21:3"),
              Messages{R"("QTY+21:1" in order line "2" changed to "QTY+21:3")"});
}

TEST(Comparison, ASegmentMoreOrLessIsOneDifference) {
    EXPECT_EQ(after_replacing("RFF+LI:103'", ""), Messages{R"("RFF+LI:103" in order line "3" removed)"});
    EXPECT_EQ(after_replacing("DTM", "FTX+AAI'DTM"), Messages{R"("FTX+AAI" added)"});
}

TEST(Comparison, TheOrderOfSegmentsHasMeaning) {
    EXPECT_EQ(after_replacing("RFF+LI:101'\r\nRFF+ON:1.0'", "RFF+ON:1.0'RFF+LI:101'"),
              Messages{R"("RFF+ON:1.0" in order line "1" now comes before "RFF+LI:101")"});
}

}  // namespace
}  // namespace cadconform::eancom
