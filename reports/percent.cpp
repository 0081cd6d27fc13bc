#include "reports/percent.hpp"

#include <charconv>

#include <fmt/format.h>

#include "core/platform/paths.hpp"
#include "core/text/text.hpp"

namespace cadconform {

std::string percent_encode(std::string_view path) {
    std::string text;
    for (const char byte : path) {
        if (is_letter(byte) || is_digit(byte) || std::string_view("-._~/").find(byte) != std::string_view::npos) {
            text += byte;
        } else {
            text += fmt::format("%{:02X}", static_cast<unsigned char>(byte));
        }
    }
    return text;
}

std::string address_of_file(std::string_view path) {
    const std::string_view root = root_of(path);
    if (root.ends_with(":/")) {
        return fmt::format("file:///{}{}", root, percent_encode(path.substr(root.size())));
    }
    const std::string_view scheme = root.starts_with("//") ? "file:" : "file://";
    return fmt::format("{}{}", root.empty() ? "" : scheme, percent_encode(path));
}

std::string percent_decode(std::string_view text) {
    std::string bytes;
    while (!text.empty()) {
        unsigned char code = 0;
        const bool is_escape =
            text[0] == '%' && text.size() >= 3 && std::from_chars(&text[1], &text[1] + 2, code, 16).ptr == &text[1] + 2;
        bytes += is_escape ? static_cast<char>(code) : text[0];
        text.remove_prefix(is_escape ? 3 : 1);
    }
    return bytes;
}

}  // namespace cadconform
