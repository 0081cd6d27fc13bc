#include "validator/results/saved_results.hpp"

#include <algorithm>
#include <deque>
#include <map>
#include <set>
#include <tuple>
#include <utility>

#include "reports/evidence.hpp"
#include "validator/inputs/loaded_file.hpp"
#include "validator/registry.hpp"
#include "validator/run.hpp"

namespace cadconform {
namespace {

/// The place of `settings` in the list, to which they are added if they are new.
std::size_t enlist(const RunSettings& settings, std::vector<RunSettings>& list) {
    const auto same = std::ranges::find_if(list, [&](const RunSettings& each) {
        return each.tool_version == settings.tool_version && each.rule_set == settings.rule_set &&
               describe_settings(each) == describe_settings(settings);
    });
    const auto index = static_cast<std::size_t>(same - list.begin());
    if (same == list.end()) {
        list.push_back(settings);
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
}

/// Checks again the files that were checked with these settings, and puts each result in its place in `fresh`.
void repeat_run(const RunResult& saved, std::size_t settings_index, Needs needs, RunResult& fresh) {
    std::map<std::string, std::deque<std::size_t>> places;
    std::set<std::string> paths;
    for (std::size_t index = 0; index < saved.files.size(); ++index) {
        if (const FileResult& file = saved.files[index]; file.settings_index == settings_index) {
            places[file.path].push_back(index);
            paths.insert(file.archive.empty() ? file.path : file.archive);
        }
    }
    RunSettings settings = saved.settings[settings_index];
    settings.excludes.clear();
    settings.skip_unknown = false;
    RunResult run = run_checks(
        std::vector(paths.begin(), paths.end()), std::move(settings),
        {.check = {.needs = needs}, .is_wanted = [&](const std::string& path) { return places.contains(path); }});
    for (FileResult& file : run.files) {
        // An archive can hold two files of one name.
        if (std::deque<std::size_t>& waiting = places[file.path]; !waiting.empty()) {
            fresh.files[waiting.front()] = std::move(file);
            waiting.pop_front();
        }
    }
    fresh.relaxations.merge(run.relaxations);
}

}  // namespace

SavedResult load_result(const std::string& path) {
    return parse_result(path, read_named_file(path), formats());
}

RunResult merge_results(std::vector<RunResult> parts) {
    if (parts.size() == 1) {
        return std::move(parts.front());
    }
    RunResult merged;
    using Identity = std::tuple<std::string, std::string, std::size_t>;
    std::set<Identity> seen;
    for (RunResult& part : parts) {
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

RunResult check_again(const RunResult& saved, Needs needs) {
    RunResult fresh;
    fresh.files.reserve(saved.files.size());
    for (const FileResult& file : saved.files) {
        fresh.files.push_back({.path = file.path, .unchecked_reason = "it is gone, or no longer of a known format"});
    }
    for (std::size_t index = 0; index < saved.settings.size(); ++index) {
        repeat_run(saved, index, needs, fresh);
    }
    return fresh;
}

bool is_elsewhere(const RunResult& saved) {
    const auto is_here = [](const FileResult& file) {
        return disk().resolve(file.archive.empty() ? file.path : file.archive).has_value();
    };
    return !saved.files.empty() && std::ranges::none_of(saved.files, is_here);
}

void restore_drawings(RunResult& saved) {
    std::vector<FileResult> fresh = check_again(saved, {.hashes = true, .drawings = true}).files;
    for (std::size_t index = 0; index < fresh.size(); ++index) {
        FileResult& file = saved.files[index];
        if (fresh[index].sha256 == file.sha256 && fresh[index].companions == file.companions) {
            file.drawing = std::move(fresh[index].drawing);
        }
    }
}

}  // namespace cadconform
