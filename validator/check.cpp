#include "validator/check.hpp"

#include <new>
#include <utility>

#include "core/error.hpp"
#include "core/findings/machine.hpp"
#include "core/platform/files.hpp"
#include "validator/configuration/baseline.hpp"
#include "validator/inputs/archive.hpp"
#include "validator/inputs/detection.hpp"
#include "validator/inputs/gzip.hpp"
#include "validator/inputs/loaded_file.hpp"
#include "validator/inputs/sha256.hpp"
#include "validator/judgement.hpp"

namespace cadconform {
namespace {

/// A larger file is recognised by this much of it, so that a walk never loads a video to find that it is one.
constexpr std::size_t first_read = std::size_t{256} << 10U;

void mark_unknown(const Source& source, CheckedFile& checked) {
    UnknownContent content = describe_unknown(source);
    checked.result.unchecked_reason = std::move(content.reason);
    checked.unknown = content.kind;
}

void check_input(Input& input, const CheckOptions& options, CheckedFile& checked) {
    FileResult& result = checked.result;
    const Format* format = options.format != nullptr ? options.format : detect_format(input.source());
    if (format == nullptr || input.source().text().empty()) {
        mark_unknown(input.source(), checked);
        return;
    }
    result.format = format->name;
    // A baseline knows findings by their text, so it must see them all.
    const bool has_baseline = options.baseline != nullptr && options.baseline->lists(result.path);
    Findings findings(has_baseline ? 0 : options.max_findings);
    const std::unique_ptr<Document> document = read_as(*format, input, findings);
    document->check(findings);
    if (options.settings.machine) {
        MachineCheck machine(*options.settings.machine, format->family, findings);
        document->measure(machine);
    }
    if (options.needs.drawings) {
        result.drawing = document->draw();
    }
    result.profile = document->profile();
    result.exporter = document->exporter();
    result.description = document->description();
    result.encoding_guess = encoding_guess_of(input.source());
    result.subject = document->subject_at({});
    for (std::size_t index = 1; index < input.sources().size(); ++index) {
        const Source& companion = input.sources()[index];
        result.companions.push_back({companion.path(), options.needs.hashes ? sha256(companion.bytes()) : ""});
    }
    judge({*format, input, *document}, std::move(findings), options, checked);
}

/// The hash is that of the bytes as they are stored, packed or not.
void check_whole(std::string bytes, const FileStore& store, const CheckOptions& options, CheckedFile& checked) {
    if (options.needs.hashes) {
        checked.result.sha256 = sha256(bytes);
    }
    if (is_gzip(bytes)) {
        bytes = gunzip(bytes, options.settings.limits.file_size);
    }
    Input input(checked.result.path, std::move(bytes), options.settings, store);
    check_input(input, options, checked);
}

/// Checks a file of which the start has been read. `read_whole` is called only if the rest is needed.
void check_from_start(FileStart start, const auto& read_whole, const FileStore& store, const CheckOptions& options,
                      CheckedFile& checked) {
    const std::string& path = checked.result.path;
    const bool is_packed = is_gzip(start.bytes);
    if ((!start.is_whole() || is_packed) && options.format == nullptr) {
        const Source head(path, is_packed ? gunzip_start(start.bytes, first_read) : start.bytes,
                          options.settings.encoding);
        // A packed file that gives nothing may be damaged, which unpacking it whole will tell.
        if (!head.bytes().empty() && detect_format(head) == nullptr) {
            mark_unknown(head, checked);
            return;
        }
    }
    const std::uint64_t limit = options.settings.limits.file_size;
    const bool is_read = start.is_whole() && start.file_size <= limit;
    check_whole(is_read ? std::move(start.bytes) : read_whole(limit), store, options, checked);
}

/// Runs `work` on a fresh result, and turns what it throws into the verdict `unchecked`.
CheckedFile guarded(const std::string& path, const auto& work) {
    constexpr std::string_view out_of_memory = "there is not enough memory to check it";
    CheckedFile checked{.result = {.path = path}};
    try {
        work(checked);
    } catch (const Error& error) {
        checked.result.unchecked_reason = error.what();
    } catch (const std::bad_alloc&) {
        checked.result.unchecked_reason = out_of_memory;
    } catch (const std::exception& defect) {
        checked.result.unchecked_reason = fmt::format("cadconform failed on it, which is a bug: {}", defect.what());
    } catch (...) {
        // Xerces reports that, from any of its calls, with a type of its own.
        checked.result.unchecked_reason = out_of_memory;
    }
    return checked;
}

}  // namespace

CheckedFile check_bytes(const std::string& path, std::string bytes, const CheckOptions& options,
                        const FileStore& store) {
    return guarded(path, [&](CheckedFile& checked) { check_whole(std::move(bytes), store, options, checked); });
}

CheckedFile check_file(const std::string& path, const CheckOptions& options) {
    return guarded(path, [&](CheckedFile& checked) {
        const auto read_whole = [&](std::uint64_t limit) { return disk().read(path, limit); };
        check_from_start(read_file_start(path, first_read), read_whole, disk(), options, checked);
    });
}

CheckedFile check_entry(const Archive& archive, const ArchiveEntry& entry, const CheckOptions& options) {
    return guarded(entry.path, [&](CheckedFile& checked) {
        checked.result.archive = archive.path();
        if (is_archive_name(entry.path)) {
            throw Error("an archive inside an archive is not opened; unpack the outer one");
        }
        const auto read_whole = [&](std::uint64_t limit) { return archive.read_whole(entry, limit); };
        check_from_start(archive.read_start(entry, first_read), read_whole, archive, options, checked);
    });
}

}  // namespace cadconform
