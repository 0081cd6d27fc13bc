#include "validator/web/entry.hpp"

#include <cstdio>
#include <memory>
#include <new>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>

#include <fmt/format.h>
#include <zip.h>

#include "core/error.hpp"
#include "core/platform/folders.hpp"
#include "validator/configuration/configuration.hpp"
#include "validator/inputs/archive.hpp"
#include "validator/inputs/paths.hpp"
#include "validator/registry.hpp"

namespace cadconform::web {
namespace {

const char* lent(std::string text) {
    static std::string kept;
    kept = std::move(text);
    return kept.c_str();
}

/// No exception may reach JavaScript, which could not read it.
const char* failure_of(const auto& work) {
    try {
        work();
        return "";
    } catch (const std::bad_alloc&) {
        return "there is not enough memory";
    } catch (const std::exception& error) {
        return lent(error.what());
    }
}

std::string list_profiles() {
    std::string lines;
    for (const Format* format : formats()) {
        for (const Profile& profile : format->profiles) {
            lines += fmt::format("{}\t{}\n", format->title, profile.name);
        }
    }
    return lines;
}

void unpack(const std::string& path, std::string_view encoding) {
    Settings settings;
    if (!encoding.empty()) {
        settings.encoding = encoding_named(encoding);
    }
    const Archive archive(path, disk().read(path, settings.limits.file_size), settings);
    std::remove(path.c_str());
    for (const ArchiveEntry& entry : archive.entries()) {
        std::string bytes;
        try {
            bytes = archive.read_whole(entry, settings.limits.file_size);
        } catch (const Error&) {
            continue;  // The report names it as unchecked.
        }
        if (disk().resolve(entry.path)) {
            throw Error(fmt::format("it holds {} twice", entry.path));
        }
        make_folders(folder_of(entry.path));
        write_new_file(entry.path, bytes);
    }
}

void pack(const char* archive, const char* paths) {
    std::unique_ptr<zip_t, void (*)(zip_t*)> handle(zip_open(archive, ZIP_CREATE | ZIP_TRUNCATE, nullptr), zip_discard);
    if (!handle) {
        throw Error(fmt::format("cannot write {}", archive));
    }
    for (const char* path = paths; *path != '\0'; path += std::string_view(path).size() + 1) {
        zip_source_t* const source = zip_source_file(handle.get(), path, 0, -1);
        if (source == nullptr || zip_file_add(handle.get(), path, source, ZIP_FL_ENC_UTF_8) < 0) {
            zip_source_free(source);
            throw Error(fmt::format("cannot pack {}: {}", path, zip_strerror(handle.get())));
        }
    }
    if (zip_close(handle.get()) != 0) {
        throw Error(fmt::format("cannot write {}: {}", archive, zip_strerror(handle.get())));
    }
    std::ignore = handle.release();  // Closing has freed it.
}

}  // namespace
}  // namespace cadconform::web

const char* cadconform_profiles() {
    return cadconform::web::lent(cadconform::web::list_profiles());
}

const char* cadconform_unpack(const char* archive, const char* encoding) {
    return cadconform::web::failure_of([&] { cadconform::web::unpack(archive, encoding); });
}

const char* cadconform_pack(const char* archive, const char* paths) {
    return cadconform::web::failure_of([&] { cadconform::web::pack(archive, paths); });
}
