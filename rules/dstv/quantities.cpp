#include "rules/dstv/quantities.hpp"

#include <algorithm>

namespace cadconform::dstv {
namespace {

/// In square millimetres.
Interval section_area(const Header& header) {
    const double height = header.height.value.value_or(0);
    const double width = header.flange_width.value.value_or(0);
    const double web = header.web_thickness.value.value_or(0);
    const double flange = header.flange_thickness.value.value_or(0);
    const double radius = header.radius.value.value_or(0);
    const double fillet = (1 - pi / 4) * radius * radius;
    const double with_two_flanges = 2 * width * flange + (height - 2 * flange) * web;
    const double with_one_flange = width * flange + (height - flange) * web;
    const double bent_corner = 1.1 * web * flange;  // What an outer radius of three walls takes off.
    const double diameter = std::max(height, width);
    const double wall = std::max(web, flange);
    switch (*header.code.value) {
        case ProfileCode::i: return {with_two_flanges, with_two_flanges + 4 * fillet};
        case ProfileCode::u: return {with_two_flanges, with_two_flanges + 2 * fillet};
        case ProfileCode::c: return {with_two_flanges - 2 * bent_corner, with_two_flanges + 2 * width * flange};
        case ProfileCode::l: return {with_one_flange, with_one_flange + fillet};
        case ProfileCode::t: {
            const double on_its_flange = height * flange + (width - flange) * web;
            return {std::min(with_one_flange, on_its_flange), std::max(with_one_flange, on_its_flange) + 2 * fillet};
        }
        case ProfileCode::box: {
            const double sharp = height * width - (height - 2 * flange) * (width - 2 * web);
            return {sharp - 4 * bent_corner, sharp};
        }
        case ProfileCode::round: return {pi / 4 * diameter * diameter, pi / 4 * diameter * diameter};
        case ProfileCode::round_tube: return {pi * wall * (diameter - wall), pi * wall * (diameter - wall)};
        default: return {height * web, height * web};
    }
}

/// In millimetres.
Interval girth(const Header& header) {
    const double height = header.height.value.value_or(0);
    const double width = header.is_plate() ? *header.web_thickness.value : header.flange_width.value.value_or(0);
    const double outside = header.is_round() ? pi * std::max(height, width) : 2 * (height + width);
    switch (*header.code.value) {
        case ProfileCode::i:
        case ProfileCode::u: return {outside + 2 * (width - *header.web_thickness.value), outside + 2 * width};
        case ProfileCode::c: return {outside + 2 * width, outside + 6 * width};
        case ProfileCode::box:
        case ProfileCode::round_tube: return {0.9 * outside, 2 * outside};  // With round corners, or with the inside.
        default: return {outside, outside};
    }
}

}  // namespace

Interval weight_per_metre(const Header& header) {
    constexpr double steel = 0.00785;  // kg a metre and square millimetre
    const Interval area = section_area(header);
    return {area.least * steel, area.most * steel};
}

Interval surface_per_metre(const Header& header) {
    const Interval around = girth(header);
    return {around.least / 1000, around.most / 1000};
}

double excess(double value, Interval range) {
    return std::max({1 - value / range.least, value / range.most - 1, 0.0});
}

}  // namespace cadconform::dstv
