#include <algorithm>
#include <cmath>

#include "formats/iges/tracing.hpp"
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
    .reading = "The plane is A x + B y + C z = D; the OST's equation lacks the D by a misprint.",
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

constexpr Rule direction_undefined{
    .id = "iges/direction-undefined",
    .severity = Severity::error,
    .clause = {standard, "§4.12, §4.19, §4.20"},
    .summary = "A direction, the normal of a plane and the sweep of a tabulated cylinder are not zero.",
    .why = "No surface is defined.",
    .remedy = "Correct the vector.",
    .reading = "The reference direction of an analytic surface counts as zero if it lies along the axis.",
    .variants = in_ost<"3.2.5, 3.2.12">,
};

constexpr Rule vector_not_unit{
    .id = "iges/vector-not-unit",
    .severity = Severity::deviation,
    .clause = {standard, "§4.25, §4.30, §4.37 to §4.45"},
    .summary =
        "The axes of a primitive solid and the normal of an offset are unit vectors, and two axes are at right angles.",
    .why = "Receivers that do not normalise them scale or shear the shape.",
    .remedy = "Normalise the vectors.",
};

constexpr Rule sizes_inconsistent{
    .id = "iges/sizes-inconsistent",
    .severity = Severity::error,
    .clause = {standard, "§4.30, §4.38 to §4.54"},
    .summary = "The sizes of a solid or surface fit each other: a wedge narrows, a cone's first radius is the larger, "
               "a torus has a hole, an ellipsoid's axes fall, a half-angle is below 90 degrees, a fraction of a turn "
               "is at most 1, and an offset is not zero.",
    .why = "The receiver refuses the shape, or builds one that crosses itself.",
    .remedy = "Correct the sizes, or their order.",
};

constexpr Rule analytic_surface_misused{
    .id = "iges/analytic-surface-misused",
    .severity = Severity::deviation,
    .clause = {standard, "§4.51 to §4.54"},
    .summary = "A cylindrical, conical, spherical or toroidal surface serves only the face of a B-rep.",
    .why = "Receivers need not know it as the base of a trimmed surface.",
    .remedy = "Export a surface of revolution or a B-spline surface instead.",
};

constexpr Rule boolean_tree_malformed{
    .id = "iges/boolean-tree-malformed",
    .severity = Severity::error,
    .clause = {standard, "§4.46"},
    .summary = "A Boolean tree is in postfix order: each operation has two operands before it, and one result is left.",
    .why = "The solid cannot be built.",
    .remedy = "Correct the list.",
};

constexpr Rule solid_form{
    .id = "iges/solid-form",
    .severity = Severity::deviation,
    .clause = {standard, "§4.46, §4.48, §4.142"},
    .summary = "A Boolean tree, an assembly or a solid instance has form 1 exactly if it names a B-rep solid.",
    .why = "Receivers without B-rep support go by the form to tell whether they can build it.",
    .remedy = "Correct the form.",
};

constexpr std::array surface_rules{&plane_bound_mismatch,     &boundary_off_plane,     &revolution_angles,
                                   &direction_undefined,      &vector_not_unit,        &sizes_inconsistent,
                                   &analytic_surface_misused, &boolean_tree_malformed, &solid_form};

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

/// Runs on each simple curve, since its points are at hand only then.
void check_in_plane(const Survey& survey, const Parameters& curve, Reporter& reporter) {
    const Entity* owner = survey.graph.parent_of(*curve.entity);
    const Entity* composite = owner != nullptr && owner->type() == type::composite ? owner : nullptr;
    owner = composite != nullptr ? survey.graph.parent_of(*composite) : owner;
    if (owner == nullptr || owner->type() != type::plane || !survey.equation_of(*owner)) {
        return;
    }
    // The equation is in the plane's own space, which a boundary that the plane does not move is not in.
    const bool follows = curve.entity->directory.moves_with_parent() &&
                         (composite == nullptr || composite->directory.moves_with_parent());
    const Entity& mover = composite != nullptr ? *composite : *owner;
    if (!follows && (owner->directory.matrix != 0 || mover.directory.matrix != 0)) {
        return;
    }
    constexpr Transform unmoved;
    const Transform* inner = survey.graph.placement_of(*curve.entity);
    const Transform* outer = composite != nullptr ? survey.graph.placement_of(*composite) : &unmoved;
    if (inner == nullptr || outer == nullptr) {
        return;
    }
    reporter.exercise(boundary_off_plane);
    const PlaneEquation plane = *survey.equation_of(*owner);
    double height = 0;
    for (const Point3 point : trace(curve)) {
        height = std::max(height, std::abs(dot((*outer)((*inner)(point)), plane.normal) - plane.offset));
    }
    if (const auto fault = survey.judge(boundary_off_plane, *curve.entity, height)) {
        const File& file = survey.file;
        reporter.add(fault->as_habit(fault->habit ? 0 : owner->number, height),
                     {file.parameters_in(file.parameter_records(*owner).front()), owner},
                     "{} of its boundary lies up to {} off the plane", *curve.entity, survey.length_of(height));
    }
}

