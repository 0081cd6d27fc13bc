#include "reports/evidence.hpp"

#include <algorithm>
#include <functional>
#include <iterator>
#include <map>
#include <set>

#include <fmt/chrono.h>
#include <fmt/format.h>

#include "core/findings/machine.hpp"
#include "core/format.hpp"
#include "core/text/text.hpp"
#include "reports/summary.hpp"
#include "reports/wording.hpp"

namespace cadconform {
namespace {

std::string describe_choice(const RuleChoice& choice) {
    return fmt::format("{} = {}{}{}", choice.rules.empty() ? "all rules" : choice.rules,
                       rule_action_names[choice.action], choice.paths.empty() ? "" : " for ",
                       fmt::join(choice.paths, ", "));
}

void describe_reading(const Settings& reading, std::vector<std::string>& parts) {
    parts.push_back(reading.profiles.empty() ? "profile as each file calls for"
                                             : fmt::format("profile {}", fmt::join(reading.profiles, ", ")));
    parts.push_back(reading.encoding ? "encoding " + reading.encoding->name() : "encoding detected");
    if (reading.tolerances.empty()) {
        parts.emplace_back("usual tolerances");
    }
    for (const auto& [id, value] : reading.tolerances) {
        parts.push_back(fmt::format("tolerance {} = {}", id, value));
    }
    for (const NamedLimit& limit : named_limits) {
        if (reading.limits.*limit.value != Limits().*limit.value) {
            parts.push_back(fmt::format("limit {} = {}", limit.name, reading.limits.*limit.value));
        }
    }
    if (reading.machine) {
        parts.push_back(fmt::format("machine {} ({})", reading.machine->title(), reading.machine->describe_limits()));
    }
    if (!reading.order.empty()) {
        parts.push_back("order " + reading.order);
    }
    for (const std::string& root : reading.include_roots) {
        parts.push_back("include root " + root);
    }
}

std::string describe_shards(const RunResult& run) {
    std::vector<std::string> shards;
    shards.reserve(run.shards.size());
    for (const Shard& shard : run.shards) {
        shards.push_back(fmt::format("{}/{}", shard.number, shard.count));
    }
    return fmt::format("This is only a part of the run: shard{} {}.", shards.size() == 1 ? "" : "s",
                       fmt::join(shards, ", "));
}

bool is_named_like_cad_file(std::string_view path, const ReportOptions& options) {
    const std::string extension = to_lower(path.substr(std::min(path.rfind('.'), path.size())));
    return std::ranges::any_of(options.formats, [&](const Format* format) {
        return std::ranges::any_of(
            format->forms, [&](const Form& form) { return std::ranges::count(form.extensions, extension) > 0; });
    });
}

std::vector<std::string> omissions_of(const RunResult& run, const ReportOptions& options, std::size_t most) {
    constexpr auto causes =
        names<Omission>("of no known format", "empty", "Git LFS pointers", "archives that are not read",
                        "pipes, devices or links to folders", "excluded", "in dot folders", "macOS attributes");
    std::map<Omission, std::vector<std::string_view>> paths;
    for (const LeftOut& file : run.left_out) {
        paths[file.cause].push_back(file.path);
    }
    std::vector<std::string> lines;
    for (auto& [cause, some] : paths) {
        std::ranges::stable_partition(some,
                                      [&](std::string_view path) { return is_named_like_cad_file(path, options); });
        lines.push_back(fmt::format("Not checked, {}: {}.", causes[cause], name_some(some, most)));
    }
    if (lines.empty() && run.skipped + run.excluded > 0) {
        lines.push_back(fmt::format("Not checked: {} of no known format, and {} excluded.",
                                    count_of(run.skipped, "file"), run.excluded));
    }
    return lines;
}

}  // namespace

std::string iso_time(std::int64_t seconds) {
    return fmt::format("{:%Y-%m-%dT%H:%M:%S}Z", fmt::gmtime(static_cast<std::time_t>(seconds)));
}

std::string describe_tool(const RunSettings& settings) {
    return fmt::format("cadconform {}, rule set {}", settings.tool_version, settings.rule_set);
}

std::string describe_settings(const RunSettings& settings) {
    std::vector<std::string> parts;
    const auto add_if = [&](bool holds, std::string text) {
        if (holds) {
            parts.push_back(std::move(text));
        }
    };
    add_if(settings.choices.empty(), "all rules on");
    for (const RuleChoice& choice : settings.choices) {
        parts.push_back(describe_choice(choice));
    }
    add_if(!settings.format.empty(), "read as " + settings.format);
    describe_reading(settings.reading, parts);
    for (const FailOn each : settings.fail_on) {
        parts.push_back(fmt::format("fail on {}", fail_on_names[each]));
    }
    add_if(settings.skip_unknown, "unknown files skipped");
    add_if(!settings.excludes.empty(), fmt::format("exclude {}", fmt::join(settings.excludes, ", ")));
    add_if(!settings.root.empty(), "patterns from " + settings.root);
    add_if(!settings.baseline.empty(), "baseline " + settings.baseline);
    parts.push_back(settings.max_findings == 0 ? "all findings listed"
                                               : fmt::format("at most {} listed for each rule and file",
                                                             count_of(settings.max_findings, "finding")));
    return fmt::to_string(fmt::join(parts, "; "));
}

std::string describe_scope(const RunResult& run) {
    constexpr std::size_t most_named = 10;
    std::set<std::string_view> paths;
    for (const RunSettings& settings : run.settings) {
        paths.insert(settings.scope.begin(), settings.scope.end());
    }
    return name_some(std::vector(paths.begin(), paths.end()), most_named);
}

std::string describe_machines(const RunResult& run) {
    std::set<std::string> titles;
    for (const RunSettings& settings : run.settings) {
        if (settings.reading.machine) {
            titles.insert(settings.reading.machine->title());
        }
    }
    return fmt::to_string(fmt::join(titles, "; "));
}

std::string describe_guess(const EncodingGuess& guess) {
    return fmt::format("read as {}; {}", guess.assumed,
                       guess.likely.empty()
                           ? "--encoding names another"
                           : fmt::format("the bytes look like {}, which --encoding can name", guess.likely));
}

std::vector<std::string> notices_of(const RunResult& run, const ReportOptions& options, std::size_t most) {
    std::vector<std::string> lines = omissions_of(run, options, most);
    std::map<std::string, std::vector<std::string_view>> guessed;
    for (const FileResult& file : run.files) {
        if (file.encoding_guess) {
            guessed[describe_guess(*file.encoding_guess)].push_back(file.path);
        }
    }
    for (const auto& [guess, paths] : guessed) {
        lines.push_back(fmt::format("Text beyond ASCII in {} was {}.", name_some(paths, most), guess));
    }
    return lines;
}

std::vector<std::string> doubts_of(const RunResult& run) {
    constexpr std::size_t most_named = 10;
    std::vector<std::string> lines;
    if (run.is_edited) {
        lines.emplace_back("The saved result has been edited since cadconform wrote it.");
    }
    if (run.is_elsewhere) {
        lines.emplace_back(
            "None of the files is here, so none was compared or drawn. Did `check` run in another folder?");
    }
    std::map<std::string_view, std::vector<std::string_view>> outdated;
    for (const FileResult& file : run.files) {
        if (!file.outdated.empty()) {
            outdated[file.outdated].push_back(file.path);
        }
    }
    for (const auto& [how, paths] : outdated) {
        lines.push_back(fmt::format("Outdated for {}: {}.", name_some(paths, most_named), how));
    }
    if (!run.unlisted.empty()) {
        lines.push_back(fmt::format("Added since, and not in this report: {}.", name_some(run.unlisted, most_named)));
    }
    return lines;
}

std::vector<Fact> evidence_of(const RunResult& run, const ReportOptions& options) {
    std::vector<Fact> facts;
    for (const RunSettings& settings : run.settings) {
        facts.push_back({"Checked by", describe_tool(settings)});
        facts.push_back({"Settings", describe_settings(settings)});
    }
    facts.push_back({"Date of report", iso_time(options.time)});
    if (std::string scope = describe_scope(run); !scope.empty()) {
        facts.push_back({"Asked for", std::move(scope)});
    }
    constexpr std::size_t most_named = 200;
    for (std::string& line : notices_of(run, options, most_named)) {
        facts.push_back({"Notice", std::move(line)});
    }
    for (std::string& line : doubts_of(run)) {
        facts.push_back({"Doubt", std::move(line)});
    }
    if (!run.shards.empty()) {
        facts.push_back({"Shards", describe_shards(run)});
    }
    return facts;
}

std::vector<std::string> exceptions_of(const RunResult& run, std::size_t most) {
    std::map<std::string_view, std::size_t> hidden;
    Counts<Severity> accepted_by_severity;
    std::map<Severity, std::map<std::string_view, std::size_t>, std::greater<>> accepted;
    std::size_t all_accepted = 0;
    for (const FileResult& file : run.files) {
        for (const Waiver& waiver : file.waivers) {
            if (waiver.cause == WaiverCause::baseline) {
                accepted[waiver.severity][waiver.rule->id] += waiver.count;
                accepted_by_severity[waiver.severity] += waiver.count;
                all_accepted += waiver.count;
            } else {
                hidden[waiver.rule->id] += waiver.count;
            }
        }
    }
    // Within a change, the rules that did fire come first, so that a shortened list keeps them.
    std::map<std::string_view, std::vector<std::string>> by_change;
    for (const bool wants_fired : {true, false}) {
        for (const auto& [change, id] : run.relaxations) {
            if (hidden.contains(id) == wants_fired) {
                by_change[change].push_back(wants_fired ? fmt::format("{} ({})", id, count_of(hidden[id], "finding"))
                                                        : id);
            }
        }
    }
    std::vector<std::string> lines;
    lines.reserve(by_change.size() + 1);
    for (const auto& [change, ids] : by_change) {
        lines.push_back(fmt::format("Exception, {}: {}.", change, name_some(ids, most)));
    }
    std::vector<std::string> ids;
    for (const auto& [severity, rules] : accepted) {
        for (const auto& [id, count] : rules) {
            ids.push_back(fmt::format("{} ({})", id, count_of(count, severity_names[severity])));
        }
    }
    if (!ids.empty()) {
        lines.push_back(fmt::format("Exception, {} accepted by the baseline ({}): {}.",
                                    count_of(all_accepted, "finding"), describe_counts(accepted_by_severity),
                                    name_some(ids, most)));
    }
    return lines;
}

std::vector<std::string> caveats_of(const RunResult& run, std::size_t most) {
    std::vector<std::string> lines = doubts_of(run);  // The gravest first, since an output may cut the list short.
    if (!run.shards.empty()) {
        lines.push_back(describe_shards(run));
    }
    std::ranges::move(exceptions_of(run, most), std::back_inserter(lines));
    return lines;
}

std::string describe_stale(const StaleEntry& entry) {
    return fmt::format("{}: stale in the baseline: {} of {} no longer occur{}", entry.path,
                       count_of(entry.count, "finding"), entry.rule, entry.count == 1 ? "s" : "");
}

std::string_view format_title(std::string_view name, const ReportOptions& options) {
    const auto format = std::ranges::find(options.formats, name, &Format::name);
    return format != options.formats.end() ? (*format)->title : name;
}

std::vector<std::string> standards_of(const RunResult& run, const ReportOptions& options) {
    std::map<std::string_view, std::set<std::string_view>> profiles;
    for (const FileResult& file : run.files) {
        if (!file.profile.empty()) {
            profiles[file.format].insert(file.profile);
        }
    }
    std::vector<std::string> standards;
    standards.reserve(profiles.size());
    for (const auto& [format, used] : profiles) {
        standards.push_back(fmt::format("{} ({})", format_title(format, options), fmt::join(used, ", ")));
    }
    return standards;
}

}  // namespace cadconform
