#include "core/text/markup.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "core/text/encoding.hpp"
#include "core/text/text.hpp"

namespace cadconform {
namespace {

/// The length of the character that opens the text, if XML forbids it; else 0.
std::size_t forbidden_length(std::string_view text) {
    if (static_cast<unsigned char>(text[0]) < ' ') {
        return text[0] == '\t' || text[0] == '\n' || text[0] == '\r' ? 0 : 1;
    }
    return text.starts_with("\xEF\xBF\xBE") || text.starts_with("\xEF\xBF\xBF") ? 3 : 0;
}

std::string_view reference_for(char byte) {
    switch (byte) {
        case '&': return "&amp;";
        case '<': return "&lt;";
        case '>': return "&gt;";
        case '"': return "&quot;";
        case '\'': return "&#39;";
        case '\t': return "&#9;";
        case '\n': return "&#10;";
        case '\r': return "&#13;";
        default: return {};
    }
}

std::string to_latin1_with_references(std::string_view utf8) {
    std::string bytes;
    for (std::size_t index = 0; index < utf8.size();) {
        unsigned code = static_cast<unsigned char>(utf8[index++]);
        unsigned lead_mask = code < 0x80 ? 0x7FU : 0x3FU;
        for (; index < utf8.size() && is_utf8_continuation(utf8[index]); ++index) {
            code = (code << 6U) | (static_cast<unsigned char>(utf8[index]) & 0x3FU);
            lead_mask = (lead_mask << 5U) | 0x1FU;
        }
        code &= lead_mask;
        if (code < 0x7F || (code >= 0xA0 && code <= 0xFF)) {
            bytes += static_cast<char>(code);
        } else {
            bytes += fmt::format("&#x{:X};", code);
        }
    }
    return bytes;
}

}  // namespace

std::string escape_markup(std::string_view text) {
    const std::string repaired = is_utf8(text) ? std::string() : Encoding::utf8().decode(text);
    std::string escaped;
    escaped.reserve(text.size());
    for (std::string_view rest = repaired.empty() ? text : repaired; !rest.empty();) {
        const std::size_t forbidden = forbidden_length(rest);
        if (const std::string_view substitute = forbidden > 0 ? "\uFFFD" : reference_for(rest[0]); substitute.empty()) {
            escaped += rest[0];
        } else {
            escaped += substitute;
        }
        rest.remove_prefix(std::max<std::size_t>(forbidden, 1));
    }
    return escaped;
}

bool fits_xml(std::string_view utf8) {
    while (!utf8.empty() && forbidden_length(utf8) == 0) {
        utf8.remove_prefix(1);
    }
    return utf8.empty();
}

XmlWriter::XmlWriter(Charset charset)
    : charset_(charset),
      text_(fmt::format(R"(<?xml version="1.0" encoding="{}"?>)", charset == Charset::utf8 ? "UTF-8" : "ISO-8859-1")) {}

void XmlWriter::start_line() {
    text_.append(state_ == State::in_start_tag ? ">\n" : "\n").append(2 * open_.size(), ' ');
    state_ = State::after_markup;
}

XmlWriter& XmlWriter::open(std::string_view name) {
    start_line();
    text_.append("<").append(open_.emplace_back(name));
    state_ = State::in_start_tag;
    return *this;
}

XmlWriter& XmlWriter::attribute(std::string_view name, std::string_view value) {
    text_.append(" ").append(name).append("=\"").append(escape_markup(value)).append("\"");
    return *this;
}

XmlWriter& XmlWriter::text(std::string_view content) {
    if (!content.empty()) {
        text_.append(std::exchange(state_, State::after_text) == State::in_start_tag ? ">" : "");
        text_.append(escape_markup(content));
    }
    return *this;
}

XmlWriter& XmlWriter::close() {
    const std::string name = std::move(open_.back());
    open_.pop_back();
    if (state_ == State::after_markup) {
        start_line();
    }
    text_.append(std::exchange(state_, State::after_markup) == State::in_start_tag ? "/>" : "</" + name + ">");
    return *this;
}

XmlWriter& XmlWriter::verbatim(std::string_view markup) {
    start_line();
    text_.append(markup);
    return *this;
}

std::string XmlWriter::finish() && {
    while (!open_.empty()) {
        close();
    }
    text_ += '\n';
    return charset_ == Charset::utf8 ? std::move(text_) : to_latin1_with_references(text_);
}

}  // namespace cadconform
