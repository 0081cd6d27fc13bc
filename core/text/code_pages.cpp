#include "core/text/code_pages.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include <unicode/bytestream.h>
#include <unicode/normalizer2.h>

#include "core/text/text.hpp"

namespace cadconform {
namespace {

struct ByteRange {
    unsigned low = 1;
    unsigned high = 0;
};
using ByteSet = std::array<ByteRange, 3>;

bool is_among(const ByteSet& set, char byte) {
    const unsigned code = static_cast<unsigned char>(byte);
    return std::ranges::any_of(set, [&](ByteRange range) { return range.low <= code && code <= range.high; });
}

/// Where a code page keeps its everyday letters.
struct Alphabet {
    std::string_view code_page;
    ByteSet first;
    ByteSet second;  ///< Empty if a letter is one byte.

    std::size_t width() const { return second[0].high == 0 ? 1 : 2; }
};

// The narrower alphabets come first, since text seldom fits them by chance.
constexpr std::array alphabets{
    Alphabet{"windows-1251", {{{0xC0, 0xFF}, {0xA8, 0xA8}, {0xB9, 0xB9}}}},
    Alphabet{"cp866", {{{0x80, 0xAF}, {0xE0, 0xF1}}}},
    Alphabet{"gbk", {{{0xB0, 0xD7}, {0xA1, 0xA3}}}, {{{0xA1, 0xFE}}}},
    Alphabet{"cp949", {{{0xB0, 0xC8}}}, {{{0xA1, 0xFE}}}},
    Alphabet{"shift_jis", {{{0x81, 0x83}, {0x88, 0x98}}}, {{{0x40, 0xFC}}}},
    Alphabet{"cp950", {{{0xA4, 0xC6}}}, {{{0x40, 0x7E}, {0xA1, 0xFE}}}},
};

/// Whether nearly all beyond ASCII is of this alphabet, and stands in words. Western accents stand among Latin letters.
bool fits(const Alphabet& alphabet, std::string_view bytes) {
    const std::size_t width = alphabet.width();
    std::size_t letters = 0;
    std::size_t words = 0;
    std::size_t strangers = 0;
    std::size_t beside_latin = 0;
    bool is_in_word = false;
    while (!bytes.empty()) {
        const bool is_own = is_among(alphabet.first, bytes[0]) &&
                            (width == 1 || (bytes.size() > 1 && is_among(alphabet.second, bytes[1])));
        letters += is_own ? 1U : 0U;
        words += is_own && !is_in_word ? 1U : 0U;
        strangers += !is_own && is_beyond_ascii(bytes[0]) ? 1U : 0U;
        beside_latin += is_in_word && !is_own && is_letter(bytes[0]) ? 1U : 0U;
        is_in_word = is_own;
        bytes.remove_prefix(is_own ? width : 1);
    }
    const bool has_words = width == 1 ? letters >= 2 * words && 2 * beside_latin < words : 2 * letters >= 3 * words;
    return has_words && letters * width >= 4 && 10 * strangers < letters;
}

constexpr std::array<std::pair<std::string_view, std::string_view>, 6> dos_code_pages{{
    {"windows-1250", "cp852"},
    {"windows-1251", "cp866"},
    {"windows-1252", "cp850"},
    {"windows-1253", "cp737"},
    {"windows-1254", "cp857"},
    {"windows-1257", "cp775"},
}};

bool has_box_drawing(std::string_view utf8) {
    constexpr std::array<std::string_view, 3> starts{"\xE2\x94", "\xE2\x95", "\xE2\x96"};
    return std::ranges::any_of(starts,
                               [&](std::string_view start) { return utf8.find(start) != std::string_view::npos; });
}

}  // namespace

std::vector<std::string_view> likely_code_pages(std::string_view bytes) {
    constexpr std::size_t sample_size = 65'536;
    constexpr std::size_t most_named = 2;
    bytes.remove_prefix(static_cast<std::size_t>(std::ranges::find_if(bytes, is_beyond_ascii) - bytes.begin()));
    std::vector<std::string_view> likely;
    for (const Alphabet& alphabet : alphabets) {
        if (likely.size() < most_named && fits(alphabet, bytes.substr(0, sample_size))) {
            likely.push_back(alphabet.code_page);
        }
    }
    return likely;
}

std::string decode_archive_name(std::string_view bytes, const Encoding& encoding) {
    constexpr std::string_view probe = "\x8C\xA5\xC0\xD0\xE0\xF0";  // An encoding has many names.
    const std::string own = encoding.decode(probe);
    for (const auto& [windows, dos] : dos_code_pages) {
        if (Encoding::named(windows).value().decode(probe) == own) {
            // Some programs write the Windows code page all the same.
            if (std::string name = Encoding::named(dos).value().decode(bytes); !has_box_drawing(name)) {
                return name;
            }
        }
    }
    return encoding.decode(bytes);
}

std::vector<std::string> unicode_spellings(std::string_view utf8) {
    std::vector<std::string> spellings;
    UErrorCode status = U_ZERO_ERROR;
    for (const icu::Normalizer2* form :
         {icu::Normalizer2::getNFCInstance(status), icu::Normalizer2::getNFDInstance(status)}) {
        if (form != nullptr) {
            icu::StringByteSink<std::string> sink(&spellings.emplace_back());
            form->normalizeUTF8(0, {utf8.data(), static_cast<std::int32_t>(utf8.size())}, sink, nullptr, status);
        }
    }
    return spellings;
}

}  // namespace cadconform
