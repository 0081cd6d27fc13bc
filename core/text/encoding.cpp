#include "core/text/encoding.hpp"

#include <algorithm>
#include <array>
#include <memory>

#include <unicode/ucnv.h>

#include "core/error.hpp"

namespace cadconform {
namespace {

using Converter = std::unique_ptr<UConverter, decltype(&ucnv_close)>;

/// ICU takes these names for IBM's tables. Whoever types them means those of Windows.
constexpr std::array<std::pair<const char*, const char*>, 4> windows_tables{{
    {"cp932", "windows-31j"},
    {"cp936", "windows-936"},
    {"cp949", "windows-949"},
    {"cp950", "windows-950"},
}};

Converter open_converter(const std::string& name) {
    const auto table = std::ranges::find_if(
        windows_tables, [&](const auto& each) { return ucnv_compareNames(each.first, name.c_str()) == 0; });
    UErrorCode status = U_ZERO_ERROR;
    return {ucnv_open(table != windows_tables.end() ? table->second : name.c_str(), &status), &ucnv_close};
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

// IBM's tables of the PC code pages, Shift JIS and 866 among them, move three control codes round. Windows does not.
constexpr std::string_view windows_controls = "\x1A\x1C\x7F";
constexpr std::string_view ibm_controls = "\x7F\x1A\x1C";

bool has_moved_controls(const std::string& name, std::string_view text) {
    return text.find_first_of(windows_controls) != std::string_view::npos &&
           recode(ibm_controls, open_converter(name), open_converter("UTF-8")) == windows_controls;
}

std::string translated(std::string bytes, std::string_view from, std::string_view to) {
    for (char& byte : bytes) {
        const std::size_t index = from.find(byte);
        byte = index != std::string_view::npos ? to[index] : byte;
    }
    return bytes;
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
    std::string as_ibm;
    if (!is_utf8() && has_moved_controls(name_, bytes)) {
        as_ibm = translated(std::string(bytes), windows_controls, ibm_controls);
        bytes = as_ibm;
    }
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
    const auto bytes = recode(utf8, open_converter("UTF-8"), target);
    return bytes && has_moved_controls(name_, utf8) ? translated(*bytes, ibm_controls, windows_controls) : bytes;
}

}  // namespace cadconform
