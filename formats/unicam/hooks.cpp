#include "formats/unicam/hooks.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>

#include "core/text/numbers.hpp"

namespace cadconform::unicam {
namespace {

constexpr Point3 upward{0, 0, 1};

struct Leg {
    Point3 direction;
    double length;
};

bool are_parallel(Point3 first, Point3 second) {
    return distance(first, second) < 1e-4;
}

/// `legs` run from the main leg outward, and `inward` points from that end of it to the other.
std::optional<Hook> hook_of(std::span<const Leg> legs, Point3 inward) {
    if (legs.empty()) {
        return Hook();
    }
    if (legs.size() > 2 || !are_parallel(legs[0].direction, upward)) {
        return std::nullopt;
    }
    if (legs.size() == 1) {
        return Hook{HookForm::upright, legs[0].length};
    }
    return are_parallel(legs[1].direction, inward)
               ? std::optional(Hook{HookForm::folded, legs[1].length, legs[0].length})
               : std::nullopt;
}

double sum_of(const std::vector<double>& lengths) {
    return std::accumulate(lengths.begin(), lengths.end(), 0.0);
}

}  // namespace

std::vector<double> Hook::legs() const {
    if (form == HookForm::none) {
        return {};
    }
    return form == HookForm::upright ? std::vector{length} : std::vector{height, length};
}

double HookedBar::sum_of_legs() const {
    return sum_of(start.legs()) + main_leg + sum_of(end.legs());
}

pxml::BarShape HookedBar::shape() const {
    std::vector<double> legs = start.legs();
    std::ranges::reverse(legs);
    legs.push_back(main_leg);
    std::ranges::copy(end.legs(), std::back_inserter(legs));
    pxml::BarShape shape{.rot_z = angle};
    for (const double leg : legs) {
        shape.segments.push_back({.bend_y = 90, .length = leg});
    }
    shape.segments.front().bend_y = principal_angle(-90.0 * static_cast<double>(start.legs().size()));
    return shape;
}

Point3 HookedBar::tip(double bending_radius) const {
    // A bend takes less steel than its two legs add up to.
    const std::vector<double> legs = start.legs();
    const double unbent = sum_of(legs) - static_cast<double>(legs.size()) * bending_radius * (2 - pi / 2);
    const double back = start.form == HookForm::folded ? start.length : 0;
    return pxml::Frame().turned(angle).x * (unbent + back) + upward * (legs.empty() ? 0 : legs.front());
}

std::optional<HookedBar> HookedBar::of(const pxml::BarShape& shape) {
    constexpr std::size_t most_legs = 5;
    if (shape.segments.size() > most_legs) {
        return std::nullopt;
    }
    std::vector<Leg> legs;
    pxml::Frame frame = pxml::Frame().turned(shape.rot_z);
    for (const pxml::Segment& segment : shape.segments) {
        if (segment.is_spiral || (!legs.empty() && std::abs(segment.bend_y) > 180)) {
            return std::nullopt;
        }
        frame = frame.twisted(segment.rot_x).bent(segment.bend_y);
        legs.push_back({frame.x, segment.length});
    }
    std::vector<Leg> before;  // From the main leg outward.
    for (std::size_t index = 0; index < legs.size(); ++index) {
        const auto [along, length] = legs[index];
        const auto start = hook_of(before, along);
        const auto end = hook_of(std::span(legs).subspan(index + 1), along * -1);
        if (start && end && are_parallel(along, {along.x, along.y, 0})) {
            return HookedBar{principal_angle(to_degrees(std::atan2(along.y, along.x))), length, *start, *end};
        }
        before.insert(before.begin(), {along * -1, length});
    }
    return std::nullopt;
}

std::optional<Point3> pitch_axis(double angle) {
    if (std::remainder(angle, 90) != 0) {
        return std::nullopt;
    }
    return std::remainder(angle, 180) == 0 ? Point3{0, 1, 0} : Point3{1, 0, 0};
}

double principal_angle(double degrees) {
    const double angle = round_to(std::remainder(degrees, 360), 6);
    return angle == -180 ? 180 : angle;
}

}  // namespace cadconform::unicam
