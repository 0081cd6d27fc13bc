#include "validator/results/verification.hpp"

#include <algorithm>
#include <optional>

#include "reports/summary.hpp"
#include "validator/configuration/policy.hpp"
#include "validator/results/saved_results.hpp"

namespace cadconform {
namespace {

/// A result records how many findings its baseline accepted, so it can be verified without that file.
void allow_for_baseline(const FileResult& recorded, FileResult& fresh) {
    for (const Waiver& waiver : recorded.waivers) {
        for (RuleCount& each : fresh.rule_counts) {
            if (waiver.cause == WaiverCause::baseline && waiver.rule == each.rule && waiver.severity == each.severity) {
                each.count -= std::min(each.count, waiver.count);
                fresh.has_exceptions = true;
            }
        }
    }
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

}  // namespace

std::vector<std::string> verify_result(const SavedResult& saved) {
    std::vector<std::string> differences = saved.contradictions;
    RunResult again = check_again(saved.run, {.hashes = true});
    // Another release may find more or less, and still bear the verdicts out.
    const auto is_this_release = [rule_set = rule_set_version()](const RunSettings& settings) {
        return settings.rule_set == rule_set && settings.tool_version == tool_version();
    };
    for (std::size_t index = 0; index < again.files.size(); ++index) {
        const FileResult& recorded = saved.run.files[index];
        FileResult& fresh = again.files[index];
        allow_for_baseline(recorded, fresh);
        const bool is_same_release = is_this_release(saved.run.settings[recorded.settings_index]);
        const auto content = content_difference(recorded, fresh);
        if (content) {
            differences.push_back(fmt::format("{}: {}", recorded.path, *content));
        }
        if (content && fresh.sha256.empty()) {
            continue;
        }
        if (verdict_label(fresh) != verdict_label(recorded)) {
            differences.push_back(fmt::format("{}: the verdict is \"{}\", recorded as \"{}\"", recorded.path,
                                              verdict_label(fresh), verdict_label(recorded)));
        } else if (!content && is_same_release && fresh.counts() != recorded.counts()) {
            differences.push_back(fmt::format("{}: it has {}, recorded as {}", recorded.path,
                                              describe_counts(fresh.counts()), describe_counts(recorded.counts())));
        }
    }
    for (const Relaxation& relaxation : again.relaxations) {
        if (!saved.run.relaxations.contains(relaxation) && std::ranges::all_of(saved.run.settings, is_this_release)) {
            differences.push_back(
                fmt::format("{} is {}, which is not recorded as an exception", relaxation.id, relaxation.change));
        }
    }
    return differences;
}

}  // namespace cadconform
