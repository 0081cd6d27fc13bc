#include "formats/xml/prolog.hpp"

#include <algorithm>

#include "core/text/text.hpp"
#include "formats/xml/tags.hpp"

namespace cadconform::xml {
namespace {

bool opens_in_ebcdic(const Source& source) {
    return source.text().starts_with("\x4C\x6F\xA7\x94");  // <?xm
}

/// The first bytes that are not UTF-8.
std::string_view first_invalid_run(std::string_view text) {
    for (auto begin = text.begin(); begin != text.end();) {
        begin = std::find_if(begin, text.end(), is_beyond_ascii);
        const std::string_view run(begin, std::find_if_not(begin, text.end(), is_beyond_ascii));
        if (!is_utf8(run)) {
            return run;
        }
        begin = run.end();
    }
    return text.substr(0, 0);
}

/// What is wrong with the declaration, if anything. Otherwise the source takes the encoding that it names.
std::optional<std::string> adopt_declared(Source& source, const std::string& name) {
    const auto encoding = Encoding::named(name);
    if (!encoding) {
        return fmt::format("there is no encoding {}", quote(name));
    }
    const std::string actual = source.encoding().name();
    const bool is_wide = source.is_recoded() && actual.starts_with("UTF-");
    const bool agrees = to_upper(name).starts_with(actual.substr(0, 6)) || (is_wide && name.starts_with("ISO-10646"));
    if (is_wide || !source.byte_order_mark().empty()) {
        return agrees ? std::nullopt : std::optional(fmt::format("the file declares {}, but is in {}", name, actual));
    }
    if (!encoding->decode(source.bytes().substr(0, 256)).starts_with("<?xml")) {
        return fmt::format("the file declares {}, but is in {}", name, actual);
    }
    if (!encoding->is_utf8() || is_utf8(source.bytes())) {
        source.set_encoding(*encoding);
    }
    return std::nullopt;
}

}  // namespace

std::optional<Located<std::string>> declared_encoding(const Source& source) {
    const std::string_view start = source.text().substr(0, 256);
    const auto attribute =
        start.starts_with("<?xml") ? find_attribute(start.substr(0, start.find("?>")), "encoding") : std::nullopt;
    if (!attribute) {
        return std::nullopt;
    }
    return Located<std::string>{source.decode(attribute->value), source.span_of(attribute->whole)};
}

void settle_encoding(Source& source, const Rule* rule, Findings& findings) {
    const auto report = [&](Span span, const std::string& message) {
        if (rule != nullptr) {
            findings.add(*rule, span, "{}", message);
        }
    };
    if (opens_in_ebcdic(source)) {
        source.set_encoding(Encoding::named("IBM037").value());
    }
    const auto declared = declared_encoding(source);
    const auto fault = declared ? adopt_declared(source, declared->value) : std::nullopt;
    if (fault) {
        report(declared->origin, *fault);
    }
    const bool claims_utf8 = !fault && (!declared || Encoding::named(declared->value) == Encoding::utf8());
    if ((claims_utf8 || source.encoding().is_utf8()) && !source.is_recoded() && !is_utf8(source.text())) {
        if (source.encoding().is_utf8()) {
            source.set_encoding(Encoding::windows_1252());
        }
        if (!fault) {
            report(source.span_of(first_invalid_run(source.text())),
                   fmt::format("the file {} UTF-8, but these bytes are not; it is read as {}",
                               declared ? "declares" : "declares no encoding, which means", source.encoding().name()));
        }
    } else if (claims_utf8 && !source.is_recoded()) {
        source.set_encoding(Encoding::utf8());
    }
}

std::optional<Span> find_doctype(const Source& source) {
    std::string_view rest = source.text();
    const std::string_view tag = take_tag(rest);
    return tag.starts_with("<!DOCTYPE") ? std::optional(source.span_of(tag)) : std::nullopt;
}

std::optional<Root> peek_root(const Source& source) {
    if (opens_in_ebcdic(source)) {
        return peek_root(Source(source.path(), std::string(source.text().substr(0, 4096)), Encoding::named("IBM037")));
    }
    std::string_view rest = source.text();
    if (const std::size_t first = rest.find_first_not_of(white_space); first >= rest.size() || rest[first] != '<') {
        return std::nullopt;
    }
    std::string_view tag = take_tag(rest);
    while (tag.starts_with("<!")) {
        tag = take_tag(rest);
    }
    const std::string_view name = tag_name(tag);
    if (name.empty()) {
        return std::nullopt;
    }
    const std::size_t colon = name.find(':');
    const auto binding =
        find_attribute(tag, colon < name.size() ? fmt::format("xmlns:{}", name.substr(0, colon)) : "xmlns");
    return Root{source.decode(name.substr(colon + 1)), binding ? source.decode(binding->value) : "",
                source.span_of(tag)};
}

}  // namespace cadconform::xml
