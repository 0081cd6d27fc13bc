#include <algorithm>
#include <cmath>

#include "rules/iges/topics.hpp"

namespace cadconform::iges {
namespace {

constexpr Rule matrix_not_orthonormal{
    .id = "iges/matrix-not-orthonormal",
    .severity = Severity::error,
    .clause = {standard, "§4.21"},
    .summary = "A matrix only turns, mirrors and shifts: its axes are unit vectors at right angles.",
    .why = "Some receivers apply the scale or shear and others remove it, so the part differs from one to the next.",
    .remedy = "Apply the scale to the geometry, or use a subfigure instance, which has one.",
    .reading = "The allowance is the tolerance iges/unit-vector. The geometry that such a matrix places is not checked "
               "for gaps.",
    .variants = in_ost<"3.2.13, appendix 2">,
};

constexpr Rule matrix_form{
    .id = "iges/matrix-form",
    .severity = Severity::error,
    .clause = {standard, "§4.21"},
    .summary = "A matrix mirrors exactly if its form is 1, and that of a view never does. The OST has no mirroring.",
    .why = "A receiver that goes by the form makes the other hand of the part.",
    .remedy = "Set form 1 for a determinant of -1, and form 0 for +1.",
    .reading = "Form 10 does not turn either.",
    .variants = in_ost<"appendix 2, item 7">,
};

constexpr Rule matrix_not_allowed{
    .id = "iges/matrix-not-allowed",
    .severity = Severity::deviation,
    .clause = {standard, "§4.20, §4.135, §4.143"},
    .summary = "A direction, a perspective view, and the lists, loops, faces and shells of a solid have no matrix.",
    .why = "Receivers ignore it there.",
    .remedy = "Apply the matrix to the values, or give it to the solid.",
};

constexpr Rule matrix_not_planar{
    .id = "iges/matrix-not-planar",
    .severity = Severity::deviation,
    .clause = {standard, "§2.2.4.4.9.3, §4.96"},
    .summary = "The matrix of a curve in (u, v), or of annotation that lies straight on a drawing, keeps to the plane.",
    .why = "Receivers drop the third coordinate, and so distort the entity.",
    .remedy = "Turn only about z, and shift only in x and y.",
    .reading = "The plane may be turned over, which is how exporters make an arc run clockwise.",
};

constexpr Rule coordinate_beyond_maximum{
    .id = "iges/coordinate-beyond-maximum",
    .severity = Severity::deviation,
    .clause = {standard, "§2.2.4.3"},
    .summary = "No coordinate in model space is greater in size than global parameter 20.",
    .why = "Receivers size their working space and their tolerances by it.",
    .remedy = "Declare the true maximum, or 0 for none.",
    .reading = "Points and the ends of curves are measured, through the matrices that move them. Annotation and "
               "subfigures are not.",
    .variants = in_ost<"2.1.2, table 1", Severity::deviation>,
};

constexpr std::array placement_rules{&matrix_not_orthonormal, &matrix_form, &matrix_not_allowed, &matrix_not_planar,
                                     &coordinate_beyond_maximum};

void check_matrix(const Context& context, const Parameters& parameters, Reporter& reporter) {
    reporter.exercise(matrix_not_orthonormal, matrix_form);
    const Transform transform = transform_of(parameters);
    const auto& [first, second, third] = transform.rows;
    if (!(transform.distortion() <= context.unit_allowance)) {
        reporter.add(matrix_not_orthonormal, parameters.at(1, 11),
                     "its rows have lengths {:.6g}, {:.6g} and {:.6g}, and dot products {:.3g}, {:.3g} and {:.3g}; "
                     "expected 1 and 0",
                     length(first), length(second), length(third), dot(first, second), dot(second, third),
                     dot(third, first));
    } else if (const bool mirrors = transform.determinant() < 0; mirrors != (parameters.form() == 1)) {
        reporter
            .add(matrix_form, parameters.at(field::form), "its form is {}, but its determinant is {}",
                 parameters.form(), mirrors ? "-1, so it mirrors" : "+1")
            .related(parameters.at(1, 11).span, "the rotation");
    } else if (parameters.form() == 10 && first.x + second.y + third.z < 3 - context.unit_allowance) {
        reporter.add(matrix_form, parameters.at(field::form), "its form is 10, which only shifts, but it turns");
    }
}

void check_extent(const Context& context, const Entity& entity, Reporter& reporter) {
    const auto& largest = context.file.global.largest_coordinate;
    const auto& ends = context.ends(entity);
    // The ends of a composite curve, or of a curve on a surface, are those of its parts.
    if (!largest || !ends || context.graph.space_of(entity) != Space::model ||
        entity.directory.use() != use::geometry ||
        entity.layout->program.has_pointers != (entity.type() == type::point)) {
        return;
    }
    const Entity* parent = context.graph.parent_of(entity);
    const Transform* outer = context.graph.outer_placement_of(entity);
    // The points that fix an axis or an analytic surface need not lie on the part.
    if (outer == nullptr ||
        (parent != nullptr && (parent->type() == type::revolution || entity.type() == type::point))) {
        return;
    }
    reporter.exercise(coordinate_beyond_maximum);
    double reach = 0;
    for (const Point3 end : {ends->start, ends->end}) {
        const Point3 point = (*outer)(end);
        reach = std::max({reach, std::abs(point.x), std::abs(point.y), std::abs(point.z)});
    }
    // Exporters round the maximum to about six digits.
    if (reach > largest->value * (1 + 1e-5) + context.loose_resolution) {
        reporter.add(Fault(coordinate_beyond_maximum).repeated(Counted::places).of_size(reach), Span(largest->origin),
                     "the greatest coordinate is declared as {}, but {} reaches {}", context.length_of(largest->value),
                     entity, context.length_of(reach));
    }
}

void check_planar(const Context& context, const Entity& entity, const Place& place, Reporter& reporter) {
    const Entity* parent = context.graph.parent_of(entity);
    const Transform* placement = context.graph.placement_of(entity);
    if (placement == nullptr ||
        (context.is_measurable(entity) && (parent == nullptr || parent->type() != type::drawing))) {
        return;
    }
    reporter.exercise(matrix_not_planar);
    // An arc in (u, v) can run clockwise only if its plane is turned over.
    if (std::abs(placement->rows[2].z) < 1 - context.unit_allowance ||
        std::abs(placement->shift.z) > context.loose_resolution) {
        reporter.add(Fault(matrix_not_planar).repeated(Counted::places), place,
                     "its matrix moves it out of the plane z = 0");
    }
}

void check_matrix_use(const Context& context, const Entity& entity, Reporter& reporter) {
    if (entity.layout == nullptr || context.file.is_ost()) {
        return;
    }
    const Entity* matrix = context.file.find(entity.directory.matrix);
    const bool has_matrix = matrix != nullptr && matrix->type() == type::matrix;
    const auto place = [&] { return Place{context.file, entity, field::matrix}; };
    if (entity.type() == type::direction || entity.type() >= type::vertex_list ||
        (entity.type() == type::view && entity.form() == 1)) {
        reporter.exercise(matrix_not_allowed);
        if (has_matrix) {
            reporter.add(Fault(matrix_not_allowed).repeated(Counted::places), place(),
                         "it names {}; expected no matrix", *matrix);
        }
    } else if (entity.type() == type::view && has_matrix && matrix->form() != 0) {
        reporter.add(matrix_form, place(), "its matrix D{} has form {}; expected 0", matrix->number, matrix->form());
    } else if (has_matrix) {
        check_planar(context, entity, place(), reporter);
    }
}

void check_placement(const Context& context, const Parameters& parameters, Reporter& reporter) {
    if (parameters.type() == type::matrix) {
        check_matrix(context, parameters, reporter);
    } else {
        check_extent(context, *parameters.entity, reporter);
    }
}

}  // namespace

const EntityTopic placement_topic{{"Matrices and extent", placement_rules}, check_matrix_use, check_placement};

}  // namespace cadconform::iges
