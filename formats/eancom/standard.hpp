#pragma once

#include "core/findings/rule.hpp"

namespace cadconform::eancom {

inline constexpr Standard standard{"ISO 9735"};

inline constexpr Standard directory{"UN/EDIFACT"};

/// The numbers are those of the text for versions 1 to 3 of the syntax. Version 4 comes in parts.
namespace clause {
inline constexpr Clause characters{standard, "5, character sets"};
inline constexpr Clause release{standard, "5.1, release character"};
inline constexpr Clause interchange{standard, "6.1, interchange structure"};
inline constexpr Clause segments{standard, "6.3, segment structure"};
inline constexpr Clause advice{standard, "annex B, UNA"};
inline constexpr Clause service_segments{standard, "annex B, service segments"};
inline constexpr Clause packages{standard, "part 8, packages"};
inline constexpr Clause segment_table{directory, "ORDERS and ORDRSP, segment table"};
inline constexpr Clause segment_layouts{directory, "segment directory"};
inline constexpr Clause control_total{directory, "CNT, control total"};
}  // namespace clause

}  // namespace cadconform::eancom
