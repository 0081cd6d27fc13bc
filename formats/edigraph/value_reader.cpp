#include "formats/edigraph/value_reader.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>

#include "core/text/numbers.hpp"
#include "core/text/text.hpp"
#include "formats/edigraph/scanner.hpp"
#include "formats/edigraph/syntax_rules.hpp"

namespace cadconform::edigraph {
namespace {

constexpr std::size_t longest_text = 65536;
constexpr double largest_integer = 99'999'999;
constexpr double largest_measure = 999'999;
constexpr double full_turn = 360;

int digits_at(std::string_view text, std::size_t start, std::size_t count) {
    return static_cast<int>(parse_integer(text.substr(start, count)).value_or(0));
}

bool is_calendar_date(std::string_view text) {
    if (!matches(Production::date, text)) {
        return false;
    }
    const std::chrono::year year(digits_at(text, 0, 4));
    return year != std::chrono::year(0) && (year / digits_at(text, 4, 2) / digits_at(text, 6, 2)).ok();
}

bool is_time_of_day(std::string_view text) {
    return matches(Production::time, text) && digits_at(text, 0, 2) < 24 && digits_at(text, 3, 2) < 60 &&
           digits_at(text, 6, 2) < 60;
}

std::string without(std::string text, char unwanted) {
    std::erase(text, unwanted);
    return text;
}

/// A number may have any count of digits. One beyond a double is taken as 0 or as far out of range.
double magnitude_of(std::string_view text) {
    const bool is_tiny = text.find_first_of("123456789") > text.find('.');
    return parse_real(text).value_or(is_tiny ? 0 : HUGE_VAL);
}

/// What a number with a decimal comma means, unless it is out of range or, like 1,200, may count thousands.
Value despite_comma(std::string text, Type type) {
    const std::size_t comma = text.find(',');
    text[comma] = '.';
    const double number = magnitude_of(text);
    const bool is_in_range =
        type == Type::angle ? number >= 0 && number < full_turn : std::abs(number) <= largest_measure;
    const bool may_count_thousands = text.size() - comma == 4 && std::abs(number) >= 1 && std::abs(number) < 1000;
    return is_in_range && !may_count_thousands ? Value(number) : Value();
}

/// The key as a message names it. Only Measure_ takes a parameter of any length.
std::string label_of(const Entry& entry) {
    constexpr std::size_t longest = 30;
    return entry.slot && entry.key.value.size() <= longest ? entry.key.value : quote(entry.key.value);
}

std::string statement_of(const Entry& entry) {
    return fmt::format("{} is {}", label_of(entry), quote(entry.text.value));
}

}  // namespace

ValueReader::ValueReader(Findings& findings) : findings_(findings) {
    findings_.exercise(syntax::stray_blank, syntax::text_not_ascii, syntax::control_character, syntax::value_empty);
}

void ValueReader::read(const Field* field, Entry& entry) {
    const Type type = field != nullptr ? field->type : Type::text;
    drop_padding(type, entry);
    if (entry.text.value.empty()) {
        const bool is_needed = field != nullptr && field->presence != Presence::optional;
        findings_.add(syntax::value_empty, entry.span(), "{} has no value; {}", label_of(entry),
                      is_needed ? "it needs one" : "leave the key out");
        return;
    }
    switch (type) {
        case Type::text: entry.value = read_text(entry, field != nullptr ? field->longest : longest_text); break;
        case Type::version: entry.value = read_version(entry); break;
        case Type::date: entry.value = read_date(entry); break;
        case Type::time: entry.value = read_time(entry); break;
        case Type::integer:
        case Type::measure:
        case Type::angle: entry.value = read_number(entry, type); break;
        case Type::choice: entry.value = read_choice(entry, field->choices); break;
    }
}

void ValueReader::drop_padding(Type type, Entry& entry) {
    const std::size_t length = trim(entry.text.value).size();
    const std::string_view padding = std::string_view(entry.text.value).substr(length);
    const bool is_reference = entry.slot && (entry.slot->key == Key::ref_no || entry.slot->key == Key::ref_pos);
    if (padding.empty() || (type == Type::text && !is_reference && padding.find('\t') == std::string_view::npos)) {
        return;
    }
    const Offset end = entry.text.origin.end;
    entry.text.origin.end -= static_cast<Offset>(padding.size());
    note_stray_blank({entry.text.origin.end, end});
    entry.text.value.resize(length);
}

void ValueReader::note_stray_blank(Span span) {
    findings_.add(Fault(syntax::stray_blank).repeated(), span, "blank at the start or end of the line");
}

void ValueReader::note_characters(std::string_view text, Span span) {
    if (!is_ascii(text)) {
        findings_.add(Fault(syntax::text_not_ascii).repeated(), span, "{} is not ASCII", quote(text));
    }
    const auto control = std::ranges::find_if(text, [](unsigned char byte) { return byte < 0x20 || byte == 0x7F; });
    if (control != text.end()) {
        findings_.add(Fault(syntax::control_character).repeated(), span, "control character {:02X} in the text",
                      static_cast<int>(*control));
    }
}

Value ValueReader::read_text(const Entry& entry, std::size_t longest) {
    findings_.exercise(syntax::text_too_long);
    note_characters(entry.text.value, entry.text.origin);
    if (const std::size_t length = count_characters(entry.text.value); length > longest) {
        findings_.add(syntax::text_too_long, entry.text.origin, "{} has {} characters; it may have {}", label_of(entry),
                      length, longest);
        return {};
    }
    return entry.text.value;
}

void ValueReader::note_case(const Entry& entry, std::string_view spelling) {
    findings_.exercise(syntax::value_case);
    if (entry.text.value != spelling) {
        findings_.add(Fault(syntax::value_case).repeated(), entry.text.origin, "{}; write {}", statement_of(entry),
                      spelling);
    }
}

Value ValueReader::read_version(const Entry& entry) {
    findings_.exercise(syntax::version_unknown);
    if (equal_ignoring_case(entry.text.value, current_version)) {
        note_case(entry, current_version);
        return std::string(current_version);
    }
    if (equal_ignoring_case(entry.text.value, previous_version)) {
        note_case(entry, previous_version);
        findings_.add_as(Severity::note, syntax::version_unknown, entry.text.origin,
                         "the file is of version 1.50, and is checked against 1.51; if it conforms, write {}",
                         current_version);
        return std::string(previous_version);
    }
    findings_.add(syntax::version_unknown, entry.text.origin, "{}; write {}", statement_of(entry), current_version);
    return {};
}

Value ValueReader::read_date(const Entry& entry) {
    findings_.exercise(syntax::date_invalid);
    const std::string& text = entry.text.value;
    if (is_calendar_date(text)) {
        return text;
    }
    const std::string corrected = matches(Production::day_first, text)
                                      ? text.substr(6) + text.substr(3, 2) + text.substr(0, 2)
                                      : without(text, '-');
    findings_.add(syntax::date_invalid, entry.text.origin, "{}; write {}", statement_of(entry),
                  is_calendar_date(corrected) ? "it as YYYYMMDD: " + corrected : "a day of the calendar as YYYYMMDD");
    return {};
}

Value ValueReader::read_time(const Entry& entry) {
    findings_.exercise(syntax::time_invalid);
    if (is_time_of_day(entry.text.value)) {
        return entry.text.value;
    }
    const std::string corrected = without(entry.text.value, '?');
    findings_.add(syntax::time_invalid, entry.text.origin, "{}; write {}", statement_of(entry),
                  is_time_of_day(corrected) ? "it without EDIFACT's release character: " + corrected
                                            : "a time from 00:00:00 to 23:59:59 as HH:MM:SS");
    return {};
}

Value ValueReader::read_number(const Entry& entry, Type type) {
    findings_.exercise(syntax::number_malformed, syntax::decimal_comma);
    const std::string& text = entry.text.value;
    const bool is_integer = type == Type::integer;
    if (!matches(is_integer ? Production::integer : Production::real, text)) {
        if (!is_integer && matches(Production::comma_real, text)) {
            findings_.add(Fault(syntax::decimal_comma).repeated(), entry.text.origin, "{}; write a point for the comma",
                          statement_of(entry));
            return despite_comma(text, type);
        }
        findings_.add(syntax::number_malformed, entry.text.origin, "{}; write {}{}", statement_of(entry),
                      is_integer ? "a whole number in plain digits" : "plain digits, with a point before decimals",
                      text.find('#') != std::string::npos ? ", and the comment on a line of its own" : "");
        return {};
    }
    const double number = magnitude_of(text);
    if (type == Type::angle) {
        return read_angle(entry, number);
    }
    findings_.exercise(syntax::number_out_of_range);
    if (const double largest = is_integer ? largest_integer : largest_measure; std::abs(number) > largest) {
        findings_.add(syntax::number_out_of_range, entry.text.origin, "{0}; it must lie from -{1} to {1}",
                      statement_of(entry), to_decimal(largest));
        return {};
    }
    return number;
}

Value ValueReader::read_angle(const Entry& entry, double degrees) {
    findings_.exercise(syntax::angle_out_of_range);
    const bool is_signed = entry.text.value.starts_with('+') || entry.text.value.starts_with('-');
    if (!is_signed && degrees < full_turn) {
        return degrees;
    }
    if (degrees == 0) {
        findings_.add(Fault(syntax::angle_out_of_range, Severity::deviation).repeated(), entry.text.origin,
                      "{}; an angle has no sign, so write 0.00", statement_of(entry));
        return 0.0;
    }
    std::string advice;
    if (std::isfinite(degrees)) {
        const double within = round_to(std::fmod(degrees, full_turn) + (degrees < 0 ? full_turn : 0), 6);
        advice = ", so write " + to_decimal(within < full_turn ? within : 0, 2);
    }
    findings_.add(syntax::angle_out_of_range, entry.text.origin, "{}; an angle has no sign and is less than 360{}",
                  statement_of(entry), advice);
    return {};
}

Value ValueReader::read_choice(const Entry& entry, std::span<const std::string_view> choices) {
    findings_.exercise(syntax::value_not_allowed);
    std::string listed;
    for (const std::string_view choice : choices) {
        for (const std::string_view spelling : {choice.substr(0, 1), choice}) {
            if (equal_ignoring_case(entry.text.value, spelling)) {
                note_case(entry, spelling);
                return std::string(choice);
            }
            listed.append(listed.empty() ? "" : ", ").append(spelling);
        }
    }
    findings_.add(syntax::value_not_allowed, entry.text.origin, "{}; here it is one of {}", statement_of(entry),
                  listed);
    return {};
}

}  // namespace cadconform::edigraph
