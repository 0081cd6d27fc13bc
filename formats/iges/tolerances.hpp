#pragma once

#include <array>

#include "core/settings.hpp"

namespace cadconform::iges {

inline constexpr Tolerance gap_tolerance{
    "iges/gap", 0.01, "mm",
    "A gap beyond the file's own resolution is a deviation up to this size, which receivers close, and an error above "
    "it. It also stands in for the resolution of a file that gives none."};

inline constexpr Tolerance fit_tolerance{
    "iges/fit", 0.003, "of the loop's size",
    "How far a trimming curve or an edge may leave its surface and still be only a deviation, where that is more than "
    "iges/gap. Such curves are approximations, and those of real exports are off by up to half of this."};

inline constexpr Tolerance sewing_tolerance{
    "iges/sewing", 0.01, "mm",
    "How far apart the edges of two faces may be to count as one, and how small an edge or a face may be under the "
    "profile iges-quality. The description and the drawing take the file's resolution if that is greater."};

inline constexpr Tolerance unit_tolerance{
    "iges/unit-vector", 1e-4, "of length 1",
    "How far unit vectors, and the columns of a matrix, may be from length 1 and from right angles. The matrices in "
    "the OST's own example are exact only to 0.00001."};

inline constexpr Tolerance smoothness_tolerance{
    "iges/smoothness", 0.01, "of the value",
    "How far the unit tangent or the curvature of a spline may jump where it is declared continuous. Coefficients "
    "with six digits give second derivatives with about three."};

inline constexpr Tolerance comparison_tolerance{"iges/comparison", 1e-6, "file units",
                                                "How far apart two real parameters may be that `diff` takes for the "
                                                "same. Exporters round to six decimals or more."};

inline constexpr std::array all_tolerances{&gap_tolerance,  &fit_tolerance,        &sewing_tolerance,
                                           &unit_tolerance, &smoothness_tolerance, &comparison_tolerance};

}  // namespace cadconform::iges
