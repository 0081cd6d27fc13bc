#include <algorithm>
#include <cmath>

#include "rules/iges/topics.hpp"

namespace cadconform::iges {
namespace {

constexpr Rule knots_invalid{
    .id = "iges/knots-invalid",
    .severity = Severity::error,
    .clause = {standard, "§4.23, §4.24"},
    .summary =
        "The knots of a B-spline never fall and are not all equal, and it has more control points than its degree.",
    .why = "No curve or surface is defined, and receivers drop it.",
    .remedy = "Export the spline again.",
};

constexpr Rule range_outside_knots{
    .id = "iges/range-outside-knots",
    .severity = Severity::deviation,
    .clause = {standard, "§4.23, §4.24"},
    .summary = "The parameter range of a B-spline runs upward and lies within its knots.",
    .why = "Receivers cut the range back, extend the spline or take all its knots, and so move its ends.",
    .remedy = "Correct the range.",
};

constexpr Rule weight_not_positive{
    .id = "iges/weight-not-positive",
    .severity = Severity::error,
    .clause = {standard, "§4.23, §4.24"},
    .summary = "Every weight of a B-spline is above zero.",
    .why = "The spline may pass through infinity, and receivers refuse it.",
    .remedy = "Split the spline so that it needs no such weight.",
};

constexpr Rule b_spline_flag{
    .id = "iges/b-spline-flag",
    .severity = Severity::error,
    .clause = {standard, "§4.23, §4.24"},
    .summary = "The flags polynomial, closed and planar of a B-spline are true of it, and a planar curve gives its "
               "unit normal.",
    .why = "A receiver that trusts the flag polynomial ignores the weights, and gets another shape. The other flags "
           "mislead it about seams and planes.",
    .remedy = "Compute the flags from the data.",
    .reading = "Only differing weights under the flag polynomial are an error; the rest are deviations. A surface "
               "counts as closed if it is so over its range or over all its knots. A closed surface or a planar curve "
               "that does not say so is not reported.",
};

constexpr std::array b_spline_rules{&knots_invalid, &range_outside_knots, &weight_not_positive, &b_spline_flag};

void check_knots(const Knots& knots, std::string_view direction, Reporter& reporter) {
    const Parameters& given = knots.parameters;
    if (knots.degree >= knots.points) {
        reporter.add(knots_invalid, given.at(1), "it has {} control points{} for degree {}; expected at least {}",
                     knots.points, direction, knots.degree, knots.degree + 1);
    } else if (const auto fall = knots.find_fall()) {
        reporter.add(knots_invalid, given.at(knots.first + *fall), "its knots{} fall from {} to {}", direction,
                     knots[*fall - 1], knots[*fall]);
    } else if (knots.low() == knots.high()) {
        reporter.add(knots_invalid, given.at(knots.first, knots.size()), "its knots{} span nothing, from {} to {}",
                     direction, knots.low(), knots.high());
    } else if (!knots.has_valid_range()) {
        reporter.add(Fault(range_outside_knots).repeated(Counted::places), given.at(knots.range, 2),
                     "its range{} is {} to {}; its knots span {} to {}", direction, knots.from(), knots.to(),
                     knots.low(), knots.high());
    }
}

void check_weights(const BSpline& spline, Reporter& reporter) {
    const Parameters& given = spline.parameters;
    double least = spline.weight(0);
    double greatest = least;
    for (std::size_t index = 0; index < spline.size; ++index) {
        if (spline.weight(index) <= 0) {
            reporter.add(weight_not_positive, given.at(spline.first_weight + index),
                         "weight {} is {}; expected more than 0", index + 1, spline.weight(index));
            return;
        }
        least = std::min(least, spline.weight(index));
        greatest = std::max(greatest, spline.weight(index));
    }
    const std::size_t flag = spline.v ? 7 : 5;
    if (given.real(flag) == 1 && greatest > least * (1 + 1e-6)) {
        reporter.add(b_spline_flag, given.at(flag), "it is flagged polynomial, but its weights range from {} to {}",
                     least, greatest);
    } else if (given.real(flag) == 0 && greatest == least) {
        reporter.add(Fault(b_spline_flag, Severity::deviation).repeated(Counted::places), given.at(flag),
                     "it is flagged rational, but its weights are all equal");
    }
}

void check_planarity(const Context& context, const BSpline& curve, Reporter& reporter) {
    const Parameters& given = curve.parameters;
    const std::size_t first = given.own - 3;
    if (given.real(3) == 0 || first >= given.written) {
        return;
    }
    const Point3 normal = given.point(first);
    if (std::abs(length(normal) - 1) > context.unit_allowance) {
        reporter.add(Fault(b_spline_flag, Severity::deviation).repeated(Counted::places), given.at(first, 3),
                     "it is flagged planar, but its normal has length {:.6g}; expected 1", length(normal));
        return;
    }
    for (std::size_t index = 1; index < curve.size && context.is_measurable(*given.entity); ++index) {
        const Point3 way = curve.control_point(index) - curve.control_point(0);
        const double height = std::abs(dot(way, normal));
        if (height > context.loose_resolution + length(way) * context.unit_allowance) {
            reporter.add(Fault(b_spline_flag, Severity::deviation).repeated(Counted::places), given.at(3),
                         "it is flagged planar, but control point {} lies {} off the plane of its normal", index + 1,
                         context.length_of(height));
            return;
        }
    }
}

void check_curve_closure(const Context& context, const Parameters& curve, Reporter& reporter) {
    const auto& ends = context.ends(*curve.entity);
    if (!ends || !context.is_measurable(*curve.entity)) {
        return;
    }
    const double gap = distance(ends->start, ends->end);
    if (curve.real(4) == 1 && gap > context.loose_resolution) {
        reporter.add(Fault(b_spline_flag, Severity::deviation).repeated(Counted::places), curve.at(4),
                     "it is flagged closed, but its ends are {} apart", context.length_of(gap));
    } else if (curve.real(4) == 0 && gap == 0) {
        reporter.add(Fault(b_spline_flag, Severity::deviation).repeated(Counted::places), curve.at(4),
                     "it is flagged open, but its ends coincide");
    }
}

/// How far apart the edges of a surface are at two values of u, or of v.
double gap_between(const BSpline& surface, bool is_in_u, double first, double second) {
    double gap = 0;
    for (const double fraction : {0.0, 0.4, 1.0}) {
        const double across = (is_in_u ? *surface.v : surface.u).along(fraction);
        gap = std::max(gap, is_in_u ? distance(surface.at(first, across), surface.at(second, across))
                                    : distance(surface.at(across, first), surface.at(across, second)));
    }
    return gap;
}

void check_surface_closure(const Context& context, const BSpline& surface, Reporter& reporter) {
    const Parameters& given = surface.parameters;
    for (const bool is_in_u : {true, false}) {
        const std::size_t flag = is_in_u ? 5 : 6;
        if (given.real(flag) == 0 || !surface.is_evaluable()) {
            continue;
        }
        const Knots& knots = is_in_u ? surface.u : *surface.v;
        const double gap = std::min(gap_between(surface, is_in_u, knots.from(), knots.to()),
                                    gap_between(surface, is_in_u, knots.low(), knots.high()));
        if (gap > context.loose_resolution) {
            reporter.add(Fault(b_spline_flag, Severity::deviation).repeated(Counted::places), given.at(flag),
                         "it is flagged closed in {}, but its edges are {} apart", is_in_u ? 'u' : 'v',
                         context.length_of(gap));
        }
    }
}

void check_b_spline(const Context& context, const Parameters& parameters, Reporter& reporter) {
    if (parameters.type() != type::b_spline_curve && parameters.type() != type::b_spline_surface) {
        return;
    }
    reporter.exercise(knots_invalid, range_outside_knots, weight_not_positive, b_spline_flag);
    const BSpline spline(parameters);
    check_knots(spline.u, spline.v ? " in u" : "", reporter);
    check_weights(spline, reporter);
    if (spline.v) {
        check_knots(*spline.v, " in v", reporter);
        check_surface_closure(context, spline, reporter);
    } else {
        check_planarity(context, spline, reporter);
        check_curve_closure(context, parameters, reporter);
    }
}

}  // namespace

const EntityTopic b_spline_topic{.group = {"B-splines", b_spline_rules}, .check_parameters = check_b_spline};

}  // namespace cadconform::iges
