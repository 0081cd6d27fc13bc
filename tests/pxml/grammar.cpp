#include <gtest/gtest.h>
#include <tao/pegtl/contrib/analyze.hpp>

#include "grammars/pxml.hpp"

namespace cadconform::grammar::pxml {
namespace {

TEST(Grammar, HasNoCycleWithoutProgress) {
    using every_field = sor<culture, guid, timestamp, unit, coordinates, line_attribute, profile, barless_profile,
                            mesh_type, dimensions, interval, properties>;
    EXPECT_EQ(analyze<every_field>(), 0U);
}

}  // namespace
}  // namespace cadconform::grammar::pxml
