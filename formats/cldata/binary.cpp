#include "formats/cldata/binary.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <utility>
#include <vector>

#include "core/text/text.hpp"
#include "formats/cldata/layout.hpp"
#include "formats/cldata/syntax_rules.hpp"
#include "formats/cldata/vocabulary.hpp"

namespace cadconform::cldata {
namespace {

constexpr std::size_t short_word = 4;
constexpr std::size_t long_word = 8;

std::uint64_t load_bits(std::string_view bytes, Carrier carrier) {
    std::uint64_t bits = 0;
    for (std::size_t index = 0; index < bytes.size(); ++index) {
        const char byte = bytes[carrier == Carrier::fortran_big_endian ? index : bytes.size() - 1 - index];
        bits = (bits << 8U) | static_cast<unsigned char>(byte);
    }
    return bits;
}

std::int32_t load_integer(std::string_view bytes, std::size_t index, Carrier carrier) {
    return static_cast<std::int32_t>(load_bits(bytes.substr(index * short_word, short_word), carrier));
}

void store_bits(std::string& bytes, std::uint64_t bits, std::size_t size, Carrier carrier) {
    for (std::size_t index = 0; index < size; ++index) {
        const std::size_t place = carrier == Carrier::fortran_big_endian ? size - 1 - index : index;
        bytes += static_cast<char>(bits >> (8 * place));
    }
}

/// A record's place in the file.
struct Frame {
    std::array<std::int32_t, 3> head{};
    std::size_t head_words = 3;
    std::string_view long_words;
    std::size_t size = 0;
    std::string damage;  ///< Empty for a whole record.
};

Frame cut_short(std::uint64_t needed, std::size_t left) {
    return {.damage = fmt::format("the record needs {} bytes, but the file has only {} more", needed, left)};
}

/// W1, the number of long words, W2, W3, and the long words.
Frame aptos_frame(std::string_view bytes) {
    constexpr std::size_t head_size = 4 * short_word;
    if (bytes.size() < head_size) {
        return cut_short(head_size, bytes.size());
    }
    const auto at = [&](std::size_t index) { return load_integer(bytes, index, Carrier::aptos); };
    if (at(1) < 0) {
        return {.damage = fmt::format("the record's number of words is {}", at(1))};
    }
    const std::uint64_t needed = head_size + static_cast<std::uint64_t>(at(1)) * long_word;
    if (needed > bytes.size()) {
        return cut_short(needed, bytes.size());
    }
    const auto size = static_cast<std::size_t>(needed);
    return {.head = {at(0), at(2), at(3)}, .long_words = bytes.substr(head_size, size - head_size), .size = size};
}

/// The words, between two markers that give their length in bytes.
Frame fortran_frame(std::string_view bytes, Framing framing) {
    if (bytes.size() < 2 * short_word) {
        return cut_short(2 * short_word, bytes.size());
    }
    const std::uint64_t opening = load_bits(bytes.substr(0, short_word), framing.carrier);
    if (opening + 2 * short_word > bytes.size()) {
        return cut_short(opening + 2 * short_word, bytes.size());
    }
    const auto length = static_cast<std::size_t>(opening);
    if (const std::uint64_t closing = load_bits(bytes.substr(short_word + length, short_word), framing.carrier);
        closing != length) {
        return {.damage = fmt::format("the record opens with the length {} and closes with {}", length, closing)};
    }
    const std::size_t count_size = framing.is_counted ? short_word : 0;
    const std::string_view words = bytes.substr(short_word, length).substr(std::min(length, count_size));
    Frame frame{.head_words = std::min<std::size_t>(words.size() / short_word, 3), .size = length + 2 * short_word};
    frame.long_words = words.substr(frame.head_words * short_word);
    if (frame.head_words == 0 || frame.long_words.size() % long_word != 0) {
        return {.damage = fmt::format("the record's {} bytes make no whole words", length)};
    }
    for (std::size_t index = 0; index < frame.head_words; ++index) {
        frame.head.at(index) = load_integer(words, index, framing.carrier);
    }
    return frame;
}

Frame frame_at(std::string_view bytes, Framing framing) {
    return framing.carrier == Carrier::aptos ? aptos_frame(bytes) : fortran_frame(bytes, framing);
}

bool is_likely_record(const Frame& frame) {
    const std::int32_t type = frame.head[1];
    return frame.damage.empty() && type >= 1000 && type <= 32000 && (type % 1000 == 0 || type >= 28000);
}

/// An integer in the upper half of a long word is told from a real by being this small.
constexpr std::int32_t small_integer = 1 << 19;

bool is_small(std::int32_t value) {
    return value > -small_integer && value < small_integer;
}

/// Processors put an integer in either half of the word. As a real it would be a NaN or next to zero.
std::optional<std::int32_t> as_integer(std::uint64_t bits) {
    const auto low = static_cast<std::int32_t>(bits);
    const auto high = static_cast<std::int32_t>(bits >> 32U);
    if (high == 0 || (high == -1 && low < 0)) {
        return low;
    }
    return low == 0 && is_small(high) ? std::optional(high) : std::nullopt;
}

bool holds_characters(std::string_view bytes, std::optional<WordType> expected, Carrier carrier) {
    const std::string_view six = bytes.substr(0, characters_in_word);
    if (std::ranges::any_of(six, [](char byte) { return static_cast<unsigned char>(byte) < ' ' && byte != '\t'; })) {
        return false;
    }
    // In big-endian order the two blanks are a real's last digits, which could be anything.
    const bool may_be_real = carrier == Carrier::fortran_big_endian && (expected == WordType::real || !is_ascii(six));
    return expected == WordType::text || (bytes.ends_with("  ") && !may_be_real);
}

void add_long_word(Program& program, std::string_view bytes, std::optional<WordType> expected,
                   const Encoding& code_page) {
    const std::uint64_t bits = load_bits(bytes, program.carrier);
    if (bits == 0) {
        program.add(expected.value_or(WordType::real) == WordType::real ? Word::real(0) : Word::integer(0));
    } else if (holds_characters(bytes, expected, program.carrier)) {
        const std::string_view characters = bytes.ends_with("  ") ? bytes.substr(0, characters_in_word) : bytes;
        program.add_text(is_ascii(characters) ? std::string(characters) : code_page.decode(characters));
    } else if (const auto integer = as_integer(bits)) {
        program.add(Word::integer(*integer));
    } else {
        program.add_real(std::bit_cast<double>(bits));
    }
}

void add_framed_words(Program& program, const Frame& frame, const Encoding& code_page) {
    for (const std::int32_t value : std::span(frame.head).first(frame.head_words)) {
        program.add(Word::integer(value));
    }
    Expectation expectation(layout_of(program.back()));
    for (std::size_t start = 0; start < frame.long_words.size(); start += long_word) {
        add_long_word(program, frame.long_words.substr(start, long_word),
                      expectation.of_word(program.back(), program.back().size() + 1), code_page);
    }
}

void store_long_word(std::string& bytes, const Record& record, std::size_t number, Carrier carrier,
                     const Encoding& code_page) {
    if (const auto integer = record.code(number)) {
        // Fortran files have it in the second four bytes, and aptos in the first.
        const bool is_high = carrier == Carrier::fortran_little_endian && is_small(*integer);
        store_bits(bytes, std::uint64_t{static_cast<std::uint32_t>(*integer)} << (is_high ? 32U : 0U), long_word,
                   carrier);
    } else if (record.has(number, WordType::real)) {
        store_bits(bytes, std::bit_cast<std::uint64_t>(record.real(number) + 0.0), long_word, carrier);
    } else {
        const std::string_view text = record.text(number);
        std::string characters = is_ascii(text) ? std::string(text) : code_page.encode(text).value_or("??????");
        characters.resize(long_word, ' ');
        bytes += characters;
    }
}

void store_record(std::string& bytes, const Record& record, Carrier carrier, const Encoding& code_page) {
    const auto store_short = [&](std::size_t value) { store_bits(bytes, value, short_word, carrier); };
    const auto store_head = [&](std::size_t number) {
        store_short(static_cast<std::uint32_t>(record.code(number).value_or(0)));
    };
    const std::size_t long_words = std::max<std::size_t>(record.size(), 3) - 3;
    const std::size_t length = 4 * short_word + long_words * long_word;
    if (carrier == Carrier::aptos) {
        store_head(1);
        store_short(long_words);
    } else {
        store_short(length);
        store_short(3 + 2 * long_words);
        store_head(1);
    }
    store_head(2);
    store_head(3);
    for (std::size_t number = 4; number <= record.size(); ++number) {
        store_long_word(bytes, record, number, carrier, code_page);
    }
    if (carrier != Carrier::aptos) {
        store_short(length);
    }
}

}  // namespace

std::optional<Framing> detect_framing(std::string_view bytes) {
    if (bytes.substr(0, 2 * short_word).find('\0') == std::string_view::npos) {
        return std::nullopt;
    }
    for (const Framing framing :
         {Framing{Carrier::fortran_little_endian, true}, Framing{Carrier::fortran_little_endian, false},
          Framing{Carrier::fortran_big_endian, true}, Framing{Carrier::fortran_big_endian, false}, Framing{}}) {
        const Frame first = frame_at(bytes, framing);
        if (!is_likely_record(first)) {
            continue;
        }
        // A table of integers could open like one record, so a second must bear it out unless the first is typical.
        const bool is_typical =
            first.head[0] == 1 && (first.size == bytes.size() || first.head[1] == record_type::input_sequence ||
                                   (first.head[1] == record_type::command && major_coded(first.head[2]) != nullptr));
        if (is_typical || is_likely_record(frame_at(bytes.substr(first.size), framing))) {
            return framing;
        }
    }
    return std::nullopt;
}

Program read_binary(Source& source, Framing framing, const Encoding& code_page, Findings& findings) {
    const std::string_view bytes = source.bytes();
    // With find_last_not_of, an optimised Clang 19 build does not see the byte FF.
    const auto is_filler = [](char byte) { return byte == '\0' || byte == '\x1A' || byte == '\xFF'; };
    std::size_t padding = bytes.size();
    while (padding > 0 && is_filler(bytes[padding - 1])) {
        --padding;
    }
    Program program;
    program.carrier = framing.carrier;
    program.reserve_for(bytes.size() / 2);
    findings.exercise(syntax::binary_record_damaged);
    std::vector<Offset> starts;
    for (std::size_t start = 0; start < bytes.size();) {
        if (start >= padding && !program.empty() && program.back().type() == record_type::end) {
            break;
        }
        const Frame frame = frame_at(bytes.substr(start), framing);
        const std::size_t end = frame.damage.empty() ? start + frame.size : bytes.size();
        const Span span{static_cast<Offset>(std::exchange(start, end)), static_cast<Offset>(end)};
        starts.push_back(span.begin);
        program.open(span);
        if (frame.damage.empty()) {
            add_framed_words(program, frame, code_page);
        } else {
            findings.add(syntax::binary_record_damaged, span, "{}", frame.damage);
            program.breaks_off = true;
        }
    }
    source.set_records(std::move(starts), Records::binary);
    return program;
}

std::string write_binary(const Program& program, Carrier carrier, const Encoding& code_page) {
    std::string bytes;
    for (const Record record : program) {
        if (!record.is_unread()) {
            store_record(bytes, record, carrier, code_page);
        }
    }
    return bytes;
}

}  // namespace cadconform::cldata
