#pragma once

#include <optional>
#include <string>
#include <vector>

#include <fmt/format.h>

#include "core/findings/findings.hpp"

namespace cadconform {

/// Takes faults as Findings does, for those that an exporter makes on line after line. Faults with the same rule and
/// the same message pattern are one Habit, which is told in the words of its first place.
class RepeatedFaults {
public:
    template <typename... Arguments>
    void add(const Rule& rule, Span span, fmt::format_string<const Arguments&...> message,
             const Arguments&... arguments) {
        record(rule, std::nullopt, span, message, fmt::make_format_args(arguments...));
    }

    template <typename... Arguments>
    void add_as(Severity grade, const Rule& rule, Span span, fmt::format_string<const Arguments&...> message,
                const Arguments&... arguments) {
        record(rule, grade, span, message, fmt::make_format_args(arguments...));
    }

    /// One finding for each habit, with its count.
    void report(Findings& findings) const;

private:
    struct Fault {
        const Rule* rule;
        std::optional<Severity> grade;
        fmt::string_view pattern;
        std::string message;
        Habit habit;
    };

    void record(const Rule& rule, std::optional<Severity> grade, Span span, fmt::string_view pattern,
                fmt::format_args arguments);

    std::vector<Fault> faults_;
};

}  // namespace cadconform
