#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "core/findings/result.hpp"
#include "core/format.hpp"
#include "reports/renderers.hpp"

// Checking one file.

namespace cadconform {

class Archive;
class Baseline;
class Policy;
struct ArchiveEntry;

struct CheckOptions {
    Settings settings;
    const Format* format = nullptr;  ///< Null detects it.
    std::size_t max_findings = 100;  ///< Listed for each rule; 0 lists all.
    Needs needs;
    const Policy* policy = nullptr;      ///< Null leaves every rule as it is.
    const Baseline* baseline = nullptr;  ///< Findings that do not count.
};

struct CheckedFile {
    FileResult result;
    std::vector<const Rule*> exercised;
    std::optional<Omission> unknown;  ///< What it is, if it could be read but is of no known format.
    std::vector<StaleEntry> stale;
};

/// These never throw for a fault of the file: it is then `unchecked`, with the reason.
CheckedFile check_file(const std::string& path, const CheckOptions& options);
CheckedFile check_bytes(const std::string& path, std::string bytes, const CheckOptions& options,
                        const FileStore& store = no_files());
CheckedFile check_entry(const Archive& archive, const ArchiveEntry& entry, const CheckOptions& options);

}  // namespace cadconform
