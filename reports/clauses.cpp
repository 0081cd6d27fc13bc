#include "reports/clauses.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>
#include <utility>

#include "core/findings/machine.hpp"
#include "core/text/text.hpp"

namespace cadconform {
namespace {

std::map<std::string_view, RuleOutcome> outcomes_by_rule(const RunResult& run) {
    std::map<std::string_view, RuleOutcome> outcomes;
    const auto raise = [&](std::string_view id, RuleOutcome outcome) {
        outcomes[id] = std::max(outcomes[id], outcome);
    };
    for (const auto& [id, files] : run.exercised) {
        raise(id, RuleOutcome::passed);
    }
    for (const Relaxation& relaxation : run.relaxations) {
        if (relaxation.change == Relaxation::switched_off) {
            raise(relaxation.id, RuleOutcome::waived);
        }
    }
    for (const FileResult& file : run.files) {
        for (const RuleCount& each : file.rule_counts) {
            const RuleOutcome warned =
                endangers_part(*each.rule, each.severity) ? RuleOutcome::suspect : RuleOutcome::remarks;
            raise(each.rule->id, each.severity >= Severity::deviation ? RuleOutcome::failed : warned);
        }
        for (const Waiver& waiver : file.waivers) {
            raise(waiver.rule->id, RuleOutcome::waived);
        }
    }
    return outcomes;
}

/// The numbers that a section opens with: 3, 10 and 5 for "§3.10.5, 4.1". None for one that goes by a heading.
std::vector<std::size_t> section_numbers(std::string_view section) {
    std::vector<std::size_t> numbers;
    std::size_t number = 0;
    for (const char byte : std::string(section.substr(section.starts_with("§") ? 2 : 0)) + ' ') {
        if (is_digit(byte)) {
            number = 10 * number + static_cast<std::size_t>(byte - '0');
            continue;
        }
        if (number > 0) {
            numbers.push_back(std::exchange(number, 0));
        }
        if (byte != '.') {
            break;
        }
    }
    return numbers;
}

/// Keeps each standard together, with its numbered clauses in their order, and puts our own checks last.
void sort_clauses(std::vector<ClauseScore>& scores) {
    std::map<std::string_view, std::size_t> places;
    for (const ClauseScore& score : scores) {
        places.try_emplace(score.clause.standard.name, score.clause == plausibility ? scores.size() : places.size());
    }
    std::ranges::stable_sort(scores, {}, [&](const ClauseScore& score) {
        std::vector<std::size_t> numbers = section_numbers(score.clause.section);
        const bool is_unnumbered = numbers.empty();
        return std::tuple(places.at(score.clause.standard.name), is_unnumbered, std::move(numbers));
    });
}

}  // namespace

RuleOutcome ClauseScore::outcome() const {
    return std::ranges::max(rules, {}, &RuleScore::outcome).outcome;
}

std::size_t ClauseScore::count(RuleOutcome wanted) const {
    return static_cast<std::size_t>(std::ranges::count(rules, wanted, &RuleScore::outcome));
}

std::vector<ClauseScore> score_clauses(const RunResult& run, const Format& format) {
    std::set<std::string_view> profiles;
    for (const FileResult& file : run.files) {
        if (file.format == format.name && !file.profile.empty()) {
            profiles.insert(file.profile);
        }
    }
    const std::vector<const Rule*> rules = format.rules();
    // The files of one format can be held to the rules of another of its family.
    const auto is_exercised = [&](const Rule* rule) { return run.exercised.contains(rule->id); };
    if (profiles.empty() && std::ranges::none_of(rules, is_exercised)) {
        return {};
    }
    std::map<std::string_view, RuleOutcome> outcomes = outcomes_by_rule(run);
    std::vector<ClauseScore> scores;
    for (const Rule* rule : rules) {
        if (rule->clause == machine_limit) {
            continue;
        }
        const Clause clause = profiles.size() == 1 ? rule->under(*profiles.begin()).clause : rule->clause;
        auto score = std::ranges::find(scores, clause, &ClauseScore::clause);
        if (score == scores.end()) {
            score = scores.insert(score, {clause});
        }
        score->rules.push_back({rule, outcomes[rule->id]});
    }
    sort_clauses(scores);
    return scores;
}

std::vector<RuleScore> score_machine_rules(const RunResult& run, std::span<const Format* const> formats) {
    const std::map<std::string_view, RuleOutcome> outcomes = outcomes_by_rule(run);
    std::vector<RuleScore> scores;
    for (const Format* format : formats) {
        for (const Rule* rule : format->rules()) {
            if (rule->clause == machine_limit && outcomes.contains(rule->id)) {
                scores.push_back({rule, outcomes.at(rule->id)});
            }
        }
    }
    return scores;
}

}  // namespace cadconform
