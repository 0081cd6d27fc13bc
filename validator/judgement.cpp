#include "validator/judgement.hpp"

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

#include "validator/configuration/baseline.hpp"
#include "validator/configuration/policy.hpp"

namespace cadconform {
namespace {

class Judge {
public:
    Judge(const Examined& file, const CheckOptions& options, FileResult& result)
        : file_(file),
          options_(options),
          result_(result),
          policy_(options.policy != nullptr ? options.policy->for_file(result.path) : Policy::ForFile()) {}

    const Policy::ForFile& policy() const { return policy_; }

    void count(const Tally& tally) {
        const Severity usual = usual_severity(*tally.rule, tally.grade);
        const Standing standing = policy_.standing(*tally.rule);
        if (!standing.is_on) {
            waive(*tally.rule, usual, WaiverCause::switched_off, tally.count);
            return;
        }
        const Severity severity = standing.severity.value_or(usual);
        if (severity < usual) {
            waive(*tally.rule, usual, WaiverCause::lowered, tally.count);
        }
        RuleCount& total = result_.count_for(*tally.rule, severity);
        total.count += tally.count;
        total.fixable += tally.fixable;
    }

    /// The findings of rules that are on, in the order of the file.
    std::vector<const Finding*> in_force(const Findings& findings) const {
        std::vector<const Finding*> ordered;
        for (const Finding& finding : findings.listed()) {
            if (policy_.standing(*finding.rule).is_on) {
                ordered.push_back(&finding);
            }
        }
        std::ranges::stable_sort(ordered, {}, [](const Finding* finding) { return finding->span.begin; });
        return ordered;
    }

    /// Takes out the findings that the baseline lists, and returns its entries that are left over.
    std::vector<StaleEntry> apply(Baseline::Entries entries, std::vector<const Finding*>& findings) {
        std::erase_if(findings, [&](const Finding* finding) {
            const Severity severity = severity_of(*finding);
            const Excerpt excerpt = file_.input.locate(finding->span).excerpt;
            if (!Baseline::take(entries, finding->rule->id, fingerprint(*finding->rule, excerpt, finding->message()),
                                severity)) {
                return false;
            }
            RuleCount& total = result_.count_for(*finding->rule, severity);
            --total.count;
            total.fixable -= finding->fix && finding->fix->safety == Safety::safe ? 1U : 0U;
            waive(*finding->rule, severity, WaiverCause::baseline, 1);
            result_.has_exceptions = true;
            return true;
        });
        std::erase_if(result_.rule_counts, [](const RuleCount& each) { return each.count == 0; });
        // The findings of a rule that is switched off were not looked at, and may well be there.
        std::erase_if(entries, [&](const auto& entry) { return result_.hides_findings_of(entry.first.rule); });
        return Baseline::as_stale(result_.path, entries);
    }

    void list(const std::vector<const Finding*>& findings) {
        share_out_places();
        std::map<std::pair<const Rule*, Severity>, std::size_t> room;
        for (const RuleCount& each : result_.rule_counts) {
            room[{each.rule, each.severity}] = each.listed;
        }
        for (const Finding* finding : findings) {
            if (std::size_t& places = room[{finding->rule, severity_of(*finding)}]; places > 0) {
                --places;
                result_.findings.push_back(report(*finding));
            }
        }
    }

private:
    Severity usual_severity(const Rule& rule, std::optional<Severity> grade) const {
        return grade.value_or(rule.under(result_.profile).severity);
    }

    Severity severity_of(const Finding& finding) const {
        return policy_.standing(*finding.rule).severity.value_or(usual_severity(*finding.rule, finding.grade));
    }

    void waive(const Rule& rule, Severity severity, WaiverCause cause, std::size_t count) {
        const auto found = std::ranges::find_if(result_.waivers, [&](const Waiver& each) {
            return each.rule == &rule && each.severity == severity && each.cause == cause;
        });
        if (found == result_.waivers.end()) {
            result_.waivers.push_back({&rule, severity, cause, count});
        } else {
            found->count += count;
        }
    }

    /// Sorts the counts by rule, and within a rule the gravest first. These have the first claim on its places.
    void share_out_places() {
        std::ranges::sort(result_.rule_counts, [](const RuleCount& left, const RuleCount& right) {
            return std::tie(left.rule->id, right.severity) < std::tie(right.rule->id, left.severity);
        });
        const std::size_t cap = options_.max_findings;
        std::size_t room = 0;
        const Rule* previous = nullptr;
        for (RuleCount& each : result_.rule_counts) {
            room = std::exchange(previous, each.rule) == each.rule ? room : cap;
            // A suspect file always shows why.
            const std::size_t least = endangers_part(*each.rule, each.severity) ? 1 : 0;
            each.listed = cap == 0 ? each.count : std::min(each.count, std::max(room, least));
            room -= std::min(room, each.listed);
        }
    }

    ReportedFinding report(const Finding& finding) const {
        ReportedFinding reported{.rule = finding.rule,
                                 .severity = severity_of(finding),
                                 .clause = finding.rule->under(result_.profile).clause,
                                 .span = finding.span,
                                 .location = file_.input.locate(finding.span),
                                 .message = finding.message(),
                                 .subject = file_.document.subject_at(finding.span)};
        for (const Remark& related : finding.related) {
            reported.related.push_back({file_.input.locate(related.span), related.text, related.span,
                                        file_.document.subject_at(related.span)});
        }
        return reported;
    }

    const Examined& file_;
    const CheckOptions& options_;
    FileResult& result_;
    Policy::ForFile policy_;
};

}  // namespace

void judge(const Examined& file, Findings&& findings, const CheckOptions& options, CheckedFile& checked) {
    FileResult& result = checked.result;
    Judge bench(file, options, result);
    result.has_exceptions =
        bench.policy().relaxes(file.format.family) ||
        (!options.settings.tolerances.empty() && !widened_tolerances(options.settings, file.format.family).empty());
    for (const Tally& tally : findings.tallies()) {
        bench.count(tally);
    }
    result.has_exceptions = result.has_exceptions || !result.waivers.empty();
    std::vector<const Finding*> counting = bench.in_force(findings);
    if (options.baseline != nullptr && options.baseline->lists(result.path)) {
        checked.stale = bench.apply(options.baseline->entries_of(result.path), counting);
    }
    bench.list(counting);
    checked.exercised = std::move(findings).exercised();
    if (!bench.policy().is_plain()) {
        std::erase_if(checked.exercised, [&](const Rule* rule) { return !bench.policy().standing(*rule).is_on; });
    }
}

}  // namespace cadconform
