#pragma once

#include <map>
#include <string>
#include <string_view>
#include <tuple>

#include "core/findings/findings.hpp"
#include "formats/pxml/tables.hpp"

namespace cadconform::pxml {

/// Collects the tags that the standard does not have, so that each name in each table gets one finding.
class UnknownTags {
public:
    /// Passes over internal tags.
    void add(Tag parent, Markup markup, std::string_view name, Span span);

    /// Drops the names first seen in this table at or after a place.
    void forget(Tag parent, Offset from);

    void report(Findings& findings) const;

private:
    std::map<std::tuple<Tag, Markup, std::string>, Habit> habits_;
};

}  // namespace cadconform::pxml
