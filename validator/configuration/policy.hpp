#pragma once

#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <unordered_set>
#include <vector>

#include "core/findings/result.hpp"
#include "core/format.hpp"
#include "validator/inputs/paths.hpp"

namespace cadconform {

/// The rule with this id, or else all whose ids start with it. Throws Error, with the nearest name, if there is none.
std::vector<const Rule*> rules_matching(std::string_view selector);

/// Adds the choices that leave on only the `selected` rules, if any, and then switch off the `ignored` ones.
void choose_rules(std::vector<RuleChoice>& choices, std::span<const std::string> selected,
                  std::span<const std::string> ignored, const std::vector<std::string>& paths = {});

/// What the user made of a rule.
struct Standing {
    bool is_on = true;
    std::optional<Severity> severity;

    friend bool operator==(const Standing&, const Standing&) = default;
};

/// Which files are checked, and which rules count for each.
class Policy {
    struct Choice {
        std::unordered_set<const Rule*> rules;
        RuleAction action;
        std::vector<std::string> paths;
    };

public:
    /// The choices that hold for one file. It must not outlive its policy.
    class ForFile {
    public:
        Standing standing(const Rule& rule) const;
        bool is_plain() const { return choices_.empty(); }

        /// Whether a rule of this family of formats is switched off or lowered.
        bool relaxes(std::string_view family) const;

    private:
        friend Policy;
        std::vector<const Choice*> choices_;
    };

    /// Throws Error if a choice names no rule.
    explicit Policy(const RunSettings& settings);

    bool excludes(std::string_view path) const;
    ForFile for_file(std::string_view path) const;
    bool is_switched_off(const Rule& rule, std::string_view path) const { return !for_file(path).standing(rule).is_on; }

    /// Each rule of the family that is switched off or lowered for any files.
    std::set<Relaxation> relaxations(std::string_view family) const;

private:
    ForFile for_patterns(const std::vector<std::string>& patterns) const;

    BaseFolder root_;
    std::vector<Choice> choices_;
    std::vector<std::string> excludes_;
};

/// The tolerances of this family of formats that the settings widen.
std::set<Relaxation> widened_tolerances(const Settings& settings, std::string_view family);

/// Changes whenever a rule is added, or its severity, harm or clause or a tolerance changes.
std::string rule_set_version();

}  // namespace cadconform
