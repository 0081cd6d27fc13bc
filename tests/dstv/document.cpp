#include <gtest/gtest.h>

#include "tests/support/variants.hpp"

namespace cadconform::dstv {
namespace {

using namespace testing;

template <typename Ask>
auto ask_document(std::string bytes, const Ask& ask) {
    const Settings settings;
    Input input("part.nc1", std::move(bytes), settings);
    Findings findings;
    return std::invoke(ask, *format_named("dstv").read(input, std::nullopt, findings));
}

TEST(Description, GivesProfileSizeAndHoles) {
    const std::string beam = example_file("beam-b7.nc1");
    EXPECT_EQ(ask_document(beam, &Document::description), "IPE300, 2,400 mm, 10 holes");
    EXPECT_EQ(ask_document(replaced(beam, "IPE300", ""), &Document::description), "I section, 2,400 mm, 10 holes");
    EXPECT_EQ(ask_document(example_file("gusset-p4.nc1"), &Document::description), "BL12, 400 × 250 mm, 3 holes");
    EXPECT_EQ(ask_document("ST\nEN\n", &Document::description), "");
}

TEST(Drawing, LabelsOnlyAFewMarksAndBriefly) {
    std::string marks = "SI\r\n";
    for (const char* text : {"A1", "A1", "a very long mark", "A2", "A3"}) {
        marks += fmt::format("  v 500u 100 0 10 {}\r\n", text);
    }
    const Drawing drawing = ask_document(replaced(example_file("beam-b7.nc1"), "SI\r\n", marks), &Document::draw);
    std::vector<std::string> labels;
    for (const Figure& figure : drawing.views.at(0).figures) {
        if (figure.role == Role::marking) {
            labels.push_back(figure.label);
        }
    }
    EXPECT_EQ(labels, (std::vector<std::string>{"A1", "", "a very lon…", "A2", "", ""}));
}

}  // namespace
}  // namespace cadconform::dstv
