#include <gtest/gtest.h>

#include "core/text/markup.hpp"
#include "tests/pxml/documents.hpp"
#include "tests/support/checking.hpp"
#include "tests/support/program.hpp"
#include "validator/check.hpp"

namespace cadconform::pxml {
namespace {

using namespace testing;
using Ids = std::vector<std::string>;

std::string delegate_to(std::string_view path) {
    return in_product(element("Include", path));
}

FileResult check_path(const std::string& path, const Settings& settings = {}) {
    return check_file(path, {.settings = settings}).result;
}

void expect_merge(const Scratch& scratch, const std::string& delegate, const std::string& merged) {
    scratch.write("delegate.pxml", delegate);
    scratch.write("merged.pxml", merged);
    const Outcome outcome =
        run_in(scratch,
               "cadconform convert --merge-includes delegate.pxml -o out.pxml && cadconform diff out.pxml merged.pxml");
    EXPECT_EQ(outcome.status, 0) << outcome.out << outcome.err;
    EXPECT_EQ(read_bytes(scratch.path("out.pxml")).find("Include"), std::string::npos);
}

TEST(Include, SetValuesWinAndOnlyTheFirstObjectIsTaken) {
    const Scratch scratch;
    scratch.write("cad/a.pxml", in_document(R"(<Order><Storey>1</Storey><Product GlobalID="a">)"
                                            "<ElementNo>A</ElementNo><I_P_Tag>x</I_P_Tag></Product></Order>"));
    scratch.write("cad/b.pxml", in_document("<Order><Building>unused</Building></Order>"
                                            "<Order><OrderNo>cad</OrderNo><Storey>2</Storey><Product><PieceCount>1</"
                                            "PieceCount><Slab><Y>2</Y></Slab></Product>"
                                            "<Product><ElementNo>unused</ElementNo></Product></Order>"));
    expect_merge(
        scratch,
        in_document(R"(<Order><OrderNo>erp</OrderNo><Product><ElementNo/><Include>cad\a.pxml</Include></Product>)"
                    R"(<Product><PieceCount>5</PieceCount><Include>cad\b.pxml</Include>)"
                    "<Slab><X>1</X></Slab></Product></Order>"),
        in_document(R"(<Order><OrderNo>erp</OrderNo><Storey>1</Storey><Product GlobalID="a">)"
                    "<ElementNo>A</ElementNo><I_P_Tag>x</I_P_Tag></Product>"
                    "<Product><PieceCount>5</PieceCount><Slab><X>1</X></Slab><Slab><Y>2</Y></Slab></Product></Order>"));
}

TEST(Include, ThatAnArchiveLacksIsMissingAndNotOutside) {
    const Scratch scratch;
    scratch.write("order/lost.pxml", delegate_to("cad/wall.pxml"));
    scratch.write("order/stray.pxml", delegate_to("../../wall.pxml"));
    const Outcome outcome = run_in(scratch, "/usr/bin/python3 -m zipfile -c job.zip order && cadconform check job.zip");
    EXPECT_NE(outcome.out.find(R"("cad/wall.pxml" names a file that does not exist)"), std::string::npos)
        << outcome.out;
    EXPECT_NE(outcome.out.find(R"("../../wall.pxml" lies outside)"), std::string::npos) << outcome.out;
}

TEST(Include, FiltersPickAnObjectByWhatIsAboveAndBelowIt) {
    const Scratch scratch;
    const auto slab = [](std::string_view part, std::string_view name) {
        return element("Slab", element("PartType", part) + element("Steel", element("Name", name)));
    };
    scratch.write("wall.pxml", in_product(slab("01", "mesh") + slab("02", "cage")));
    const auto filtered = [](std::string_view table, std::string_view column, std::string_view condition) {
        const std::string filter =
            element("DataTableName", table) + element("DataColumnName", column) + element("Condition", condition);
        return element("Include",
                       escape_markup(R"(<?xml version="1.0" encoding="utf-16"?>)" +
                                     element("Include", element("FileName", "wall.pxml") +
                                                            element("Filter", element("IncludeFilter", filter)))));
    };
    expect_merge(scratch, in_steel(filtered("Slab", "PartType", "0?2")), in_product(slab("02", "cage")));
    expect_merge(scratch, in_product(element("Slab", filtered("Steel", "Name", "c.*"))),
                 in_product(slab("02", "cage")));
}

TEST(Include, WorksOnTheRootAndInIncludedFiles) {
    const Scratch scratch;
    scratch.write("cad/order.pxml", delegate_to("inner/wall.pxml"));
    scratch.write("cad/inner/wall.pxml", in_product("<ElementNo>W</ElementNo>"));
    expect_merge(scratch, in_document("<Include>cad/order.pxml</Include>"), in_product("<ElementNo>W</ElementNo>"));
}

TEST(Include, ConvertKeepsItUnlessAskedAndRefusesAFailedMerge) {
    const Scratch scratch;
    scratch.write("delegate.pxml", delegate_to("absent.pxml"));
    EXPECT_NE(run_in(scratch, "cadconform convert delegate.pxml -o -").out.find("<Include>absent.pxml</Include>"),
              std::string::npos);
    EXPECT_EQ(run_in(scratch, "cadconform convert --merge-includes delegate.pxml -o out.pxml").status, 2);
    EXPECT_FALSE(exists(scratch.path("out.pxml")));
}

TEST(Include, AFindingPointsIntoItsFileOnceAndNamesTheMergedItem) {
    const Scratch scratch;
    const std::string included = scratch.write("wall.pxml", in_steel("\n\n" + bar_text({270, {{0, 0, 900}}})));
    const std::string product = R"(<Product GlobalID="P"><Include>wall.pxml</Include></Product>)";
    const FileResult result = check_path(
        scratch.write("delegate.pxml", in_document(element("Order", product + replaced(product, "\"P\"", "\"Q\"")))));
    ASSERT_EQ(rule_ids(result), Ids{"pxml/angle-out-of-range"});
    EXPECT_EQ(result.findings[0].location.path, included);
    EXPECT_EQ(result.findings[0].location.start.line, 5U);
    EXPECT_EQ(result.findings[0].subject->id.substr(1), ".0.0.0");
}

TEST(Include, ValuesFromBothFilesAreCheckedAgainstEachOther) {
    const Scratch scratch;
    scratch.write("wall.pxml", in_product("<Slab><SlabNo>W2</SlabNo></Slab>"));
    const FileResult result =
        check_path(scratch.write("delegate.pxml", in_product("<ElementNo>W1</ElementNo><Include>wall.pxml</Include>")));
    ASSERT_EQ(rule_ids(result), Ids{"pxml/legacy-field-contradicts"});
    EXPECT_EQ(result.findings[0].related.at(0).location.path, result.path);
}

TEST(Include, StaysInsideTheFolderUnlessARootIsGiven) {
    const Scratch scratch;
    const std::string outside = scratch.write("jobs-old/wall.pxml", in_product(""));
    scratch.write("jobs/delegate.pxml", "");
    ASSERT_EQ(run_in(scratch, "ln -s ../jobs-old/wall.pxml jobs/link.pxml").status, 0);
    for (const std::string& path : {std::string(R"(..\jobs-old\wall.pxml)"), std::string("link.pxml"), outside}) {
        const std::string delegate = scratch.write("jobs/delegate.pxml", delegate_to(path));
        EXPECT_EQ(rule_ids(check_path(delegate)), Ids{"pxml/include-outside"}) << path;
        EXPECT_EQ(rule_ids(check_path(delegate, {.include_roots = {scratch.path("jobs-old")}})), Ids{}) << path;
    }
    EXPECT_EQ(rule_ids(check_path(scratch.write("jobs/delegate.pxml", delegate_to("../absent.pxml")))),
              Ids{"pxml/include-outside"});
}

TEST(Include, AFolderACircleAndABrokenFileEachGiveOneFinding) {
    const Scratch scratch;
    scratch.write("cad/back.pxml", delegate_to("../delegate.pxml"));
    scratch.write("cad/broken.pxml", in_document("<Order>"));
    const auto ids_for = [&](std::string_view path) {
        return rule_ids(check_path(scratch.write("delegate.pxml", delegate_to(path))));
    };
    EXPECT_EQ(ids_for("cad"), Ids{"pxml/include-missing"});
    EXPECT_EQ(ids_for("cad/back.pxml"), Ids{"pxml/include-circular"});
    EXPECT_EQ(ids_for("cad/broken.pxml"), Ids{"pxml/not-well-formed"});
}

TEST(Include, DepthAndGrowthAreLimited) {
    const Scratch scratch;
    for (int level = 0; level < 30; ++level) {
        const std::string include = element("Include", fmt::format("{}.pxml", level + 1));
        scratch.write(fmt::format("{}.pxml", level), in_document(include + element("Order", "")));
    }
    scratch.write("30.pxml", in_document(""));
    EXPECT_EQ(rule_ids(check_path(scratch.path("0.pxml"))), Ids{});
    EXPECT_EQ(check_path(scratch.path("0.pxml"), {.limits = {.include_depth = 29}}).unchecked_reason,
              "its includes nest past the include depth limit of 29");
    EXPECT_EQ(check_path(scratch.path("0.pxml"), {.limits = {.file_size = 4000}}).unchecked_reason,
              "merging its includes takes more than a quarter of the file size limit of 4000");
}

}  // namespace
}  // namespace cadconform::pxml
