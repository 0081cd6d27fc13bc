#include "validator/inputs/detection.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "core/text/code_pages.hpp"
#include "core/text/text.hpp"
#include "validator/registry.hpp"

namespace cadconform {
namespace {

bool uses_extension(const Format& format, std::string_view extension) {
    return std::ranges::any_of(format.forms,
                               [&](const Form& form) { return std::ranges::count(form.extensions, extension) > 0; });
}

struct ArchiveSignature {
    std::string_view name;
    std::string_view magic;
    std::size_t offset = 0;
};
constexpr std::array other_archives{
    ArchiveSignature{"7z", "7z\xBC\xAF\x27\x1C"},
    ArchiveSignature{"RAR", "Rar!\x1A\x07"},
    ArchiveSignature{"xz", "\xFD\x37zXZ"},
    ArchiveSignature{"bzip2", "1AY&SY", 4},
    ArchiveSignature{"Zstandard", "\x28\xB5\x2F\xFD"},
    ArchiveSignature{"tar", "ustar", 257},
};

}  // namespace

std::string extension_of(std::string_view path) {
    const std::size_t dot = path.find_last_of("./");
    return dot != std::string_view::npos && path[dot] == '.' ? to_lower(path.substr(dot)) : std::string();
}

std::string content_extension_of(std::string_view path) {
    const std::string extension = extension_of(path);
    return extension == ".gz" ? extension_of(path.substr(0, path.size() - extension.size())) : extension;
}

const Format* detect_format(const Source& source) {
    if (find_stand_in(source.bytes())) {
        return nullptr;  // A tar archive may well open like the first file in it.
    }
    const std::string extension = content_extension_of(source.path());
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
    const std::string extension = content_extension_of(path);
    const auto claimant = std::ranges::find_if(
        formats(), [&](const Format* format) { return std::ranges::count(format->own_extensions, extension) > 0; });
    return claimant != formats().end() ? *claimant : nullptr;
}

std::optional<UnknownContent> find_stand_in(std::string_view bytes) {
    if (bytes.starts_with("version https://git-lfs.")) {
        return UnknownContent{Omission::lfs_pointer, "it is a Git LFS pointer; `git lfs pull` fetches the file itself"};
    }
    for (const auto& [name, magic, offset] : other_archives) {
        if (bytes.substr(std::min(offset, bytes.size())).starts_with(magic)) {
            return UnknownContent{
                Omission::other_archive,
                fmt::format("it is a {} archive, and only ZIP and gzip are read; unpack it first", name)};
        }
    }
    return std::nullopt;
}

UnknownContent describe_unknown(const Source& source) {
    if (source.text().find_first_not_of(" \t\r\n") == std::string_view::npos) {
        return {Omission::empty, "the file is empty"};
    }
    if (auto stand_in = find_stand_in(source.bytes())) {
        return *std::move(stand_in);
    }
    if (source.bytes().find_first_not_of('\0') == std::string_view::npos) {
        return {.reason = "the file holds only zero bytes, as after a write that failed"};
    }
    if (const Format* claimant = format_claiming(source.path())) {
        return {.reason =
                    fmt::format("its name says {}, but its content is of no known format; --as {} checks it as that",
                                claimant->title, claimant->name)};
    }
    return {.reason = "its content is of no known format; --as FORMAT names one"};
}

std::optional<EncodingGuess> encoding_guess_of(const Source& source) {
    if (!source.is_encoding_assumed()) {
        return std::nullopt;
    }
    return EncodingGuess{source.encoding().name(),
                         fmt::to_string(fmt::join(likely_code_pages(source.bytes()), " or "))};
}

}  // namespace cadconform
