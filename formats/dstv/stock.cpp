#include "formats/dstv/stock.hpp"

#include <algorithm>
#include <cmath>

namespace cadconform::dstv {
namespace {

std::optional<double> larger(const Measure& first, const Measure& second) {
    return std::max(positive(first), positive(second));
}

/// How far x falls over the width of a face at this mitre.
double mitre_run(const Measure& mitre, double width) {
    const double angle = mitre.value.value_or(0);
    return std::abs(angle) < 90 ? width * std::tan(to_radians(angle)) : 0;
}

}  // namespace

std::optional<double> positive(const Measure& measure) {
    return measure.value > 0.0 ? measure.value : std::nullopt;
}

std::optional<double> face_width(const Header& header, Face face) {
    if (!header.code.value || header.code.value == ProfileCode::special) {
        return std::nullopt;
    }
    if (header.is_round()) {
        const auto diameter = larger(header.height, header.flange_width);
        return diameter && face == Face::front ? std::optional(*diameter * pi) : diameter;
    }
    if (is_web(face)) {
        return positive(header.height);
    }
    return positive(header.is_plate() ? header.web_thickness : header.flange_width);
}

std::optional<double> face_thickness(const Header& header, Face face) {
    if (!header.code.value) {
        return std::nullopt;
    }
    switch (*header.code.value) {
        case ProfileCode::special:
        case ProfileCode::round: return std::nullopt;
        case ProfileCode::round_tube:
        case ProfileCode::t: return larger(header.web_thickness, header.flange_thickness);
        case ProfileCode::plate: return is_web(face) ? positive(header.web_thickness) : std::nullopt;
        default: return positive(is_web(face) ? header.web_thickness : header.flange_thickness);
    }
}

std::optional<double> stock_length(const Header& header) {
    return positive(header.length) ? larger(header.length, header.saw_length) : std::nullopt;
}

std::optional<std::vector<Point>> stock_corners(const Header& header, Face face) {
    const auto length = positive(header.length);
    const auto width = face_width(header, face);
    if (!length || !width) {
        return std::nullopt;
    }
    // On an unrolled face a mitre is a wave.
    const bool shows_mitres = !header.is_round();
    const double start = shows_mitres ? mitre_run(header.mitre(face, End::start), *width) : 0;
    const double end = shows_mitres ? mitre_run(header.mitre(face, End::end), *width) : 0;
    return std::vector<Point>{{std::max(start, 0.0), 0},
                              {*length + std::min(end, 0.0), 0},
                              {*length - std::max(end, 0.0), *width},
                              {std::max(-start, 0.0), *width}};
}

bool walls_fit(const Measure& thickness, int count, const Measure& extent) {
    return positive(thickness) && positive(extent) && *thickness.value * count < *extent.value;
}

bool has_sound_section(const Header& header) {
    switch (header.code.value.value_or(ProfileCode::special)) {
        case ProfileCode::special: return false;
        case ProfileCode::plate: return positive(header.height) && positive(header.web_thickness);
        case ProfileCode::round: return face_width(header, Face::top).has_value();
        case ProfileCode::round_tube: {
            const auto wall = face_thickness(header, Face::top);
            return wall && 2 * *wall < face_width(header, Face::top);
        }
        default:
            return walls_fit(header.flange_thickness, header.is_one_plate(Face::top) ? 1 : 2, header.height) &&
                   walls_fit(header.web_thickness, header.code.value == ProfileCode::box ? 2 : 1, header.flange_width);
    }
}

std::optional<Interval> plate_position(const Header& header, Face face) {
    const auto code = header.code.value;
    // The standard's figure of a C does not say whether v is its back or its lips.
    if (!has_sound_section(header) || header.is_plate() || header.is_round() ||
        (code == ProfileCode::c && is_web(face))) {
        return std::nullopt;
    }
    const double room = *face_width(header, across(face));
    double thickness = *face_thickness(header, face);
    if (code == ProfileCode::t && !is_web(face)) {
        thickness = std::min(*header.web_thickness.value, *header.flange_thickness.value);
    }
    // A T lies on its flange, so its stem shows on o and u.
    if (code == (is_web(face) ? ProfileCode::i : ProfileCode::t)) {
        return Interval{(room - thickness) / 2, (room + thickness) / 2};
    }
    const bool is_at_far_side = !header.is_one_plate(face) && (face == Face::top || face == Face::front);
    return is_at_far_side ? Interval{room - thickness, room} : Interval{0, thickness};
}

double mitre_setback(const Header& header, Face face, End end, double q) {
    const Measure& mitre = header.mitre(face, end);
    const double run = mitre_run(mitre, face_width(header, face).value_or(0));
    return end == End::start ? std::max(run, 0.0) - mitre_run(mitre, q) : std::max(-run, 0.0) + mitre_run(mitre, q);
}

Interval setback(const Header& header, Face face, End end) {
    const Face other = across(face);
    const Interval position = plate_position(header, face).value_or(Interval{0, face_width(header, other).value_or(0)});
    const double one_side = mitre_setback(header, other, end, position.least);
    const double other_side = mitre_setback(header, other, end, position.most);
    return {std::min(one_side, other_side), std::max(one_side, other_side)};
}

}  // namespace cadconform::dstv
