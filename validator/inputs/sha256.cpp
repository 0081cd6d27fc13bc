// FIPS 180-4. Clause numbers are its own.
#include "validator/inputs/sha256.hpp"

#include <array>
#include <bit>
#include <cstdint>

#include <fmt/format.h>

#if defined(__x86_64__) && defined(__GNUC__)
#include <cpuid.h>
#include <immintrin.h>
#endif

namespace cadconform {
namespace {

using HashState = std::array<std::uint32_t, 8>;
/// Takes whole blocks into the state.
using Compression = void (*)(HashState&, std::string_view blocks);

constexpr std::size_t hash_block_size = 64;

/// 5.3.3
constexpr HashState initial_hash{0x6A09E667, 0xBB67AE85, 0x3C6EF372, 0xA54FF53A,
                                 0x510E527F, 0x9B05688C, 0x1F83D9AB, 0x5BE0CD19};

/// 4.2.2
constexpr std::array<std::uint32_t, 64> round_constants{
    0x428A2F98, 0x71374491, 0xB5C0FBCF, 0xE9B5DBA5, 0x3956C25B, 0x59F111F1, 0x923F82A4, 0xAB1C5ED5,
    0xD807AA98, 0x12835B01, 0x243185BE, 0x550C7DC3, 0x72BE5D74, 0x80DEB1FE, 0x9BDC06A7, 0xC19BF174,
    0xE49B69C1, 0xEFBE4786, 0x0FC19DC6, 0x240CA1CC, 0x2DE92C6F, 0x4A7484AA, 0x5CB0A9DC, 0x76F988DA,
    0x983E5152, 0xA831C66D, 0xB00327C8, 0xBF597FC7, 0xC6E00BF3, 0xD5A79147, 0x06CA6351, 0x14292967,
    0x27B70A85, 0x2E1B2138, 0x4D2C6DFC, 0x53380D13, 0x650A7354, 0x766A0ABB, 0x81C2C92E, 0x92722C85,
    0xA2BFE8A1, 0xA81A664B, 0xC24B8B70, 0xC76C51A3, 0xD192E819, 0xD6990624, 0xF40E3585, 0x106AA070,
    0x19A4C116, 0x1E376C08, 0x2748774C, 0x34B0BCB5, 0x391C0CB3, 0x4ED8AA4A, 0x5B9CCA4F, 0x682E6FF3,
    0x748F82EE, 0x78A5636F, 0x84C87814, 0x8CC70208, 0x90BEFFFA, 0xA4506CEB, 0xBEF9A3F7, 0xC67178F2};

std::array<std::uint32_t, 64> message_schedule(std::string_view block) {
    std::array<std::uint32_t, 64> words{};
    for (std::size_t at = 0; at < hash_block_size; ++at) {
        words[at / 4] = (words[at / 4] << 8U) | static_cast<unsigned char>(block[at]);
    }
    for (std::size_t t = 16; t < words.size(); ++t) {
        const std::uint32_t early = words[t - 15];
        const std::uint32_t late = words[t - 2];
        words[t] = words[t - 16] + (std::rotr(early, 7) ^ std::rotr(early, 18) ^ (early >> 3U)) + words[t - 7] +
                   (std::rotr(late, 17) ^ std::rotr(late, 19) ^ (late >> 10U));
    }
    return words;
}

/// 6.2.2
void compress_portably(HashState& state, std::string_view blocks) {
    for (; !blocks.empty(); blocks.remove_prefix(hash_block_size)) {
        const auto words = message_schedule(blocks);
        HashState working = state;
        for (std::size_t t = 0; t < words.size(); ++t) {
            const auto [a, b, c, d, e, f, g, h] = working;
            const std::uint32_t t1 = h + (std::rotr(e, 6) ^ std::rotr(e, 11) ^ std::rotr(e, 25)) +
                                     ((e & f) ^ (~e & g)) + round_constants[t] + words[t];
            const std::uint32_t t2 =
                (std::rotr(a, 2) ^ std::rotr(a, 13) ^ std::rotr(a, 22)) + ((a & b) ^ (a & c) ^ (b & c));
            working = {t1 + t2, a, b, c, d + t1, e, f, g};
        }
        for (std::size_t index = 0; index < state.size(); ++index) {
            state[index] += working[index];
        }
    }
}

#if defined(__x86_64__) && defined(__GNUC__)

__m128i load_four_words(const void* from) {
    return _mm_loadu_si128(static_cast<const __m128i*>(from));
}

/// The same through the processor's SHA instructions, four rounds at a time. They want the state as ABEF and CDGH.
[[gnu::target("sha,sse4.1")]] void compress_by_instructions(HashState& state, std::string_view blocks) {
    using Lanes = std::array<std::uint32_t, 4>;
    auto abef = std::bit_cast<__m128i>(Lanes{state[5], state[4], state[1], state[0]});
    auto cdgh = std::bit_cast<__m128i>(Lanes{state[7], state[6], state[3], state[2]});
    const __m128i big_endian = _mm_set_epi8(12, 13, 14, 15, 8, 9, 10, 11, 4, 5, 6, 7, 0, 1, 2, 3);
    for (; !blocks.empty(); blocks.remove_prefix(hash_block_size)) {
        const __m128i abef_before = abef;
        const __m128i cdgh_before = cdgh;
        __m128i first = _mm_shuffle_epi8(load_four_words(blocks.data()), big_endian);
        __m128i second = _mm_shuffle_epi8(load_four_words(&blocks[16]), big_endian);
        __m128i third = _mm_shuffle_epi8(load_four_words(&blocks[32]), big_endian);
        __m128i fourth = _mm_shuffle_epi8(load_four_words(&blocks[48]), big_endian);
#pragma GCC unroll 16
        for (std::size_t t = 0; t < round_constants.size(); t += 4) {
            const __m128i sums = _mm_add_epi32(first, load_four_words(&round_constants[t]));
            cdgh = _mm_sha256rnds2_epu32(cdgh, abef, sums);
            abef = _mm_sha256rnds2_epu32(abef, cdgh, _mm_unpackhi_epi64(sums, sums));
            const __m128i fifth = _mm_sha256msg2_epu32(
                _mm_add_epi32(_mm_sha256msg1_epu32(first, second), _mm_alignr_epi8(fourth, third, 4)), fourth);
            first = second;
            second = third;
            third = fourth;
            fourth = fifth;
        }
        abef = _mm_add_epi32(abef, abef_before);
        cdgh = _mm_add_epi32(cdgh, cdgh_before);
    }
    const auto [f, e, b, a] = std::bit_cast<Lanes>(abef);
    const auto [h, g, d, c] = std::bit_cast<Lanes>(cdgh);
    state = {a, b, c, d, e, f, g, h};
}

Compression quickest_compression() {
    unsigned features = 0;
    unsigned unused = 0;
    const bool has_sha =
        __get_cpuid_count(7, 0, &unused, &features, &unused, &unused) != 0 && (features & bit_SHA) != 0;
    return has_sha ? compress_by_instructions : compress_portably;
}
#else
Compression quickest_compression() {
    return compress_portably;
}
#endif

std::string hash_through(Compression compress, std::string_view bytes) {
    HashState state = initial_hash;
    const std::size_t whole = bytes.size() - (bytes.size() % hash_block_size);
    compress(state, bytes.substr(0, whole));

    // 5.1.1: a one bit, zeros, and the length in bits.
    std::string last(bytes.substr(whole));
    last += '\x80';
    last.resize(last.size() + sizeof(std::uint64_t) <= hash_block_size ? hash_block_size : 2 * hash_block_size);
    auto digit = last.rbegin();
    for (std::uint64_t bits = std::uint64_t{8} * bytes.size(); bits != 0; bits >>= 8U) {
        *digit++ = static_cast<char>(bits & 0xFFU);
    }
    compress(state, last);

    std::string digits;
    for (const std::uint32_t word : state) {
        digits += fmt::format("{:08x}", word);
    }
    return digits;
}

}  // namespace

std::string sha256(std::string_view bytes) {
    static const Compression quickest = quickest_compression();
    return hash_through(quickest, bytes);
}

std::string portable_sha256(std::string_view bytes) {
    return hash_through(compress_portably, bytes);
}

}  // namespace cadconform
