#include "core/text/numbers.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <charconv>
#include <cmath>
#include <cstdlib>

#include <fmt/format.h>

namespace cadconform {
namespace {

/// What `std::from_chars` does, for a library that has it for integers alone. The locale is never set.
[[maybe_unused]] std::optional<double> parse_with_strtod(std::string_view text) {
    if (text.empty() || text.starts_with('+') || text.find_first_not_of("0123456789+-.Ee") != std::string_view::npos) {
        return std::nullopt;
    }
    const std::string terminated(text);
    char* end = nullptr;
    errno = 0;
    const double value = std::strtod(terminated.c_str(), &end);
    const bool is_too_small = errno == ERANGE && value == 0;
    return *end == '\0' && !is_too_small ? std::optional(value) : std::nullopt;
}

template <typename Number>
std::optional<Number> parse_whole(std::string_view text) {
    if (text.starts_with('+') && !text.starts_with("+-")) {
        text.remove_prefix(1);
    }
    if constexpr (requires(const char* place, Number value) { std::from_chars(place, place, value); }) {
        Number value{};
        const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
        return error == std::errc{} && end == text.data() + text.size() ? std::optional(value) : std::nullopt;
    } else {
        return parse_with_strtod(text);
    }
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
