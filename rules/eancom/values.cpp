#include "rules/eancom/values.hpp"

#include <algorithm>
#include <chrono>
#include <string>
#include <vector>

#include "core/text/numbers.hpp"
#include "formats/eancom/scanner.hpp"

namespace cadconform::eancom {
namespace {

using Values = std::span<const Value>;

bool is_filled(const Value& value) {
    return !value.text.empty();
}

/// The values before the first that follows `separator`, not counting the one that they open with.
Values up_to_next(Separator separator, Values values) {
    return values.empty() ? values
                          : Values(values.begin(), std::ranges::find(values.subspan(1), separator, &Value::after));
}

bool fits(const Field& field, std::string_view text) {
    const auto is_within = [&](std::size_t length) { return length >= field.shortest && length <= field.longest; };
    switch (field.characters) {
        case Characters::capitals: return std::ranges::all_of(text, is_upper) && is_within(text.size());
        case Characters::digits: return std::ranges::all_of(text, is_digit) && is_within(text.size());
        case Characters::number: return is_within(static_cast<std::size_t>(std::ranges::count_if(text, is_digit)));
        case Characters::date: return is_day(text);
        case Characters::time: return is_time(text);
        case Characters::code: return std::ranges::count(field.codes, text) > 0;
        case Characters::any: break;
    }
    return is_within(count_characters(text));
}

/// Without the leading zeros of a number or the trailing blanks of a text, which clause 7 leaves out.
std::string_view compressed(const Field& field, std::string_view text) {
    if (field.characters == Characters::any) {
        return text.substr(0, text.find_last_not_of(' ') + 1);
    }
    const bool is_numeric = field.characters == Characters::number || field.characters == Characters::digits;
    return is_numeric ? text.substr(std::min(text.find_first_not_of('0'), text.size() - 1)) : text;
}

std::string expected_form(const Field& field, std::string_view text) {
    const std::string bound = field.shortest < field.longest ? "at most " : "";
    switch (field.characters) {
        case Characters::capitals: return bound + count_of(field.longest, "capital");
        case Characters::digits: return bound + count_of(field.longest, "digit");
        case Characters::number: return "a number of " + bound + count_of(field.longest, "digit");
        case Characters::date: return "a day of the calendar, as YYMMDD or YYYYMMDD";
        case Characters::time: return "a time from 0000 to 2359";
        case Characters::code: return fmt::format("one of {}", fmt::join(field.codes, ", "));
        case Characters::any: break;
    }
    return fmt::format("{}{}, not {}", bound, count_of(field.longest, "character"), count_characters(text));
}

class ValueCheck {
public:
    ValueCheck(const Segment& segment, const Syntax& its_syntax, const ValueRules& rules, Findings& findings)
        : segment_(segment), syntax_(its_syntax), rules_(rules), findings_(findings) {}

    void check(std::span<const Element> layout) {
        Values rest = segment_.values;
        const Values in_tag(rest.begin(), std::ranges::find(rest, Separator::element, &Value::after));
        note_surplus(in_tag, "the tag has no components");
        rest = rest.subspan(in_tag.size());
        for (const Element& element : layout) {
            const Values values = up_to_next(Separator::element, rest);
            rest = rest.subspan(values.size());
            check_element(element, values);
        }
        if (std::ranges::any_of(rest, is_filled)) {
            note_surplus(rest, "it has only " + count_of(layout.size(), "element"));
        }
        report(layout.front());
    }

private:
    void check_element(const Element& element, Values values) {
        const Values first = up_to_next(Separator::repetition, values);
        note_missing(element, first);
        if (!element.may_repeat) {
            note_surplus(values.subspan(first.size()), "this element does not repeat");
            values = first;
        }
        while (!values.empty()) {
            const Values components = up_to_next(Separator::repetition, values);
            values = values.subspan(components.size());
            const std::size_t known = std::min(components.size(), element.fields.size());
            for (std::size_t index = 0; index < known; ++index) {
                check_form(element, element.fields[index], components[index]);
            }
            if (known < components.size()) {
                note_surplus(components.subspan(known), "this element has only " + count_of(known, "component"));
            }
        }
    }

