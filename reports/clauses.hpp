#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "core/findings/result.hpp"
#include "core/format.hpp"

namespace cadconform {

/// How a rule or a clause fared. A clause has the highest outcome of its rules.
enum class RuleOutcome : std::uint8_t {
    not_exercised,  ///< No file holds what it is about.
    passed,
    remarks,  ///< It has warnings or notes.
    suspect,  ///< It has a warning that endangers the part.
    waived,   ///< It was switched off, or its findings were lowered or accepted.
    failed,   ///< It has errors or deviations.
};
inline constexpr auto rule_outcome_names =
    names<RuleOutcome>("not exercised", "passed", "remarks", "suspect", "waived", "failed");

struct RuleScore {
    const Rule* rule = nullptr;
    RuleOutcome outcome = RuleOutcome::not_exercised;
};

struct ClauseScore {
    Clause clause;
    std::vector<RuleScore> rules;

    RuleOutcome outcome() const;
    std::size_t count(RuleOutcome wanted) const;
};

/// The clauses by their numbers, or else in the order of the format's manual. Empty if the run did not touch the
/// format.
std::vector<ClauseScore> score_clauses(const RunResult& run, const Format& format);

/// The limits of a machine are no clauses, and are scored apart. Those that nothing exercised are left out.
std::vector<RuleScore> score_machine_rules(const RunResult& run, std::span<const Format* const> formats);

}  // namespace cadconform
