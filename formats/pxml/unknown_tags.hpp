#pragma once

#include <map>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

#include "core/findings/findings.hpp"
#include "formats/pxml/tables.hpp"

namespace cadconform::pxml {

/// Collects the tags that the standard does not have, until it is sure which table each of them stands in.
class UnknownTags {
public:
    /// Passes over internal tags.
    void add(Tag parent, Markup markup, std::string_view name, Span span);

    /// Drops the names first seen in this table at or after a place.
    void forget(Tag parent, Offset from);

    void report(Findings& findings) const;

private:
    std::map<std::tuple<Tag, Markup, std::string>, std::vector<Span>> places_;
};

}  // namespace cadconform::pxml
