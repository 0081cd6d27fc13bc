#include <algorithm>
#include <cmath>

#include "rules/iges/topics.hpp"

namespace cadconform::iges {
namespace {

constexpr Rule b_spline_form{
    .id = "iges/b-spline-form",
    .severity = Severity::deviation,
    .clause = {standard, "§4.23, §4.24"},
    .summary = "A B-spline whose form names a line, a circular arc or a plane has that shape.",
    .why = "A receiver that goes by the form replaces the spline with that shape.",
    .remedy = "Set form 0.",
    .reading = "Exporters approximate such shapes, so nine points may be off by the tolerance iges/gap plus a "
               "hundredth of the spline's size.",
};

constexpr Rule ruled_not_developable{
    .id = "iges/ruled-not-developable",
    .severity = Severity::deviation,
    .clause = {standard, "§4.17"},
    .summary = "A ruled surface between two lines is flagged developable only if they lie in one plane.",
    .why = "A twisted surface has no flat pattern, so a receiver that trusts the flag unrolls it wrongly.",
    .remedy = "Set DEVFLG to 0.",
    .variants = in_ost<"3.2.10", Severity::deviation>,
};

constexpr std::array shape_rules{&b_spline_form, &ruled_not_developable};

using Samples = std::array<Point3, 9>;

Samples samples_of(const BSpline& spline) {
    Samples samples;
    for (std::size_t index = 0; index < samples.size(); ++index) {
        const std::size_t row = index / 3;
        // The fractions are uneven, so that a closed or symmetric spline gives different points.
        samples[index] = spline.v ? spline.at(spline.u.along(0.43 * static_cast<double>(index % 3)),
                                              spline.v->along(0.43 * static_cast<double>(row)))
                                  : spline.at(spline.u.along(0.12 * static_cast<double>(index)));
    }
    return samples;
}

/// A large triangle of samples, with the first of them at the origin.
struct Triangle {
    explicit Triangle(const Samples& samples) : origin(samples.front()) {
        base = std::ranges::max(samples, {}, [&](Point3 point) { return distance(point, origin); }) - origin;
        apex =
            std::ranges::max(samples, {}, [&](Point3 point) { return length(cross(base, point - origin)); }) - origin;
    }

    Point3 normal() const { return cross(base, apex); }
    double height() const { return length(normal()) / length(base); }
    double off_plane(Point3 point) const { return std::abs(dot(point - origin, normal())) / length(normal()); }

    /// From the circle through the corners.
    double off_circle(Point3 point) const {
        const Point3 centre =
            cross(apex * dot(base, base) - base * dot(apex, apex), normal()) * (0.5 / dot(normal(), normal()));
        return std::hypot(distance(point - origin, centre) - length(centre), off_plane(point));
    }

    Point3 origin;
    Point3 base;
    Point3 apex;
};

void check_form(const Context& context, const BSpline& spline, Reporter& reporter) {
    const Parameters& given = spline.parameters;
    const bool is_circle = !spline.v && given.form() == 2;
    if ((given.form() != 1 && !is_circle) || !context.is_measurable(*given.entity) || !spline.is_evaluable()) {
        return;
    }
    reporter.exercise(b_spline_form);
    const Samples samples = samples_of(spline);
    const Triangle triangle(samples);
    const double allowance = context.loose_resolution + length(triangle.base) / 100;
    // What is as good as straight is also as good as flat, or as an arc of a large radius.
    if (!(triangle.height() > allowance)) {
        return;
    }
    std::string_view shape = "a line";
    double miss = triangle.height();
    if (is_circle || spline.v) {
        shape = is_circle ? "a circular arc" : "a plane";
        miss = 0;
        for (const Point3 point : samples) {
            miss = std::max(miss, is_circle ? triangle.off_circle(point) : triangle.off_plane(point));
        }
    }
    if (miss > allowance) {
        reporter.add(Fault(b_spline_form).repeated(Counted::places).for_each(given.type()).of_size(miss),
                     given.at(field::form), "form {} declares {}, but it is about {} from one", given.form(), shape,
                     context.length_of(miss));
    }
}

void check_developable(const Context& context, const Parameters& surface, Reporter& reporter) {
    const auto is_line = [&](const Entity* rail) {
        return rail != nullptr && rail->type() == type::line && context.ends(*rail);
    };
    if (surface.real(4) != 1 || !is_line(surface.target(1)) || !is_line(surface.target(2))) {
        return;
    }
    reporter.exercise(ruled_not_developable);
    const auto [a, b] = *context.ends(*surface.target(1));
    const auto [c, d] = *context.ends(*surface.target(2));
    // The least height of the tetrahedron of the four ends is the one over its largest face.
    const double largest = std::max({length(cross(b - a, c - a)), length(cross(b - a, d - a)),
                                     length(cross(d - c, a - c)), length(cross(d - c, b - c))});
    const double twist = std::abs(dot(cross(b - a, c - a), d - a)) / largest;
    if (twist > context.loose_resolution) {
        reporter.add(Fault(ruled_not_developable).repeated(Counted::places).of_size(twist), surface.at(4),
                     "it is flagged developable, but an end of its lines lies {} off the plane of the other three",
                     context.length_of(twist));
    }
}

void check_shape(const Context& context, const Parameters& parameters, Reporter& reporter) {
    switch (parameters.type()) {
        case type::b_spline_curve:
        case type::b_spline_surface: check_form(context, BSpline(parameters), reporter); break;
        case type::ruled_surface: check_developable(context, parameters, reporter); break;
        default: break;
    }
}

}  // namespace

const EntityTopic shape_topic{.group = {"Declared shapes", shape_rules}, .check_parameters = check_shape};

}  // namespace cadconform::iges
