#include <tao/pegtl/contrib/analyze.hpp>

#include "formats/edigraph/scanner.hpp"
#include "grammars/edigraph.hpp"
#include "grammars/matching.hpp"
#include "tests/support/properties.hpp"

namespace cadconform::edigraph {
namespace {

namespace annex = grammar::edigraph;

TEST(Grammar, HasNoCycleWithoutProgress) {
    using Everything = tao::pegtl::sor<annex::file, annex::integer, annex::real, annex::date, annex::time,
                                       annex::comma_real, annex::day_first>;
    EXPECT_EQ(tao::pegtl::analyze<Everything>(), 0U);
}

RC_GTEST_PROP(Grammar, ReadsAnyTextToItsEndAndEachLineOnce, ()) {
    constexpr std::array pieces{"[", "]", "=", "#", " ", "\t", "Key", "-", "\r", "\n", "\r\n"};
    std::string text;
    for (int count = testing::draw_int(0, 30); count > 0; --count) {
        text += testing::draw_from(pieces);
    }
    std::string found;
    scan_file(text, [&](const Match& match) { found += match.kind == Match::Kind::section ? "" : match.text; });
    const auto without_space = [](std::string all) {
        std::erase_if(all, [](char byte) { return byte <= ' '; });
        return all;
    };
    RC_ASSERT(grammar::matches<annex::file>(text));
    RC_ASSERT(without_space(found) == without_space(text));
}

}  // namespace
}  // namespace cadconform::edigraph
