#include <array>

#include <tao/pegtl/contrib/analyze.hpp>

#include "grammars/apt.hpp"
#include "grammars/cldata.hpp"
#include "grammars/matching.hpp"
#include "tests/support/properties.hpp"

namespace tao::pegtl {

// A line takes at least one byte, whatever its content does.
template <typename Name, typename Content>
struct analyze_traits<Name, cadconform::grammar::line<Content>> : analyze_any_traits<Content> {};

template <typename Name, char Absent>
struct analyze_traits<Name, cadconform::grammar::all_without<Absent>> : analyze_any_traits<> {};

template <typename Name>
struct analyze_traits<Name, cadconform::grammar::apt::dialect_continues_text> : analyze_opt_traits<> {};

}  // namespace tao::pegtl

namespace cadconform::cldata {
namespace {

TEST(Grammars, HaveNoLoopThatMakesNoProgress) {
    EXPECT_EQ(tao::pegtl::analyze<grammar::apt::file>(), 0U);
    EXPECT_EQ(tao::pegtl::analyze<grammar::apt::statement>(), 0U);
    EXPECT_EQ(tao::pegtl::analyze<grammar::apt::geometry>(), 0U);
    EXPECT_EQ(tao::pegtl::analyze<grammar::cldata::file>(), 0U);
}

RC_GTEST_PROP(Grammars, FindALineWithoutADollarAsThePlainProductionDoes, ()) {
    using namespace tao::pegtl;
    std::string text;
    for (int count = testing::draw_int(0, 4); count > 0; --count) {
        text += testing::draw_from(std::array{'$', 'A', ' ', '\0'});
    }
    const auto plain = grammar::match_start<seq<plus<not_one<'$'>>, eof>>(text);
    RC_ASSERT(grammar::match_start<grammar::all_without<'$'>>(text) == plain);
}

}  // namespace
}  // namespace cadconform::cldata
