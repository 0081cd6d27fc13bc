#include "formats/cldata/forward_arc.hpp"

#include <algorithm>
#include <vector>

#include "core/text/text.hpp"
#include "formats/cldata/scanner.hpp"

namespace cadconform::cldata {
namespace {

/// A word and the numbers after it.
struct Clump {
    std::string word;
    std::vector<double> values;

    Point3 point(std::size_t first) const { return {values[first], values[first + 1], values[first + 2]}; }
};

std::vector<Clump> clumps_of(std::string_view statement) {
    std::vector<Clump> clumps(1);
    for (const Argument& item : scan_geometry(statement)) {
        if (item.number) {
            clumps.back().values.push_back(*item.number);
        } else if (!equal_ignoring_case(item.text, "CANON")) {
            clumps.push_back({to_upper(item.text)});
        }
    }
    return clumps;
}

const Clump* find_clump(const std::vector<Clump>& clumps, std::string_view word) {
    const auto found = std::ranges::find(clumps, word, &Clump::word);
    return found != clumps.end() ? &*found : nullptr;
}

/// Where the tool touches the check plane, or crosses it for the first or second time.
std::optional<Point3> meet_plane(const Circle& circle, Point3 start, const std::vector<Clump>& clumps) {
    const Point3 normal = clumps.back().point(0);
    const Point3 middle = start - circle.spoke(start);
    const Point3 across = normalised(circle.spoke(circle.centre + normal));
    const double reach = dot(across, normal) * circle.radius;
    if (reach < 1e-12) {
        return std::nullopt;
    }
    const double cosine = (clumps.back().values[3] - dot(middle, normal)) / reach;
    if (std::abs(cosine) > 1.05) {
        return std::nullopt;
    }
    if (find_clump(clumps, "TANTO") != nullptr) {
        return middle + across * (cosine * circle.radius);
    }
    const double angle = std::acos(std::clamp(cosine, -1.0, 1.0));
    const Point3 one = circle.turned(middle + across * circle.radius, angle);
    const Point3 other = circle.turned(middle + across * circle.radius, -angle);
    const Clump* count = find_clump(clumps, "ON");
    const bool wants_second = count != nullptr && count->values == std::vector{2.0};
    return (circle.turn(start, one) < circle.turn(start, other)) != wants_second ? one : other;
}

/// In APT a circle of four values is an upright cylinder, which the tool may follow at any height. CATIA writes the
/// same for a circle in any plane, so the upright reading is taken only where it fits the ends better.
Circle better_fit(const Circle& tilted, Point3 start, Point3 end) {
    const Circle upright{tilted.centre, {0, 0, std::copysign(1.0, tilted.axis.z)}, tilted.radius};
    const auto error_of = [&](const Circle& circle) {
        return std::abs(circle.distance_from_axis(start) - circle.radius) +
               std::abs(circle.distance_from_axis(end) - circle.radius);
    };
    return std::abs(tilted.axis.z) > 0.001 && error_of(upright) + 0.001 < error_of(tilted) ? upright : tilted;
}

}  // namespace

Point3 axis_of_departure(Point3 centre, Point3 start, Point3 direction) {
    const Point3 axis = cross(normalised(start - centre), normalised(direction));
    return length(axis) > 0.001 ? normalised(axis) : Point3{};
}

std::variant<ForwardArc, UnsupportedArc, MalformedArc> resolve_forward_arc(std::string_view statement, Point3 start,
                                                                           Point3 direction) {
    if (std::ranges::count(statement, '(') != std::ranges::count(statement, ')')) {
        return MalformedArc{"its parentheses do not pair up"};
    }
    const std::vector<Clump> clumps = clumps_of(statement);
    const Clump* drive = find_clump(clumps, "CIRCLE");
    drive = drive != nullptr ? drive : find_clump(clumps, "CYLNDR");
    if (drive == nullptr || drive->values.empty()) {
        return UnsupportedArc{};
    }
    if (drive->values.size() != 4 && drive->values.size() != 7) {
        return MalformedArc{fmt::format("its circle has {}; expected 4 or 7", count_of(drive->values.size(), "value"))};
    }
    Circle circle{drive->point(0), axis_of_departure(drive->point(0), start, direction), drive->values.back()};
    if (length(circle.axis) == 0) {
        return MalformedArc{fmt::format("its direction {} does not lead along the circle", shown(direction))};
    }
    if (drive->values.size() == 7) {
        circle.axis = drive->point(3);
        circle.axis = circle.axis * (dot(circle.axis, cross(start - circle.centre, direction)) < 0 ? -1 : 1);
    }

    const Clump& check = clumps.back();
    const std::size_t count = check.values.size();
    if ((check.word == "LINE" && count == 6) || (check.word == "POINT" && count == 3)) {
        const Point3 end = check.point(count - 3);
        return ForwardArc{drive->values.size() == 4 ? better_fit(circle, start, end) : circle, end};
    }
    if (check.word == "PLANE" && count == 4) {
        if (const auto end = meet_plane(circle, start, clumps)) {
            return ForwardArc{circle, *end};
        }
        return MalformedArc{"its circle does not meet the check plane"};
    }
    if (check.word == "LINE" && count != 4) {
        return MalformedArc{fmt::format("its line has {}; expected 6", count_of(count, "value"))};
    }
    return UnsupportedArc{};
}

}  // namespace cadconform::cldata
