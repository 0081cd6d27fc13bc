#pragma once

#include "core/findings/rule.hpp"

namespace cadconform::eancom {

inline constexpr Standard standard{"ISO 9735"};

/// Clause numbers differ between the versions of the syntax, so these go by subject.
namespace clause {
inline constexpr Clause characters{standard, "character sets"};
inline constexpr Clause advice{standard, "service string advice UNA"};
inline constexpr Clause release{standard, "release character"};
inline constexpr Clause segments{standard, "segment structure"};
inline constexpr Clause interchange{standard, "interchange structure"};
inline constexpr Clause service_segments{standard, "service segments"};
}  // namespace clause

}  // namespace cadconform::eancom
