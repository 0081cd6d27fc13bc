#pragma once

#include <optional>
#include <string_view>

#include "formats/dstv/model.hpp"

// What the usual profile names say about their sections. No catalogue is used: only the numbers in the name itself.

namespace cadconform::dstv {

/// A number of the name that the header does not bear out.
struct Contradiction {
    const Measure* measure = nullptr;  ///< Null for the weight per metre, which is held against the dimensions.
    double named = 0;                  ///< In millimetres, or kilograms a metre.
    bool is_nominal = false;
};

/// How a header stands to its profile name. All is left as it is for a name that is not known.
struct NameReading {
    std::string_view other_codes;  ///< Those of the series, parted by blanks, if the header's cannot stand for it.
    std::optional<Contradiction> contradiction;
    bool is_known = false;
    bool has_thicker_flanges = false;  ///< No section of the series has a web thicker than its flanges.
    bool gives_thicknesses = false;
    bool gives_whole_section = false;
    bool is_parent_section = false;  ///< A T that is cut from an I keeps its name, and perhaps its weight.
};

/// The header must have a code.
NameReading read_profile_name(std::string_view text, const Header& header);

}  // namespace cadconform::dstv