    void note_missing(const Element& element, Values components) {
        const bool is_used = std::ranges::any_of(components, is_filled);
        if (!is_used && !element.is_mandatory) {
            return;
        }
        const bool needs_any = !is_used && std::ranges::none_of(element.fields, &Field::is_mandatory);
        for (std::size_t index = 0; index < element.fields.size(); ++index) {
            const Field& field = element.fields[index];
            const bool is_needed = field.is_mandatory || (needs_any && index == 0);
            if (is_needed && (index >= components.size() || !is_filled(components[index]))) {
                missing_.push_back(field.name);
                misses_vital_ = misses_vital_ || rules_.is_vital(segment_, element, field);
            }
        }
    }

    void note_surplus(Values values, std::string_view reason) {
        if (const auto extra = std::ranges::find_if(values, is_filled); extra != values.end() && surplus_ == nullptr) {
            surplus_ = &*extra;
            surplus_reason_ = reason;
        }
    }

    void check_form(const Element& element, const Field& field, const Value& value) {
        if (!is_filled(value)) {
            return;
        }
        const std::string& text = value.text;
        const auto complain = [&](bool is_error, std::string_view demand) {
            findings_.add(fault_of(rules_.malformed, is_error, field.id), value.origin,
                          "the {} in {} is {}; it must {}", field.name, segment_.tag, quote(text), demand);
        };
        const bool is_vital = rules_.is_vital(segment_, element, field);
        const bool is_numeric = field.characters == Characters::number;
        const bool is_misspelt =
            is_numeric && !is_number(text, syntax_.version == "4" ? NumberForm::version_4 : NumberForm::classic);
        if (is_misspelt && !is_number(text, NumberForm::faulty)) {
            complain(is_vital, "be " + expected_form(field, text));
        } else if (!fits(field, text)) {
            complain(is_vital && !fits(field, compressed(field, text)), "be " + expected_form(field, text));
        } else if (is_misspelt) {
            complain(false, "have no plus sign, and a digit on each side of a decimal mark");
        } else if (is_numeric && syntax_.decimal_mark &&
                   text.find(*syntax_.decimal_mark == '.' ? ',' : '.') != std::string::npos) {
            complain(is_vital, fmt::format("have the decimal mark that UNA gives, \"{}\"", *syntax_.decimal_mark));
        }
    }

    /// A value in the wrong place is both missed and too many. That is one fault, so the first is told.
    void report(const Element& first) {
        if (!missing_.empty()) {
            const std::string listed = fmt::to_string(fmt::join(missing_, ", "));
            findings_.add(fault_of(rules_.missing, misses_vital_, listed), segment_.origin, "{} lacks its {}{}",
                          segment_.tag, listed,
                          surplus_ != nullptr ? fmt::format(", and has no place for {}", quote(surplus_->text)) : "");
        } else if (surplus_ != nullptr) {
            const bool is_vital = rules_.is_vital(segment_, first, first.fields.front());
            findings_.add(fault_of(rules_.surplus, is_vital, surplus_reason_), surplus_->origin,
                          "{} has no place for {}; {}", segment_.tag, quote(surplus_->text), surplus_reason_);
        }
    }

    /// Each error is listed. Like deviations, which an exporter makes in line after line, are one finding.
    Fault fault_of(const Rule& rule, bool is_error, std::string_view likeness) {
        likeness_.assign(segment_.tag).append(likeness);
        return is_error ? Fault(rule) : Fault(rule, Severity::deviation).repeated(Counted::places).for_each(likeness_);
    }

    const Segment& segment_;
    const Syntax& syntax_;
    const ValueRules& rules_;
    Findings& findings_;
    std::vector<std::string_view> missing_;
    bool misses_vital_ = false;
    const Value* surplus_ = nullptr;
    std::string surplus_reason_;
    std::string likeness_;  ///< What the last Fault points to.
};

}  // namespace

void check_values(const Segment& segment, std::span<const Element> layout, const Syntax& its_syntax,
                  const ValueRules& rules, Findings& findings) {
    findings.exercise(rules.missing, rules.malformed, rules.surplus);
    ValueCheck(segment, its_syntax, rules, findings).check(layout);
}

bool is_day(std::string_view text) {
    if ((text.size() != 6 && text.size() != 8) || !std::ranges::all_of(text, is_digit)) {
        return false;
    }
    const auto number = static_cast<int>(parse_integer(text).value_or(0));
    const int century = text.size() == 6 ? 2000 : 0;
    return (std::chrono::year(century + number / 10'000) / (number / 100 % 100) / (number % 100)).ok();
}

bool is_time(std::string_view text) {
    return text.size() == 4 && std::ranges::all_of(text, is_digit) && text < "2400" && text[2] < '6';
}

}  // namespace cadconform::eancom
