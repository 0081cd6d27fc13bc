#include "rules/edigraph/context.hpp"

#include <cmath>

#include "core/text/numbers.hpp"
#include "core/text/text.hpp"

namespace cadconform::edigraph {

bool Fit::is_turned(const Tolerances& tolerances) const {
    return turn && round_to(std::abs(*turn), 9) > tolerances.angle;
}

bool Fit::is_shifted(const Tolerances& tolerances) const {
    return shift && round_to(length(*shift), 6) > tolerances.position;
}

Fit fit_of(const Object& object, const Object& wall) {
    Fit fit;
    const auto own = object.section.number_of(Key::angle);
    const auto walls = wall.section.number_of(Key::angle);
    if (own && walls && !is_polygon(object.section)) {
        fit.turn = std::remainder(*own - *walls, 360);
    }
    const auto frame = frame_of(wall.section);
    const auto absolute = point_of(object.section, Key::x, Key::y, Key::z);
    const auto relative = point_of(object.section, Key::relative_x, Key::relative_y, Key::relative_z);
    if (frame && absolute && relative) {
        fit.shift = *relative - frame->from_room(*absolute);
    }
    return fit;
}

std::string more_objects(std::size_t count) {
    return count > 0 ? fmt::format(" (and {})", count_of(count, "more object")) : "";
}

Context::Context(const Plan& its_plan, const Order& its_order, const Tolerances& allowed)
    : plan(its_plan), order(its_order), tolerances(allowed), are_walls_certain(!its_plan.has_lost_heading) {
    for (const Section& section : plan.sections) {
        const bool is_usable = section.kind && !section.is_repeat && !section.entries.empty();
        if (is_usable) {
            objects.push_back({section, *section.kind, cuboid_of(section), polygon_of(section)});
        }
        if (section.kind == Kind::wall && (!is_usable || !section.number)) {
            are_walls_certain = false;
        }
    }
    for (const Object& object : objects) {
        if (object.kind == Kind::wall && object.section.number) {
            walls.emplace(static_cast<double>(*object.section.number), &object);
        }
    }
}

const Object* Context::wall_of(const Object& object) const {
    const auto wall = walls.find(object.section.number_of(Key::wall).value_or(0));
    return wall != walls.end() ? wall->second : nullptr;
}

}  // namespace cadconform::edigraph
