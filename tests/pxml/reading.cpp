#include <gtest/gtest.h>

#include "core/text/text.hpp"
#include "formats/pxml/reader.hpp"
#include "formats/pxml/tables.hpp"
#include "tests/pxml/documents.hpp"
#include "tests/support/checking.hpp"
#include "tests/support/files.hpp"
#include "tests/support/variants.hpp"

namespace cadconform::pxml {
namespace {

using namespace testing;

/// Calls `visit` with each field of the tables, and the text of a document before and after its value.
void for_each_field(Tag table, const std::string& before, const std::string& after,
                    const std::function<void(const Member&, const std::string&, const std::string&)>& visit) {
    for (const Member& member : members_of(table)) {
        const std::string_view name = member.tag.name();
        if (member.kind == Kind::table) {
            for_each_field(member.tag, fmt::format("{}<{}>", before, name), fmt::format("</{}>{}", name, after), visit);
        } else if (member.markup == Markup::attribute) {
            visit(member, fmt::format("{} {}=\"", before.substr(0, before.size() - 1), name), "\">" + after);
        } else {
            visit(member, fmt::format("{}<{}>", before, name), fmt::format("</{}>{}", name, after));
        }
    }
}

TEST(Schema, GivesEveryFieldThePlaceAndTypeThatTheTablesDo) {
    const std::string empty = in_document("");
    std::size_t fields = 0;
    for_each_field("PXML_Document", empty.substr(0, empty.find('\n')), "</PXML_Document>",
                   [&](const Member& member, const std::string& before, const std::string& after) {
                       const auto is_refused = [&](const char* value) {
                           const std::string findings =
                               describe(check_as("pxml", std::string(before).append(value).append(after)));
                           EXPECT_EQ(findings.find("pxml/wrong-namespace"), std::string::npos) << before;
                           return findings.find("pxml/invalid-value") != std::string::npos;
                       };
                       ++fields;
                       EXPECT_EQ(is_refused(""), member.kind != Kind::text) << before;
                       if (member.kind != Kind::text) {
                           EXPECT_EQ(is_refused("2"), member.kind == Kind::boolean) << before;
                           EXPECT_EQ(is_refused("2.5"), member.kind != Kind::real) << before;
                       }
                   });
    EXPECT_GT(fields, tag_names.size());
}

TEST(Tags, AreSortedAndUnique) {
    EXPECT_EQ(std::ranges::adjacent_find(tag_names, std::greater_equal()), tag_names.end());
}

std::string faulty_wall() {
    return example_file("wall-w2.pxml");
}

std::vector<std::string> wall_faults(std::vector<std::string> causes = {}) {
    causes.insert(causes.end(), {"pxml/cutout-outside", "pxml/alloc-count-mismatch", "pxml/bar-not-canonical",
                                 "pxml/angle-out-of-range"});
    std::ranges::sort(causes);
    return causes;
}

std::vector<std::string> sorted_ids(const std::string& bytes) {
    std::vector<std::string> ids = rule_ids(check_as("pxml", bytes));
    std::ranges::sort(ids);
    return ids;
}

TEST(SavedForm, MarksLineEndsAndDeclaredEncodingsChangeNothing) {
    for (const std::string& bytes : {faulty_wall(), "\xEF\xBB\xBF" + faulty_wall(),
                                     with_line_ends(faulty_wall(), "\r\n"), with_line_ends(faulty_wall(), "\r"),
                                     with_line_ends(faulty_wall(), " \t\n"), with_line_ends(faulty_wall(), "")}) {
        EXPECT_EQ(sorted_ids(bytes), wall_faults());
    }
    for (const char* name : {"UTF-16", "UTF-32", "windows-1252", "ISO-8859-1"}) {
        EXPECT_EQ(sorted_ids(*Encoding::named(name)->encode(replaced(faulty_wall(), "utf-8", name))), wall_faults())
            << name;
    }
}

TEST(SavedForm, AForbiddenOneGivesOneFindingAndTheRestIsChecked) {
    EXPECT_EQ(sorted_ids(*Encoding::windows_1252().encode(faulty_wall())), wall_faults({"pxml/encoding-invalid"}));
    EXPECT_EQ(sorted_ids(faulty_wall() + "\x1A"), wall_faults({"pxml/not-well-formed"}));
    EXPECT_EQ(sorted_ids(replaced(replaced(faulty_wall(), "11.13", "11,13"), "2.5", "2,5")),
              wall_faults({"pxml/invalid-value"}));
}

TEST(SavedForm, ACutAnywhereAddsOnlyItsOwnFinding) {
    const std::string whole = example_file("wall-w1.pxml");
    for (std::size_t size = 120; size < whole.size() - 2; size += 61) {
        const std::string start = whole.substr(0, size);
        if (is_utf8(start)) {
            EXPECT_EQ(sorted_ids(start), std::vector<std::string>{"pxml/not-well-formed"}) << size;
        }
    }
}

TEST(Recognition, ClaimsOnlyPxml) {
    EXPECT_EQ(recognise_pxml(Source("a", in_document(""))), Recognition::yes);
    EXPECT_EQ(recognise_pxml(Source("a", "junk" + in_document(""))), Recognition::if_extension_agrees);
    EXPECT_EQ(recognise_pxml(Source("a", read_bytes(project_path("schemas/pxml-1.3.xsd")))), Recognition::no);
    EXPECT_EQ(recognise_pxml(Source("a", "<PXML><package/></PXML>")), Recognition::if_extension_agrees);
    EXPECT_EQ(recognise_pxml(Source("a", "G01 X10")), Recognition::no);
}

}  // namespace
}  // namespace cadconform::pxml
