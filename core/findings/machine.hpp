#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "core/findings/findings.hpp"

// What a plant's machine can make. It is no part of any standard, and never changes a verdict.

namespace cadconform {

/// The clause of a rule that holds a file against a machine profile.
inline constexpr Clause machine_limit{{"Machine profile"}, "the plant's limits"};

constexpr Rule machine_rule(std::string_view id, std::string_view summary, std::string_view remedy) {
    return {.id = id,
            .severity = Severity::warning,
            .harm = Harm::endangers_part,
            .clause = machine_limit,
            .summary = summary,
            .why = "The file may conform, but this machine cannot make the part.",
            .remedy = remedy,
            .reading = "It runs only with a machine profile that has one of its keys."};
}

/// Which keys a number has. A distance to the nearest of something has only a least value.
enum class Bounded : std::uint8_t { both_ways, below };

/// Something that a format measures, and that a machine profile may limit.
struct Quantity {
    const Rule* rule;
    std::string_view noun;                    ///< "hole diameter".
    std::string_view unit;                    ///< Empty for a count or a word.
    std::string_view name;                    ///< Gives the keys `min-NAME` and `max-NAME`. Empty for a word.
    std::string_view list_key;                ///< The key that lists the values allowed, if it has one.
    std::string_view meaning;                 ///< How it is measured, for the manual.
    std::span<const std::string_view> words;  ///< All that a word can be, if the format knows them.
    Bounded bounded = Bounded::both_ways;

    bool is_word() const { return name.empty(); }
    std::vector<std::string> bound_keys() const;
    std::string min_key() const { return fmt::format("min-{}", name); }
    std::string max_key() const { return fmt::format("max-{}", name); }
};

using MachineValue = std::variant<double, std::vector<double>, std::vector<std::string>>;

struct Machine {
    using Limits = std::map<std::string, MachineValue, std::less<>>;  ///< By key.

    std::string name;
    std::string version;                                ///< Of its parameters. May be empty.
    std::map<std::string, Limits, std::less<>> limits;  ///< By family of formats.

    /// "Line 2, version 7".
    std::string title() const;

    /// "dstv.max-length = 18000, ...".
    std::string describe_limits() const;
};

/// Holds what a format measures against a machine's limits.
class MachineCheck {
public:
    /// The machine must outlive it.
    MachineCheck(const Machine& machine, std::string_view family, Findings& findings);

    /// Whether it is worth measuring.
    bool limits(const Quantity& quantity) { return allowed_for(quantity).is_limited(); }

    /// The least value that the machine allows, if it names one.
    std::optional<double> least(const Quantity& quantity) { return allowed_for(quantity).least; }

    /// Each returns the finding, if there is one. With `repeated`, all places past a limit are one finding, at the
    /// worst.
    std::optional<Findings::Entry> hold(const Quantity& quantity, double value, Span span,
                                        std::optional<Counted> repeated = std::nullopt);
    std::optional<Findings::Entry> hold(const Quantity& quantity, std::string_view word, Span span);

private:
    struct Allowed {
        std::optional<double> least;
        std::optional<double> most;
        const std::vector<double>* numbers = nullptr;
        const std::vector<std::string>* words = nullptr;

        bool is_limited() const { return least || most || numbers != nullptr || words != nullptr; }
    };

    const Allowed& allowed_for(const Quantity& quantity);

    const Machine& machine_;
    const Machine::Limits* limits_;  ///< Null if it has none for the family.
    Findings& findings_;
    std::map<const Quantity*, Allowed> known_;
};

}  // namespace cadconform
