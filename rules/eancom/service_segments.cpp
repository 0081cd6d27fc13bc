#include "core/text/text.hpp"
#include "rules/eancom/topics.hpp"
#include "rules/eancom/values.hpp"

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
               "and version 1 lets UNH leave out release and agency. A component that an optional element lacks is a "
               "deviation.",
};

constexpr Rule value_malformed{
    .id = "eancom/value-malformed",
    .severity = Severity::error,
    .clause = clause::service_segments,
    .summary = "The values of headers and trailers keep to their type and length.",
    .why = "The receiver refuses the interchange, or cuts a reference short so that it no longer matches.",
    .remedy = "Write the value in the form that the finding gives.",
    .reading =
        "Lengths are those of the syntax version in UNB. A date has six digits up to version 3 "
        "and eight in version 4; the other form is a deviation, and so is a fault in an optional value, one in UNS, "
        "whose place says what it parts, and a value that only leading zeros or trailing blanks make too long.",
};

constexpr Rule value_surplus{
    .id = "eancom/value-surplus",
    .severity = Severity::error,
    .clause = clause::service_segments,
    .summary = "Headers and trailers have no more elements and components than their version of the syntax.",
    .why = "The receiver refuses the interchange. Often a separator in a name or reference has shifted the values.",
    .remedy = "Remove the value, or put the release character before a separator that is data.",
    .reading = "Separators with nothing after them are accepted.",
};

constexpr Rule package_before_version_4{
    .id = "eancom/package-before-version-4",
    .severity = Severity::error,
    .clause = clause::packages,
    .summary = "Only an interchange of syntax version 4 holds packages.",
    .why = "A receiver of an earlier version reads the object as segments.",
    .remedy = "Write version 4 and a date of eight digits in UNB, or send the object as a file of its own.",
};

bool is_needed_for_routing(const Segment& segment, const Element& element, const Field& field) {
    return segment.tag != "UNS" && element.is_mandatory && field.is_mandatory;
}

constexpr ValueRules service_value_rules{value_missing, value_malformed, value_surplus, is_needed_for_routing};

void check_century(const Segment& header, std::string_view version, Findings& findings) {
    const Value* date = header.find(4);
    if (date == nullptr || !is_day(date->text)) {
        return;
    }
    const bool has_century = date->text.size() == 8;
    if (has_century ? is_before_version_4(version) : version == "4") {
        findings.add_as(Severity::deviation, value_malformed, date->origin,
                        "the date in {} is {}; syntax version {} has {}", header.tag, quote(date->text), version,
                        has_century ? "YYMMDD" : "YYYYMMDD");
    }
}

void check_package_version(const Segment& header, std::string_view version, Findings& findings) {
    findings.exercise(package_before_version_4);
    if (is_before_version_4(version)) {
        findings.add(Fault(package_before_version_4).repeated(Counted::places), header.origin,
                     "a package needs syntax version 4, but UNB gives {}", version);
    }
}

void check_service_segments(const Context& context, Findings& findings) {
    for (const Envelope& interchange : context.interchanges) {
        const Syntax its_syntax = context.syntax_of(interchange);
        const Layouts& layouts = service_layouts_of(its_syntax.version);
        for (const Segment& segment : interchange.segments) {
            if (const auto layout = layouts.find(segment.tag); layout != layouts.end()) {
                check_values(segment, layout->second, its_syntax, service_value_rules, findings);
            }
            if (segment.tag == "UNB" || segment.tag == "UNG") {
                check_century(segment, its_syntax.version, findings);
            } else if (segment.tag == "UNO") {
                check_package_version(segment, its_syntax.version, findings);
            }
        }
    }
}

constexpr std::array service_segment_rules{&value_missing, &value_malformed, &value_surplus, &package_before_version_4};

}  // namespace

const Topic<Context> service_segment_topic{{"Values of headers and trailers", service_segment_rules},
                                           check_service_segments};

}  // namespace cadconform::eancom
