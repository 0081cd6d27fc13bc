#include "formats/cldata/arc.hpp"

namespace cadconform::cldata {
namespace {

bool is_helix(const Command& command) {
    return command.major.text == "HELICAL";
}

std::optional<double> number_after(const Command& command, std::string_view minor) {
    const std::span<const Element> values = command.numbers_after(minor);
    return values.size() == 1 ? values[0].number : std::nullopt;
}

std::optional<Point3> point_after(const Command& command, std::string_view minor) {
    const std::span<const Element> values = command.numbers_after(minor);
    return values.size() == 3 ? std::optional(point_in(values)) : std::nullopt;
}

/// Seven numbers as in CIRCLE, or the same by name.
std::optional<Circle> circle_stated_by(const Command& command) {
    if (const std::span<const Element> values = command.numbers_after({}); values.size() >= 7) {
        return Circle{point_in(values), point_in(values.subspan(3)), *values[6].number};
    }
    const auto centre = point_after(command, "CENTER");
    const auto axis = point_after(command, "AXIS");
    const auto radius = number_after(command, "RADIUS");
    return centre && axis && radius ? std::optional(Circle{*centre, *axis, *radius}) : std::nullopt;
}

}  // namespace

void Arc::declare_angle(double degrees) {
    sweep = to_radians(std::abs(degrees));
    has_negative_angle = degrees < 0;
    circle.axis = circle.axis * (has_negative_angle ? -1 : 1);
}

std::optional<Arc> arc_stated_by(const Command& command, const std::optional<Point3>& start) {
    const auto circle = circle_stated_by(command);
    const auto angle = number_after(command, "ANGLE");
    if (!circle || (!angle && command.has("ANGLE"))) {
        return std::nullopt;
    }
    Arc arc{.circle = *circle};
    if (!is_helix(command)) {
        if (angle) {
            arc.declare_angle(*angle);
        }
        return arc;
    }
    const auto direction = point_after(command, "INDIRV");
    arc.end = point_after(command, "END");
    if (!angle || !direction || !arc.end) {
        return std::nullopt;
    }
    // AXIS is the way in which the helix advances. Only its first direction tells how it turns.
    const bool runs_clockwise = start && dot(cross(*start - circle->centre, *direction), circle->axis) < 0;
    arc.declare_angle(std::abs(*angle));
    arc.circle.axis = circle->axis * (runs_clockwise ? -1 : 1);
    if (const auto height = number_after(command, "HEIGHT")) {
        arc.rise = std::abs(*height);
    }
    return arc;
}

std::string_view values_of_stated_arc(const Command& command) {
    return is_helix(command) ? "CENTER, INDIRV, AXIS, RADIUS, ANGLE and END with their numbers"
                             : "centre, axis and radius, and perhaps ANGLE with its number";
}

}  // namespace cadconform::cldata
