#include "rules/dstv/plates.hpp"

#include <algorithm>
#include <cmath>

namespace cadconform::dstv {
namespace {

/// Adds the points at which the edge has this q.
void include_crossings(const Edge& edge, double q, Box& crossings) {
    if (!edge.is_arc()) {
        if ((edge.from.y <= q) != (edge.to.y <= q)) {
            crossings.include(edge.at((q - edge.from.y) / (edge.to.y - edge.from.y)));
        }
        return;
    }
    const double rise = q - edge.centre.y;
    if (std::abs(rise) <= edge.radius) {
        const double run = std::sqrt(edge.radius * edge.radius - rise * rise);
        for (const Point point : {Point{edge.centre.x - run, q}, Point{edge.centre.x + run, q}}) {
            if (edge.faces(point)) {
                crossings.include(point);
            }
        }
    }
}

}  // namespace

Plates::Plates(const Context& context, Face face) {
    if (!context.knows_all_contours || !positive(context.header.length)) {
        return;
    }
    for (const Face each : {face, opposite(face)}) {
        const auto position = plate_position(context.header, each);
        const Sheet& sheet = context.shaping(context.sheet(each));
        if (position && (sheet.outer.empty() || sheet.only_outer() != nullptr)) {
            plates_.at(static_cast<std::size_t>(count_++)) = {*sheet.face, *position, sheet.only_outer()};
        }
        if (context.header.is_one_plate(face)) {
            break;
        }
    }
}

const Plate* Plates::on(const Header& header, Face face) const {
    for (const Plate& plate : *this) {
        if (plate.face == face || header.is_one_plate(face)) {
            return &plate;
        }
    }
    return nullptr;
}

bool has_steel(const Header& header, const Plate& plate, Point point, double tolerance) {
    if (plate.contour != nullptr) {
        return plate.contour->outline.covers(point, tolerance);
    }
    return point.x >= mitre_setback(header, plate.face, End::start, point.y) - tolerance &&
           point.x <= *stock_length(header) - mitre_setback(header, plate.face, End::end, point.y) + tolerance;
}

std::optional<Interval> reach_along(const Contour& contour, Interval strip, End end) {
    Box reach;
    for (const double fraction : {0.05, 0.5, 0.95}) {
        Box crossings;
        for (const Edge& edge : contour.outline.edges()) {
            include_crossings(edge, strip.least + fraction * strip.size(), crossings);
        }
        if (!crossings.empty()) {
            reach.include(end == End::start ? crossings.low : crossings.high);
        }
    }
    return reach.empty() ? std::nullopt : std::optional(Interval{reach.low.x, reach.high.x});
}

double sawn_off(const Header& header, const Plate& plate, End end) {
    const double least = setback(header, plate.face, end).least;
    if (plate.contour == nullptr || least <= 0) {
        return 0;
    }
    const Box& box = plate.contour->outline.bounds();
    return least - std::max(end == End::start ? box.low.x : *stock_length(header) - box.high.x, 0.0);
}

bool would_saw_off_steel(const Context& context, Face face, End end, double angle) {
    Header mitred = context.header;
    mitred.mitre(face, end).value = angle;
    return std::ranges::any_of(Plates(context, across(face)), [&](const Plate& plate) {
        return sawn_off(mitred, plate, end) > context.tolerances.extent;
    });
}

}  // namespace cadconform::dstv
