#include "validator/configuration/policy.hpp"

#include <algorithm>
#include <concepts>

#include "core/error.hpp"
#include "core/text/text.hpp"
#include "validator/registry.hpp"

namespace cadconform {
namespace {

void for_each_rule_of(std::string_view family, const std::invocable<const Rule&> auto& visit) {
    for (const Format* format : formats()) {
        if (format->family != family) {
            continue;
        }
        for (const RuleGroup& group : format->rule_groups) {
            for (const Rule* rule : group.rules) {
                visit(*rule);
            }
        }
    }
}

bool is_milder(const Standing& standing, const Rule& rule) {
    Severity gravest = rule.severity;
    for (const RuleVariant& variant : rule.variants) {
        gravest = std::max(gravest, variant.severity);
    }
    return !standing.is_on || standing.severity.value_or(gravest) < gravest;
}

bool matches_any(const std::vector<std::string>& patterns, std::string_view name) {
    return std::ranges::any_of(patterns, [&](const std::string& pattern) { return matches_pattern(pattern, name); });
}

std::string describe_change(const Standing& standing, const std::vector<std::string>& paths) {
    return fmt::format("{}{}{}{}", standing.is_on ? "lowered to " : Relaxation::switched_off,
                       standing.is_on ? severity_names[*standing.severity] : "", paths.empty() ? "" : " for ",
                       fmt::join(paths, ", "));
}

}  // namespace

std::vector<const Rule*> rules_matching(std::string_view selector) {
    const std::string_view start = selector.substr(0, selector.size() - (selector.ends_with('*') ? 1 : 0));
    std::vector<const Rule*> matching;
    std::vector<std::string_view> known;
    for (const Format* format : formats()) {
        known.push_back(format->name);
        for (const Rule* rule : format->rules()) {
            if (rule->id == selector) {
                return {rule};
            }
            if (rule->id.starts_with(start)) {
                matching.push_back(rule);
            }
            known.push_back(rule->id);
        }
    }
    if (matching.empty()) {
        throw Error(fmt::format("no rule id is or starts with {}{}", quote(selector), did_you_mean(start, known)));
    }
    return matching;
}

void choose_rules(std::vector<RuleChoice>& choices, std::span<const std::string> selected,
                  std::span<const std::string> ignored, const std::vector<std::string>& paths) {
    if (!selected.empty()) {
        choices.push_back({"", RuleAction::off, paths});
    }
    for (const std::string& selector : selected) {
        choices.push_back({selector, RuleAction::on, paths});
    }
    for (const std::string& selector : ignored) {
        choices.push_back({selector, RuleAction::off, paths});
    }
}

Standing Policy::ForFile::standing(const Rule& rule) const {
    Standing standing;
    for (const Choice* choice : choices_) {
        if (choice->rules.contains(&rule)) {
            standing.is_on = choice->action != RuleAction::off;
            if (choice->action <= RuleAction::error) {
                standing.severity = static_cast<Severity>(choice->action);
            }
        }
    }
    return standing;
}

bool Policy::ForFile::relaxes(std::string_view family) const {
    bool is_relaxed = false;
    if (!is_plain()) {
        for_each_rule_of(family, [&](const Rule& rule) { is_relaxed = is_relaxed || is_milder(standing(rule), rule); });
    }
    return is_relaxed;
}

Policy::Policy(const RunSettings& settings) : root_(settings.root), excludes_(settings.excludes) {
    for (const RuleChoice& choice : settings.choices) {
        const std::vector<const Rule*> rules = rules_matching(choice.rules);
        choices_.push_back({{rules.begin(), rules.end()}, choice.action, choice.paths});
    }
}

bool Policy::excludes(std::string_view path) const {
    return !excludes_.empty() && matches_any(excludes_, root_.name_of(path));
}

Policy::ForFile Policy::for_file(std::string_view path) const {
    ForFile file;
    const std::string name = choices_.empty() ? std::string() : root_.name_of(path);
    for (const Choice& choice : choices_) {
        if (choice.paths.empty() || matches_any(choice.paths, name)) {
            file.choices_.push_back(&choice);
        }
    }
    return file;
}

Policy::ForFile Policy::for_patterns(const std::vector<std::string>& patterns) const {
    ForFile file;
    for (const Choice& choice : choices_) {
        if (choice.paths.empty() || choice.paths == patterns) {
            file.choices_.push_back(&choice);
        }
    }
    return file;
}

std::set<Relaxation> Policy::relaxations(std::string_view family) const {
    std::set<std::vector<std::string>> scopes;
    for (const Choice& choice : choices_) {
        scopes.insert(choice.paths);
    }
    const ForFile everywhere = for_patterns({});
    std::set<Relaxation> found;
    for (const std::vector<std::string>& patterns : scopes) {
        const ForFile here = for_patterns(patterns);
        for_each_rule_of(family, [&](const Rule& rule) {
            const Standing standing = here.standing(rule);
            if (is_milder(standing, rule) && (patterns.empty() || standing != everywhere.standing(rule))) {
                found.insert({describe_change(standing, patterns), std::string(rule.id)});
            }
        });
    }
    return found;
}

std::set<Relaxation> widened_tolerances(const Settings& settings, std::string_view family) {
    std::set<Relaxation> found;
    for (const Format* format : formats()) {
        for (const Tolerance* tolerance : format->tolerances) {
            if (const double value = settings.value_of(*tolerance);
                value > tolerance->usual && format->family == family) {
                const std::string change =
                    fmt::format("widened from {} to {} {}", tolerance->usual, value, tolerance->unit);
                found.insert({std::string(trim(change)), std::string(tolerance->id)});
            }
        }
    }
    return found;
}

std::string rule_set_version() {
    std::uint64_t sum = 0;
    for (const Format* format : formats()) {
        for (const Rule* rule : format->rules()) {
            sum += stable_hash(
                {rule->id, severity_names[rule->severity], rule->clause.standard.name, rule->clause.section});
            sum += rule->harm == Harm::endangers_part ? stable_hash({rule->id}) : 0;
            for (const RuleVariant& variant : rule->variants) {
                sum +=
                    stable_hash({rule->id, variant.profile, severity_names[variant.severity], variant.clause.section});
            }
        }
        for (const Tolerance* tolerance : format->tolerances) {
            sum += stable_hash({tolerance->id, fmt::to_string(tolerance->usual)});
        }
    }
    return fmt::format("{:012x}", sum >> 16U);
}

}  // namespace cadconform
