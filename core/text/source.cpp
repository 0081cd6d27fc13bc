#include "core/text/source.hpp"

#include <array>
#include <limits>
#include <utility>

#include "core/error.hpp"
#include "core/text/text.hpp"

namespace cadconform {
namespace {

using namespace std::string_view_literals;

struct UnicodeForm {
    std::string_view name;
    std::string_view mark;
    std::string_view ascii_shape;  ///< How an ASCII character looks: x for its code, 0 for a zero byte.
};

// The mark of UTF-32LE starts with that of UTF-16LE, so it comes first.
constexpr std::array unicode_forms{
    UnicodeForm{"UTF-8", "\xEF\xBB\xBF"sv, ""},        UnicodeForm{"UTF-32LE", "\xFF\xFE\0\0"sv, "x000"},
    UnicodeForm{"UTF-32BE", "\0\0\xFE\xFF"sv, "000x"}, UnicodeForm{"UTF-16LE", "\xFF\xFE"sv, "x0"},
    UnicodeForm{"UTF-16BE", "\xFE\xFF"sv, "0x"},
};

/// Whether the file opens with eight characters of ASCII text in this shape.
bool opens_in_shape(std::string_view bytes, std::string_view shape) {
    const std::size_t length = 8 * shape.size();
    if (shape.empty() || bytes.size() < length) {
        return false;
    }
    for (std::size_t index = 0; index < length; ++index) {
        const char byte = bytes[index];
        const bool is_text = (byte >= ' ' && byte <= '~') || byte == '\t' || byte == '\r' || byte == '\n';
        if (shape[index % shape.size()] == 'x' ? !is_text : byte != 0) {
            return false;
        }
    }
    return true;
}

}  // namespace

Source::Source(std::string path, std::string bytes, const std::optional<Encoding>& assumed, Offset base)
    : path_(std::move(path)), bytes_(std::move(bytes)), base_(base) {
    for (const UnicodeForm& form : unicode_forms) {
        const bool is_marked = bytes_.starts_with(form.mark);
        if (is_marked || opens_in_shape(bytes_, form.ascii_shape)) {
            mark_size_ = is_marked ? form.mark.size() : 0;
            set_encoding(Encoding::named(form.name).value());
            return;
        }
    }
    if (assumed) {
        set_encoding(*assumed);
    } else {
        set_encoding(is_utf8(bytes_) ? Encoding::utf8() : Encoding::windows_1252());
        is_encoding_assumed_ = !encoding_.is_utf8();
    }
}

void Source::set_encoding(Encoding encoding) {
    encoding_ = std::move(encoding);
    is_encoding_assumed_ = false;
    recoded_.reset();
    text_ = bytes().substr(mark_size_);
    if (!encoding_.is_utf8() && !encoding_.is_code_page()) {
        text_ = recoded_.emplace(encoding_.decode(text_));
    }
    if (text().size() >= std::numeric_limits<Offset>::max() - base_) {
        throw Error("the file and those it includes hold more than 4 GiB of text");
    }
}

void Source::keep_bytes() {
    if (is_recoded() && encoding_.extends_ascii()) {
        recoded_.reset();
        text_ = bytes().substr(mark_size_);
    }
}

void Source::set_records(std::vector<Offset> starts, Records kind) {
    record_starts_ = std::move(starts);
    records_ = kind;
    if (kind == Records::binary) {
        mark_size_ = 0;
        set_encoding(Encoding::windows_1252());
    }
}

std::string Source::decode(std::string_view piece) const {
    if (is_text_utf8()) {
        return is_utf8(piece) ? std::string(piece) : Encoding::utf8().decode(piece);
    }
    return is_ascii(piece) ? std::string(piece) : encoding_.decode(piece);
}

}  // namespace cadconform
