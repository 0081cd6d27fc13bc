#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "core/text/numbers.hpp"
#include "formats/eancom/order.hpp"
#include "formats/eancom/scanner.hpp"
#include "rules/eancom/topics.hpp"
#include "rules/eancom/values.hpp"

namespace cadconform::eancom {
namespace {

constexpr Rule control_total_mismatch{
    .id = "eancom/control-total-mismatch",
    .severity = Severity::error,
    .clause = clause::control_total,
    .summary = "CNT+2 counts the lines of its message, and CNT+1 adds up their quantities.",
    .why = "The receiver concludes that a line was lost or changed on the way.",
    .remedy = "Write the total that the finding gives, unless lines really are missing.",
    .reading = "The count may leave out sub-lines. The sum may be of all QTY in the lines, or of the first in each. "
               "Other totals are not checked.",
};

constexpr Rule value_implausible{
    .id = "eancom/value-implausible",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = plausibility,
    .summary = "An ordered quantity and a length are positive numbers, and a date is one of the calendar.",
    .why = "The directory lets these be any text, but the works cannot make or deliver by them.",
    .remedy = "Write the number in plain digits, and the date in the format that DTM names.",
    .reading = "It covers QTY+21, MEA in MMT, CMT or MTR, and DTM in the formats 102 and 203. A length may be 0, and "
               "so may a quantity in ORDRSP.",
};

constexpr Rule line_reference_repeated{
    .id = "eancom/line-reference-repeated",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = plausibility,
    .summary = "The lines of an order differ in their RFF+LI.",
    .why = "A plan or a response that gives this reference may be taken to mean the wrong line.",
    .remedy = "Give each line a reference of its own.",
    .reading = "A response may answer one line in several, and is not checked. The line number after the reference is "
               "part of it.",
};

constexpr Rule line_without_quantity{
    .id = "eancom/line-without-quantity",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = plausibility,
    .summary = "Where the lines of an order have quantities, each has one.",
    .why = "The article is not delivered, or the receiver guesses how many.",
    .remedy = "Write QTY+21 with the number of pieces, or leave out the line.",
    .reading = "A line of configuration level 0 needs none: in a kitchen order it gives the range, fronts and handles "
               "for the lines after it.",
};

/// What the lines of a message add up to, in each way that a total may be read.
struct Totals {
    double lines = 0;
    double main_lines = 0;
    double quantities = 0;
    double first_quantities = 0;
    bool are_quantities_numbers = true;
};

/// From the first LIN to the end of the last line.
std::span<const Segment> detail_of(const Message& message) {
    const std::span<const Segment> all = message.envelope.segments;
    const auto first = std::ranges::find(all, "LIN", &Segment::tag);
    return {first, std::ranges::find(first, all.end(), "UNS", &Segment::tag)};
}

Totals totals_of(const Message& message) {
    Totals totals;
    bool is_first = true;
    for (const Segment& segment : detail_of(message)) {
        if (segment.tag == "LIN") {
            totals.lines += 1;
            totals.main_lines += segment.text(4).empty() && segment.text(4, 2).empty() ? 1 : 0;
            is_first = true;
        } else if (segment.tag == "QTY") {
            const auto quantity = number_in(segment.text(1, 2));
            totals.are_quantities_numbers = totals.are_quantities_numbers && quantity.has_value();
            totals.quantities += quantity.value_or(0);
            totals.first_quantities += std::exchange(is_first, false) ? quantity.value_or(0) : 0;
        }
    }
    return totals;
}

void check_control_total(const Segment& control, const Totals& totals, Findings& findings) {
    const auto declared = number_in(control.text(1, 2));
    const bool counts_lines = control.text(1) == "2";
    if (!declared || (!counts_lines && (control.text(1) != "1" || !totals.are_quantities_numbers))) {
        return;
    }
    findings.exercise(control_total_mismatch);
    const auto readings = counts_lines ? std::array{totals.lines, totals.main_lines}
                                       : std::array{totals.quantities, totals.first_quantities};
    if (std::ranges::none_of(readings, [&](double total) { return std::abs(total - *declared) < 1e-4; })) {
        const Value& total = *control.find(1, 2);
        findings.add(control_total_mismatch, total.origin, "CNT gives {} as the {}, but it is {}", quote(total.text),
                     counts_lines ? "number of lines" : "sum of the quantities", round_to(readings.front(), 6));
    }
}

/// Whether the directory makes the second component of this element a number, so that another rule tests that.
bool is_numeric(const Message& message, const Segment& segment, std::size_t element) {
    return message.table->layouts->at(segment.tag).at(element - 1).fields.at(1).characters == Characters::number;
}

enum class Zero : std::uint8_t { allowed, implausible };

void check_amount(const Message& message, const Segment& segment, std::size_t element, Zero zero, Findings& findings) {
    const Value* value = segment.find(element, 2);
    if (value == nullptr) {
        return;
    }
    findings.exercise(value_implausible);
    const auto number = number_in(value->text);
    if (number ? *number < 0 || (*number == 0 && zero == Zero::implausible) : !is_numeric(message, segment, element)) {
        findings.add(value_implausible, value->origin, "the {} is {}; it should be a positive number",
                     segment.tag == "QTY" ? "ordered quantity" : "measure", quote(value->text));
    }
}

void check_date(const Segment& segment, Findings& findings) {
    const Value* date = segment.find(1, 2);
    const bool has_time = segment.text(1, 3) == "203";
    if (date == nullptr || (!has_time && segment.text(1, 3) != "102")) {
        return;
    }
    findings.exercise(value_implausible);
    const std::string_view text = date->text;
    const std::string_view form = has_time ? "YYYYMMDDHHMM" : "YYYYMMDD";
    if (text.size() != form.size() || !is_day(text.substr(0, 8)) || (has_time && !is_time(text.substr(8)))) {
        findings.add(Fault(value_implausible).repeated(Counted::places).for_each(text), date->origin,
                     "the date is {}; format {} is a day of the calendar as {}", quote(text), segment.text(1, 3), form);
    }
}

void check_line_references(const Message& message, Findings& findings) {
    struct Use {
        const Segment* line;
        Span span;
    };
    std::map<std::pair<std::string_view, std::string_view>, Use> uses;
    const Segment* line = nullptr;
    for (const Segment& segment : detail_of(message)) {
        line = segment.tag == "LIN" ? &segment : line;
        const Value* reference = segment.tag == "RFF" && segment.text(1) == "LI" ? segment.find(1, 2) : nullptr;
        if (reference == nullptr) {
            continue;
        }
        findings.exercise(line_reference_repeated);
        const Use& first =
            uses.try_emplace({trim(reference->text), segment.text(1, 3)}, Use{line, reference->origin}).first->second;
        if (first.line != line) {
            findings
                .add(Fault(line_reference_repeated).repeated(Counted::places).for_each(reference->text),
                     reference->origin, "RFF+LI {} already belongs to another line", quote(reference->text))
                .related(first.span, "first here");
        }
    }
}

void check_line_quantities(const Message& message, Findings& findings) {
    const std::span<const Segment> detail = detail_of(message);
    if (std::ranges::find(detail, "QTY", &Segment::tag) == detail.end()) {
        return;
    }
    findings.exercise(line_without_quantity);
    const auto may_be_quantity = [&](const Segment& each) {
        return each.tag == "QTY" || !message.table->has(each.tag);
    };
    for (auto line = detail.begin(); line != detail.end();) {
        const auto next = std::ranges::find(line + 1, detail.end(), "LIN", &Segment::tag);
        const bool is_whole = next != detail.end() || message.envelope.trailer() != nullptr;
        if (is_whole && number_in(line->text(5)) != 0 && std::none_of(line, next, may_be_quantity)) {
            findings.add(Fault(line_without_quantity).repeated(Counted::places), line->origin,
                         "line {} has no QTY, though other lines have", quote(line->text(1)));
        }
        line = next;
    }
}

void check_message_contents(const Message& message, Findings& findings) {
    const bool is_order = message.header().text(2) == "ORDERS";
    const auto totals = message.envelope.has_unread_segment() ? std::nullopt : std::optional(totals_of(message));
    for (const Segment& segment : message.envelope.segments) {
        if (segment.tag == "CNT" && totals) {
            check_control_total(segment, *totals, findings);
        } else if (segment.tag == "QTY" && segment.text(1) == "21") {
            check_amount(message, segment, 1, is_order ? Zero::implausible : Zero::allowed, findings);
        } else if (segment.tag == "MEA" && millimetres_in(segment.text(3))) {
            check_amount(message, segment, 3, Zero::allowed, findings);
        } else if (segment.tag == "DTM") {
            check_date(segment, findings);
        }
    }
    if (is_order) {
        check_line_references(message, findings);
        check_line_quantities(message, findings);
    }
}

void check_contents(const Context& context, Findings& findings) {
    for (const Message& message : context.messages) {
        if (message.table != nullptr) {
            check_message_contents(message, findings);
        }
    }
}

constexpr std::array content_rules{&control_total_mismatch, &value_implausible, &line_reference_repeated,
                                   &line_without_quantity};

}  // namespace

const Topic<Context> content_topic{{"What an order says", content_rules}, check_contents};

}  // namespace cadconform::eancom
