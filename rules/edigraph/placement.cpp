#include <algorithm>
#include <cmath>
#include <tuple>

#include "core/text/numbers.hpp"
#include "rules/edigraph/topics.hpp"

namespace cadconform::edigraph {
namespace {

constexpr Rule wall_unknown{
    .id = "edigraph/wall-unknown",
    .severity = Severity::error,
    .clause = clause::doors,
    .summary = "WallRefNo is the number of a wall in the file.",
    .why = "The receiver cannot attach the object, and drops it or puts it at the origin.",
    .remedy = "Write the number from the heading of the wall.",
    .reading = "The standard types it as a measure, so 1, 0001 and 1.00 all name [Wall_0001].",
};

constexpr Rule wall_angle_mismatch{
    .id = "edigraph/wall-angle-mismatch",
    .severity = Severity::error,
    .clause = clause::doors,
    .summary = "An object that names a wall has the angle of that wall.",
    .why = "Receivers that go by the wall and those that go by the object draw different rooms.",
    .remedy = "Copy AngleZ from the wall, or name the right wall.",
    .reading = "One finding stands for all objects of a wall that are turned alike, since the wall may be at fault.",
};

constexpr Rule position_mismatch{
    .id = "edigraph/position-mismatch",
    .severity = Severity::error,
    .clause = clause::doors,
    .summary = "The relative and the absolute position are the same point.",
    .why = "Receivers that go by the wall and those that go by the room put the object in different places.",
    .remedy = "Measure the relative position from the wall's reference point, with X along the wall and Y into it.",
    .reading = "The absolute point is the wall's point plus the relative point turned by the wall's AngleZ. One "
               "finding stands for all objects of a wall that are off by the same amount.",
};

/// The objects that disagree with one wall in the same way.
struct Clash {
    const Object* first;
    std::size_t count = 0;
};

void report_turn(const Object& object, const Object& wall, const std::string& others, Findings& findings) {
    const Entry& own = *object.section.find(Key::angle);
    const Entry& walls = *wall.section.find(Key::angle);
    findings
        .add(wall_angle_mismatch, own.text.origin, "AngleZ is {}, but that of {} is {}{}", to_decimal(*own.number()),
             wall.section.title(), to_decimal(*walls.number()), others)
        .related(walls.span(), "the wall's angle");
}

void report_shift(const Object& object, const Object& wall, const std::string& others, Findings& findings) {
    const Point3 gap = *fit_of(object, wall).shift;
    const Point3 relative = *point_of(object.section, Key::relative_x, Key::relative_y, Key::relative_z);
    const Point3 expected = relative - gap;
    const std::array gaps{std::pair(std::abs(gap.x), Key::relative_x), std::pair(std::abs(gap.y), Key::relative_y),
                          std::pair(std::abs(gap.z), Key::relative_z)};
    findings
        .add(position_mismatch, object.section.find(std::ranges::max(gaps).second)->span(),
             "the relative position is {}, but the absolute one lies at {} from {}, {:.2f} mm away{}", relative,
             Point3{round_to(expected.x, 2), round_to(expected.y, 2), round_to(expected.z, 2)}, wall.section.title(),
             length(gap), others)
        .related(object.section.find(Key::x)->span(), "the absolute position")
        .related(wall.section.name.origin, "the wall");
}

/// The rule that an object breaks, the number of its wall, and by how much it is off, in whole degrees or millimetres.
using Symptom = std::tuple<std::string_view, double, std::array<double, 3>>;

std::optional<Symptom> symptom_of(const Context& context, const Object& object, Findings& findings) {
    const auto number = object.section.number_of(Key::wall);
    const Object* wall = context.wall_of(object);
    if (!number || (wall == nullptr && !context.are_walls_certain)) {
        return std::nullopt;
    }
    findings.exercise(wall_unknown);
    if (wall == nullptr) {
        return Symptom(wall_unknown.id, *number, {});
    }
    const Fit fit = fit_of(object, *wall);
    if (fit.turn) {
        findings.exercise(wall_angle_mismatch);
    }
    if (fit.is_turned(context.tolerances)) {
        return Symptom(wall_angle_mismatch.id, *number, {std::round(*fit.turn)});
    }
    if (fit.shift) {
        findings.exercise(position_mismatch);
    }
    if (fit.is_shifted(context.tolerances)) {
        return Symptom(position_mismatch.id, *number,
                       {std::round(fit.shift->x), std::round(fit.shift->y), std::round(fit.shift->z)});
    }
    return std::nullopt;
}

void check_placement(const Context& context, Findings& findings) {
    std::map<Symptom, Clash> clashes;
    for (const Object& object : context.objects) {
        if (const auto symptom = symptom_of(context, object, findings)) {
            ++clashes.try_emplace(*symptom, Clash{&object}).first->second.count;
        }
    }
    for (const auto& [symptom, clash] : clashes) {
        const auto& [rule, number, amount] = symptom;
        const Object& object = *clash.first;
        const std::string others = more_objects(clash.count - 1);
        if (rule == wall_unknown.id) {
            findings.add(wall_unknown, object.section.find(Key::wall)->text.origin,
                         "WallRefNo is {}, but the file has no wall with this number{}", to_decimal(number), others);
        } else if (rule == wall_angle_mismatch.id) {
            report_turn(object, *context.wall_of(object), others, findings);
        } else {
            report_shift(object, *context.wall_of(object), others, findings);
        }
    }
}

constexpr std::array placement_rules{&wall_unknown, &wall_angle_mismatch, &position_mismatch};

}  // namespace

const Topic<Context> placement_topic{{"Objects and their walls", placement_rules}, check_placement};

}  // namespace cadconform::edigraph
