#include "core/findings/rule.hpp"

#include <algorithm>

#include <fmt/format.h>

namespace cadconform {

std::string to_string(const Clause& clause) {
    return fmt::format("{}, {}", clause.standard.name, clause.section);
}

RuleVariant Rule::under(std::string_view profile) const {
    const auto variant = std::ranges::find(variants, profile, &RuleVariant::profile);
    return variant != variants.end() ? *variant : RuleVariant{profile, severity, clause};
}

}  // namespace cadconform
