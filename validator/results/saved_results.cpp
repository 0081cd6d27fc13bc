#include "validator/results/saved_results.hpp"

#include <algorithm>
#include <deque>
#include <map>
#include <set>
#include <tuple>
#include <utility>

#include "reports/evidence.hpp"
#include "reports/summary.hpp"
#include "validator/configuration/policy.hpp"
#include "validator/inputs/loaded_file.hpp"
#include "validator/inputs/sha256.hpp"
#include "validator/registry.hpp"
#include "validator/run.hpp"

namespace cadconform {
namespace {

/// The place of `settings` in the list, to which they are added if they are new.
std::size_t enlist(const RunSettings& settings, std::vector<RunSettings>& list) {
    const auto same = std::ranges::find_if(list, [&](const RunSettings& each) {
        return each.tool_version == settings.tool_version && each.rule_set == settings.rule_set &&
               describe_settings(each) == describe_settings(settings) && each.scope.empty() == settings.scope.empty();
    });
    const auto index = static_cast<std::size_t>(same - list.begin());
    if (same == list.end()) {
        list.push_back(settings);
    } else {
        same->scope.insert(settings.scope.begin(), settings.scope.end());
    }
    return index;
}

void add_totals(RunResult& part, RunResult& merged) {
    merged.skipped += part.skipped;
    merged.excluded += part.excluded;
    for (const auto& [rule, files] : part.exercised) {
        merged.exercised[rule] += files;
    }
    merged.relaxations.merge(part.relaxations);
    merged.stale.merge(part.stale);
    merged.shards.merge(part.shards);
    merged.left_out.merge(part.left_out);
}

/// The places in a result's list of the files that still wait for their second check. An archive can hold two files of
/// one name.
using Places = std::map<std::string, std::deque<std::size_t>>;

/// Puts the file in the first place that waits for it, if there is one.
bool place_file(FileResult& file, Places& places, Recheck& again) {
    const auto waiting = places.find(file.path);
    if (waiting == places.end()) {
        return false;
    }
    again.files[waiting->second.front()] = std::move(file);
    waiting->second.pop_front();
    if (waiting->second.empty()) {
        places.erase(waiting);
    }
    return true;
}

void check_scope(const RunResult& saved, const RunSettings& settings, Needs needs, Places& places, Recheck& again) {
    std::set<std::string_view> elsewhere;  // Merged results may share their scope, and differ in their settings.
    for (const FileResult& file : saved.files) {
        if (!places.contains(file.path)) {
            elsewhere.insert(file.path);
        }
    }
    const auto is_wanted = [&](const std::string& path) {
        const auto holds_it = [&](const Shard& shard) { return shard.holds(path); };
        return !elsewhere.contains(path) && (saved.shards.empty() || std::ranges::any_of(saved.shards, holds_it));
    };
    RunResult run = run_checks(std::vector(settings.scope.begin(), settings.scope.end()), settings,
                               {.check = {.needs = needs}, .is_wanted = is_wanted});
    for (FileResult& file : run.files) {
        // A folder or archive that is gone shows in its files.
        if (!place_file(file, places, again) &&
            (disk().resolve(file.path) || !file.archive.empty() || !settings.scope.contains(file.path))) {
            again.added.push_back(file.path);
        }
    }
    add_totals(run, again.totals);
}

/// By their own paths, which also tells what became of those that the scope no longer yields.
void check_waiting(const RunResult& saved, RunSettings settings, Needs needs, Places& places, Recheck& again) {
    std::set<std::string> paths;
    for (const auto& [path, waiting] : places) {
        const std::string& archive = saved.files[waiting.front()].archive;
        paths.insert(archive.empty() ? path : archive);
    }
    settings.excludes.clear();
    settings.skip_unknown = false;
    RunResult run = run_checks(
        std::vector(paths.begin(), paths.end()), std::move(settings),
        {.check = {.needs = needs}, .is_wanted = [&](const std::string& path) { return places.contains(path); }});
    for (FileResult& file : run.files) {
        place_file(file, places, again);
    }
    add_totals(run, again.totals);
}

/// A result records how many findings its baseline accepted, so it can be repeated without that file.
void allow_for_baseline(const FileResult& recorded, FileResult& fresh) {
    for (const Waiver& waiver : recorded.waivers) {
        for (RuleCount& each : fresh.rule_counts) {
            if (waiver.cause == WaiverCause::baseline && waiver.rule == each.rule && waiver.severity == each.severity) {
                each.count -= std::min(each.count, waiver.count);
                fresh.has_exceptions = true;
            }
        }
    }
    std::erase_if(fresh.rule_counts, [](const RuleCount& each) { return each.count == 0; });
}

std::string how_outdated(const FileResult& recorded, const FileResult& fresh) {
    if (content_difference(recorded, fresh)) {
        return fresh.sha256.empty() ? "it can no longer be read"
                                    : fmt::format("it has changed since, and is now \"{}\"", status_label(fresh));
    }
    return fresh.status() != recorded.status() ? fmt::format("checked again, it is \"{}\"", status_label(fresh)) : "";
}

}  // namespace

bool is_this_release(const RunSettings& settings) {
    static const std::string rule_set = rule_set_version();
    return settings.rule_set == rule_set && settings.tool_version == tool_version();
}

SavedResult load_result(const std::string& path) {
    const std::string bytes = read_named_file(path);
    SavedResult saved = parse_result(path, bytes, formats());
    saved.sha256 = sha256(bytes);
    if (std::ranges::any_of(saved.run.settings, is_this_release)) {
        saved.edit = find_edit(bytes, saved.run);
        saved.run.is_edited = saved.run.is_edited || !saved.edit.empty();
    }
    return saved;
}

RunResult merge_results(std::vector<RunResult> parts) {
    if (parts.size() == 1) {
        return std::move(parts.front());
    }
    RunResult merged;
    using Identity = std::tuple<std::string, std::string, std::size_t>;
    std::set<Identity> seen;
    for (RunResult& part : parts) {
        merged.is_edited = merged.is_edited || part.is_edited;
        std::vector<std::size_t> indices;
        indices.reserve(part.settings.size());
        for (const RunSettings& settings : part.settings) {
            indices.push_back(enlist(settings, merged.settings));
        }
        std::set<Identity> own;
        for (FileResult& file : part.files) {
            file.settings_index = indices.at(file.settings_index);
            if (Identity identity{file.path, file.sha256, file.settings_index}; !seen.contains(identity)) {
                own.insert(std::move(identity));
                merged.files.push_back(std::move(file));
            }
        }
        if (!own.empty() || part.files.empty()) {
            add_totals(part, merged);
        }
        seen.merge(own);
    }
    std::ranges::stable_sort(merged.files, {}, &FileResult::path);
    const auto is_one_of_all = [&](const Shard& shard) { return shard.count == merged.shards.size(); };
    if (std::ranges::all_of(merged.shards, is_one_of_all)) {
        merged.shards.clear();
    }
    return merged;
}

Recheck check_again(const RunResult& saved, Needs needs) {
    Recheck again;
    std::vector<Places> places(saved.settings.size());
    for (const FileResult& file : saved.files) {
        places.at(file.settings_index)[file.path].push_back(again.files.size());
        again.files.push_back({.path = file.path, .unchecked_reason = "it is gone, or no longer of a known format"});
    }
    for (std::size_t index = 0; index < saved.settings.size(); ++index) {
        check_scope(saved, saved.settings[index], needs, places[index], again);
        check_waiting(saved, saved.settings[index], needs, places[index], again);
    }
    for (std::size_t index = 0; index < saved.files.size(); ++index) {
        allow_for_baseline(saved.files[index], again.files[index]);
    }
    return again;
}

std::optional<std::string> content_difference(const FileResult& recorded, const FileResult& fresh) {
    if (fresh.sha256 != recorded.sha256) {
        return fresh.sha256.empty() ? fresh.unchecked_reason
                                    : fmt::format("its SHA-256 is {}, recorded as {}", fresh.sha256,
                                                  recorded.sha256.empty() ? "none" : recorded.sha256);
    }
    const auto [old, now] = std::ranges::mismatch(recorded.companions, fresh.companions);
    if (old != recorded.companions.end()) {
        return fmt::format("{}, which was read with it, has changed or is gone", old->path);
    }
    if (now != fresh.companions.end()) {
        return fmt::format("{} is read with it, and is not recorded", now->path);
    }
    return std::nullopt;
}

bool is_elsewhere(const RunResult& saved) {
    const auto is_here = [](const FileResult& file) {
        return disk().resolve(file.archive.empty() ? file.path : file.archive).has_value();
    };
    return !saved.files.empty() && std::ranges::none_of(saved.files, is_here);
}

void bring_up_to_date(RunResult& saved, Needs needs) {
    saved.is_elsewhere = is_elsewhere(saved);
    if (saved.is_elsewhere) {
        return;
    }
    needs.hashes = true;
    Recheck again = check_again(saved, needs);
    for (std::size_t index = 0; index < saved.files.size(); ++index) {
        FileResult& file = saved.files[index];
        file.outdated = how_outdated(file, again.files[index]);
        if (!content_difference(file, again.files[index])) {
            file.drawing = std::move(again.files[index].drawing);
        }
    }
    saved.unlisted = std::move(again.added);
}

}  // namespace cadconform
