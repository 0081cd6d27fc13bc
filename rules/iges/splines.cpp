#include <algorithm>
#include <cmath>

#include "rules/iges/topics.hpp"

namespace cadconform::iges {
namespace {

constexpr Rule spline_breakpoints{
    .id = "iges/spline-breakpoints",
    .severity = Severity::error,
    .clause = {standard, "§4.14, §4.15"},
    .summary = "The breakpoints of a parametric spline rise.",
    .why = "A segment has no length or runs backward, and receivers divide by its width.",
    .remedy = "Correct the breakpoints.",
    .variants = in_ost<"3.2.7.1, 3.2.8">,
};

constexpr Rule spline_gap{
    .id = "iges/spline-gap",
    .severity = Severity::error,
    .clause = {standard, "§4.14, §4.15"},
    .summary = "The segments of a spline curve, its terminal point, and the patches of a spline surface meet.",
    .why = "Receivers convert the spline to one continuous B-spline, and so move it.",
    .remedy = "Export the coefficients with more digits.",
    .reading = "Only the widest gap of an entity is reported. The dummy patches of a surface are not checked.",
    .variants = in_ost<"3.2.7.2, 3.2.7.3, 3.2.8">,
};

constexpr Rule spline_not_smooth{
    .id = "iges/spline-not-smooth",
    .severity = Severity::deviation,
    .clause = {standard, "§4.14"},
    .summary = "A spline curve has the continuity of slope or curvature that its parameter H declares.",
    .why = "Receivers that trust H round off the corner.",
    .remedy = "Declare the continuity that the curve has.",
    .reading = "Both are taken by arc length, within the tolerance iges/smoothness.",
    .variants = in_ost<"3.2.7.3", Severity::deviation>,
};

constexpr Rule spline_coefficients{
    .id = "iges/spline-coefficients",
    .severity = Severity::error,
    .clause = {standard, "§4.14"},
    .summary = "A linear or quadratic spline has no terms above its degree, a planar one has a constant z, and no "
               "segment is a point.",
    .why = "Receivers that trust the declared type drop the terms, and get another curve.",
    .remedy = "Correct CTYPE or NDIM.",
    .reading = "A segment that is a point is a deviation.",
    .variants = in_ost<"3.2.7.1, 3.2.7.2">,
};

constexpr Rule spline_end_derivatives{
    .id = "iges/spline-end-derivatives",
    .severity = Severity::deviation,
    .clause = {standard, "§4.14"},
    .summary = "The dummy segment of a spline curve holds the derivatives that its last segment has at its end.",
    .why = "A receiver that takes the end's direction from there leaves the curve at the wrong angle.",
    .remedy = "Compute the dummy segment from the last one.",
    .reading = "They are held to the tolerance iges/smoothness. Exporters differ on dividing them by their factorials, "
               "so both pass.",
    .variants = in_ost<"3.2.7.2", Severity::deviation>,
};

constexpr std::array spline_rules{&spline_breakpoints, &spline_gap, &spline_not_smooth, &spline_coefficients,
                                  &spline_end_derivatives};

/// Says whether they rise.
bool check_breakpoints(const Parameters& spline, std::size_t first, std::size_t segments, Reporter& reporter) {
    for (std::size_t number = first + 1; number <= first + segments; ++number) {
        if (spline.real(number) <= spline.real(number - 1)) {
            reporter.add(spline_breakpoints, spline.at(number), "breakpoint {} is {}; expected more than {}",
                         number - first + 1, spline.real(number), spline.real(number - 1));
            return false;
        }
    }
    return true;
}

void check_terms(const Context& context, const SplineCurve& spline, Reporter& reporter) {
    const Parameters& given = spline.parameters;
    const std::size_t degree = std::min<std::size_t>(given.count(1), 3);
    for (std::size_t segment = 0; segment < spline.segments(); ++segment) {
        double reach = 0;
        for (std::size_t power = 1; power <= 3; ++power) {
            const Point3 term = spline.coefficient(segment, power) * std::pow(spline.width(segment), power);
            const bool is_too_high = power > degree && length(term) > context.resolution;
            if (is_too_high || (given.count(3) == 2 && std::abs(term.z) > context.resolution)) {
                reporter.add(spline_coefficients, given.at(is_too_high ? 1 : 3),
                             "it is declared {}, but segment {} has a term of power {}{}",
                             is_too_high ? fmt::format("of degree {}", degree) : "planar", segment + 1, power,
                             is_too_high ? "" : " in z");
                return;
            }
            reach += length(term);
        }
        if (reach == 0) {
            reporter.add(Fault(spline_coefficients, Severity::deviation).repeated(Counted::places),
                         given.at(spline.first_number(segment), 12), "its segment {} is a single point", segment + 1);
            return;
        }
    }
}

/// The unit tangent and the curvature vector.
struct Bearing {
    Point3 tangent;
    Point3 curvature;
};

Bearing bearing_at(const SplineCurve& spline, std::size_t segment, double offset) {
    const Point3 velocity = spline.at(segment, offset, 1);
    const Point3 acceleration = spline.at(segment, offset, 2);
    const double speed = length(velocity);
    const Point3 tangent = velocity * (1 / speed);
    return {tangent, (acceleration - tangent * dot(acceleration, tangent)) * (1 / (speed * speed))};
}

void check_smoothness(const Context& context, const SplineCurve& spline, Reporter& reporter) {
    const Parameters& given = spline.parameters;
    for (std::size_t segment = 1; segment < spline.segments() && given.count(2) > 0; ++segment) {
        reporter.exercise(spline_not_smooth);
        const Bearing before = bearing_at(spline, segment - 1, spline.width(segment - 1));
        const Bearing after = bearing_at(spline, segment, 0);
        const double kink = distance(before.tangent, after.tangent);
        // On a nearly straight stretch, a jump counts only if it would turn the segment noticeably.
        const double chord = distance(spline.at(segment, 0), spline.at(segment, spline.width(segment)));
        const double scale = std::max({length(before.curvature), length(after.curvature), 1 / chord});
        if (kink > context.smoothness_allowance) {
            reporter.add(Fault(spline_not_smooth).repeated(Counted::places).of_size(kink), given.at(2),
                         "H declares a continuous slope, but it turns by {:.3g} degrees at breakpoint {}",
                         to_degrees(2 * std::asin(std::min(kink / 2, 1.0))), segment + 1);
            return;
        }
        if (given.count(2) == 2 && distance(before.curvature, after.curvature) > context.smoothness_allowance * scale) {
            reporter.add(Fault(spline_not_smooth).repeated(Counted::places), given.at(2),
                         "H declares a continuous curvature, but it jumps by {:.4g} at breakpoint {}",
                         distance(before.curvature, after.curvature), segment + 1);
            return;
        }
    }
}

void check_end_derivatives(const Context& context, const SplineCurve& spline, Reporter& reporter) {
    const Parameters& given = spline.parameters;
    reporter.exercise(spline_end_derivatives);
    const std::size_t last = spline.segments() - 1;
    const double width = spline.width(last);
    const double reach = distance(spline.at(last, 0), spline.at(last, width));
    double factorial = 1;
    for (std::size_t order = 1; order <= 3; ++order) {
        factorial *= static_cast<double>(order);
        const Point3 own = order < 3 ? spline.at(last, width, order) : spline.coefficient(last, 3) * factorial;
        const Point3 declared = spline.coefficient(last + 1, order);
        const double miss = std::min(distance(declared * factorial, own), distance(declared, own));
        if (miss > context.smoothness_allowance * std::max(length(own), factorial * reach / std::pow(width, order))) {
            reporter.add(Fault(spline_end_derivatives).repeated(Counted::places),
                         given.at(spline.first_number(last + 1), 12),
                         "its dummy segment has {} as its term of power {}; the last segment gives {}", declared, order,
                         own * (1 / factorial));
            return;
        }
    }
}

void check_spline_curve(const Context& context, const SplineCurve& spline, Reporter& reporter) {
    const Parameters& given = spline.parameters;
    reporter.exercise(spline_breakpoints, spline_gap, spline_coefficients);
    if (!check_breakpoints(given, 5, spline.segments(), reporter)) {
        return;
    }
    check_terms(context, spline, reporter);
    const bool has_terminal_point = given.written >= given.own - 3;
    WidestGap widest;
    for (std::size_t segment = 1; segment < spline.segments() + (has_terminal_point ? 1 : 0); ++segment) {
        const double gap = distance(spline.at(segment - 1, spline.width(segment - 1)), spline.coefficient(segment, 0));
        widest.offer(segment, gap);
    }
    const auto fault = context.judge(spline_gap, *given.entity, widest.size);
    if (fault) {
        reporter.add(*fault, given.at(spline.first_number(widest.at), 12), "its segment {} ends {} from {}", widest.at,
                     context.length_of(widest.size),
                     widest.at == spline.segments() ? "the terminal point" : "the start of the next");
    }
    if (!fault || fault->repetition) {
        check_smoothness(context, spline, reporter);
        if (given.written >= given.own) {
            check_end_derivatives(context, spline, reporter);
        }
    }
}

/// The widest gap between a patch and those before it in u and in v. Four points fix a cubic edge.
double gap_before(const SplineSurface& surface, std::size_t column, std::size_t row) {
    double gap = 0;
    for (const double along : {0.0, 1.0 / 3, 2.0 / 3, 1.0}) {
        if (column > 0) {
            gap = std::max(gap, distance(surface.at(column - 1, row, {1, along}), surface.at(column, row, {0, along})));
        }
        if (row > 0) {
            gap = std::max(gap, distance(surface.at(column, row - 1, {along, 1}), surface.at(column, row, {along, 0})));
        }
    }
    return gap;
}

void check_spline_surface(const Context& context, const SplineSurface& surface, Reporter& reporter) {
    const Parameters& given = surface.parameters;
    reporter.exercise(spline_breakpoints, spline_gap);
    if (!check_breakpoints(given, 5, surface.columns(), reporter) ||
        !check_breakpoints(given, 6 + surface.columns(), surface.rows(), reporter)) {
        return;
    }
    WidestGap widest;
    for (std::size_t patch = 0; patch < surface.columns() * surface.rows(); ++patch) {
        const double gap = gap_before(surface, patch / surface.rows(), patch % surface.rows());
        widest.offer(patch, gap);
    }
    if (const auto fault = context.judge(spline_gap, *given.entity, widest.size)) {
        const std::size_t column = widest.at / surface.rows();
        const std::size_t row = widest.at % surface.rows();
        reporter.add(*fault, given.at(surface.first_number(column, row), 48),
                     "its patch ({}, {}) lies {} from the one before it", column + 1, row + 1,
                     context.length_of(widest.size));
    }
}

void check_spline(const Context& context, const Parameters& parameters, Reporter& reporter) {
    if (parameters.type() == type::spline_curve) {
        check_spline_curve(context, {parameters}, reporter);
    } else if (parameters.type() == type::spline_surface) {
        check_spline_surface(context, {parameters}, reporter);
    }
}

}  // namespace

const EntityTopic spline_topic{.group = {"Parametric splines", spline_rules}, .check_parameters = check_spline};

}  // namespace cadconform::iges
