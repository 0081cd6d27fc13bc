// Faults that exporters and editors make, each planted in a valid order at places that a fixed seed chooses.

#include <algorithm>
#include <random>

#include <gtest/gtest.h>

#include "tests/support/variants.hpp"

namespace cadconform::eancom {
namespace {

using namespace testing;
using SegmentTexts = std::vector<std::string>;
using Place = SegmentTexts::iterator;

struct OrderFault {
    std::string_view opening;  ///< Of the segments that it can be planted in.
    std::string_view rule;
    void (*plant)(SegmentTexts&, Place);
};

void lose(SegmentTexts& all, Place place) {
    all.erase(place);
}

void write_twice(SegmentTexts& all, Place place) {
    all.insert(place, std::string(*place));
}

void swap_with_next(SegmentTexts& /*all*/, Place place) {
    std::iter_swap(place, place + 1);
}

void mistype_tag(SegmentTexts& /*all*/, Place place) {
    place->at(2) = 'X';
}

void write_plus_for_colon(SegmentTexts& /*all*/, Place place) {
    *place = replaced(*place, ":", "+");
}

void lengthen_last_value(SegmentTexts& /*all*/, Place place) {
    place->append(71, '7');
}

void mistype_number(SegmentTexts& /*all*/, Place place) {
    place->insert(place->find(':') + 2, "O");
}

void lose_line(SegmentTexts& all, Place place) {
    all.erase(place, std::find_if(place + 1, all.end(), [](const std::string& each) {
                  return each.starts_with("LIN") || each.starts_with("UNS");
              }));
}

constexpr auto order_faults = std::to_array<OrderFault>({
    {"BGM", "segment-missing", lose},
    {"DTM", "segment-missing", lose},
    {"UNS", "segment-missing", lose},
    {"LIN", "segment-missing", lose},
    {"LIN", "control-total-mismatch", lose_line},
    {"QTY", "line-without-quantity", lose},
    {"BGM", "segment-too-often", write_twice},
    {"QTY", "segment-misplaced", swap_with_next},
    {"LIN", "segment-unknown", mistype_tag},
    {"PIA", "segment-unknown", mistype_tag},
    {"QTY", "element-missing", write_plus_for_colon},
    {"RFF", "element-surplus", write_plus_for_colon},
    {"MEA", "element-malformed", lengthen_last_value},
    {"RFF", "element-malformed", lengthen_last_value},
    {"QTY", "element-malformed", mistype_number},
    {"MEA", "value-implausible", mistype_number},
    {"DTM", "value-implausible", mistype_number},
});

/// With the count in UNT put right, as an exporter would.
std::string order_of(SegmentTexts segments) {
    segments.at(segments.size() - 2) = fmt::format("UNT+{}+1", segments.size() - 3);
    return fmt::format("{}'", fmt::join(segments, "'\n"));
}

TEST(PlantedFault, EachIsFoundUnderItsRuleWithAtMostOneConsequence) {
    const std::string valid =
        with_line_ends(read_bytes(project_path("corpus/edigraph/valid/pass-whole-order.edi")), "");
    SegmentTexts original = split(valid, '\'');
    std::erase(original, "");
    ASSERT_EQ(rule_ids(check_as("eancom", order_of(original))), std::vector<std::string>());
    std::minstd_rand random(9735);
    for (int round = 0; round < 4; ++round) {
        for (const OrderFault& fault : order_faults) {
            SegmentTexts segments = original;
            auto place = segments.begin();
            while (!place->starts_with(fault.opening)) {
                place = segments.begin() + static_cast<std::ptrdiff_t>(random() % segments.size());
            }
            const std::string before = *place;
            fault.plant(segments, place);
            const FileResult result = check_as("eancom", order_of(segments));
            const std::vector<std::string> found = rule_ids(result, Severity::warning);
            EXPECT_TRUE(std::ranges::count(found, fmt::format("eancom/{}", fault.rule)) == 1 && found.size() <= 2)
                << before << " should give " << fault.rule << ", but gives\n"
                << testing::describe(result);
        }
    }
}

}  // namespace
}  // namespace cadconform::eancom
