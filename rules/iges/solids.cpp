#include <algorithm>
#include <cmath>

#include "rules/iges/topics.hpp"

namespace cadconform::iges {
namespace {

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

constexpr std::array solid_rules{&vector_not_unit, &sizes_inconsistent, &boolean_tree_malformed, &solid_form};

/// Where a type keeps its unit vectors. A second one follows the first.
struct Axes {
    int type_number;
    std::size_t first;
    std::size_t count = 1;
};

constexpr auto all_axes = std::to_array<Axes>(
    {{130, 10}, {140, 1}, {150, 7, 2}, {152, 8, 2}, {154, 6}, {156, 7}, {160, 6}, {162, 6}, {164, 3}, {168, 7, 2}});

void check_axes(const Context& context, const Parameters& shape, const Axes& axes, Reporter& reporter) {
    reporter.exercise(vector_not_unit);
    for (std::size_t first = axes.first; first < axes.first + 3 * axes.count; first += 3) {
        if (const double size = length(shape.point(first)); std::abs(size - 1) > context.unit_allowance) {
            reporter.add(size == 0 ? Fault(direction_undefined) : Fault(vector_not_unit).repeated(Counted::places),
                         shape.at(first, 3), "its vector has length {:.6g}; expected 1", size);
            return;
        }
    }
    const double cosine = axes.count == 2 ? dot(shape.point(axes.first), shape.point(axes.first + 3)) : 0;
    if (std::abs(cosine) > context.unit_allowance) {
        reporter.add(Fault(vector_not_unit).repeated(Counted::places), shape.at(axes.first, 6),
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

void check_sizes(const Context& context, const Parameters& shape, Reporter& reporter) {
    for (const Axes& axes : std::ranges::equal_range(all_axes, shape.type(), {}, &Axes::type_number)) {
        check_axes(context, shape, axes, reporter);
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
        reporter.add(Fault(solid_form).repeated(Counted::places), solid.at(field::form),
                     "its form is {}, but it names {} B-rep solid", solid.form(), has_b_rep ? "a" : "no");
    }
}

void check_solid(const Context& context, const Parameters& parameters, Reporter& reporter) {
    switch (parameters.type()) {
        case type::boolean_tree: check_postfix(parameters, reporter); [[fallthrough]];
        case type::solid_assembly:
        case type::solid_instance: check_solid_form(parameters, reporter); break;
        default: check_sizes(context, parameters, reporter); break;
    }
}

}  // namespace

const EntityTopic solid_topic{.group = {"Solids, axes and sizes", solid_rules}, .check_parameters = check_solid};

}  // namespace cadconform::iges
