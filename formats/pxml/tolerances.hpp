#pragma once

#include <array>

#include "core/settings.hpp"

namespace cadconform::pxml {

inline constexpr Tolerance point_tolerance{
    "pxml/point", 0.01, "mm",
    "How far apart two points may be and still be the same. Exporters write doubles in full, with their noise."};

inline constexpr Tolerance length_tolerance{
    "pxml/length", 1.5, "mm",
    "How far a length or position may miss what other values imply. Data that passed through UNICAM holds whole "
    "millimetres, and up to three such values meet in one check."};

inline constexpr Tolerance angle_tolerance{"pxml/angle", 0.01, "degrees",
                                           "How far an angle may lie outside its range, as computed angles do."};

inline constexpr Tolerance quantity_tolerance{
    "pxml/quantity", 10, "percent",
    "How far a stated area, volume or extent may be from the geometry. CAD systems count chamfers, recesses and "
    "joints that the file does not describe."};

inline constexpr Tolerance clearance_tolerance{
    "pxml/clearance", 100, "mm",
    "How far a bar, girder or mount part may lie wholly outside its concrete. In real elements, lifting loops lie up "
    "to 70 mm outside."};

inline constexpr std::array all_tolerances{&point_tolerance, &length_tolerance, &angle_tolerance, &quantity_tolerance,
                                           &clearance_tolerance};

struct Tolerances {
    double point = point_tolerance.usual;
    double length = length_tolerance.usual;
    double angle = angle_tolerance.usual;
    double quantity = quantity_tolerance.usual;
    double clearance = clearance_tolerance.usual;

    static Tolerances of(const Settings& settings) {
        return {settings.value_of(point_tolerance), settings.value_of(length_tolerance),
                settings.value_of(angle_tolerance), settings.value_of(quantity_tolerance),
                settings.value_of(clearance_tolerance)};
    }
};

}  // namespace cadconform::pxml
