#pragma once

#include <cstddef>
#include <map>
#include <vector>

#include "formats/edigraph/shapes.hpp"
#include "formats/edigraph/tolerances.hpp"
#include "rules/edigraph/order.hpp"

namespace cadconform::edigraph {

/// A section of a known kind, with its geometry where that could be read.
struct Object {
    const Section& section;
    Kind kind;
    std::optional<Cuboid> cuboid;
    std::optional<Polygon> polygon;

    bool is_opening() const { return kind == Kind::door || kind == Kind::window || kind == Kind::recess; }
};

/// How an object lies to the wall that it names. A part is absent if its values could not be read.
struct Fit {
    std::optional<double> turn;   ///< Its angle less the wall's, from -180 to 180 degrees.
    std::optional<Point3> shift;  ///< Its relative position less the one that follows from its absolute position.

    bool is_turned(const Tolerances& tolerances) const;
    bool is_shifted(const Tolerances& tolerances) const;
};

Fit fit_of(const Object& object, const Object& wall);

/// " (and 2 more objects)", or nothing for 0.
std::string more_objects(std::size_t count);

/// What several topics need to know of a plan, worked out once.
struct Context {
    Context(const Plan& its_plan, const Order& its_order, const Tolerances& allowed);
    Context(const Context&) = delete;
    Context& operator=(const Context&) = delete;
    ~Context() = default;

    /// The wall that the object's WallRefNo names, if there is one.
    const Object* wall_of(const Object& object) const;

    const Plan& plan;
    const Order& order;
    Tolerances tolerances;
    std::vector<Object> objects;  ///< With [Global], but without sections that are empty or repeat another.
    std::map<double, const Object*> walls;
    bool are_walls_certain = true;  ///< No wall has lost its heading, number or entries to another fault.
};

}  // namespace cadconform::edigraph
