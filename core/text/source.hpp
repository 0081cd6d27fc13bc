#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/text/encoding.hpp"
#include "core/text/span.hpp"

namespace cadconform {

/// Whether the units that a finding's `line` counts can be shown to a person.
enum class Records : std::uint8_t { text, binary };

/// One file in memory, and the only place that knows how it was saved.
///
/// Readers parse `text()`, in which ASCII is always itself: it has no byte-order mark, and UTF-16 and other wide
/// encodings are already UTF-8. Text in a code page keeps its bytes, and `decode` gives a piece of it as UTF-8.
class Source {
public:
    /// `assumed` is the encoding of a file that has no byte-order mark. Without it such a file is UTF-8 if it is valid
    /// as that, and else Windows-1252. `base` is the offset of the first byte of the text.
    Source(std::string path, std::string bytes, const std::optional<Encoding>& assumed = {}, Offset base = 0);
    Source(const Source&) = delete;
    Source& operator=(const Source&) = delete;
    ~Source() = default;

    const std::string& path() const { return path_; }
    std::string_view bytes() const { return bytes_; }
    std::string_view text() const { return text_; }

    /// The encoding of `bytes()`.
    const Encoding& encoding() const { return encoding_; }
    /// Whether it is read as Windows-1252 only because nothing says better.
    bool is_encoding_assumed() const { return is_encoding_assumed_; }
    std::string_view byte_order_mark() const { return bytes().substr(0, mark_size_); }
    bool is_recoded() const { return recoded_.has_value(); }
    bool is_text_utf8() const { return is_recoded() || encoding_.is_utf8(); }

    /// The encoding in which to write the text back for a format of plain bytes.
    Encoding plain_encoding() const {
        return is_recoded() && !encoding_.extends_ascii() ? Encoding::utf8() : encoding_;
    }

    /// For a format whose files declare their encoding. Call it before taking views or spans of the text.
    void set_encoding(Encoding encoding);

    /// For a format that counts bytes: text in a multi-byte code page, such as GBK, then keeps its bytes too. Call it
    /// before taking views or spans of the text.
    void keep_bytes();

    /// For a file of records without line ends: `line` is then the record number. `starts` are rising offsets into
    /// `text()`, or into `bytes()` for a binary file, whose text then is its bytes.
    void set_records(std::vector<Offset> starts, Records kind);
    const std::vector<Offset>& record_starts() const { return record_starts_; }
    Records records() const { return records_; }

    Span whole() const { return span_of(text()); }

    /// `piece` must point into `text()`.
    Span span_of(std::string_view piece) const {
        const auto begin = base_ + static_cast<Offset>(piece.data() - text().data());
        return {begin, begin + static_cast<Offset>(piece.size())};
    }
    std::string_view slice(Span span) const { return text().substr(span.begin - base_, span.size()); }

    /// A piece of `text()` as valid UTF-8.
    std::string decode(std::string_view piece) const;

private:
    std::string path_;
    std::string bytes_;
    std::optional<std::string> recoded_;
    std::string_view text_;
    Encoding encoding_ = Encoding::utf8();
    bool is_encoding_assumed_ = false;
    std::size_t mark_size_ = 0;
    Offset base_;
    std::vector<Offset> record_starts_;
    Records records_ = Records::text;
};

}  // namespace cadconform
