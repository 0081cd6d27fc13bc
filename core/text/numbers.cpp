#include "core/text/numbers.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include <fmt/format.h>

namespace cadconform {
namespace {

template <typename Number>
std::optional<Number> parse_whole(std::string_view text) {
    if (text.starts_with('+') && !text.starts_with("+-")) {
        text.remove_prefix(1);
    }
    Number value{};
    const char* const last = text.data() + text.size();
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    return error == std::errc{} && end == last ? std::optional(value) : std::nullopt;
}

}  // namespace

std::optional<double> detail::parse_any_real(std::string_view text) {
    const auto value = parse_whole<double>(text);
    return value && std::isfinite(*value) ? value : std::nullopt;
}

std::optional<std::int64_t> detail::parse_any_integer(std::string_view text) {
    return parse_whole<std::int64_t>(text);
}

std::string to_decimal(double value, std::size_t decimals) {
    std::array<char, 400> buffer{};  // The longest double takes 327 characters.
    const auto written =
        std::to_chars(buffer.data(), buffer.data() + buffer.size(), value + 0.0, std::chars_format::fixed);
    std::string digits(buffer.data(), written.ptr);
    const std::size_t point = digits.find('.');
    const std::size_t present = point == std::string::npos ? 0 : digits.size() - point - 1;
    if (present < decimals) {
        digits.append(present == 0 ? "." : "").append(decimals - present, '0');
    }
    return digits;
}

std::string with_thousands(double value, int decimals) {
    constexpr double too_long_to_read = 1e15;
    if (!std::isfinite(value) || std::abs(value) >= too_long_to_read) {
        return fmt::format("{:.3g}", value);
    }
    std::string text = to_decimal(round_to(value, decimals));
    const std::size_t first_digit = text.starts_with('-') ? 1 : 0;
    for (std::size_t place = std::min(text.find('.'), text.size()); place > first_digit + 3;) {
        place -= 3;
        text.insert(place, 1, ',');
    }
    return text;
}

double round_to(double value, int decimals) {
    const double scale = std::pow(10.0, decimals);
    return std::round(value * scale) / scale + 0.0;
}

}  // namespace cadconform
