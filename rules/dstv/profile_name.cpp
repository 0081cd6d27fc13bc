#include "rules/dstv/profile_name.hpp"

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>

#include "core/text/text.hpp"

namespace cadconform::dstv {
namespace {

/// With the Cyrillic letter that looks like x, also as it shows if Windows-1251 is read as Windows-1252.
constexpr auto times_signs = std::to_array<std::string_view>({"*", "x", "X", "×", "х", "Х", "õ", "Õ"});

/// Russian catalogues append the number of their standard, as in L75X6_8509_93.
std::string_view without_standard(std::string_view name) {
    const std::size_t mark = std::min(name.find('_'), name.size());
    const std::string_view digits = name.substr(std::min(mark + 1, name.size()), 4);
    return digits.size() == 4 && std::ranges::all_of(digits, is_digit) ? name.substr(0, mark) : name;
}

double take_decimal(std::string_view& text) {
    double value = 0;
    double divisor = 1;
    for (bool is_past_mark = false; !text.empty(); text.remove_prefix(1)) {
        if (is_digit(text[0])) {
            value = 10 * value + (text[0] - '0');
            divisor *= is_past_mark ? 10 : 1;
        } else if (!is_past_mark && (text[0] == '.' || text[0] == ',') && text.size() > 1 && is_digit(text[1])) {
            is_past_mark = true;
        } else {
            break;
        }
    }
    return value / divisor;
}

/// A fraction of an inch, such as 5/16. Any other slash parts two numbers.
std::optional<double> take_fraction(std::string_view& text) {
    std::string_view rest = text;
    const double numerator = take_decimal(rest);
    if (!rest.starts_with('/')) {
        return std::nullopt;
    }
    rest.remove_prefix(1);
    const double denominator = take_decimal(rest);
    if (std::fmod(numerator, 2) != 1 || numerator > denominator || std::fmod(32, denominator) != 0) {
        return std::nullopt;
    }
    text = rest;
    return numerator / denominator;
}

/// A decimal, a fraction, or both, as in 1-1/4.
double take_size(std::string_view& text, bool& has_fraction) {
    auto fraction = take_fraction(text);
    const double whole = fraction ? 0 : take_decimal(text);
    if (!fraction && text.find_first_of(" -\"") == 0) {
        std::string_view rest = text.substr(1);
        fraction = take_fraction(rest);
        text = fraction ? rest : text;
    }
    has_fraction = has_fraction || fraction;
    return whole + fraction.value_or(0);
}

bool take_times_sign(std::string_view& text) {
    const std::span signs(times_signs);
    const auto sign = std::ranges::find_if(signs, [&](std::string_view each) { return text.starts_with(each); });
    text.remove_prefix(sign != signs.end() ? sign->size() : 0);
    return sign != signs.end();
}

}  // namespace

std::optional<ProfileName> parse_profile_name(std::string_view name) {
    std::string_view rest = without_standard(name);
    ProfileName parsed{.series = rest.starts_with('-') ? "-" : ""};
    bool follows_number = false;
    while (!rest.empty()) {
        const char byte = rest[0];
        if (is_digit(byte) && parsed.count < parsed.numbers.size()) {
            parsed.numbers.at(parsed.count++) = take_size(rest, parsed.has_fraction);
            follows_number = true;
        } else if (follows_number && take_times_sign(rest)) {
            continue;
        } else if (is_letter(byte) || is_beyond_ascii(byte) || byte == '[') {
            parsed.series.append(std::exchange(follows_number, false) ? "#" : "").append(to_upper(rest.substr(0, 1)));
            rest.remove_prefix(1);
        } else if (std::string_view(" -/\"").find(byte) != std::string_view::npos ||
                   (byte == '.' && (rest.size() == 1 || !is_digit(rest[1])))) {
            rest.remove_prefix(1);
        } else {
            return std::nullopt;
        }
    }
    if (const std::size_t mark = parsed.series.rfind('#'); !follows_number && mark != std::string::npos) {
        parsed.series.erase(mark, 1);
    }
    return parsed.count > 0 ? std::optional(std::move(parsed)) : std::nullopt;
}

}  // namespace cadconform::dstv
