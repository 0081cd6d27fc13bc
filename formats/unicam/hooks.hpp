#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "formats/pxml/bar_shape.hpp"

// A bar as UNICAM describes it: a level main leg with a hook at either end. PXML has only free shapes (1.5).

namespace cadconform::unicam {

/// The forms that real files show, by their codes. Every bend is a right angle.
enum class HookForm : std::uint8_t {
    none = 0,
    upright = 1,  ///< One leg upward, of the hook's length.
    folded = 5,   ///< Up by the hook's height, then back over the bar by its length.
};

struct Hook {
    HookForm form = HookForm::none;
    double length = 0;
    double height = 0;

    /// From the main leg outward.
    std::vector<double> legs() const;
};

struct HookedBar {
    double angle = 0;  ///< Of the main leg to x.
    double main_leg = 0;
    Hook start;
    Hook end;

    /// UNICAM's length of the bar.
    double sum_of_legs() const;

    /// By 3.10.16.13: a start hook turns the first segment down or back.
    pxml::BarShape shape() const;

    /// From UNICAM's place, where the bar starts before it is bent, to PXML's, the tip of the start hook.
    Point3 tip(double bending_radius) const;

    /// Nothing unless the shape is such a bar, whichever angles describe it.
    static std::optional<HookedBar> of(const pxml::BarShape& shape);
};

/// Where a positive pitch of UNICAM leads: along y from bars that lie along x, and the other way about. Nothing at any
/// other angle (3.12.2).
std::optional<Point3> pitch_axis(double angle);

/// The same direction, above -180 and up to 180 degrees.
double principal_angle(double degrees);

}  // namespace cadconform::unicam
