#include "tests/support/properties.hpp"

#include <algorithm>

#include "formats/eancom/reader.hpp"
#include "formats/eancom/writer.hpp"
#include "tests/support/checking.hpp"

namespace cadconform::eancom {
namespace {

using namespace testing;

Segment make_segment(const std::string& tag, const std::vector<std::vector<std::string>>& elements) {
    Segment segment{tag};
    for (const auto& components : elements) {
        for (const std::string& text : components) {
            segment.values.push_back({&text == components.data() ? Separator::element : Separator::component, text});
        }
    }
    return segment;
}

std::optional<ServiceCharacters> draw_advice(bool repeats) {
    if (draw_bool()) {
        return std::nullopt;
    }
    std::string marks = ":+?*'|~\\^";
    std::ranges::rotate(marks, marks.begin() + draw_int(0, 8));
    return ServiceCharacters{marks[0],
                             marks[1],
                             draw_bool() ? '.' : ',',
                             marks[2],
                             repeats ? marks[3] : ServiceCharacters::unused,
                             draw_bool() || marks[3] == '\'' ? marks[4] : '\n'};
}

Segment draw_data_segment(Separator last_separator) {
    constexpr std::array tags{"BGM", "LIN", "RFF", "FTX"};
    constexpr std::array pieces{"A", "7", " ", ":", "+", "?", "*", "'", "|", "~", "\\", "^", "ü", "UNB+"};
    Segment segment{draw_from(tags)};
    for (int values = draw_int(0, 5); values > 0; --values) {
        Value& value = segment.values.emplace_back(Value{draw_up_to(last_separator)});
        for (int length = draw_int(0, 4); length > 0; --length) {
            value.text += draw_from(pieces);
        }
    }
    return segment;
}

void add_messages(int count, Separator last_separator, std::vector<Segment>& segments) {
    for (int message = 1; message <= count; ++message) {
        const std::string reference = std::to_string(message);
        const int length = draw_int(1, 5);
        segments.push_back(make_segment("UNH", {{reference}, {"ORDERS", "D", "97A", "UN"}}));
        for (int index = 0; index < length; ++index) {
            segments.push_back(draw_data_segment(last_separator));
        }
        segments.push_back(make_segment("UNT", {{std::to_string(length + 2)}, {reference}}));
    }
}

Transmission draw_transmission() {
    const bool repeats = draw_bool();
    Transmission transmission{draw_advice(repeats)};
    std::vector<Segment>& segments = transmission.segments;
    const std::string date = repeats ? "20240229" : "240229";
    const Separator last_separator = repeats ? Separator::repetition : Separator::component;
    for (int interchange = draw_int(1, 2); interchange > 0; --interchange) {
        const std::string reference = "K+" + std::to_string(interchange);
        segments.push_back(
            make_segment("UNB", {{"UNOY", repeats ? "4" : "3"}, {"S"}, {"R"}, {date, "1517"}, {reference}}));
        const int count = draw_int(1, 3);
        const bool has_groups = draw_bool();
        add_messages(has_groups ? 0 : count, last_separator, segments);
        for (int group = 1; has_groups && group <= count; ++group) {
            const int messages = draw_int(1, 2);
            segments.push_back(make_segment(
                "UNG", {{"ORDERS"}, {"S"}, {"R"}, {date, "1517"}, {std::to_string(group)}, {"UN"}, {"D", "97A"}}));
            add_messages(messages, last_separator, segments);
            segments.push_back(make_segment("UNE", {{std::to_string(messages)}, {std::to_string(group)}}));
        }
        segments.push_back(make_segment("UNZ", {{std::to_string(count)}, {reference}}));
    }
    return transmission;
}

/// One of the segments that have one of these tags.
std::vector<Segment>::iterator draw_tagged(Transmission& transmission, const std::vector<std::string>& tags) {
    std::vector<std::vector<Segment>::iterator> candidates;
    for (auto segment = transmission.segments.begin(); segment != transmission.segments.end(); ++segment) {
        if (std::ranges::count(tags, segment->tag) > 0) {
            candidates.push_back(segment);
        }
    }
    return draw_from(candidates);
}

/// The segments of the drawn messages are arbitrary.
FileResult check_envelope_of(const Transmission& transmission) {
    return check_as("eancom", write(transmission), {.profiles = {"eancom-envelope"}});
}

void assert_only_finding(const Transmission& transmission, const std::string& rule) {
    RC_LOG() << write(transmission);
    RC_ASSERT(rule_ids(check_envelope_of(transmission)) == std::vector{rule});
}

RC_GTEST_PROP(RoundTrip, ReadingWhatWasWrittenGivesTheSameTransmission, ()) {
    const Transmission transmission = draw_transmission();
    Source source("order.edi", write(transmission));
    RC_LOG() << source.text();
    Findings findings;
    RC_ASSERT((read(source, {}, findings) == transmission));
}

RC_GTEST_PROP(ValidTransmission, HasNoFinding, ()) {
    RC_ASSERT(testing::describe(check_envelope_of(draw_transmission())).empty());
}

RC_GTEST_PROP(PlantedFault, AWrongCountIsFound, ()) {
    Transmission transmission = draw_transmission();
    draw_tagged(transmission, {"UNT", "UNE", "UNZ"})->values[0].text += '0';
    assert_only_finding(transmission, "eancom/count-mismatch");
}

RC_GTEST_PROP(PlantedFault, AWrongReferenceIsFound, ()) {
    Transmission transmission = draw_transmission();
    draw_tagged(transmission, {"UNT", "UNE", "UNZ"})->values[1].text += 'x';
    assert_only_finding(transmission, "eancom/reference-mismatch");
}

RC_GTEST_PROP(PlantedFault, ALostTrailerIsFound, ()) {
    Transmission transmission = draw_transmission();
    transmission.segments.erase(draw_tagged(transmission, {"UNT", "UNE", "UNZ"}));
    assert_only_finding(transmission, "eancom/trailer-missing");
}

RC_GTEST_PROP(PlantedFault, ALostMessageHeaderIsFound, ()) {
    Transmission transmission = draw_transmission();
    transmission.segments.erase(draw_tagged(transmission, {"UNH"}));
    assert_only_finding(transmission, "eancom/header-missing");
}

}  // namespace
}  // namespace cadconform::eancom
