#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

#include <fmt/format.h>

namespace cadconform {

inline constexpr double pi = std::numbers::pi;

constexpr double to_radians(double degrees) {
    return degrees * pi / 180;
}
constexpr double to_degrees(double radians) {
    return radians * 180 / pi;
}

/// A point or a direction in the plane.
struct Point {
    double x = 0;
    double y = 0;

    friend constexpr Point operator+(Point a, Point b) { return {a.x + b.x, a.y + b.y}; }
    friend constexpr Point operator-(Point a, Point b) { return {a.x - b.x, a.y - b.y}; }
    friend constexpr Point operator*(Point a, double factor) { return {a.x * factor, a.y * factor}; }
    friend constexpr bool operator==(Point, Point) = default;
};

constexpr double dot(Point a, Point b) {
    return a.x * b.x + a.y * b.y;
}
constexpr double cross(Point a, Point b) {
    return a.x * b.y - a.y * b.x;
}
constexpr Point midpoint(Point a, Point b) {
    return (a + b) * 0.5;
}
/// Turned a quarter counter-clockwise.
constexpr Point left_of(Point direction) {
    return {-direction.y, direction.x};
}
inline double length(Point a) {
    return std::sqrt(dot(a, a));
}
inline double distance(Point a, Point b) {
    return length(a - b);
}
inline Point rotate(Point a, double radians) {
    return radians == 0 ? a : a * std::cos(radians) + left_of(a) * std::sin(radians);
}
/// The counter-clockwise turn from one direction to another, from 0 up to 2 pi.
inline double turn_between(Point from, Point to) {
    const double angle = std::atan2(cross(from, to), dot(from, to));
    return angle < 0 ? angle + 2 * pi : angle;
}

/// An upright rectangle. It starts empty.
struct Box {
    static constexpr double endless = std::numeric_limits<double>::infinity();

    Point low{endless, endless};
    Point high{-endless, -endless};

    static constexpr Box around(Point centre, double reach) { return Box{centre, centre}.grown(reach); }

    constexpr bool empty() const { return low.x > high.x; }
    constexpr double width() const { return high.x - low.x; }
    constexpr double height() const { return high.y - low.y; }
    constexpr Point centre() const { return midpoint(low, high); }
    constexpr Box grown(double margin) const { return {low - Point{margin, margin}, high + Point{margin, margin}}; }
    constexpr bool contains(Point point) const { return overlaps({point, point}); }
    constexpr bool overlaps(const Box& other) const {
        return low.x <= other.high.x && other.low.x <= high.x && low.y <= other.high.y && other.low.y <= high.y;
    }
    constexpr void include(const Box& other) {
        low = {std::min(low.x, other.low.x), std::min(low.y, other.low.y)};
        high = {std::max(high.x, other.high.x), std::max(high.y, other.high.y)};
    }
    constexpr void include(Point point) { include(Box{point, point}); }
};

/// All points within `reach` of a straight stretch. It holds a long slanted shape far closer than a box does.
struct Capsule {
    Point from;
    Point to;
    double reach = 0;
};

/// A point or a direction in space.
struct Point3 {
    double x = 0;
    double y = 0;
    double z = 0;

    friend constexpr Point3 operator+(Point3 a, Point3 b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
    friend constexpr Point3 operator-(Point3 a, Point3 b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
    friend constexpr Point3 operator*(Point3 a, double factor) { return {a.x * factor, a.y * factor, a.z * factor}; }
    friend constexpr bool operator==(Point3, Point3) = default;
};

constexpr double dot(Point3 a, Point3 b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}
constexpr Point3 cross(Point3 a, Point3 b) {
    return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}
inline double length(Point3 a) {
    return std::sqrt(dot(a, a));
}
inline double distance(Point3 a, Point3 b) {
    return length(a - b);
}
/// Of length 1, unless the vector has next to none.
inline Point3 normalised(Point3 vector) {
    const double size = length(vector);
    return size > 1e-100 ? vector * (1 / size) : Point3{};
}
/// From 0 to pi.
inline double angle_between(Point3 a, Point3 b) {
    return std::atan2(length(cross(a, b)), dot(a, b));
}
/// As seen along z.
constexpr Point flat(Point3 point) {
    return {point.x, point.y};
}

/// An upright box in space. It starts empty.
struct Box3 {
    Point3 low{Box::endless, Box::endless, Box::endless};
    Point3 high{-Box::endless, -Box::endless, -Box::endless};

    constexpr void include(Point3 point) {
        low = {std::min(low.x, point.x), std::min(low.y, point.y), std::min(low.z, point.z)};
        high = {std::max(high.x, point.x), std::max(high.y, point.y), std::max(high.z, point.z)};
    }

    /// 0 for a point inside.
    double distance_to(Point3 point) const {
        Box3 with_point = *this;
        with_point.include(point);
        return length(low - with_point.low + with_point.high - high);
    }
};

}  // namespace cadconform

/// "(0.00, 12.00)".
template <>
struct fmt::formatter<cadconform::Point> {
    static constexpr auto parse(format_parse_context& context) { return context.begin(); }
    static auto format(cadconform::Point point, format_context& context) {
        return fmt::format_to(context.out(), "({:.2f}, {:.2f})", point.x + 0.0, point.y + 0.0);
    }
};

/// "(0.00, 12.00, 5.00)".
template <>
struct fmt::formatter<cadconform::Point3> {
    static constexpr auto parse(format_parse_context& context) { return context.begin(); }
    static auto format(cadconform::Point3 point, format_context& context) {
        return fmt::format_to(context.out(), "({:.2f}, {:.2f}, {:.2f})", point.x + 0.0, point.y + 0.0, point.z + 0.0);
    }
};
