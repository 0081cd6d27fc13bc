#include "core/findings/result.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "core/text/text.hpp"

namespace cadconform {

std::string_view tool_version() {
    return CADCONFORM_VERSION;
}

std::uint64_t stable_hash(std::initializer_list<std::string_view> parts) {
    // FNV-1a, with a zero byte after each part.
    constexpr std::uint64_t prime = 0x100000001B3;
    std::uint64_t hash = 0xCBF29CE484222325;
    for (const std::string_view part : parts) {
        for (const char byte : part) {
            hash = (hash ^ static_cast<unsigned char>(byte)) * prime;
        }
        hash *= prime;
    }
    return hash ^ (hash >> 32U);  // Its low bits alone are poorly mixed.
}

bool endangers_part(const Rule& rule, Severity severity) {
    if (severity == Severity::warning) {
        return rule.harm == Harm::endangers_part || (rule.harm == Harm::unstated && rule.severity == Severity::error);
    }
    return severity == Severity::deviation && rule.severity == Severity::warning && rule.harm == Harm::endangers_part;
}

bool fails_run(const Rule& rule, Severity severity, const std::set<FailOn>& fail_on) {
    return severity == Severity::error || (severity >= Severity::warning && fail_on.contains(FailOn::warning)) ||
           (severity == Severity::deviation && fail_on.contains(FailOn::deviation)) ||
           (fail_on.contains(FailOn::suspect) && endangers_part(rule, severity));
}

std::string fingerprint(const Rule& rule, const Excerpt& excerpt, std::string_view message) {
    // The end of a line may hold a sequence number and a message may name a line, so both move with the finding.
    std::string text = excerpt.empty() ? std::string(message) : excerpt.before + excerpt.marked;
    std::erase_if(text, is_blank);
    return fmt::format("{:016x}", stable_hash({rule.id, text}));
}

std::string fingerprint(const ReportedFinding& finding) {
    return fingerprint(*finding.rule, finding.location.excerpt, finding.message);
}

Counts<Severity> FileResult::counts() const {
    Counts<Severity> total;
    for (const RuleCount& each : rule_counts) {
        total[each.severity] += each.count;
    }
    return total;
}

Verdict FileResult::verdict() const {
    if (!unchecked_reason.empty()) {
        return Verdict::unchecked;
    }
    const Counts<Severity> total = counts();
    if (total[Severity::error] > 0) {
        return Verdict::fails;
    }
    return total[Severity::deviation] > 0 ? Verdict::deviates : Verdict::conforms;
}

bool FileResult::is_suspect() const {
    const auto endangers = [](const RuleCount& each) {
        return each.count > 0 && endangers_part(*each.rule, each.severity);
    };
    return std::ranges::any_of(rule_counts, endangers) && verdict() < Verdict::fails;
}

Status FileResult::status() const {
    constexpr std::array of_verdict{Status::conforms, Status::deviates, Status::fails, Status::unchecked};
    return is_suspect() ? Status::suspect : of_verdict.at(static_cast<std::size_t>(verdict()));
}

bool FileResult::fails_run(const std::set<FailOn>& fail_on) const {
    return std::ranges::any_of(
        rule_counts, [&](const RuleCount& each) { return cadconform::fails_run(*each.rule, each.severity, fail_on); });
}

RuleCount& FileResult::count_for(const Rule& rule, Severity severity) {
    const auto found = std::ranges::find_if(
        rule_counts, [&](const RuleCount& each) { return each.rule == &rule && each.severity == severity; });
    return found != rule_counts.end() ? *found : rule_counts.emplace_back(RuleCount{&rule, severity});
}

bool FileResult::hides_findings_of(std::string_view rule) const {
    return std::ranges::any_of(waivers, [&](const Waiver& waiver) {
        return waiver.cause == WaiverCause::switched_off && waiver.rule->id == rule;
    });
}

void RunResult::leave_out(LeftOut file) {
    const Omission cause = file.cause;
    if (left_out.insert(std::move(file)).second) {
        skipped += cause <= Omission::special ? 1 : 0;
        excluded += cause == Omission::excluded ? 1 : 0;
    }
}

bool RunResult::has_exceptions() const {
    return std::ranges::any_of(files, &FileResult::has_exceptions);
}

Counts<Verdict> RunResult::summary() const {
    Counts<Verdict> total;
    for (const FileResult& file : files) {
        ++total[file.verdict()];
    }
    return total;
}

Counts<Status> RunResult::statuses() const {
    Counts<Status> total;
    for (const FileResult& file : files) {
        ++total[file.status()];
    }
    return total;
}

}  // namespace cadconform
