#include <algorithm>
#include <cmath>

#include "formats/iges/simple_curves.hpp"
#include "rules/iges/topics.hpp"

namespace cadconform::iges {
namespace {

constexpr Rule plane_bound_mismatch{
    .id = "iges/plane-bound-mismatch",
    .severity = Severity::error,
    .clause = {standard, "§4.12"},
    .summary = "A plane of form 0 has no boundary, and one of form 1 or -1 has one.",
    .why = "Receivers differ in whether they believe the form or the pointer, so a face or a hole is lost.",
    .remedy = "Correct the form or the pointer.",
    .variants = in_ost<"3.2.5.2, 3.2.5.3">,
};

constexpr Rule boundary_off_plane{
    .id = "iges/boundary-off-plane",
    .severity = Severity::error,
    .clause = {standard, "§4.12"},
    .summary = "The boundary of a plane lies in the plane.",
    .why = "Receivers project the curve or tilt the plane, and the face is not where it should be.",
    .remedy = "Correct the plane's coefficients or the curve.",
    .reading = "The plane is A x + B y + C z = D; the OST's equation lacks the D by a misprint. The plane's matrix "
               "does not move a boundary that is marked as only logically dependent, but since exporters misuse that "
               "mark, such a boundary may fit the plane either way.",
    .variants = in_ost<"3.2.5.2">,
};

constexpr Rule revolution_angles{
    .id = "iges/revolution-angles",
    .severity = Severity::error,
    .clause = {standard, "§4.18"},
    .summary = "A surface of revolution turns through more than nothing and at most a full turn, in radians.",
    .why = "The surface is empty or covers itself; often the angles are in degrees.",
    .remedy = "Give angles in radians with 0 < TA - SA <= 2π.",
    .reading = "The OST sets no limits, but its construction needs them.",
    .variants = in_ost<"3.2.11">,
};

constexpr Rule analytic_surface_misused{
    .id = "iges/analytic-surface-misused",
    .severity = Severity::deviation,
    .clause = {standard, "§4.51 to §4.54"},
    .summary = "A cylindrical, conical, spherical or toroidal surface serves only the face of a B-rep.",
    .why = "Receivers need not know it as the base of a trimmed surface.",
    .remedy = "Export a surface of revolution or a B-spline surface instead.",
};

constexpr std::array surface_rules{&plane_bound_mismatch, &boundary_off_plane, &revolution_angles, &direction_undefined,
                                   &analytic_surface_misused};

void expect_direction(const Parameters& parameters, std::size_t first, Point3 way, std::string_view noun,
                      Reporter& reporter) {
    reporter.exercise(direction_undefined);
    if (way == Point3{}) {
        reporter.add(direction_undefined, parameters.at(first, 3), "its {} has no length", noun);
    }
}

void check_plane(const Parameters& plane, Reporter& reporter) {
    expect_direction(plane, 1, plane.point(1), "normal", reporter);
    reporter.exercise(plane_bound_mismatch);
    if ((plane.form() == 0) != (plane.real(5) == 0)) {
        reporter.add(plane_bound_mismatch, plane.at(5), "its form is {}, but it has {} boundary", plane.form(),
                     plane.form() == 0 ? "a" : "no");
    }
}

/// How far the placed points lie from the placed plane, at most.
double height_above(const PlaneEquation& plane, const Transform& of_plane, const std::vector<Point3>& points,
                    const Transform& of_points) {
    const Point3 foot = of_plane(plane.normal * plane.offset);
    const Point3 normal = of_plane.turn_normal(plane.normal);
    double height = 0;
    for (const Point3 point : points) {
        height = std::max(height, std::abs(dot(of_points(point) - foot, normal)));
    }
    return height;
}

/// Runs on each simple curve, since its points are at hand only then.
void check_in_plane(const Context& context, const Parameters& curve, Reporter& reporter) {
    const Entity* owner = context.graph.parent_of(*curve.entity);
    const Entity* composite = owner != nullptr && owner->type() == type::composite ? owner : nullptr;
    owner = composite != nullptr ? context.graph.parent_of(*composite) : owner;
    if (owner == nullptr || owner->type() != type::plane || !context.equation_of(*owner)) {
        return;
    }
    constexpr Transform unmoved;
    const Transform* inner = context.graph.placement_of(*curve.entity);
    const Transform* outer = composite != nullptr ? context.graph.placement_of(*composite) : &unmoved;
    if (inner == nullptr || outer == nullptr) {
        return;
    }
    reporter.exercise(boundary_off_plane);
    const PlaneEquation plane = *context.equation_of(*owner);
    const std::vector<Point3> points = trace(curve);
    double height = height_above(plane, unmoved, points, outer->after(*inner));
    // In the model's space this gives the same, unless the plane's matrix does not move the curve.
    const Transform* of_plane = context.graph.full_placement_of(*owner);
    const Transform* of_curve = context.graph.full_placement_of(*curve.entity);
    if (of_plane != nullptr && of_curve != nullptr) {
        height = std::min(height, height_above(plane, *of_plane, points, *of_curve));
    }
    if (const auto fault = context.judge(boundary_off_plane, *curve.entity, height)) {
        const File& file = context.file;
        reporter.add(fault->repeated(Counted::places).for_each(fault->repetition ? 0 : owner->number).of_size(height),
                     {file.parameters_in(file.parameter_records(*owner).front()), owner},
                     "{} of its boundary lies up to {} off the plane", *curve.entity, context.length_of(height));
    }
}

void check_revolution(const Parameters& surface, Reporter& reporter) {
    reporter.exercise(revolution_angles);
    if (const double turn = surface.real(4) - surface.real(3); turn <= 0 || turn > 2 * pi + full_turn_rounding) {
        reporter.add(revolution_angles, surface.at(3, 2),
                     "it turns from {} to {}; expected more than 0 and at most 2π between them", surface.real(3),
                     surface.real(4));
    }
}

void check_sweep(const Context& context, const Parameters& cylinder, Reporter& reporter) {
    if (const Entity* curve = cylinder.target(1); curve != nullptr && context.ends(*curve)) {
        expect_direction(cylinder, 2, cylinder.point(2) - context.ends(*curve)->start, "sweep", reporter);
    }
}

void check_analytic(const Context& context, const Parameters& surface, Reporter& reporter) {
    if (const Entity* parent = context.graph.parent_of(*surface.entity);
        parent != nullptr && surface.type() != type::plane_surface) {
        reporter.exercise(analytic_surface_misused);
        if (parent->type() != type::face && parent->type() != type::subfigure) {
            reporter.add(Fault(analytic_surface_misused).repeated(Counted::places), surface.at(field::type_number),
                         "{} uses it; expected a face", *parent);
        }
    }
    if (surface.form() == 1) {
        const Point3 axis = context.vector_of(surface.target(surface.type() == type::spherical_surface ? 3 : 2));
        const Point3 reference = context.vector_of(surface.target(surface.own - 1));
        reporter.exercise(direction_undefined);
        if (length(cross(axis, reference)) < context.unit_allowance * length(axis) * length(reference)) {
            reporter.add(direction_undefined, surface.at(surface.own - 1),
                         "its reference direction lies along its axis");
        }
    }
}

void check_surface(const Context& context, const Parameters& parameters, Reporter& reporter) {
    switch (parameters.type()) {
        case type::arc:
        case type::conic:
        case type::copious_data:
        case type::line:
        case type::spline_curve:
        case type::b_spline_curve: check_in_plane(context, parameters, reporter); break;
        case type::plane: check_plane(parameters, reporter); break;
        case type::revolution: check_revolution(parameters, reporter); break;
        case type::tabulated_cylinder: check_sweep(context, parameters, reporter); break;
        case type::direction: expect_direction(parameters, 1, parameters.point(1), "vector", reporter); break;
        default: break;
    }
    if (is_analytic_surface(parameters.type())) {
        check_analytic(context, parameters, reporter);
    }
}

}  // namespace

const EntityTopic surface_topic{.group = {"Surfaces", surface_rules}, .check_parameters = check_surface};

}  // namespace cadconform::iges
