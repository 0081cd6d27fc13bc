#include "validator/run.hpp"

#include <algorithm>
#include <iterator>
#include <memory>
#include <optional>
#include <unordered_map>
#include <utility>

#include "core/error.hpp"
#include "core/parallel.hpp"
#include "validator/configuration/baseline.hpp"
#include "validator/configuration/policy.hpp"
#include "validator/inputs/archive.hpp"
#include "validator/inputs/detection.hpp"
#include "validator/inputs/loaded_file.hpp"
#include "validator/inputs/walk.hpp"
#include "validator/registry.hpp"

namespace cadconform {
namespace {

/// What one thread gathers beside the results of its files.
struct WorkerTotals {
    std::unordered_map<const Rule*, std::size_t> exercised;
    std::vector<StaleEntry> stale;
    std::vector<LeftOut> left_out;
};

class Runner {
public:
    explicit Runner(RunOptions options) : options_(std::move(options)) {}

    RunResult run(Walk found) && {
        // Every shard opens an archive, and takes its own part of the entries.
        std::erase_if(found.candidates, [&](const Candidate& each) {
            return is_archive(each) && !omission_of(each.path) ? false : !admits(each.path);
        });
        total_ = found.candidates.size();
        run_.files.reserve(total_);
        std::ranges::for_each(found.left_out, [this](const LeftOut& each) { leave_out(each); });
        for (std::span<const Candidate> rest = found.candidates; !rest.empty();) {
            const auto loose = static_cast<std::size_t>(
                std::ranges::find_if(rest, [this](const Candidate& each) { return is_archive(each); }) - rest.begin());
            if (loose == 0) {
                check_archive(rest.front().path);
            } else {
                check_loose(rest.first(loose));
            }
            rest = rest.subspan(std::max<std::size_t>(loose, 1));
        }
        if (options_.shard.count > 1) {
            run_.shards = {options_.shard};
        }
        if (options_.check.baseline != nullptr && options_.shard.number == 1) {
            const std::vector<StaleEntry> orphans = options_.check.baseline->orphans(run_);
            run_.stale.insert(orphans.begin(), orphans.end());
        }
        return std::move(run_);
    }

private:
    bool is_archive(const Candidate& candidate) const {
        return candidate.path == standard_input ? options_.piped != nullptr && is_zip(*options_.piped)
                                                : candidate.failure.empty() && is_archive_name(candidate.path);
    }

    bool is_ours(const std::string& path) const {
        return options_.shard.holds(path) && (!options_.is_wanted || options_.is_wanted(path));
    }

    /// Why the file is not even opened.
    std::optional<Omission> omission_of(const std::string& path) const {
        if (is_resource_fork(path)) {
            return Omission::resource_fork;
        }
        const bool is_excluded = options_.check.policy != nullptr && options_.check.policy->excludes(path);
        return is_excluded ? std::optional(Omission::excluded) : std::nullopt;
    }

    void leave_out(const LeftOut& file) {
        if (is_ours(file.path)) {
            run_.leave_out(file);
        }
    }

    bool admits(const std::string& path) {
        const auto omission = omission_of(path);
        if (omission) {
            leave_out({path, *omission});
        }
        return !omission && is_ours(path);
    }

    /// A file with a CAD format's own extension is an export that went wrong, never another kind of file.
    bool is_skipped(const CheckedFile& checked, Provenance provenance) const {
        return checked.unknown && (options_.skip_unknown || provenance == Provenance::found_in_folder) &&
               format_claiming(checked.result.path) == nullptr;
    }

    /// Leaves `result` without a path for a file that is skipped.
    void keep(CheckedFile checked, Provenance provenance, WorkerTotals& totals, FileResult& result) const {
        if (is_skipped(checked, provenance)) {
            totals.left_out.push_back({std::move(checked.result.path), *checked.unknown});
            return;
        }
        for (const Rule* rule : checked.exercised) {
            ++totals.exercised[rule];
        }
        std::ranges::move(checked.stale, std::back_inserter(totals.stale));
        result = std::move(checked.result);
    }

