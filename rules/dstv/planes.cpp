#include <algorithm>
#include <cmath>

#include "core/text/text.hpp"
#include "rules/dstv/topics.hpp"

namespace cadconform::dstv {
namespace {

constexpr Rule plane_undefined{
    .id = "dstv/plane-undefined",
    .severity = Severity::error,
    .clause = clause::planes,
    .summary = "A plane is defined before a block uses it.",
    .why = "The receiver does not know where the holes or contours go.",
    .remedy = "Put the E block with this number before the block.",
    .reading = "A number may be defined again; a block takes the latest definition before it.",
};

constexpr Rule plane_point_count{
    .id = "dstv/plane-point-count",
    .severity = Severity::error,
    .clause = clause::planes,
    .summary = "A plane has three points: its origin, and one on each of its axes.",
    .why = "The receiver cannot build the plane's coordinate system.",
    .remedy = "Write three lines of x, y and z.",
};

constexpr Rule plane_axis_length{
    .id = "dstv/plane-axis-length",
    .severity = Severity::error,
    .clause = clause::planes,
    .summary = "The second and third point of a plane lie 100 mm from its origin.",
    .why = "A receiver that takes the axes as they stand scales everything on the plane.",
    .remedy = "Write points, not directions: the origin plus 100 mm along each axis.",
};

constexpr Rule plane_not_square{
    .id = "dstv/plane-not-square",
    .severity = Severity::error,
    .clause = clause::planes,
    .summary = "The axes of a plane are at a right angle.",
    .why = "Receivers shear the geometry, or straighten one axis, and differ in which.",
    .remedy = "Correct the third point.",
};

constexpr Rule plane_is_standard_view{
    .id = "dstv/plane-is-standard-view",
    .severity = Severity::error,
    .clause = clause::planes,
    .summary = "A plane is defined only for what v, o, u and h cannot describe.",
    .why = "Many machines skip defined planes, so work that they could do is left out.",
    .remedy = "Write the geometry on the face that the message names.",
    .reading = "Fires for a plane that lies on a flat outer or web surface of a standard profile.",
};

constexpr Rule plane_origin_off_axis{
    .id = "dstv/plane-origin-off-axis",
    .severity = Severity::warning,
    .harm = Harm::harmless,
    .clause = clause::planes,
    .summary =
        "A plane's origin should be where it meets the part's Y or Z axis, whichever is nearer to the zero point.",
    .why = "Receivers that rebuild the plane from its position assume that origin.",
    .remedy = "Move the origin there, and the coordinates on the plane with it.",
};

constexpr Rule plane_unused{
    .id = "dstv/plane-unused",
    .severity = Severity::warning,
    .harm = Harm::harmless,
    .clause = clause::planes,
    .summary = "A plane should be used before its number is defined again or the part ends.",
    .why = "What was meant for it is missing, or lands on a later plane with the same number.",
    .remedy = "Put the plane's blocks straight after its definition, or remove it.",
};

constexpr double axis_length = 100;

/// Says whether the three points make a coordinate system.
bool check_axes(std::span<const PlanePoint> points, const Tolerances& tolerances, Findings& findings) {
    findings.exercise(plane_axis_length);
    bool is_sound = true;
    for (const PlanePoint& each : points.subspan(1)) {
        if (const double reach = distance(each.point, points[0].point);
            std::abs(reach - axis_length) > tolerances.shape) {
            findings.add(plane_axis_length, each.line.origin, "the point is {:.2f} mm from the plane's origin, not 100",
                         reach);
            is_sound = false;
        }
    }
    if (!is_sound) {
        return false;
    }
    findings.exercise(plane_not_square);
    const Point3 x_axis = points[1].point - points[0].point;
    const Point3 y_axis = points[2].point - points[0].point;
    const double angle = to_degrees(angle_between(x_axis, y_axis));
    if (std::abs(angle - 90) > tolerances.angle) {
        findings.add(plane_not_square, points[2].line.origin, "the plane's axes meet at {:.2f} degrees, not 90", angle);
        return false;
    }
    return true;
}

/// The face on whose surface the plane lies. The profile's height runs along Y and its flange width along Z.
std::optional<Face> face_under(const Context& context, Point3 origin, Point3 normal) {
    const Header& header = context.header;
    const auto code = header.code.value;
    if (!code || code == ProfileCode::special || code == ProfileCode::t || header.is_round()) {
        return std::nullopt;
    }
    const auto is_at = [&](double value, double surface) {
        return std::abs(value - surface) <= context.tolerances.shape;
    };
    const double parallel = std::cos(to_radians(context.tolerances.angle));
    const double web = header.web_thickness.value.value_or(0);
    const double flange = header.flange_width.value.value_or(0);
    if (std::abs(normal.y) >= parallel && !header.is_plate()) {
        if (is_at(origin.y, 0)) {
            return Face::bottom;
        }
        const bool is_on_top = code != ProfileCode::l && is_at(origin.y, header.height.value.value_or(0));
        return is_on_top ? std::optional(Face::top) : std::nullopt;
    }
    if (std::abs(normal.z) >= parallel) {
        const double back = code == ProfileCode::i ? (flange - web) / 2 : 0;
        if (is_at(origin.z, back)) {
            return Face::back;
        }
        const bool is_in_front = is_at(origin.z, code == ProfileCode::box ? flange : back + web);
        return is_in_front ? std::optional(Face::front) : std::nullopt;
    }
    return std::nullopt;
}

void check_origin(const PlanePoint& origin, Point3 normal, const Tolerances& tolerances, Findings& findings) {
    // Of the two axes, the one that the plane cuts more steeply is met nearer to the zero point.
    const double steepest = std::max(std::abs(normal.y), std::abs(normal.z));
    const double slack = std::sin(to_radians(tolerances.angle));
    if (steepest <= slack) {
        return;
    }
    findings.exercise(plane_origin_off_axis);
    const Point3 at = origin.point;
    const auto is_zero = [&](double value) { return std::abs(value) <= tolerances.shape; };
    const bool is_best_on_y = is_zero(at.z) && (is_zero(at.y) || std::abs(normal.y) >= steepest - slack);
    const bool is_best_on_z = is_zero(at.y) && std::abs(normal.z) >= steepest - slack;
    if (!is_zero(at.x) || !(is_best_on_y || is_best_on_z)) {
        const double offset = dot(normal, at);
        const bool meets_y = std::abs(normal.y) == steepest;
        findings.add(plane_origin_off_axis, origin.line.origin, "the plane's origin is {}; the standard advises {}", at,
                     meets_y ? Point3{0, offset / normal.y, 0} : Point3{0, 0, offset / normal.z});
    }
}

void check_plane(const Context& context, const Block& block, Findings& findings) {
    const std::span<const PlanePoint> points = block.all<PlanePoint>();
    findings.exercise(plane_point_count);
    if (points.size() != 3) {
        findings.add(plane_point_count, block.line.origin, "the plane has {}, not 3", count_of(points.size(), "point"));
        return;
    }
    if (!check_axes(points, context.tolerances, findings)) {
        return;
    }
    const Point3 normal = normalised(cross(points[1].point - points[0].point, points[2].point - points[0].point));
    findings.exercise(plane_is_standard_view);
    if (const auto face = face_under(context, points[0].point, normal)) {
        findings.add(plane_is_standard_view, block.line.origin, "plane {} is the face {}", *block.code.plane,
                     face_letters[*face]);
    } else {
        check_origin(points[0], normal, context.tolerances, findings);
    }
}

void check_planes(const Context& context, Findings& findings) {
    for (const Sheet& sheet : context.sheets) {
        if (sheet.plane == nullptr) {
            continue;
        }
        findings.exercise(plane_undefined, plane_unused);
        if (sheet.plane->integrity == Integrity::whole) {
            check_plane(context, *sheet.plane, findings);
        }
        // A block that missed its plane, by its number or its place, explains an unused one.
        if (!sheet.is_used && context.without_plane.empty()) {
            findings.add(plane_unused, sheet.plane->line.origin, "nothing lies on this definition of {}", sheet.name());
        }
    }
    for (const Block* block : context.without_plane) {
        findings.add(plane_undefined, block->line.origin, "plane {} is not defined before this block",
                     *block->code.plane);
    }
}

constexpr std::array plane_rules{&plane_undefined,        &plane_point_count,     &plane_axis_length, &plane_not_square,
                                 &plane_is_standard_view, &plane_origin_off_axis, &plane_unused};

}  // namespace

const Topic<Context> plane_topic{{"Planes", plane_rules}, check_planes};

}  // namespace cadconform::dstv
