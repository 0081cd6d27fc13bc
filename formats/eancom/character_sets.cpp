#include "formats/eancom/character_sets.hpp"

#include <algorithm>
#include <array>

#include "core/plain_text.hpp"
#include "core/text/text.hpp"
#include "formats/eancom/syntax_rules.hpp"

namespace cadconform::eancom {
namespace {

struct CharacterSet {
    std::string_view identifier;
    std::string_view encoding;  ///< Empty for ASCII.
};

constexpr auto single_byte_sets = std::to_array<CharacterSet>({
    {"UNOA", ""},
    {"UNOB", ""},
    {"UNOC", "ISO-8859-1"},
    {"UNOD", "ISO-8859-2"},
    {"UNOE", "ISO-8859-5"},
    {"UNOF", "ISO-8859-7"},
    {"UNOG", "ISO-8859-3"},
    {"UNOH", "ISO-8859-4"},
    {"UNOI", "ISO-8859-6"},
    {"UNOJ", "ISO-8859-8"},
    {"UNOK", "ISO-8859-9"},
});

const CharacterSet* declared_set(const Segment& first) {
    const auto set = std::ranges::find(single_byte_sets, first.text(1), &CharacterSet::identifier);
    return first.tag == "UNB" && set != single_byte_sets.end() ? set : nullptr;
}

void check_encoding(const Source& source, std::span<const Span> pieces, const CharacterSet* set, Findings& findings) {
    const auto piece = std::ranges::find_if(pieces, [&](Span each) { return !is_ascii(source.slice(each)); });
    if (check_plain_bytes(source, syntax::encoding_mismatch, findings) && set != nullptr && piece != pieces.end() &&
        (set->encoding.empty() || source.is_text_utf8())) {
        const std::string_view text = source.slice(*piece);
        const auto begin = std::ranges::find_if(text, is_beyond_ascii);
        const std::string_view run(begin, std::find_if_not(begin, text.end(), is_beyond_ascii));
        findings.add_as(Severity::deviation, syntax::encoding_mismatch, source.span_of(run),
                        "{} is written in {}, but {} stands for {}", quote(source.decode(run)),
                        source.encoding().name(), set->identifier, set->encoding.empty() ? "ASCII" : set->encoding);
    }
}

}  // namespace

void settle_encoding(Source& source, std::span<const Span> pieces, const Segment& first, const Settings& settings,
                     Findings& findings) {
    if (!settings.encoding && !source.is_text_utf8() &&
        std::ranges::all_of(pieces, [&](Span piece) { return is_utf8(source.slice(piece)); })) {
        source.set_encoding(Encoding::utf8());
    }
    const CharacterSet* set = declared_set(first);
    if (set != nullptr && !settings.encoding && !source.is_text_utf8()) {
        source.set_encoding(Encoding::named(set->encoding).value_or(source.encoding()));
    }
    check_encoding(source, pieces, set, findings);
}

}  // namespace cadconform::eancom