    void check_loose(std::span<const Candidate> candidates) {
        in_parallel(candidates.size(), [&](std::size_t index, WorkerTotals& totals, FileResult& result) {
            const Candidate& candidate = candidates[index];
            if (candidate.path == standard_input && options_.piped != nullptr) {
                keep(check_bytes(candidate.path, *options_.piped, options_.check, disk()), candidate.provenance, totals,
                     result);
            } else if (candidate.path == standard_input) {
                result = {.path = candidate.path, .unchecked_reason = "it came from the standard input"};
            } else if (candidate.failure.empty()) {
                keep(check_file(candidate.path, options_.check), candidate.provenance, totals, result);
            } else {
                result = {.path = candidate.path, .unchecked_reason = candidate.failure};
            }
        });
    }

    void check_archive(const std::string& path) {
        const Settings& settings = options_.check.settings;
        std::unique_ptr<Archive> archive;
        --total_;
        try {
            archive = std::make_unique<Archive>(
                path, path == standard_input ? *options_.piped : disk().read(path, settings.limits.file_size),
                settings);
        } catch (const Error& error) {
            if (options_.shard.holds(path)) {
                run_.files.push_back({.path = path, .unchecked_reason = error.what()});
            }
            return;
        }
        std::ranges::for_each(archive->left_out(), [this](const LeftOut& each) { leave_out(each); });
        std::vector<ArchiveEntry> entries = archive->entries();
        if (entries.empty() && archive->left_out().empty()) {
            leave_out({path, Omission::empty});
        }
        std::erase_if(entries, [&](const ArchiveEntry& entry) { return !admits(entry.path); });
        total_ += entries.size();
        in_parallel(entries.size(), [&](std::size_t index, WorkerTotals& totals, FileResult& result) {
            keep(check_entry(*archive, entries[index], options_.check), Provenance::found_in_folder, totals, result);
        });
    }

    /// Each file has its place in the list before it is checked, so the order does not depend on the threads. Where
    /// there are more jobs than files, each file gets its share of them.
    void in_parallel(std::size_t count, const std::function<void(std::size_t, WorkerTotals&, FileResult&)>& check) {
        const std::size_t jobs =
            options_.jobs == 0 ? processor_count() : std::min(options_.jobs, 8 * processor_count());
        std::vector<WorkerTotals> totals(std::clamp<std::size_t>(count, 1, jobs));
        options_.check.settings.threads = jobs / totals.size();
        const std::size_t first = run_.files.size();
        run_.files.resize(first + count);
        for_each_index(count, totals.size(), [&](std::size_t index, std::size_t worker) {
            check(index, totals[worker], run_.files[first + index]);
            if (worker == 0 && options_.progress) {
                options_.progress(done_ + index + 1, total_);
            }
        });
        done_ += count;
        const auto unused = std::ranges::remove_if(
            run_.files.begin() + static_cast<std::ptrdiff_t>(first), run_.files.end(),
            [](const FileResult& file) { return file.path.empty() && file.unchecked_reason.empty(); });
        run_.files.erase(unused.begin(), unused.end());
        std::ranges::for_each(totals, [this](const WorkerTotals& each) { add(each); });
    }

    void add(const WorkerTotals& totals) {
        std::ranges::for_each(totals.left_out, [this](const LeftOut& each) { run_.leave_out(each); });
        run_.stale.insert(totals.stale.begin(), totals.stale.end());
        for (const auto& [rule, files] : totals.exercised) {
            run_.exercised[rule->id] += files;
        }
    }

    RunOptions options_;
    RunResult run_;
    std::size_t done_ = 0;
    std::size_t total_ = 0;
};

}  // namespace

RunResult run_checks(std::span<const std::string> paths, const RunOptions& options) {
    return Runner(options).run(walk(paths));
}

RunResult run_checks(std::span<const std::string> paths, RunSettings settings, RunOptions options) {
    validate(settings.reading);
    const Policy policy(settings);
    options.check.settings = settings.reading;
    options.check.format = settings.format.empty() ? nullptr : &format_named(settings.format);
    options.check.max_findings = settings.max_findings;
    options.check.policy = &policy;
    options.skip_unknown = settings.skip_unknown;
    RunResult run = run_checks(paths, options);

    for (const Format* format : formats()) {
        if (std::ranges::find(run.files, format->name, &FileResult::format) != run.files.end()) {
            run.relaxations.merge(policy.relaxations(format->family));
            run.relaxations.merge(widened_tolerances(settings.reading, format->family));
        }
    }
    settings.scope = {paths.begin(), paths.end()};
    settings.tool_version = tool_version();
    settings.rule_set = rule_set_version();
    run.settings.push_back(std::move(settings));
    return run;
}

}  // namespace cadconform
