#include "formats/iges/layout.hpp"

#include <algorithm>
#include <limits>
#include <map>
#include <utility>

#include <fmt/format.h>

#include "core/text/numbers.hpp"
#include "core/text/text.hpp"

namespace cadconform::iges {
namespace {

constexpr double endless = std::numeric_limits<double>::infinity();
constexpr double least_positive = std::numeric_limits<double>::denorm_min();

/// Removes what stands before the first `separator` from `text`, with the separator, and returns it.
std::string_view take_until(std::string_view& text, std::string_view separator) {
    const std::string_view piece = text.substr(0, text.find(separator));
    text.remove_prefix(std::min(text.size(), piece.size() + separator.size()));
    return piece;
}

int whole_number(std::string_view text) {
    return static_cast<int>(parse_integer(text).value());
}

/// Adds to a list in the shape "a, b or c".
void append_choice(std::string& list, std::string_view choice, bool is_last) {
    if (!list.empty()) {
        list += is_last ? " or " : ", ";
    }
    list += choice;
}

struct TargetClass {
    std::string_view word;
    std::string_view description;
    std::string_view members;
};

constexpr std::array target_classes{
    TargetClass{"curve", "a curve", "100,102,104,106/11,106/12,106/13,106/63,110,112,126,130,142"},
    TargetClass{"surface", "a surface", "108,114,118,120,122,128,140,143,144,190,192,194,196,198"},
    TargetClass{"solid", "a solid", "150,152,154,156,158,160,162,164,168,180,186,430"},
    TargetClass{"base", "a simple curve, a point, annotation, a group, a subfigure or an array",
                "100,104,106,110,112,116,126,202,204,206,208,210,212,213,214,216,218,220,222,228,230,308,402,412,414"},
    TargetClass{"any", "an entity", ""},
};

constexpr auto kind_words = names<Kind>("int", "real", "number", "text", "any");
constexpr auto bond_words = names<Bond>("part", "uv", "member", "instance", "mention", "association", "property");

class Compiler {
public:
    explicit Compiler(std::string_view notation) : rest_(notation) {}

    Program run() {
        program_.steps = read_steps();
        return std::move(program_);
    }

private:
    // The recursion is as deep as the braces of a notation, all of which are the program's own.
    std::vector<Step> read_steps() {
        std::vector<Step> steps;
        while (!rest_.empty()) {
            const std::string_view word = take_until(rest_, " ");
            if (word == "}") {
                break;
            }
            if (word.starts_with('{')) {
                Repetition repetition = read_repetition(word.substr(1));
                steps.push_back({.repetition = std::move(repetition), .body = read_steps()});
            } else if (is_lower(word.front())) {
                read_kind(word);
            } else {
                steps.push_back({.field = read_field(word), .slot = program_.slots++});
                slots_[steps.back().field.name] = steps.back().slot;
            }
        }
        return steps;
    }

    void read_kind(std::string_view word) {
        if (word == "flag") {
            pattern_ = {.kind = Kind::integer, .allowed = Ranges("0,1")};
        } else if (const auto kind = kind_words.find(word)) {
            pattern_ = {.kind = *kind};
        } else {
            const std::string_view head = take_until(word, ":");
            pattern_ = {.kind = head.ends_with('-') ? Kind::code : Kind::pointer,
                        .targets = Targets(word),
                        .bond = bond_words.find(head.substr(0, head.find_first_of("?^-"))).value(),
                        .may_be_null = head.ends_with('?'),
                        .needs_back_pointer = head.ends_with('^')};
            program_.has_pointers = true;
        }
    }

    Field read_field(std::string_view word) const {
        Field field = pattern_;
        field.is_vital = word.ends_with('!');
        word.remove_suffix(field.is_vital ? 1 : 0);
        if (const std::size_t open = word.find_first_of("[(<"); open != std::string_view::npos) {
            field.allowed = Ranges(word.substr(open + 1, word.size() - open - 2));
            if (word[open] != '[') {
                field.if_not_allowed = word[open] == '(' ? Severity::deviation : Severity::warning;
            }
            word = word.substr(0, open);
        }
        field.name = take_until(word, "=");
        field.preset = parse_real(word);
        return field;
    }

    Repetition read_repetition(std::string_view text) const {
        Repetition repetition{.text = std::string(text)};
        std::string_view sum = take_until(text, "=");
        repetition.must_equal = parse_integer(text);
        while (!sum.empty()) {
            const int sign = sum.front() == '-' ? -1 : 1;
            sum.remove_prefix(sum.front() == '-' || sum.front() == '+' ? 1 : 0);
            const std::string_view term = sum.substr(0, sum.find_first_of("+-"));
            sum.remove_prefix(term.size());
            if (const auto constant = parse_integer(term)) {
                repetition.constant += sign * *constant;
            } else {
                repetition.terms.push_back({slots_.at(std::string(term)), sign});
            }
        }
        return repetition;
    }

    std::string_view rest_;
    Program program_;
    Field pattern_;
    std::map<std::string, std::size_t> slots_{{"form", 0}};
};

}  // namespace

Ranges::Ranges(std::string_view notation) {
    while (!notation.empty()) {
        std::string_view range = take_until(notation, ",");
        if (range == "+") {
            ranges_.push_back({least_positive, endless});
            continue;
        }
        const bool is_open = range.ends_with("..");
        const double low = parse_real(take_until(range, "..")).value();
        ranges_.push_back({low, is_open ? endless : parse_real(range).value_or(low)});
    }
}

bool Ranges::contains(double number) const {
    for (const Range& range : ranges_) {
        if (range.low <= number && number <= range.high) {
            return true;
        }
    }
    return ranges_.empty();
}

std::string Ranges::describe() const {
    std::string text;
    for (const Range& range : ranges_) {
        std::string piece = fmt::format("{}", range.low);
        if (range.high == endless) {
            piece = range.low == least_positive ? "more than 0" : fmt::format("at least {}", range.low);
        } else if (range.high != range.low) {
            piece += fmt::format(" to {}", range.high);
        }
        append_choice(text, piece, &range == &ranges_.back());
    }
    return text;
}

Targets::Targets(std::string_view notation) {
    while (!notation.empty()) {
        const std::string_view word = take_until(notation, ",");
        const auto group = std::ranges::find(target_classes, word, &TargetClass::word);
        if (group != target_classes.end()) {
            include(group->members);
            append_choice(description_, group->description, notation.empty());
        } else {
            include(word);
            append_choice(description_, (description_.empty() ? "type " : "") + std::string(word), notation.empty());
        }
    }
}

void Targets::include(std::string_view list) {
    while (!list.empty()) {
        std::string_view word = take_until(list, ",");
        const int type_number = whole_number(take_until(word, "/"));
        targets_.push_back({type_number, word.empty() ? std::nullopt : std::optional(whole_number(word))});
    }
}

bool Targets::contains(int type_number, int form) const {
    return targets_.empty() || std::ranges::any_of(targets_, [&](const Target& target) {
               return target.type_number == type_number && target.form.value_or(form) == form;
           });
}

bool Targets::has_type(int type_number) const {
    return std::ranges::find(targets_, type_number, &Target::type_number) != targets_.end();
}

Program compile(std::string_view notation) {
    return Compiler(notation).run();
}

}  // namespace cadconform::iges
