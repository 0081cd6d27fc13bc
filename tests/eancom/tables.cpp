#include <gtest/gtest.h>

#include "formats/eancom/directory.hpp"
#include "tests/support/checking.hpp"
#include "tests/support/files.hpp"
#include "tests/support/variants.hpp"
#include "validator/inputs/loaded_file.hpp"

namespace cadconform::eancom {
namespace {

using namespace testing;

/// A segment for every position, with every value at its greatest length.
void add_fullest_segments(std::span<const Position> positions, const Layouts& layouts,
                          std::vector<std::string>& segments) {
    for (const Position& position : positions) {
        std::string text(position.tag);
        if (!text.starts_with("UN")) {
            for (const Element& element : layouts.at(position.tag)) {
                for (const Field& field : element.fields) {
                    text.append(&field == element.fields.data() ? "+" : ":").append(field.longest, '9');
                }
            }
        }
        segments.push_back(text == "UNS" ? "UNS+S" : text);
        add_fullest_segments(position.members, layouts, segments);
    }
}

TEST(Tables, TheFullestMessageOfEachConforms) {
    for (const std::string type : {"ORDERS", "ORDRSP"}) {
        for (const std::string release : {"96A", "97A", "01B"}) {
            const Segment header{
                "UNH", {{}, {Separator::element, type}, {Separator::component, "D"}, {Separator::component, release}}};
            const MessageTable& table = *find_message_table(header);
            std::vector<std::string> segments;
            add_fullest_segments(table.positions, *table.layouts, segments);
            EXPECT_GT(segments.size(), 140U);
            const std::string text = fmt::format("UNB+UNOC:3+S+R+240229:1517+1'UNH+1+{}:D:{}:UN'{}+{}+1'UNZ+1+1'", type,
                                                 release, fmt::join(segments, "'"), segments.size() + 1);
            EXPECT_EQ(rule_ids(check_as("eancom", text)), std::vector<std::string>()) << type << release;
        }
    }
}

TEST(Tables, TheReleaseDecides) {
    const auto found_in = [](std::string_view release, std::string_view old, std::string_view replacement) {
        const std::string order = replaced(example_file("kitchen-k12.edi"), "97A", release);
        return fmt::to_string(fmt::join(rule_ids(check_as("eancom", replaced(order, old, replacement))), " "));
    };
    EXPECT_EQ(found_in("96A", "LIN+1'", "LIN+1A'"), "eancom/element-malformed");
    EXPECT_EQ(found_in("97A", "LIN+1'", "LIN+1A'"), "");
    EXPECT_EQ(found_in("97A", "QTY+21:1'\r\nRFF+LI:101", "QTY+21:1'GIS+1"), "eancom/segment-unknown");
    EXPECT_EQ(found_in("01B", "QTY+21:1'\r\nRFF+LI:101", "QTY+21:1'GIS+1"), "");
    EXPECT_EQ(found_in("97A", "21:1", "21:one"), "eancom/element-malformed");
    EXPECT_EQ(found_in("01B", "21:1", "21:one"), "eancom/value-implausible");
    EXPECT_EQ(found_in("03B", "21:1", "21:one"), "eancom/message-not-checked");
}

TEST(Description, NamesTheMessageItsNumberAndItsLines) {
    const Settings settings;
    const std::string order = example_file("kitchen-k12.edi");
    EXPECT_EQ(LoadedFile("order", order, nullptr, settings).document().description(), "ORDERS D.97A K-12, 12 lines");
    EXPECT_EQ(LoadedFile("order", order + order, nullptr, settings).document().description(),
              "ORDERS D.97A K-12 and 1 more message, 24 lines");
}

}  // namespace
}  // namespace cadconform::eancom
