#include "formats/dstv/hole_shape.hpp"

#include <algorithm>
#include <cmath>

namespace cadconform::dstv {
namespace {

/// The direction of the longest straight edge, from 0 up to 180 degrees; 0 if there is none.
double direction_of_longest_line(const Outline& outline) {
    Point longest;
    for (const Edge& edge : outline.edges()) {
        if (!edge.is_arc() && edge.length() > length(longest)) {
            longest = edge.to - edge.from;
        }
    }
    return std::fmod(to_degrees(turn_between({1, 0}, longest)), 180);
}

}  // namespace

HoleShape HoleShape::of(const Hole& hole) {
    HoleShape shape{hole.place.point, std::max(hole.diameter / 2, 0.0), hole.slot.value_or(Slot{})};
    const Point backward{std::min(shape.slot.width, 0.0), std::min(shape.slot.height, 0.0)};
    shape.origin = shape.origin + rotate(backward, to_radians(shape.slot.angle));
    shape.slot = {std::abs(shape.slot.width), std::abs(shape.slot.height), shape.slot.angle};
    return shape;
}

std::optional<HoleShape> HoleShape::matching(const Outline& outline, double tolerance) {
    const double angle = direction_of_longest_line(outline);
    Box box;
    const Edge* longest_arc = nullptr;
    for (const Edge& edge : outline.edges()) {
        box.include(edge.rotated(-to_radians(angle)).bounds());
        if (edge.is_arc() && (longest_arc == nullptr || edge.length() > longest_arc->length())) {
            longest_arc = &edge;
        }
    }
    const double radius = longest_arc != nullptr ? longest_arc->radius : 0;
    const auto between_centres = [&](double extent) {
        return extent - 2 * radius > tolerance ? extent - 2 * radius : 0;
    };
    const Point size{between_centres(box.width()), between_centres(box.height())};
    const HoleShape shape{rotate(box.centre() - size * 0.5, to_radians(angle)), radius, {size.x, size.y, angle}};

    const auto follows_rim = [&](const Edge& edge) {
        return std::ranges::all_of(std::array{0.0, 0.25, 0.5, 0.75}, [&](double fraction) {
            return std::abs(shape.clearance(edge.at(fraction))) <= tolerance;
        });
    };
    return !box.empty() && std::ranges::all_of(outline.edges(), follows_rim) ? std::optional(shape) : std::nullopt;
}

std::array<Point, 4> HoleShape::corners() const {
    const Point along = rotate({slot.width, 0}, to_radians(slot.angle));
    const Point across = rotate({0, slot.height}, to_radians(slot.angle));
    return {origin, origin + along, origin + along + across, origin + across};
}

Point HoleShape::centre() const {
    return midpoint(origin, corners()[2]);
}

Box HoleShape::bounds() const {
    Box box;
    for (const Point corner : corners()) {
        box.include(corner);
    }
    return box.grown(radius);
}

Capsule HoleShape::capsule() const {
    const auto [first, second, third, fourth] = corners();
    return slot.width >= slot.height
               ? Capsule{midpoint(first, fourth), midpoint(second, third), radius + slot.height / 2}
               : Capsule{midpoint(first, second), midpoint(fourth, third), radius + slot.width / 2};
}

double HoleShape::clearance(Point point) const {
    const Point local = rotate(point - origin, -to_radians(slot.angle));
    const Point beyond{std::abs(local.x - slot.width / 2) - slot.width / 2,
                       std::abs(local.y - slot.height / 2) - slot.height / 2};
    const double outside = length(Point{std::max(beyond.x, 0.0), std::max(beyond.y, 0.0)});
    return outside + std::min(std::max(beyond.x, beyond.y), 0.0) - radius;
}

std::vector<Edge> HoleShape::edges() const {
    std::vector<Edge> rim;
    const std::array<Point, 4> centres = corners();
    Point outward = rotate({0, -radius}, to_radians(slot.angle));
    for (std::size_t side = 0; side < centres.size(); ++side) {
        const Point from = centres.at(side);
        const Point to = centres.at((side + 1) % centres.size());
        if (from != to) {
            rim.push_back(Edge::line(from + outward, to + outward));
        }
        if (radius > 0) {
            rim.push_back(Edge::arc(to + outward, to + left_of(outward), pi / 2));
        }
        outward = left_of(outward);
    }
    return rim;
}

}  // namespace cadconform::dstv
