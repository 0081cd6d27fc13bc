#include "validator/inputs/detection.hpp"

#include <algorithm>
#include <utility>

#include "core/text/text.hpp"
#include "validator/registry.hpp"

namespace cadconform {
namespace {

bool uses_extension(const Format& format, std::string_view extension) {
    return std::ranges::any_of(format.forms,
                               [&](const Form& form) { return std::ranges::count(form.extensions, extension) > 0; });
}

}  // namespace

std::string extension_of(std::string_view path) {
    const std::size_t dot = path.find_last_of("./");
    return dot != std::string_view::npos && path[dot] == '.' ? to_lower(path.substr(dot)) : std::string();
}

const Format* detect_format(const Source& source) {
    const std::string extension = extension_of(source.path());
    // Formats that use the extension come first: they win ties, and most files are then settled by one look.
    const Format* doubtful = nullptr;
    for (const bool wants_agreement : {true, false}) {
        for (const Format* format : formats()) {
            if (uses_extension(*format, extension) != wants_agreement) {
                continue;
            }
            const Recognition recognition = format->recognise(source);
            if (recognition == Recognition::yes) {
                return format;
            }
            if (recognition == Recognition::if_extension_agrees && wants_agreement && doubtful == nullptr) {
                doubtful = format;
            }
        }
    }
    return doubtful;
}

const Format* format_claiming(std::string_view path) {
    const std::string extension = extension_of(path);
    const auto claimant = std::ranges::find_if(
        formats(), [&](const Format* format) { return std::ranges::count(format->own_extensions, extension) > 0; });
    return claimant != formats().end() ? *claimant : nullptr;
}

std::string describe_unknown(const Source& source) {
    if (source.text().find_first_not_of(" \t\r\n") == std::string_view::npos) {
        return "the file is empty";
    }
    if (const Format* claimant = format_claiming(source.path())) {
        return fmt::format("its name says {}, but its content is of no known format; --as {} checks it as that",
                           claimant->title, claimant->name);
    }
    return "its content is of no known format; --as FORMAT names one";
}

}  // namespace cadconform
