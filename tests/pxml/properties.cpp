#include "tests/support/properties.hpp"

#include "formats/pxml/reader.hpp"
#include "formats/pxml/tables.hpp"
#include "formats/pxml/writer.hpp"
#include "tests/pxml/documents.hpp"
#include "tests/support/checking.hpp"
#include "tests/support/files.hpp"

namespace cadconform::pxml {
namespace {

using namespace testing;

std::string draw_value(const Member& member, Tag table) {
    constexpr std::array texts{"", " ", "A-17", "a < b & \"c\"", "line\r\nbreak\t", "Стена м²", "]]>", " 007 "};
    if (member.tag == "ShapeMode" || member.tag == "MessageType") {
        return member.tag == "ShapeMode" ? "polygonal" : "hint";
    }
    if (member.tag == "Type" && (table == "Outline" || table == "Steel" || table == "Segment" || table == "Alloc")) {
        return "";
    }
    switch (member.kind) {
        case Kind::real: return fmt::to_string(draw_real(-5000, 5000) / 7);
        case Kind::integer: return fmt::to_string(draw_int(-99, 99));
        case Kind::boolean: return draw_from(std::array{"true", "false", "1", "0"});
        default: return draw_from(texts);
    }
}

/// Any tree that the tables allow, with internal tags and comments.
Item draw_item(Tag table, Arena& arena) {
    Item item{.table = table};
    const auto sometimes_add = [&](Storage storage, std::string_view text) {
        if (draw_int(0, 5) == 0) {
            item.fields.push_back({.text = text, .storage = storage});
        }
    };
    sometimes_add(Storage::comment_before, " before ");
    sometimes_add(Storage::other_attribute, "I_Row=a=\"4\"");
    for (const Member& member : members_of(table)) {
        if (member.kind == Kind::table) {
            for (int count = draw_int(0, 2); count > 0; --count) {
                item.items.push_back(draw_item(member.tag, arena));
            }
        } else if (draw_int(0, 3) == 0) {
            if (member.markup == Markup::element) {
                sometimes_add(Storage::comment, "among & <between>");
                sometimes_add(Storage::other_element,
                              "<I_P_Cache kind='1'><X>a &amp; b</X>\n<!-- inner --></I_P_Cache>");
            }
            item.fields.push_back(
                {.text = arena.keep(draw_value(member, table)),
                 .tag = member.tag,
                 .storage = member.markup == Markup::attribute ? Storage::attribute : Storage::element});
        }
    }
    sometimes_add(Storage::comment_last, "last");
    item.sort_items();
    return item;
}

RC_GTEST_PROP(Pxml, ReadingWhatWasWrittenGivesTheSameModel, ()) {
    Arena arena;
    const Item root = draw_item("PXML_Document", arena);
    const Settings settings{.includes = Includes::keep};
    Input input("input", write_pxml(root), settings);
    Findings findings;
    const Model copy = read_pxml(input, findings);
    RC_LOG() << input.source().text();
    RC_ASSERT(copy.unread.empty());
    RC_ASSERT(copy.root == root);
}

RC_GTEST_PROP(Pxml, AValidDocumentHasNoErrorBeforeOrAfterWriting, ()) {
    const std::string wall = draw_wall();
    const Settings settings;
    Input input("input", wall, settings);
    Findings findings;
    for (const std::string& text : {wall, write_pxml(read_pxml(input, findings).root)}) {
        RC_ASSERT(rule_ids(check_as("pxml", text), Severity::deviation) == std::vector<std::string>());
        RC_ASSERT(differences_between(wall, text) == std::vector<std::string>());
    }
}

RC_GTEST_PROP(Pxml, APlantedFaultIsFoundAndNothingElse, ()) {
    constexpr auto faults = std::to_array<std::array<std::string_view, 3>>({
        {"<Height>200", "<Height>200 mm", "pxml/invalid-value"},
        {"<MinorVersion>3</MinorVersion>", "", "pxml/missing-element"},
        {"<IntervalCount>4", "<IntervalCount>-4", "pxml/interval-count-negative"},
        {"</Shape>", "<SVertex/></Shape>", "pxml/shape-repeats-first-point"},
        {"</Outline>", "<Shape><Cutout>1</Cutout><SVertex><X>-900</X><Bulge>90</Bulge></SVertex></Shape></Outline>",
         "pxml/cutout-outside"},
        {"<Diameter>8</Diameter>", "<Diameter>8</Diameter><Diameter>8</Diameter>", "pxml/repeated-element"},
    });
    const auto fault = draw_from(faults);
    const FileResult result = check_as("pxml", replaced(draw_wall(), fault[0], fault[1]));
    RC_ASSERT(rule_ids(result, Severity::deviation) == std::vector{std::string(fault[2])});
}

}  // namespace
}  // namespace cadconform::pxml
