#include "core/findings/repeated_faults.hpp"

#include <algorithm>

namespace cadconform {

void RepeatedFaults::record(const Rule& rule, std::optional<Severity> grade, Span span, fmt::string_view pattern,
                            fmt::format_args arguments) {
    auto fault = std::ranges::find_if(faults_, [&](const Fault& each) {
        return each.rule == &rule && each.grade == grade && each.pattern == pattern;
    });
    if (fault == faults_.end()) {
        fault = faults_.insert(fault, {&rule, grade, pattern, fmt::vformat(pattern, arguments)});
    }
    fault->habit.seen_at(span);
}

void RepeatedFaults::report(Findings& findings) const {
    for (const Fault& fault : faults_) {
        const std::string message = fault.message + fault.habit.elsewhere();
        if (fault.grade) {
            findings.add_as(*fault.grade, *fault.rule, fault.habit.first, "{}", message);
        } else {
            findings.add(*fault.rule, fault.habit.first, "{}", message);
        }
    }
}

}  // namespace cadconform
