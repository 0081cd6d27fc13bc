#pragma once

#include <span>
#include <string_view>

#include "core/findings/findings.hpp"
#include "rules/eancom/context.hpp"

namespace cadconform::eancom {

/// How the faults in the values of a kind of segment are reported.
struct ValueRules {
    const Rule& missing;
    const Rule& malformed;
    const Rule& surplus;

    /// Whether a fault in this field is an error, and not a deviation.
    bool (*is_vital)(const Segment&, const Element&, const Field&);
};

/// Holds a segment against its layout: what is mandatory, the form of each value, and that there are no more.
void check_values(const Segment& segment, std::span<const Element> layout, const Syntax& its_syntax,
                  const ValueRules& rules, Findings& findings);

/// YYMMDD or YYYYMMDD.
bool is_day(std::string_view text);

/// HHMM.
bool is_time(std::string_view text);

}  // namespace cadconform::eancom
