#include "reports/terminal.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "core/text/encoding.hpp"
#include "core/text/text.hpp"

namespace cadconform {
namespace {

/// The length of the C1 control, line separator or direction override that opens the text; else 0.
std::size_t unsafe_sequence_length(std::string_view text) {
    const auto lies_between = [&](std::string_view first, std::string_view last) {
        return text.substr(0, first.size()) >= first && text.substr(0, first.size()) <= last;
    };
    if (lies_between("\xC2\x80", "\xC2\x9F")) {
        return 2;
    }
    return lies_between("\xE2\x80\xA8", "\xE2\x80\xAE") || lies_between("\xE2\x81\xA6", "\xE2\x81\xA9") ? 3 : 0;
}

}  // namespace

std::string printable(std::string_view text) {
    if (std::ranges::all_of(text, [](char byte) { return byte >= ' ' && byte <= '~' && byte != '#'; })) {
        return std::string(text);
    }
    const std::string valid = is_utf8(text) ? std::string(text) : Encoding::utf8().decode(text);
    std::string safe;
    for (std::string_view rest = valid; !rest.empty();) {
        const auto code = static_cast<unsigned char>(rest[0]);
        const std::size_t unsafe = unsafe_sequence_length(rest);
        if (unsafe > 0 || code == 0x7F) {
            safe += "\uFFFD";
        } else if (code == '\t') {
            safe += ' ';
        } else if (code < ' ') {
            safe.append("\xE2\x90").push_back(static_cast<char>(0x80 + code));  // Its picture, from U+2400.
        } else if (code == '[' && safe.ends_with("##")) {
            safe += "\u2045";  // CI runners obey ##[ anywhere in a line.
        } else {
            safe += rest[0];
        }
        rest.remove_prefix(std::max<std::size_t>(unsafe, 1));
    }
    return safe;
}

std::string printable_path(std::string_view path) {
    // CI runners obey :: at the start of a trimmed line.
    std::string safe = printable(path);
    return trim(safe).starts_with("::") ? "./" + safe : safe;
}

std::string printable_place(const Location& location) {
    return fmt::format("{}:{}:{}", printable_path(location.path), location.start.line, location.start.column);
}

Ink ink_of(Severity severity) {
    constexpr std::array inks{Ink::cyan, Ink::yellow, Ink::magenta, Ink::red};
    return inks.at(static_cast<std::size_t>(severity));
}

std::string paint(std::string_view text, Ink ink, Colour colour) {
    constexpr auto codes = names<Ink>("1", "2", "1;31", "1;35", "1;33", "1;36", "1;32");
    return colour == Colour::on ? fmt::format("\x1B[{}m{}\x1B[0m", codes[ink], text) : std::string(text);
}

std::string show_excerpt(const Location& location, Ink ink, Colour colour) {
    const Excerpt& excerpt = location.excerpt;
    if (excerpt.empty()) {
        return {};
    }
    const std::string number = fmt::format("{:>5}", location.start.line);
    const std::string marks(std::max<std::size_t>(count_characters(excerpt.marked), 1), '^');
    return fmt::format("{} | {}\n{:{}} | {:{}}{}\n", number, printable(excerpt.before + excerpt.marked + excerpt.after),
                       "", number.size(), "", count_characters(excerpt.before), paint(marks, ink, colour));
}

}  // namespace cadconform
