#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "core/findings/result.hpp"
#include "validator/inputs/paths.hpp"

namespace cadconform {

/// Known findings, which do not count. Its file names them from its own folder.
class Baseline {
public:
    struct Key {
        std::string rule;
        std::string fingerprint;
        Severity severity = Severity::error;

        friend auto operator<=>(const Key&, const Key&) = default;
    };

    /// How often each finding occurs in one file.
    using Entries = std::map<Key, std::size_t>;

    /// Reads the content of the file at `path`; no bytes are an empty baseline. Throws Error with the faulty line.
    Baseline(const std::string& path, std::string_view bytes);
    static Baseline load(const std::string& path);

    bool lists(std::string_view path) const { return files_.contains(base_.name_of(path)); }

    /// For a path that it lists.
    const Entries& entries_of(std::string_view path) const { return files_.at(base_.name_of(path)); }

    /// Uses up an entry for this finding, if there is one that is at least as grave.
    static bool take(Entries& entries, std::string_view rule, std::string fingerprint, Severity severity);
    static std::vector<StaleEntry> as_stale(const std::string& path, const Entries& entries);

    /// The entries of files that no longer exist.
    std::vector<StaleEntry> orphans(const RunResult& run) const;

    /// Takes the findings of a run that listed them all. Files that it did not check keep theirs while they exist.
    void update(const RunResult& run);

    std::size_t size() const;
    std::string to_text() const;

private:
    std::vector<std::string> vanished_files(const RunResult& run) const;

    std::string folder_;
    BaseFolder base_;
    std::map<std::string, Entries> files_;
};

}  // namespace cadconform
