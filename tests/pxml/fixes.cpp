#include "formats/pxml/standard.hpp"
#include "tests/pxml/documents.hpp"
#include "tests/support/checking.hpp"
#include "tests/support/files.hpp"
#include "tests/support/program.hpp"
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
    const std::string before = in_steel(bar_text(bar, is_staggered ? 5 : 1) + (is_staggered ? alloc_text(0, 150) : ""));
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
    EXPECT_EQ(with_fixes("pxml", before, profile_legacy), after);
}

TEST(Fix, ANewFieldTakesThePrefixAndIndentationOfItsNeighbours) {
    const std::string start =
        fmt::format(R"(<p:PXML_Document xmlns:p="{}"><p:Order><p:Product><p:Slab><p:Steel><p:Bar>)", pxml_namespace) +
        "\r\n\t<p:PieceCount>1</p:PieceCount>";
    const std::string end = "</p:Bar></p:Steel></p:Slab></p:Product></p:Order></p:PXML_Document>";
    EXPECT_EQ(
        with_fixes("pxml", start + "\r\n\t<p:X>5</p:X>\r\n\t<p:Segment><p:BendY>180</p:BendY></p:Segment>" + end,
                   profile_legacy),
        start + "\r\n\t<p:X>5</p:X>\r\n\t<p:RotZ>180</p:RotZ>\r\n\t<p:Segment><p:BendY>0</p:BendY></p:Segment>" + end);
}

TEST(Fix, IsNotOfferedWhereItWouldMoveAnotherBarOfTheAlloc) {
    const std::string bars = bar_text({0, {{0, 180, 100}, {0, 90, 100}}}, 5) + bar_text({0, {{0, 0, 900}}}, 1);
    const std::string text = in_steel(
        bars +
        replaced(alloc_text(0, 150), "</Alloc>",
                 "<Region><IntervalCount>2</IntervalCount><Pitch>90</Pitch><RefIndex>1</RefIndex></Region></Alloc>"));
    EXPECT_EQ(rule_ids(check_as("pxml", text)), std::vector<std::string>{"pxml/bar-not-canonical"});
    EXPECT_EQ(with_fixes("pxml", text, profile_legacy), text);
}

/// Fixes a folder in which a delegate's Steel includes another, and compares the merged document with what it was.
void expect_no_bar_moves(const std::string& in_delegate, const std::string& in_included, std::string_view profile) {
    const Scratch scratch;
    for (const std::string_view folder : {"before", "after"}) {
        scratch.write(fmt::format("{}/delegate.pxml", folder), in_steel("<Include>cad.pxml</Include>" + in_delegate));
        scratch.write(fmt::format("{}/cad.pxml", folder), in_steel(in_included));
    }
    const Outcome outcome = run_in(
        scratch,
        fmt::format("cadconform fix --profile {} after; cadconform diff before/delegate.pxml after/delegate.pxml",
                    profile));
    EXPECT_EQ(outcome.status, 0) << profile << in_delegate << in_included << outcome.out << outcome.err;
    EXPECT_EQ(outcome.err, "");
}

TEST(Fix, MovesNoBarWhoseAllocLiesInAnotherFile) {
    for (const double bend : {90.0, -90.0}) {
        const BarShape backward{0, {{0, 180, 300}, {0, bend, 100}}};
        const std::string row = bar_text(backward, 5);
        for (const std::string_view profile : {profile_plain, profile_legacy, profile_separation}) {
            expect_no_bar_moves(alloc_text(0, 150), row, profile);
            expect_no_bar_moves(row, alloc_text(0, 150), profile);
        }
        // Nothing in the included file hints at these two: an offset for one piece, and a bar that takes the index.
        expect_no_bar_moves(
            replaced(replaced(alloc_text(0, 150), ">4<", ">1<"), "<IncludeBegin>true", "<IncludeBegin>false"),
            bar_text(backward, 1), profile_plain);
        expect_no_bar_moves(bar_text({0, {{0, 0, 900}}}, 5), row + alloc_text(0, 150), profile_plain);
    }
}

TEST(Fix, KeepsThePitchWhereACanonicalFormDoes) {
    const std::string before = read_bytes(project_path("corpus/pxml/bar-not-canonical/fail-condition-3.pxml"));
    const std::string after = with_safe_fixes("pxml", before);
    EXPECT_EQ(rule_ids(check_as("pxml", after)), std::vector<std::string>());
    EXPECT_NE(after.find("<Pitch>150"), std::string::npos);
}

}  // namespace
}  // namespace cadconform::pxml
