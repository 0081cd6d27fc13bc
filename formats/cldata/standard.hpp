#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "core/findings/rule.hpp"

namespace cadconform::cldata {

inline constexpr Standard standard{"ISO 3592:1978"};

/// What the APT family of processors and CAM systems agree on, where the standard is silent or not at hand.
inline constexpr Standard apt_practice{"APT practice"};

inline constexpr std::string_view profile_iso = "iso-3592";
inline constexpr std::string_view profile_apt = "apt";

namespace clause {
inline constexpr Clause record_size{standard, "3.2"};
inline constexpr Clause word_kinds{standard, "3.3"};
inline constexpr Clause characters{standard, "3.6"};
inline constexpr Clause sequence{standard, "3.7"};
inline constexpr Clause absent_data{standard, "3.10"};
inline constexpr Clause record_types{standard, "3.11"};
inline constexpr Clause layouts{standard, "4"};
inline constexpr Clause circles{standard, "4.3 and 4.12"};
inline constexpr Clause positions{standard, "4.5"};
inline constexpr Clause cutter{standard, "4.6"};
inline constexpr Clause units{standard, "4.9"};
inline constexpr Clause end{standard, "4.11"};
inline constexpr Clause arcs{standard, "4.12"};
inline constexpr Clause contours{standard, "4.13"};
inline constexpr Clause listing{{"CLDATA listing"}, "lines and words"};
}  // namespace clause

namespace practice {
inline constexpr Clause statements{apt_practice, "statements"};
inline constexpr Clause vocabulary{apt_practice, "vocabulary"};
inline constexpr Clause motion{apt_practice, "motion"};
inline constexpr Clause circles{apt_practice, "circular motion"};
inline constexpr Clause cutter{apt_practice, "cutter and tolerances"};
inline constexpr Clause end{apt_practice, "end of the program"};
inline constexpr Clause binary{apt_practice, "binary files"};
}  // namespace practice

inline constexpr std::size_t most_words = 245;
inline constexpr std::size_t characters_in_word = 6;
inline constexpr std::size_t cutter_values = 7;

/// W2.
namespace record_type {
inline constexpr std::int32_t input_sequence = 1000;
inline constexpr std::int32_t command = 2000;
inline constexpr std::int32_t surface = 3000;
inline constexpr std::int32_t position = 5000;
inline constexpr std::int32_t cutting = 6000;
inline constexpr std::int32_t mode = 9000;
inline constexpr std::int32_t end = 14000;
inline constexpr std::int32_t arc = 15000;
inline constexpr std::int32_t contour = 16000;
inline constexpr std::int32_t literal = 20000;
}  // namespace record_type

/// W3.
namespace subtype {
inline constexpr std::int32_t from = 3;
inline constexpr std::int32_t go_delta = 4;
inline constexpr std::int32_t go_to = 5;
inline constexpr std::int32_t continuation = 6;

inline constexpr std::int32_t cut = 1;
inline constexpr std::int32_t inner_tolerance = 4;
inline constexpr std::int32_t outer_tolerance = 5;
inline constexpr std::int32_t cutter = 6;

inline constexpr std::int32_t multax = 2;
inline constexpr std::int32_t units = 9;
}  // namespace subtype

/// W5 of a 3000 or 15000 record.
inline constexpr std::int32_t circle_surface = 4;

/// W4 of the same: APT's code for ON, which says that the tool runs on the circle and not beside it.
inline constexpr std::int32_t tool_on_surface = 71;

struct Unit {
    std::int32_t code;
    std::string_view name;
    std::string_view other_name;
    std::string_view symbol;
    double millimetres;
};

inline constexpr std::array all_units{
    Unit{171, "MM", "MM", "mm", 1},
    Unit{172, "CM", "CM", "cm", 10},
    Unit{173, "INCHES", "INCH", "in", 25.4},
    Unit{174, "FEET", "FOOT", "ft", 304.8},
};

inline constexpr const Unit& millimetre = all_units[0];
inline constexpr const Unit& inch = all_units[2];

/// `code` must be that of a unit.
constexpr const Unit& unit_coded(std::int32_t code) {
    return all_units.at(static_cast<std::size_t>(code - all_units.front().code));
}

}  // namespace cadconform::cldata
