#include "formats/edigraph/drawing.hpp"

#include <utility>

#include "formats/edigraph/shapes.hpp"
#include "formats/edigraph/tolerances.hpp"

namespace cadconform::edigraph {
namespace {

Role role_of(Kind kind) {
    switch (kind) {
        case Kind::wall:
        case Kind::hindrance: return Role::material;
        case Kind::door:
        case Kind::window:
        case Kind::recess: return Role::opening;
        case Kind::article: return Role::line;
        default: return Role::reference;
    }
}

Figure cuboid_figure(const Section& section, const Cuboid& cuboid) {
    const double depth = section.kind == Kind::wall ? cuboid.depth : -cuboid.depth;
    std::vector<Point> corners;
    for (const Point3 own : {Point3{}, Point3{cuboid.width}, Point3{cuboid.width, depth}, Point3{0, depth}}) {
        corners.push_back(from_above(cuboid.frame.to_room(own)));
    }
    return make_figure(role_of(*section.kind), section.span(), polygon(corners));
}

std::optional<Figure> figure_of(const Section& section) {
    if (const auto outline = polygon_of(section)) {
        return Figure{.role = outline->type->course == Course::closed ? role_of(*section.kind) : Role::line,
                      .span = section.span(),
                      .strokes = outline->strokes(Tolerances().rounding),
                      .sense = Sense::shown};
    }
    if (const auto cuboid = cuboid_of(section)) {
        return cuboid_figure(section, *cuboid);
    }
    // An object whose shape is faulty still needs a place for its finding.
    if (const auto origin = point_of(section, Key::x, Key::y, Key::z)) {
        return make_marker(from_above(*origin), section.span());
    }
    return std::nullopt;
}

}  // namespace

Drawing draw(const Plan& plan) {
    View view{.title = "Floor plan"};
    for (const Section& section : plan.sections) {
        if (auto figure = figure_of(section); figure && !figure->strokes.empty()) {
            figure->label = section.text_of(Key::name).value_or("");
            view.figures.push_back(*std::move(figure));
        }
    }
    // Openings are painted over their walls, whatever the order of the file.
    std::ranges::stable_sort(view.figures, {}, &Figure::role);
    return view.figures.empty() ? Drawing() : Drawing{{std::move(view)}};
}

}  // namespace cadconform::edigraph