void check_revolution(const Parameters& surface, Reporter& reporter) {
    reporter.exercise(revolution_angles);
    // Some exporters round a full turn to 6.2832.
    if (const double turn = surface.real(4) - surface.real(3); turn <= 0 || turn > 2 * pi + 1e-4) {
        reporter.add(revolution_angles, surface.at(3, 2),
                     "it turns from {} to {}; expected more than 0 and at most 2π between them", surface.real(3),
                     surface.real(4));
    }
}

void check_sweep(const Survey& survey, const Parameters& cylinder, Reporter& reporter) {
    if (const Entity* curve = cylinder.target(1); curve != nullptr && survey.ends(*curve)) {
        expect_direction(cylinder, 2, cylinder.point(2) - survey.ends(*curve)->start, "sweep", reporter);
    }
}

/// Where a type keeps its unit vectors. A second one follows the first.
struct Axes {
    int type_number;
    std::size_t first;
    std::size_t count = 1;
};

constexpr auto all_axes = std::to_array<Axes>(
    {{130, 10}, {140, 1}, {150, 7, 2}, {152, 8, 2}, {154, 6}, {156, 7}, {160, 6}, {162, 6}, {164, 3}, {168, 7, 2}});

void check_axes(const Survey& survey, const Parameters& shape, const Axes& axes, Reporter& reporter) {
    reporter.exercise(vector_not_unit);
    for (std::size_t first = axes.first; first < axes.first + 3 * axes.count; first += 3) {
        if (const double size = length(shape.point(first)); std::abs(size - 1) > survey.unit_allowance) {
            reporter.add(size == 0 ? Fault(direction_undefined) : Fault(vector_not_unit).as_habit(), shape.at(first, 3),
                         "its vector has length {:.6g}; expected 1", size);
            return;
        }
    }
    const double cosine = axes.count == 2 ? dot(shape.point(axes.first), shape.point(axes.first + 3)) : 0;
    if (std::abs(cosine) > survey.unit_allowance) {
        reporter.add(Fault(vector_not_unit).as_habit(1), shape.at(axes.first, 6),
                     "its axes are {:.6g} degrees apart; expected 90",
                     to_degrees(std::acos(std::clamp(cosine, -1.0, 1.0))));
    }
}

/// A parameter that must stay below another, or for a `greater` of 0 below `limit`.
struct SizeOrder {
    int type_number;
    std::size_t smaller;
    std::size_t greater;
    bool may_equal = false;
    double limit = 0;
};

constexpr auto size_orders = std::to_array<SizeOrder>({{152, 4, 1},
                                                       {156, 3, 2},
                                                       {160, 2, 1},
                                                       {162, 2, 0, true, 1},
                                                       {168, 2, 1, true},
                                                       {168, 3, 2, true},
                                                       {194, 4, 0, false, 90},
                                                       {198, 4, 3}});

