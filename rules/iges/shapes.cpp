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
    .summary = "A ruled surface is flagged developable only if its tangent plane is the same all along each ruling.",
    .why = "A twisted surface has no flat pattern, so a receiver that trusts the flag unrolls it wrongly.",
    .remedy = "Set DEVFLG to 0.",
    .reading = "Between two lines that is so if they lie in one plane. Between other curves it may turn by a degree.",
    .variants = in_ost<"3.2.10", Severity::deviation>,
};

constexpr Rule offset_base_unfit{
    .id = "iges/offset-base-unfit",
    .severity = Severity::deviation,
    .clause = {standard, "§4.25"},
    .summary =
        "The base of an offset curve reaches over the offset's range, lies in a plane across its normal, and has "
        "no corner.",
    .why = "The offset is not defined there, and each receiver makes up its own.",
    .remedy = "Offset each smooth, flat piece by itself, or export the offset as a spline.",
};

constexpr std::array shape_rules{&b_spline_form, &ruled_not_developable, &offset_base_unfit};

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

void check_twist(const Context& context, const Parameters& given, Reporter& reporter) {
    constexpr int rulings = 16;
    const SurfacePtr surface = context.builder().surface(given.entity);
    if (surface == nullptr) {
        return;
    }
    reporter.exercise(ruled_not_developable);
    double twist = 0;
    for (int ruling = 0; ruling < rulings; ++ruling) {
        const double u = (ruling + 0.37) / rulings;
        const Point3 first = normalised(surface->at({u, 0.01}).normal());
        const Point3 second = normalised(surface->at({u, 0.99}).normal());
        twist = std::max(twist, std::min(angle_between(first, second), angle_between(first, second * -1)));
    }
    if (to_degrees(twist) > 1) {
        reporter.add(Fault(ruled_not_developable).repeated(Counted::places).of_size(twist), given.at(4),
                     "it is flagged developable, but its tangent plane turns by {:.3g} degrees along a ruling",
                     to_degrees(twist));
    }
}

void check_offset_base(const Context& context, const Parameters& offset, Reporter& reporter) {
    const CurvePtr base = context.builder().curve(offset.target(1));
    if (base == nullptr) {
        return;
    }
    reporter.exercise(offset_base_unfit);
    const Fault fault = Fault(offset_base_unfit).repeated(Counted::places);
    const Interval range{offset.real(13), offset.real(14)};
    const Interval own = base->range();
    const double rounding = 1e-5 * own.width();
    if (!(range.width() > 0) || range.low < own.low - rounding || range.high > own.high + rounding) {
        reporter.add(fault, offset.at(13, 2), "its range is {:.6g} to {:.6g}; that of its base is {:.6g} to {:.6g}",
                     range.low, range.high, own.low, own.high);
        return;
    }
    const Point3 start = base->at(range.low).point;
    for (const double station : base->stations().values) {
        const Point3 point = base->at(range.clamp(station)).point;
        const double height = std::abs(dot(point - start, normalised(offset.point(10))));
        if (height > context.loose_resolution + distance(point, start) * context.unit_allowance) {
            reporter.add(fault, offset.at(10, 3), "its base lies {} off the plane of its normal at {}",
                         context.length_of(height), point);
            return;
        }
        const double kink =
            angle_between(base->at(station - rounding / 100).derivative, base->at(station + rounding / 100).derivative);
        if (station > range.low + rounding && station < range.high - rounding && kink > context.smoothness_allowance) {
            reporter.add(fault, offset.at(1), "its base turns by {:.3g} degrees at {}", to_degrees(kink), point);
            return;
        }
    }
}

void check_developable(const Context& context, const Parameters& surface, Reporter& reporter) {
    const auto is_line = [&](const Entity* rail) {
        return rail != nullptr && rail->type() == type::line && context.ends(*rail);
    };
    if (surface.real(4) != 1) {
        return;
    }
    if (!is_line(surface.target(1)) || !is_line(surface.target(2))) {
        check_twist(context, surface, reporter);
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
        case type::offset_curve: check_offset_base(context, parameters, reporter); break;
        default: break;
    }
}

}  // namespace

const EntityTopic shape_topic{.group = {"Declared shapes", shape_rules}, .check_parameters = check_shape};

}  // namespace cadconform::iges
