#include "core/plain_text.hpp"

#include <utility>

#include "core/text/text.hpp"

namespace cadconform {

bool check_plain_bytes(const Source& source, const Rule& rule, Findings& findings) {
    findings.exercise(rule);
    const Span start = source.span_of(source.text().substr(0, 0));
    if (source.is_recoded() && source.bytes().find('\0') != std::string_view::npos) {
        findings.add(rule, start, "the file is saved as {}; expected one byte a character", source.encoding().name());
        return false;
    }
    if (!source.byte_order_mark().empty()) {
        findings.add_as(Severity::deviation, rule, start, "the file opens with a byte-order mark");
    }
    return source.byte_order_mark().empty();
}

void encode_plain_text(Written& written, const Encoding& code_page, const Settings& settings) {
    const Encoding& wanted = settings.encoding ? *settings.encoding : code_page;
    if (wanted.is_utf8() || (!settings.encoding && is_ascii(written.bytes))) {
        return;
    }
    // Unless the user names the encoding again, bytes that happen to be valid UTF-8 would be read back as that.
    if (auto bytes = wanted.encode(written.bytes); bytes && (settings.encoding || !is_utf8(*bytes))) {
        written.bytes = *std::move(bytes);
    } else {
        written.assumptions.push_back(
            {{},
             fmt::format("the text does not fit {}, so it is written as UTF-8; --encoding names another code page",
                         wanted.name())});
    }
}

Written saved_like(const Document& document, std::string utf8, const Settings& settings) {
    Written written{.bytes = std::move(utf8), .losses = document.unread()};
    encode_plain_text(written, document.input().source().plain_encoding(), settings);
    return written;
}

std::string quote_piece(const Source& source, std::string_view piece) {
    constexpr std::size_t more_than_is_shown = 256;
    return quote(source.decode(piece.substr(0, more_than_is_shown)));
}

std::string quote_at(const Source& source, Span span) {
    return quote_piece(source, source.slice(span));
}

}  // namespace cadconform
