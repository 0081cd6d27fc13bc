#include <algorithm>
#include <chrono>

#include "core/text/numbers.hpp"
#include "core/text/text.hpp"
#include "rules/eancom/topics.hpp"

namespace cadconform::eancom {
namespace {

constexpr Rule value_missing{
    .id = "eancom/value-missing",
    .severity = Severity::error,
    .clause = clause::service_segments,
    .summary = "Headers and trailers have their mandatory values.",
    .why = "The receiver cannot route, identify or verify the interchange.",
    .remedy = "Write the values that the finding names.",
    .reading = "What is mandatory depends on the syntax version in UNB: version 4 demands of UNG only its reference, "
               "and version 1 lets UNH leave out release and agency.",
};

constexpr Rule value_malformed{
    .id = "eancom/value-malformed",
    .severity = Severity::error,
    .clause = clause::service_segments,
    .summary = "The values of headers and trailers keep to their type and length.",
    .why = "The receiver refuses the interchange, or cuts a reference short so that it no longer matches.",
    .remedy = "Write the value in the form that the finding gives.",
    .reading = "A length is the greatest that any version of the syntax allows. A date has six digits up to version 3 "
               "and eight in version 4; the other form is a deviation, and so is a fault in an optional value.",
};

enum class Characters : std::uint8_t { any, capitals, digits, date, time };

/// The versions of the syntax in which a value is mandatory.
enum class Demand : std::uint8_t { always, after_1, before_4, never };

struct ServiceField {
    std::string_view tag;
    std::size_t element;
    std::size_t component;
    std::string_view name;
    Characters characters;
    std::size_t shortest;
    std::size_t longest;
    Demand demand;
};

// A trailer's reference is held against its header's, whose length is checked.
constexpr std::size_t any_length = std::string_view::npos;

// clang-format off
constexpr auto service_fields = std::to_array<ServiceField>({
    {"UNB",  1, 1, "syntax identifier",        Characters::capitals, 4, 4,          Demand::always},
    {"UNB",  1, 2, "syntax version",           Characters::digits,   1, 1,          Demand::always},
    {"UNB",  2, 1, "sender",                   Characters::any,      1, 35,         Demand::always},
    {"UNB",  2, 2, "sender's qualifier",       Characters::any,      1, 4,          Demand::never},
    {"UNB",  2, 3, "sender's address",         Characters::any,      1, 35,         Demand::never},
    {"UNB",  3, 1, "recipient",                Characters::any,      1, 35,         Demand::always},
    {"UNB",  3, 2, "recipient's qualifier",    Characters::any,      1, 4,          Demand::never},
    {"UNB",  3, 3, "recipient's address",      Characters::any,      1, 35,         Demand::never},
    {"UNB",  4, 1, "date",                     Characters::date,     6, 8,          Demand::always},
    {"UNB",  4, 2, "time",                     Characters::time,     4, 4,          Demand::always},
    {"UNB",  5, 1, "reference",                Characters::any,      1, 14,         Demand::always},
    {"UNB",  6, 1, "password",                 Characters::any,      1, 14,         Demand::never},
    {"UNB",  7, 1, "application reference",    Characters::any,      1, 14,         Demand::never},
    {"UNB",  8, 1, "priority",                 Characters::capitals, 1, 1,          Demand::never},
    {"UNB",  9, 1, "acknowledgement request",  Characters::digits,   1, 1,          Demand::never},
    {"UNB", 10, 1, "agreement",                Characters::any,      1, 35,         Demand::never},
    {"UNB", 11, 1, "test indicator",           Characters::digits,   1, 1,          Demand::never},
    {"UNG",  1, 1, "message type",             Characters::any,      1, 6,          Demand::before_4},
    {"UNG",  2, 1, "sender",                   Characters::any,      1, 35,         Demand::before_4},
    {"UNG",  3, 1, "recipient",                Characters::any,      1, 35,         Demand::before_4},
    {"UNG",  4, 1, "date",                     Characters::date,     6, 8,          Demand::before_4},
    {"UNG",  4, 2, "time",                     Characters::time,     4, 4,          Demand::before_4},
    {"UNG",  5, 1, "reference",                Characters::any,      1, 14,         Demand::always},
    {"UNG",  6, 1, "controlling agency",       Characters::any,      1, 3,          Demand::before_4},
    {"UNG",  7, 1, "message version",          Characters::any,      1, 3,          Demand::before_4},
    {"UNH",  1, 1, "reference",                Characters::any,      1, 14,         Demand::always},
    {"UNH",  2, 1, "message type",             Characters::any,      1, 6,          Demand::always},
    {"UNH",  2, 2, "message version",          Characters::any,      1, 3,          Demand::always},
    {"UNH",  2, 3, "message release",          Characters::any,      1, 3,          Demand::after_1},
    {"UNH",  2, 4, "controlling agency",       Characters::any,      1, 3,          Demand::after_1},
    {"UNH",  2, 5, "association code",         Characters::any,      1, 6,          Demand::never},
    {"UNH",  3, 1, "access reference",         Characters::any,      1, 35,         Demand::never},
    {"UNT",  1, 1, "count",                    Characters::digits,   1, 10,         Demand::always},
    {"UNT",  2, 1, "reference",                Characters::any,      1, any_length, Demand::always},
    {"UNE",  1, 1, "count",                    Characters::digits,   1, 6,          Demand::always},
    {"UNE",  2, 1, "reference",                Characters::any,      1, any_length, Demand::always},
    {"UNZ",  1, 1, "count",                    Characters::digits,   1, 6,          Demand::always},
    {"UNZ",  2, 1, "reference",                Characters::any,      1, any_length, Demand::always},
});
// clang-format on

/// `version` is empty if no UNB gives one.
bool is_mandatory(Demand demand, std::string_view version) {
    switch (demand) {
        case Demand::after_1: return version != "1";
        case Demand::before_4: return version == "1" || version == "2" || version == "3";
        case Demand::never: return false;
        case Demand::always: break;
    }
    return true;
}

bool is_day(std::string_view digits) {
    const auto number = static_cast<int>(parse_integer(digits).value_or(0));
    const int century = digits.size() == 6 ? 2000 : 0;
    return digits.size() % 2 == 0 &&
           (std::chrono::year(century + number / 10'000) / (number / 100 % 100) / (number % 100)).ok();
}

bool fits(const ServiceField& field, std::string_view text) {
    const std::size_t length = count_characters(text);
    if (length < field.shortest || length > field.longest) {
        return false;
    }
    switch (field.characters) {
        case Characters::capitals: return std::ranges::all_of(text, is_upper);
        case Characters::digits: return std::ranges::all_of(text, is_digit);
        case Characters::date: return std::ranges::all_of(text, is_digit) && is_day(text);
        case Characters::time: return std::ranges::all_of(text, is_digit) && text < "2400" && text[2] < '6';
        case Characters::any: break;
    }
    return true;
}

std::string expected_form(const ServiceField& field) {
    if (field.characters == Characters::date) {
        return "a day of the calendar, as YYMMDD or YYYYMMDD";
    }
    if (field.characters == Characters::time) {
        return "a time from 0000 to 2359";
    }
    constexpr auto nouns = names<Characters>("character", "capital", "digit");
    return (field.shortest < field.longest ? "at most " : "") + count_of(field.longest, nouns[field.characters]);
}

void check_century(const ServiceField& field, const Value& date, std::string_view version, Findings& findings) {
    const bool has_century = date.text.size() == field.longest;
    if (has_century ? is_mandatory(Demand::before_4, version) : version == "4") {
        findings.add_as(Severity::deviation, value_malformed, date.origin,
                        "the date in {} is {}; syntax version {} has {}", field.tag, quote(date.text), version,
                        has_century ? "YYMMDD" : "YYYYMMDD");
    }
}

void check_service_segment(const Segment& segment, std::string_view version, Findings& findings) {
    std::vector<std::string_view> missing;
    for (const ServiceField& field : service_fields) {
        if (field.tag != segment.tag) {
            continue;
        }
        findings.exercise(value_missing, value_malformed);
        const Value* value = segment.find(field.element, field.component);
        const bool is_needed = is_mandatory(field.demand, version);
        if (value == nullptr) {
            missing.insert(missing.end(), is_needed ? 1 : 0, field.name);
        } else if (!fits(field, value->text)) {
            findings.add_as(is_needed ? Severity::error : Severity::deviation, value_malformed, value->origin,
                            "the {} in {} is {}; it must be {}", field.name, field.tag, quote(value->text),
                            expected_form(field));
        } else if (field.characters == Characters::date) {
            check_century(field, *value, version, findings);
        }
    }
    if (!missing.empty()) {
        findings.add(value_missing, segment.origin, "{} lacks its {}", segment.tag,
                     fmt::to_string(fmt::join(missing, ", ")));
    }
}

void check_service_segments(const Transmission& transmission, Findings& findings) {
    std::string_view version;
    for (const Segment& segment : transmission.segments) {
        version = segment.tag == "UNB" ? segment.text(1, 2) : version;
        if (segment.tag.starts_with("UN")) {
            check_service_segment(segment, version, findings);
        }
    }
}

constexpr std::array service_segment_rules{&value_missing, &value_malformed};

}  // namespace

const Topic<Transmission> service_segment_topic{{"Values of headers and trailers", service_segment_rules},
                                                check_service_segments};

}  // namespace cadconform::eancom