void check_sizes(const Survey& survey, const Parameters& shape, Reporter& reporter) {
    for (const Axes& axes : std::ranges::equal_range(all_axes, shape.type(), {}, &Axes::type_number)) {
        check_axes(survey, shape, axes, reporter);
    }
    for (const SizeOrder& order : std::ranges::equal_range(size_orders, shape.type(), {}, &SizeOrder::type_number)) {
        reporter.exercise(sizes_inconsistent);
        const double size = shape.real(order.smaller);
        const double limit = order.greater != 0 ? shape.real(order.greater) : order.limit;
        if (size > limit || (size == limit && !order.may_equal)) {
            reporter.add(sizes_inconsistent, shape.at(order.smaller), "{} is {}; expected {} {}",
                         shape.field(order.smaller).name, size, order.may_equal ? "at most" : "less than", limit);
            return;
        }
    }
    if (shape.type() == type::offset_surface && shape.real(4) == 0) {
        reporter.add(sizes_inconsistent, shape.at(4), "its offset is 0; expected a distance");
    }
}

void check_analytic(const Survey& survey, const Parameters& surface, Reporter& reporter) {
    if (const Entity* parent = survey.graph.parent_of(*surface.entity); parent != nullptr && surface.type() != 190) {
        reporter.exercise(analytic_surface_misused);
        if (parent->type() != type::face && parent->type() != type::subfigure) {
            reporter.add(Fault(analytic_surface_misused).as_habit(), surface.at(field::type_number),
                         "{} uses it; expected a face", *parent);
        }
    }
    if (surface.form() == 1) {
        const Point3 axis = survey.vector_of(surface.target(surface.type() == 196 ? 3 : 2));
        const Point3 reference = survey.vector_of(surface.target(surface.own - 1));
        reporter.exercise(direction_undefined);
        if (length(cross(axis, reference)) < survey.unit_allowance * length(axis) * length(reference)) {
            reporter.add(direction_undefined, surface.at(surface.own - 1),
                         "its reference direction lies along its axis");
        }
    }
}

void check_postfix(const Parameters& tree, Reporter& reporter) {
    reporter.exercise(boolean_tree_malformed);
    std::size_t operands = 0;
    for (std::size_t number = 2; number < tree.own; ++number) {
        if (tree.real(number) > 0 && operands < 2) {
            reporter.add(boolean_tree_malformed, tree.at(number), "the operation has {} of its 2 operands", operands);
            return;
        }
        operands = tree.real(number) > 0 ? operands - 1 : operands + 1;
    }
    if (operands != 1) {
        reporter.add(boolean_tree_malformed, tree.at(tree.own - 1), "it leaves {} solids; expected 1", operands);
    }
}

void check_solid_form(const Parameters& solid, Reporter& reporter) {
    reporter.exercise(solid_form);
    const auto names_one = [&](const auto& fits) {
        return std::ranges::any_of(solid.pointers, [&](std::size_t number) {
            return number < solid.own && solid.field(number).bond == Bond::instance && fits(solid.target(number));
        });
    };
    const bool has_b_rep =
        names_one([](const Entity* part) { return part != nullptr && part->type() == type::b_rep_solid; });
    // One that is named through another solid may count too.
    const bool may_have = names_one([](const Entity* part) { return part == nullptr || part->form() == 1; });
    if (solid.form() == 0 ? has_b_rep : !has_b_rep && !may_have) {
        reporter.add(Fault(solid_form).as_habit(), solid.at(field::form), "its form is {}, but it names {} B-rep solid",
                     solid.form(), has_b_rep ? "a" : "no");
    }
}

void check_surface(const Survey& survey, const Parameters& parameters, Reporter& reporter) {
    switch (parameters.type()) {
        case type::arc:
        case type::conic:
        case type::copious_data:
        case type::line:
        case type::spline_curve:
        case type::b_spline_curve: check_in_plane(survey, parameters, reporter); break;
        case type::plane: check_plane(parameters, reporter); break;
        case type::revolution: check_revolution(parameters, reporter); break;
        case type::tabulated_cylinder: check_sweep(survey, parameters, reporter); break;
        case type::direction: expect_direction(parameters, 1, parameters.point(1), "vector", reporter); break;
        case type::boolean_tree: check_postfix(parameters, reporter); [[fallthrough]];
        case type::solid_assembly:
        case type::solid_instance: check_solid_form(parameters, reporter); break;
        default: check_sizes(survey, parameters, reporter); break;
    }
    if (is_analytic_surface(parameters.type())) {
        check_analytic(survey, parameters, reporter);
    }
}

}  // namespace

const EntityTopic surface_topic{.group = {"Surfaces and solids", surface_rules}, .check_parameters = check_surface};

}  // namespace cadconform::iges
