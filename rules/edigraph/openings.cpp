#include <algorithm>

#include "core/geometry/box_tree.hpp"
#include "rules/edigraph/topics.hpp"

namespace cadconform::edigraph {
namespace {

constexpr Rule outside_wall{
    .id = "edigraph/outside-wall",
    .severity = Severity::error,
    .harm = Harm::endangers_part,
    .clause = clause::openings,
    .summary = "A door, window or recess lies within its wall.",
    .why = "The opening cannot be built, and the units beside it are planned against a room that does not exist.",
    .remedy = "Correct the position or size of the object or of the wall.",
    .reading = "Passing an end, the foot or the top of the named wall is an error, and so is a recess deeper than the "
               "wall. It is a warning if the object stands clear of the wall's thickness, or names no wall and lies "
               "in none, since the standard shows the direction of depth only in sketches.",
};

/// How far behind a wall without Depth an opening may lie.
constexpr double thickest_wall = 1000;

double thickness_of(const Cuboid& wall) {
    return wall.depth > 0 ? wall.depth : thickest_wall;
}

void check_within_wall(const Object& object, const Object& host, double tolerance, Findings& findings) {
    findings.exercise(outside_wall);
    const Cuboid& own = *object.cuboid;
    const Cuboid& wall = *host.cuboid;
    const Point3 at = *point_of(object.section, Key::relative_x, Key::relative_y, Key::relative_z);
    struct Overrun {
        double amount;
        Key key;
        std::string_view where;
        Severity severity = Severity::error;
        std::string_view verb = "reaches";
    };
    const bool is_bounded_recess = object.kind == Kind::recess && wall.depth > 0;
    const std::array overruns{
        Overrun{-at.x, Key::relative_x, "beyond the left end of"},
        Overrun{at.x + own.width - wall.width, Key::width, "beyond the right end of"},
        Overrun{-at.z, Key::relative_z, "below the foot of"},
        Overrun{at.z + own.height - wall.height, Key::height, "above the top of"},
        Overrun{is_bounded_recess ? own.depth - wall.depth : 0, Key::depth, "deeper than"},
        Overrun{-at.y - own.depth, Key::relative_y, "in front of", Severity::warning, "stands"},
        Overrun{at.y - (is_bounded_recess ? 0 : own.depth) - thickness_of(wall), Key::relative_y, "behind",
                Severity::warning},
    };
    const auto overrun = std::ranges::find_if(overruns, [&](const Overrun& each) { return each.amount > tolerance; });
    if (overrun != overruns.end()) {
        findings
            .add_as(overrun->severity, outside_wall, object.section.find(overrun->key)->span(), "{} {} {:.2f} mm {} {}",
                    object.section.title(), overrun->verb, overrun->amount, overrun->where, host.section.title())
            .related(host.section.name.origin, "the wall");
    }
}

/// Whether both ends of the opening lie in the wall, over their whole height.
bool holds(const Cuboid& wall, const Cuboid& opening, double tolerance) {
    const Box slab = Box{{0, -opening.depth}, {wall.width, thickness_of(wall) + opening.depth}}.grown(tolerance);
    return std::ranges::all_of(std::array{Point3{}, Point3{opening.width}}, [&](Point3 end) {
        const Point3 at = wall.frame.from_room(opening.frame.to_room(end));
        return slab.contains({at.x, at.y}) && at.z >= -tolerance && at.z + opening.height <= wall.height + tolerance;
    });
}

/// Looks for a wall around each opening that names none.
void check_unattached(const Context& context, Findings& findings) {
    std::vector<const Cuboid*> walls;
    std::vector<Box> boxes;
    for (const auto& [number, wall] : context.walls) {
        if (!wall->cuboid) {
            return;
        }
        const Cuboid& cuboid = *walls.emplace_back(&*wall->cuboid);
        const Point3 end = cuboid.frame.to_room({cuboid.width});
        Box box = Box::around({end.x, end.y}, thickness_of(cuboid));
        box.include(Box::around({cuboid.frame.origin.x, cuboid.frame.origin.y}, thickness_of(cuboid)));
        boxes.push_back(box);
    }
    const BoxTree tree(boxes);
    const double tolerance = context.tolerances.position;
    for (const Object& object : context.objects) {
        if (!object.is_opening() || !object.cuboid || object.section.has(Key::wall) || walls.empty()) {
            continue;
        }
        findings.exercise(outside_wall);
        // No room has this many walls in one spot, and trying them all would take quadratic time.
        std::size_t tries_left = 100;
        const Cuboid& opening = *object.cuboid;
        const Point at{opening.frame.origin.x, opening.frame.origin.y};
        if (!tree.any(Box::around(at, opening.depth + 2 * tolerance), [&](std::size_t index) {
                return --tries_left == 0 || holds(*walls[index], opening, tolerance);
            })) {
            findings.add_as(Severity::warning, outside_wall, object.section.name.origin,
                            "{} at {}, {:.2f} mm wide and {:.2f} mm high, lies within no wall", object.section.title(),
                            opening.frame.origin, opening.width, opening.height);
        }
    }
}

void check_openings(const Context& context, Findings& findings) {
    for (const Object& object : context.objects) {
        const Object* wall = object.is_opening() && object.cuboid ? context.wall_of(object) : nullptr;
        if (wall == nullptr || !wall->cuboid) {
            continue;
        }
        const Fit fit = fit_of(object, *wall);
        if (fit.shift && !fit.is_turned(context.tolerances) && !fit.is_shifted(context.tolerances)) {
            check_within_wall(object, *wall, context.tolerances.position, findings);
        }
    }
    if (context.are_walls_certain) {
        check_unattached(context, findings);
    }
}

constexpr std::array opening_rules{&outside_wall};

}  // namespace

const Topic<Context> opening_topic{{"Openings", opening_rules}, check_openings};

}  // namespace cadconform::edigraph
