#include "core/findings/result.hpp"

#include <algorithm>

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

}  // namespace cadconform
