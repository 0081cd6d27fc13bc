#pragma once

#include <bitset>
#include <cstdint>
#include <string_view>

#include "formats/dstv/reading.hpp"

// The comments of edition 8 that carry data.

namespace cadconform::dstv {

inline constexpr std::string_view qualified_prefix = "**DSTV-NC-VERSION-8-";

enum class Key : std::uint8_t { system, release, company, user, part_number_line, numbering, outer_radius, process };
inline constexpr auto key_words = names<Key>("SENDER-SYSTEM", "SENDER-SYSTEM-RELEASE", "SENDER-FIRMA", "SENDER-USER",
                                             "EINZELTEILNR", "POSITIONIERUNG", "AUSSENRADIUS", "FERTIGUNGSART");

enum class CommentPlace : std::uint8_t { before_header, after_header, elsewhere };

class QualifiedCommentReader {
public:
    explicit QualifiedCommentReader(Reading& reading) : reading_(reading) {}

    /// Takes a qualified comment into the part. Returns false for a line that stays a plain comment.
    /// `hole` is the hole on the line before, if there is one.
    bool read(std::string_view line, CommentPlace place, Hole* hole);

    void report_missing();

private:
    bool read_process(Span span, std::string_view value, Hole* hole);
    bool read_declaration(Key key, Span span, std::string_view value);

    Reading& reading_;
    std::bitset<key_words.spellings.size()> named_;
    std::bitset<key_words.spellings.size()> taken_;
};

}  // namespace cadconform::dstv
