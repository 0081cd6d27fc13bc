#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "core/text/span.hpp"

namespace cadconform {

/// Replaces a span of `Source::text()`. The replacement is in the same encoding as that text.
struct Edit {
    Span span;
    std::string replacement;
};

enum class Safety : std::uint8_t {
    safe,    ///< The part stays the same.
    unsafe,  ///< The part may change.
};

/// The one right answer to a finding, as edits that do not overlap.
struct Fix {
    Safety safety = Safety::safe;
    std::vector<Edit> edits;
};

}  // namespace cadconform
