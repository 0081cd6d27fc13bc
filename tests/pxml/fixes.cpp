#include "formats/pxml/standard.hpp"
#include "tests/pxml/documents.hpp"
#include "tests/support/checking.hpp"
#include "tests/support/files.hpp"
#include "tests/support/properties.hpp"
#include "tests/support/variants.hpp"

namespace cadconform::pxml {
namespace {

using namespace testing;

RC_GTEST_PROP(Fix, RemovesTheFindingAddsNoneAndKeepsTheGeometry, ()) {
    const std::string_view profile = draw_from(std::array{profile_plain, profile_legacy, profile_separation});
    BarShape bar = draw_bar();
    const bool is_staggered = draw_bool();
    if (is_staggered && bar.segments.size() > 1 && bar.segments[1].bend_y == 0) {
        bar.segments.resize(1);  // Else the Alloc's direction is not that of any canonical form.
    }
    const std::string before = in_steel(bar_text(bar, 5) + (is_staggered ? alloc_text(0, 150) : ""));
    const std::string after = with_fixes("pxml", before, profile);
    RC_LOG() << before << after;

    const Settings settings{.profiles = {std::string(profile)}};
    std::vector<std::string> others = rule_ids(check_as("pxml", before, settings));
    std::erase(others, "pxml/bar-not-canonical");
    RC_ASSERT(rule_ids(check_as("pxml", after, settings)) == others);
    RC_ASSERT(differences_between(before, after) == std::vector<std::string>());
    RC_ASSERT(with_fixes("pxml", after, profile) == after);
}

TEST(Fix, KeepsTheLayoutAndReversesThePitch) {
    const std::string before = read_bytes(project_path("corpus/pxml/bar-not-canonical/fail-condition-3.pxml"));
    std::string after = replaced(before, "<RotZ>90", "<RotZ>-90");
    after = replaced(replaced(after, "<BendY>180", "<BendY>0"), "<Pitch>150", "<Pitch>-150");
    after = replaced(replaced(after, "<BendY>90", "<BendY>-90"), "<BendY>90", "<BendY>-90");
    EXPECT_EQ(with_fixes("pxml", before), after);
}

TEST(Fix, ANewFieldTakesThePrefixAndIndentationOfItsNeighbours) {
    const std::string start =
        fmt::format(R"(<p:PXML_Document xmlns:p="{}"><p:Order><p:Product><p:Slab><p:Steel><p:Bar>)", pxml_namespace);
    const std::string end = "</p:Bar></p:Steel></p:Slab></p:Product></p:Order></p:PXML_Document>";
    EXPECT_EQ(
        with_fixes("pxml", start + "\r\n\t<p:X>5</p:X>\r\n\t<p:Segment><p:BendY>180</p:BendY></p:Segment>" + end),
        start + "\r\n\t<p:X>5</p:X>\r\n\t<p:RotZ>180</p:RotZ>\r\n\t<p:Segment><p:BendY>0</p:BendY></p:Segment>" + end);
}

TEST(Fix, IsNotOfferedWhereItWouldMoveAnotherBarOfTheAlloc) {
    const std::string bars = bar_text({0, {{0, 180, 100}, {0, 90, 100}}}, 5) + bar_text({0, {{0, 0, 900}}}, 1);
    const std::string text = in_steel(
        bars +
        replaced(alloc_text(0, 150), "</Alloc>",
                 "<Region><IntervalCount>2</IntervalCount><Pitch>90</Pitch><RefIndex>1</RefIndex></Region></Alloc>"));
    EXPECT_EQ(rule_ids(check_as("pxml", text)), std::vector<std::string>{"pxml/bar-not-canonical"});
    EXPECT_EQ(with_fixes("pxml", text), text);
}

}  // namespace
}  // namespace cadconform::pxml
