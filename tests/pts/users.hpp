#pragma once

#include <string_view>

namespace cadconform::testing {

/// The passwords are "one" and "two".
inline constexpr std::string_view two_users = "plant:$2y$04$2BL7wmIrPVOL.sG6AOL0BeuX7VQ.fGU./EUra7e9OfyjYIC4iVCXG\n"
                                              "office:$2y$04$zoW3flDxTTc4nireMxco.O1ve9pSOeqkwTm7JtcacJb56sqb6SKDi\n";

}  // namespace cadconform::testing
