#include "validator/inputs/loaded_file.hpp"

#include <algorithm>
#include <utility>

#include "core/error.hpp"
#include "core/platform/terminal.hpp"
#include "core/text/numbers.hpp"
#include "validator/inputs/detection.hpp"
#include "validator/inputs/gzip.hpp"

namespace cadconform {
namespace {

/// Runs `work`, and puts the path before the message of an Error.
auto naming_path(const std::string& path, const auto& work) {
    try {
        return work();
    } catch (const Error& error) {
        throw Error(fmt::format("{}: {}", path, error.what()));
    }
}

std::string read_cad_file(const std::string& path, std::uint64_t limit) {
    return naming_path(path, [&] {
        std::string bytes = path == standard_input ? read_piped_file(limit) : disk().read(path, limit);
        return is_gzip(bytes) ? gunzip(bytes, limit) : std::move(bytes);
    });
}

}  // namespace

std::string read_piped_file(std::uint64_t limit) {
    std::string bytes = read_standard_input(std::min<std::size_t>(saturated_size(limit), SIZE_MAX - 1) + 1);
    if (bytes.size() > limit) {
        throw PastLimit(fmt::format("the standard input is past the file size limit of {} bytes", limit));
    }
    return bytes;
}

std::string read_named_file(const std::string& path, std::uint64_t limit) {
    return naming_path(path, [&] { return disk().read(path, limit); });
}

std::unique_ptr<Document> read_as(const Format& format, Input& input, Findings& findings) {
    std::optional<std::string_view> profile;
    for (const std::string& wanted : input.settings().profiles) {
        if (const auto own = std::ranges::find(format.profiles, wanted, &Profile::name); own != format.profiles.end()) {
            profile = own->name;
        }
    }
    return format.read(input, profile, findings);
}

LoadedFile::LoadedFile(const std::string& path, const Format* format, const Settings& settings)
    : LoadedFile(path, read_cad_file(path, settings.limits.file_size), format, settings, disk()) {}

LoadedFile::LoadedFile(std::string path, std::string bytes, const Format* format, const Settings& settings,
                       const FileStore& store)
    : input_(std::move(path), std::move(bytes), settings, store),
      format_(format != nullptr ? format : detect_format(input_.source())) {
    document_ = naming_path(input_.source().path(), [&] {
        if (format_ == nullptr) {
            throw Error(describe_unknown(input_.source()).reason);
        }
        Findings ignored(1);
        return read_as(*format_, input_, ignored);
    });
}

const Form& LoadedFile::form() const {
    const auto own = std::ranges::find(format_->forms, document_->form(), &Form::name);
    return own != format_->forms.end() ? *own : format_->forms.front();
}

}  // namespace cadconform
