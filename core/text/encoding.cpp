#include "core/text/encoding.hpp"

#include <array>
#include <memory>

#include <unicode/ucnv.h>

#include "core/error.hpp"

namespace cadconform {
namespace {

using Converter = std::unique_ptr<UConverter, decltype(&ucnv_close)>;

Converter open_converter(const std::string& name) {
    UErrorCode status = U_ZERO_ERROR;
    return {ucnv_open(name.c_str(), &status), &ucnv_close};
}

std::optional<std::string> recode(std::string_view input, const Converter& from, const Converter& to) {
    std::string output;
    if (input.empty()) {
        return output;
    }
    std::array<UChar, 1024> pivot{};
    std::array<char, 4096> chunk{};
    UChar* pivot_source = pivot.data();
    UChar* pivot_target = pivot.data();
    const char* next = input.data();
    UErrorCode status = U_BUFFER_OVERFLOW_ERROR;
    while (status == U_BUFFER_OVERFLOW_ERROR) {
        status = U_ZERO_ERROR;
        char* end = chunk.data();
        ucnv_convertEx(to.get(), from.get(), &end, chunk.data() + chunk.size(), &next, input.data() + input.size(),
                       pivot.data(), &pivot_source, &pivot_target, pivot.data() + pivot.size(), 0, 1, &status);
        output.append(chunk.data(), end);
    }
    return status <= U_ZERO_ERROR ? std::optional(std::move(output)) : std::nullopt;
}

}  // namespace

std::optional<Encoding> Encoding::named(std::string_view name) {
    const std::string spelling(name);
    // ICU takes an empty name for the locale's encoding, and a slash or comma as a path or an option.
    if (name.empty() || name.find_first_of(std::string_view("/\\,\0", 4)) != std::string_view::npos) {
        return std::nullopt;
    }
    const Converter converter = open_converter(spelling);
    if (!converter) {
        return std::nullopt;
    }
    return ucnv_getType(converter.get()) == UCNV_UTF8 ? utf8() : Encoding(spelling);
}

bool Encoding::extends_ascii() const {
    constexpr std::string_view probe = "Az09<> \n";
    return decode(probe) == probe;
}

bool Encoding::is_code_page() const {
    return ucnv_getMaxCharSize(open_converter(name_).get()) == 1 && extends_ascii();
}

std::string Encoding::decode(std::string_view bytes) const {
    auto text = recode(bytes, open_converter(name_), open_converter("UTF-8"));
    if (!text) {
        throw Error("cannot decode text as " + name_);
    }
    return *std::move(text);
}

std::optional<std::string> Encoding::encode(std::string_view utf8) const {
    const Converter target = open_converter(name_);
    UErrorCode status = U_ZERO_ERROR;
    ucnv_setFromUCallBack(target.get(), UCNV_FROM_U_CALLBACK_STOP, nullptr, nullptr, nullptr, &status);
    return recode(utf8, open_converter("UTF-8"), target);
}

}  // namespace cadconform
