#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace cadconform::dstv {

/// A profile's name, taken apart. "HE 160 A" and "HEA160" are the same.
struct ProfileName {
    /// The letters in capitals, with # for a number before letters that further numbers follow: "#UB" in 310UB40.4.
    std::string series;
    std::array<double, 4> numbers{};
    std::size_t count = 0;
    bool has_fraction = false;  ///< Then it is in inches.
};

/// Nothing for a name with more numbers than any series has, or with signs whose meaning is not known.
std::optional<ProfileName> parse_profile_name(std::string_view name);

}  // namespace cadconform::dstv
