#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace cadconform {

// These never consult the locale.

constexpr bool is_blank(char byte) {
    return byte == ' ' || byte == '\t';
}
constexpr bool is_digit(char byte) {
    return byte >= '0' && byte <= '9';
}
constexpr bool is_upper(char byte) {
    return byte >= 'A' && byte <= 'Z';
}
constexpr bool is_lower(char byte) {
    return byte >= 'a' && byte <= 'z';
}
constexpr bool is_letter(char byte) {
    return is_upper(byte) || is_lower(byte);
}
/// Other than a tab or a line end.
constexpr bool is_control(char byte) {
    return static_cast<unsigned char>(byte) < ' ' && byte != '\t' && byte != '\n' && byte != '\r';
}
constexpr bool is_beyond_ascii(char byte) {
    return static_cast<unsigned char>(byte) > 0x7F;
}
constexpr bool is_utf8_continuation(char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U;
}

constexpr std::string_view trim_start(std::string_view text) {
    while (!text.empty() && is_blank(text.front())) {
        text.remove_prefix(1);
    }
    return text;
}

/// Without leading and trailing blanks and tabs. The result always points into `text`.
constexpr std::string_view trim(std::string_view text) {
    while (!text.empty() && is_blank(text.back())) {
        text.remove_suffix(1);
    }
    return trim_start(text);
}

/// Removes the first line from `text` and returns it without its end, which is LF, CR LF or CR.
std::string_view take_line(std::string_view& text);

/// Removes the first `count` characters, or as many as there are, and returns them.
std::string_view take_characters(std::string_view& utf8, std::size_t count);

std::string to_upper(std::string_view text);
std::string to_lower(std::string_view text);
bool equal_ignoring_case(std::string_view left, std::string_view right);

bool is_ascii(std::string_view text);
bool has_control_character(std::string_view text);
bool is_utf8(std::string_view text);
std::size_t count_characters(std::string_view utf8);

/// UTF-8 text from a file, as a message shows it: in quotes, and shortened if it is long.
std::string quote(std::string_view utf8);

/// "1 hole", "2 holes". For nouns whose plural ends in s.
std::string count_of(std::size_t count, std::string_view noun);

/// The candidate that `name` is most likely a slip for, if any is close.
std::optional<std::string_view> nearest_name(std::string_view name, std::span<const std::string_view> candidates);

/// "; did you mean X?" for the nearest name, else nothing.
std::string did_you_mean(std::string_view name, std::span<const std::string_view> candidates);

}  // namespace cadconform
