#pragma once

#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "core/text/text.hpp"

namespace cadconform {

namespace detail {
std::optional<double> parse_any_real(std::string_view text);
std::optional<std::int64_t> parse_any_integer(std::string_view text);
}  // namespace detail

/// The number that a text opens with, if it is a few digits, perhaps with a minus before them and a point after the
/// first. Most numbers in CAD files are.
struct PlainDecimal {
    double value = 0;
    std::size_t size = 0;  ///< 0 if the text opens with no such number.
    bool has_point = false;

    explicit PlainDecimal(std::string_view text) {
        // Digits that fit a double, divided by a power of ten that does, round as from_chars would, and sooner.
        static constexpr std::array powers{1e0, 1e1, 1e2,  1e3,  1e4,  1e5,  1e6, 1e7,
                                           1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14};
        const bool is_negative = text.starts_with('-');
        std::size_t index = is_negative ? 1 : 0;
        std::uint64_t digits = 0;
        const auto take_digits = [&] {
            const std::size_t start = index;
            for (; index < text.size() && is_digit(text[index]); ++index) {
                digits = 10 * digits + static_cast<unsigned>(text[index] - '0');
            }
            return index - start;
        };
        const std::size_t whole = take_digits();
        has_point = index < text.size() && text[index] == '.';
        index += has_point ? 1U : 0U;
        const std::size_t decimals = take_digits();
        if (whole > 0 && whole + decimals <= powers.size()) {
            const double magnitude = static_cast<double>(static_cast<std::int64_t>(digits)) / powers[decimals];
            value = is_negative ? -magnitude : magnitude;
            size = index;
        }
    }
};

/// The whole of `text` as a finite number, with an optional sign and exponent.
inline std::optional<double> parse_real(std::string_view text) {
    const PlainDecimal plain(text);
    return plain.size == text.size() && !text.empty() ? plain.value : detail::parse_any_real(text);
}

/// The whole of `text` as an integer, with an optional sign.
inline std::optional<std::int64_t> parse_integer(std::string_view text) {
    constexpr std::size_t digits_that_fit = 18;
    if (text.empty() || text.size() > digits_that_fit) {
        return detail::parse_any_integer(text);
    }
    std::int64_t value = 0;
    for (const char byte : text) {
        if (!is_digit(byte)) {
            return detail::parse_any_integer(text);
        }
        value = 10 * value + (byte - '0');
    }
    return value;
}

/// A stated count as a `std::size_t`, which may have only 32 bits. One that does not fit stays larger than any list.
constexpr std::size_t saturated_size(std::integral auto count) {
    return std::in_range<std::size_t>(count) ? static_cast<std::size_t>(count) : SIZE_MAX;
}

/// The shortest digits that read back as `value`, without an exponent, padded to at least `decimals` places.
std::string to_decimal(double value, std::size_t decimals = 0);

/// For people: rounded to at most `decimals` places, with commas between the thousands, as in "6,000.5".
std::string with_thousands(double value, int decimals = 0);

/// `value` rounded to `decimals` places, and never a negative zero.
double round_to(double value, int decimals);

}  // namespace cadconform
