#include "core/text/text.hpp"

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <numeric>
#include <utility>
#include <vector>

#include <fmt/format.h>
#include <unicode/ustring.h>

namespace cadconform {
namespace {

constexpr char upper_case(char byte) {
    return is_lower(byte) ? static_cast<char>(byte - 'a' + 'A') : byte;
}

constexpr char lower_case(char byte) {
    return is_upper(byte) ? static_cast<char>(byte - 'A' + 'a') : byte;
}

std::size_t edit_distance(std::string_view left, std::string_view right) {
    std::vector<std::size_t> row(right.size() + 1);
    std::iota(row.begin(), row.end(), 0U);
    for (const char letter : left) {
        std::size_t diagonal = row[0]++;
        for (std::size_t column = 1; column < row.size(); ++column) {
            const std::size_t replaced = diagonal + (upper_case(letter) == upper_case(right[column - 1]) ? 0 : 1);
            diagonal = std::exchange(row[column], std::min({replaced, row[column] + 1, row[column - 1] + 1}));
        }
    }
    return row.back();
}

/// Searches a window at a time, so that a text with only one kind of line end is not read to its end for each line.
std::size_t find_line_end(std::string_view text) {
    constexpr std::size_t window_size = 256;
    for (std::size_t start = 0; start < text.size(); start += window_size) {
        const std::string_view window = text.substr(start, window_size);
        const std::size_t feed = window.find('\n');
        const std::size_t end = std::min(feed, window.substr(0, feed).find('\r'));
        if (end != std::string_view::npos) {
            return start + end;
        }
    }
    return text.size();
}

}  // namespace

std::string_view take_line(std::string_view& text) {
    const std::string_view line = text.substr(0, find_line_end(text));
    text.remove_prefix(line.size());
    text.remove_prefix(text.starts_with("\r\n") ? 2 : std::min<std::size_t>(text.size(), 1));
    return line;
}

std::string_view take_characters(std::string_view& utf8, std::size_t count) {
    std::size_t end = 0;
    for (; count > 0 && end < utf8.size(); --count) {
        ++end;
        while (end < utf8.size() && is_utf8_continuation(utf8[end])) {
            ++end;
        }
    }
    const std::string_view taken = utf8.substr(0, end);
    utf8.remove_prefix(end);
    return taken;
}

std::string to_upper(std::string_view text) {
    std::string result(text);
    std::ranges::transform(result, result.begin(), upper_case);
    return result;
}

std::string to_lower(std::string_view text) {
    std::string result(text);
    std::ranges::transform(result, result.begin(), lower_case);
    return result;
}

bool equal_ignoring_case(std::string_view left, std::string_view right) {
    return std::ranges::equal(left, right, {}, upper_case, upper_case);
}

bool is_ascii(std::string_view text) {
    std::uint64_t seen = 0;
    for (; text.size() >= sizeof seen; text.remove_prefix(sizeof seen)) {
        std::uint64_t word = 0;
        std::memcpy(&word, text.data(), sizeof word);
        seen |= word;
    }
    for (const char byte : text) {
        seen |= static_cast<unsigned char>(byte);
    }
    return (seen & 0x8080808080808080U) == 0;
}

bool has_control_character(std::string_view text) {
    // A block of fixed size with no early exit is what compilers turn into vector instructions.
    constexpr std::size_t block = 64;
    unsigned char found = 0;
    for (; text.size() >= block; text.remove_prefix(block)) {
        for (std::size_t index = 0; index < block; ++index) {
            found |= static_cast<unsigned char>(is_control(text[index]));
        }
    }
    return found != 0 || std::ranges::any_of(text, is_control);
}

bool is_utf8(std::string_view text) {
    // Most blocks are ASCII, which is far quicker to tell.
    constexpr std::size_t block = 256;
    while (!text.empty()) {
        std::size_t size = std::min(block, text.size());
        while (size < text.size() && is_utf8_continuation(text[size])) {
            ++size;
        }
        if (const std::string_view piece = text.substr(0, size); !is_ascii(piece)) {
            UErrorCode status = U_ZERO_ERROR;
            u_strFromUTF8(nullptr, 0, nullptr, piece.data(), static_cast<std::int32_t>(piece.size()), &status);
            if (status != U_BUFFER_OVERFLOW_ERROR) {
                return false;
            }
        }
        text.remove_prefix(size);
    }
    return true;
}

std::size_t count_characters(std::string_view utf8) {
    return utf8.size() - static_cast<std::size_t>(std::ranges::count_if(utf8, is_utf8_continuation));
}

std::string quote(std::string_view utf8) {
    constexpr std::size_t longest = 60;
    if (utf8.size() <= longest) {
        return fmt::format("\"{}\"", utf8);
    }
    std::size_t end = longest;
    while (end > 0 && is_utf8_continuation(utf8[end])) {
        --end;
    }
    return fmt::format("\"{}…\"", utf8.substr(0, end));
}

std::string count_of(std::size_t count, std::string_view noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::optional<std::string_view> nearest_name(std::string_view name, std::span<const std::string_view> candidates) {
    std::optional<std::string_view> nearest;
    std::size_t to_beat = 2 + name.size() / 4;
    for (const std::string_view candidate : candidates) {
        if (std::max(name.size(), candidate.size()) - std::min(name.size(), candidate.size()) >= to_beat) {
            continue;
        }
        if (const std::size_t edits = edit_distance(name, candidate); edits < to_beat) {
            to_beat = edits;
            nearest = candidate;
        }
    }
    return nearest;
}

std::string did_you_mean(std::string_view name, std::span<const std::string_view> candidates) {
    const auto nearest = nearest_name(name, candidates);
    return nearest ? fmt::format("; did you mean {}?", *nearest) : std::string();
}

}  // namespace cadconform
