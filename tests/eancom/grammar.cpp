#include <tao/pegtl/contrib/analyze.hpp>

#include "grammars/eancom.hpp"
#include "grammars/matching.hpp"
#include "tests/support/properties.hpp"

template <typename Name, char Usual>
struct tao::pegtl::analyze_traits<Name, cadconform::grammar::eancom::service<Usual>> : analyze_any_traits<> {};

namespace cadconform::eancom {
namespace {

namespace production = grammar::eancom;

TEST(Grammar, HasNoCycleWithoutProgress) {
    using Everything = tao::pegtl::sor<production::file, production::service_string, production::tag,
                                       production::number, production::number_of_version_4, production::faulty_number,
                                       production::segment_on_its_line, production::wrapped_segment>;
    EXPECT_EQ(tao::pegtl::analyze<Everything>(), 0U);
}

RC_GTEST_PROP(Grammar, ReadsSegmentsInAnyOrderToTheEnd, ()) {
    std::string tags;
    for (int count = testing::draw_int(0, 20); count > 0; --count) {
        tags +=
            testing::draw_from(std::array{"UNB", "UNG", "UNH", "UNT", "UNE", "UNZ", "UNO", "UNP", "USH", "LIN", "---"});
    }
    RC_ASSERT(grammar::matches<production::file>(tags));
}

}  // namespace
}  // namespace cadconform::eancom
