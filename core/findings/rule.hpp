#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "core/text/names.hpp"

namespace cadconform {

/// In rising order.
enum class Severity : std::uint8_t {
    note,       ///< Worth knowing; nothing is wrong.
    warning,    ///< Breaks a "should", or cannot be right although the standard is silent.
    deviation,  ///< Breaks a "must" that receivers are known to put up with.
    error,      ///< Breaks a "must", and a receiver may misread the file or make a wrong part.
};
inline constexpr auto severity_names = names<Severity>("note", "warning", "deviation", "error");
inline constexpr std::array severities_gravest_first{Severity::error, Severity::deviation, Severity::warning,
                                                     Severity::note};

/// What a warning means for the part, model, path or order.
enum class Harm : std::uint8_t {
    unstated,        ///< Only for a rule that never warns.
    harmless,        ///< It will most likely come out right all the same.
    endangers_part,  ///< It is probably wrong, or cannot be made. The file is suspect.
};

struct Standard {
    std::string_view name;

    friend constexpr bool operator==(Standard, Standard) = default;
};

struct Clause {
    Standard standard;
    std::string_view section;

    friend constexpr bool operator==(Clause, Clause) = default;
};

/// The clause of a rule that no standard states. Such a rule is at most a warning.
inline constexpr Clause plausibility{{"cadconform"}, "plausibility check"};

/// "DSTV NC 8, Kopfdaten".
std::string to_string(const Clause& clause);

/// How a rule stands under one profile, where that differs from the rule itself.
struct RuleVariant {
    std::string_view profile;
    Severity severity;
    Clause clause;
};

/// One thing that can be wrong with a file, with its manual entry. Rules are constants, told apart by address.
struct Rule {
    std::string_view id;         ///< `format/what-is-wrong`. It never changes.
    Severity severity;           ///< Where a rule grades its findings, the gravest; `reading` then says how.
    Harm harm = Harm::unstated;  ///< Of its warnings, those of a grade or a profile too.
    Clause clause;
    std::string_view summary;  ///< The requirement, in one sentence.
    std::string_view why;      ///< What goes wrong at the receiver.
    std::string_view remedy;
    std::string_view reading;  ///< Exceptions, and how we read the standard where it is unclear. May be empty.
    std::span<const RuleVariant> variants;

    RuleVariant under(std::string_view profile) const;
};

/// Rules that the manual lists under one heading.
struct RuleGroup {
    std::string_view title;
    std::span<const Rule* const> rules;
};

}  // namespace cadconform
