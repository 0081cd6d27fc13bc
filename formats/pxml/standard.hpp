#pragma once

#include <string_view>

#include "core/findings/rule.hpp"

namespace cadconform::pxml {

inline constexpr Standard standard{"PXML 1.3"};

inline constexpr std::string_view pxml_namespace = "http://progress-m.com/ProgressXML/Version1";

inline constexpr std::string_view profile_plain = "pxml-1.3";
inline constexpr std::string_view profile_legacy = "pxml-legacy-canonical";
inline constexpr std::string_view profile_separation = "pxml-separation-canonical";

/// Whether a tag, type or key is an application's own (1.1).
constexpr bool is_internal(std::string_view name) {
    return name.starts_with("I_");
}

}  // namespace cadconform::pxml
