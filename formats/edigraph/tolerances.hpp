#pragma once

#include <array>

#include "core/settings.hpp"

namespace cadconform::edigraph {

inline constexpr Tolerance rounding_tolerance{
    "edigraph/rounding", 0.02, "mm",
    "How far apart two points of a polygon may be and still be the same. Exporters write two decimals."};

inline constexpr Tolerance position_tolerance{
    "edigraph/position", 1.0, "mm",
    "How far the relative and the absolute position may disagree, and an object may stand out of its wall or the "
    "room. An angle with two decimals moves the end of a 10 m wall by up to 0.9 mm."};

inline constexpr Tolerance angle_tolerance{
    "edigraph/angle", 0.05, "degrees",
    "How far the angle of an object may be from that of its wall. It covers rounding to one decimal."};

inline constexpr Tolerance measure_tolerance{
    "edigraph/measure", 0.5, "mm",
    "How far a measure in the plan may be from that in the order. It covers rounding to whole millimetres."};

inline constexpr std::array all_tolerances{&rounding_tolerance, &position_tolerance, &angle_tolerance,
                                           &measure_tolerance};

struct Tolerances {
    double rounding = rounding_tolerance.usual;
    double position = position_tolerance.usual;
    double angle = angle_tolerance.usual;
    double measure = measure_tolerance.usual;

    static Tolerances of(const Settings& settings) {
        return {settings.value_of(rounding_tolerance), settings.value_of(position_tolerance),
                settings.value_of(angle_tolerance), settings.value_of(measure_tolerance)};
    }
};

}  // namespace cadconform::edigraph
