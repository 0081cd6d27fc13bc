#include <algorithm>

#include "rules/iges/topics.hpp"

namespace cadconform::iges {
namespace {

constexpr Rule trim_curve_missing{
    .id = "iges/trim-curve-missing",
    .severity = Severity::error,
    .clause = {standard, "§4.31, §4.32"},
    .summary = "A curve on a surface gives both its curve in (u, v) and its curve in model space; a boundary gives "
               "curves in (u, v) exactly if its type is 1.",
    .why = "The receiver must compute the missing curve, and its result may differ from the sender's.",
    .remedy = "Export both curves.",
    .reading = "With one of the two it is a deviation.",
};

constexpr Rule curve_off_surface{
    .id = "iges/curve-off-surface",
    .severity = Severity::error,
    .clause = {standard, "§4.31, §4.32, §4.49"},
    .summary = "A trimming curve, a boundary or an edge lies on its surface along its whole length.",
    .why = "Receivers project the curve or take the one in (u, v), so the face differs from one to the next and misses "
           "its neighbours.",
    .remedy = "Export the curve and the surface with the same placement, and with a finer tolerance.",
    .reading = "For this and the next two rules: a curve is measured at its knots and between them, at up to 2,048 "
               "points, and each loop gives only the first of the three that it breaks. The distance is graded as "
               "every gap is, but since trimming curves are approximations it is an error only if it also exceeds "
               "the tolerance iges/fit.",
};

constexpr Rule curve_outside_domain{
    .id = "iges/curve-outside-domain",
    .severity = Severity::error,
    .clause = {standard, "§4.31, §4.32"},
    .summary = "A curve in (u, v) stays within the domain of its surface.",
    .why = "Receivers cut the curve back or extend the surface, each in its own way.",
    .remedy = "Extend the surface, or export the curve for this surface's parameters.",
    .reading = "The excess is measured as a length on the extended surface. A closed surface repeats past its seam.",
};

constexpr Rule trim_curves_apart{
    .id = "iges/trim-curves-apart",
    .severity = Severity::error,
    .clause = {standard, "§4.31, §4.32, §4.49"},
    .summary =
        "A curve in (u, v), carried onto its surface, is the same as its curve in model space, and runs the same "
        "way.",
    .why = "Receivers pick one of the two, so the face differs from one to the next.",
    .remedy = "Export both curves from the same edges, in the same direction.",
    .reading = "Two closed curves may start at different points. Opposite directions are a deviation. So is any fault "
               "of a curve in (u, v) if the sender prefers the one in model space, or if the surface is no spline, "
               "since exporters differ on the parameters of those.",
};

constexpr Rule boundary_type_differs{
    .id = "iges/boundary-type-differs",
    .severity = Severity::deviation,
    .clause = {standard, "§4.33"},
    .summary = "The boundaries of a bounded surface have its type.",
    .why = "A receiver that goes by the surface's type looks for curves in (u, v) that are not there, or ignores them.",
    .remedy = "Give the surface and its boundaries the same type.",
};

constexpr Rule trim_surface_differs{
    .id = "iges/trim-surface-differs",
    .severity = Severity::error,
    .clause = {standard, "§4.33, §4.34"},
    .summary = "The boundaries of a trimmed or bounded surface lie on that surface.",
    .why = "Their (u, v) curves are applied to another surface than they were made for.",
    .remedy = "Point the boundary and its owner to the same surface.",
};

constexpr Rule outer_boundary_flag{
    .id = "iges/outer-boundary-flag",
    .severity = Severity::error,
    .clause = {standard, "§4.34"},
    .summary = "A trimmed surface names an outer boundary exactly if its flag N1 is 1.",
    .why = "Receivers that go by the flag leave the face untrimmed.",
    .remedy = "Correct N1 or the pointer.",
    .reading =
        "With N1 = 1 and no pointer, receivers have only the surface's own edge to take, so that is a deviation.",
};

constexpr Rule boundary_gap{
    .id = "iges/boundary-gap",
    .severity = Severity::error,
    .clause = {standard, "§4.31"},
    .summary = "The curves of a boundary, each in its given sense, form a closed chain.",
    .why = "The receiver cannot tell inside from outside, and drops the face or leaves it untrimmed.",
    .remedy = "Correct the order and the senses, and close the gaps.",
    .reading =
        "Only the widest gap of a boundary is reported. The rule also holds for the curves in (u, v) of any loop, "
        "whose gaps are measured on the surface, so that a leap along a pole or across a seam is none.",
};

constexpr std::array trimming_rules{&trim_curve_missing,  &curve_off_surface,     &curve_outside_domain,
                                    &trim_curves_apart,   &boundary_type_differs, &trim_surface_differs,
                                    &outer_boundary_flag, &boundary_gap};

void check_curve_pair(const Parameters& curve, Reporter& reporter) {
    reporter.exercise(trim_curve_missing);
    if (curve.real(3) == 0 && curve.real(4) == 0) {
        reporter.add(trim_curve_missing, curve.at(3, 2), "it has neither of its two curves");
    } else if (const bool lacks_first = curve.real(3) == 0; lacks_first || curve.real(4) == 0) {
        const std::string_view space = lacks_first ? "(u, v)" : "model space";
        reporter.add(Fault(trim_curve_missing, Severity::deviation).repeated(Counted::places).for_each(space),
                     curve.at(lacks_first ? 3 : 4), "it has no curve in {}", space);
    }
}

void check_same_surface(const Context& context, const Parameters& face, std::size_t surface_number,
                        Reporter& reporter) {
    reporter.exercise(trim_surface_differs);
    const Entity* surface = face.target(surface_number);
    for (std::size_t number = 4; number < face.own && surface != nullptr; ++number) {
        const Entity* boundary = face.target(number);
        const Entity* other = boundary != nullptr ? context.surface_of(*boundary) : nullptr;
        if (other != nullptr && other != surface) {
            reporter.add(trim_surface_differs, face.at(number), "its boundary D{} lies on {}; expected {}",
                         boundary->number, *other, *surface);
            return;
        }
    }
}

void check_trimmed_surface(const Context& context, const Parameters& face, Reporter& reporter) {
    reporter.exercise(outer_boundary_flag);
    if ((face.real(2) == 0) != (face.real(4) == 0)) {
        reporter.add({outer_boundary_flag, face.real(2) == 0 ? Severity::error : Severity::deviation}, face.at(2),
                     "N1 is {}, but it names {} outer boundary", face.real(2), face.real(4) == 0 ? "no" : "an");
    }
    check_same_surface(context, face, 1, reporter);
}

void check_boundary(const Context& context, const Parameters& boundary, Reporter& reporter) {
    reporter.exercise(boundary_gap, trim_curve_missing);
    struct Stretch {
        std::size_t number;
        std::optional<Ends> ends;
    };
    std::vector<Stretch> chain;
    for (std::size_t number = 5; number < boundary.own; number += 3 + boundary.count(number + 2)) {
        const Entity* curve = boundary.target(number);
        Stretch& stretch = chain.emplace_back(Stretch{number, curve != nullptr ? context.ends(*curve) : std::nullopt});
        if (stretch.ends && boundary.real(number + 1) == 2) {
            std::swap(stretch.ends->start, stretch.ends->end);
        }
        if ((boundary.real(1) == 0) != (boundary.real(number + 2) == 0)) {
            reporter.add(Fault(trim_curve_missing, Severity::deviation).repeated(Counted::places),
                         boundary.at(number + 2), "its type is {}, but the number of curves in (u, v) is {}",
                         boundary.real(1), boundary.real(number + 2));
        }
    }
    WidestGap widest;
    for (std::size_t index = 0; index < chain.size(); ++index) {
        const auto& next = chain[(index + 1) % chain.size()].ends;
        const double gap = chain[index].ends && next ? distance(chain[index].ends->end, next->start) : 0;
        widest.offer(index, gap);
    }
    if (const auto fault = context.judge(boundary_gap, *boundary.entity, widest.size)) {
        reporter.add(*fault, boundary.at(chain[widest.at].number, 2),
                     "its curve {} ends at {}, {} from the start of the next", widest.at + 1,
                     chain[widest.at].ends->end, context.length_of(widest.size));
    }
}

/// Reports the first way in which a loop does not fit its surface, since the others follow from it.
void check_fit(const Context& context, const Face& face, const MeasuredLoop& loop, Reporter& reporter) {
    const bool is_spline = face.base->type() == type::b_spline_surface || face.base->type() == type::spline_surface;
    const auto judge_places = [&](const Rule& rule, const Miss& miss) {
        const auto fault = context.judge_fit(rule, miss.size, loop.size);
        return fault && (!is_spline || loop.loop->prefers_model_space)
                   ? Fault(rule, Severity::deviation).repeated(Counted::places).of_size(miss.size)
                   : fault;
    };
    const double allowance = context.fit_allowance(loop.size);
    // A miss within the allowance must not hide a grave one of a later kind.
    const double gravest =
        std::max({loop.off_surface.size, loop.outside_domain.size, loop.opening.size, loop.apart.size});
    const auto leads = [&](const Miss& miss) { return miss.size > std::min(allowance, gravest / 2); };
    const Entity* owner = loop.loop->entity;
    if (leads(loop.off_surface)) {
        if (const auto fault = context.judge_fit(curve_off_surface, loop.off_surface.size, loop.size)) {
            reporter.add(*fault, {loop.off_surface.span, owner}, "its curve in model space lies {} off {} at {}",
                         context.length_of(loop.off_surface.size), *face.base, loop.off_surface.point);
        }
    } else if (leads(loop.outside_domain)) {
        if (const auto fault = judge_places(curve_outside_domain, loop.outside_domain)) {
            const Box& domain = face.surface->domain();
            reporter.add(*fault, {loop.outside_domain.span, owner},
                         "its curve in (u, v) reaches {} beyond {}, whose u is from {:.6g} to {:.6g} and v from {:.6g} "
                         "to {:.6g}",
                         context.length_of(loop.outside_domain.size), *face.base, domain.low.x, domain.high.x,
                         domain.low.y, domain.high.y);
        }
    } else if (loop.opening.size > 1.5 * loop.apart.size) {
        if (const auto fault = judge_places(boundary_gap, loop.opening)) {
            reporter.add(*fault, {loop.opening.span, owner}, "its curves in (u, v) leave a gap of {} at {}",
                         context.length_of(loop.opening.size), loop.opening.point);
        }
    } else if (const auto fault = judge_places(trim_curves_apart, loop.apart)) {
        reporter.add(*fault, {loop.apart.span, owner},
                     "its curve in (u, v) and its curve in model space are {} apart at {}",
                     context.length_of(loop.apart.size), loop.apart.point);
    }
    if (loop.opposed && gravest <= allowance) {
        reporter.add(Fault(trim_curves_apart, Severity::deviation).repeated(Counted::places), {*loop.opposed, owner},
                     "its curve in (u, v) runs against its curve in model space; expected the same direction");
    }
}

void check_trimmed_face(const Context& context, const MeasuredFace& measured, Reporter& reporter) {
    const Face& face = measured.face;
    if (face.entity->type() == type::plane) {
        return;  // It has a rule of its own.
    }
    for (const MeasuredLoop& loop : measured.loops) {
        if (loop.has_model_curves) {
            reporter.exercise(curve_off_surface);
        }
        if (loop.has_parameter_curves) {
            reporter.exercise(curve_outside_domain, trim_curves_apart, boundary_gap);
        }
        check_fit(context, face, loop, reporter);
    }
    for (const Loop& loop : face.type_flag ? std::span(face.loops) : std::span<const Loop>()) {
        reporter.exercise(boundary_type_differs);
        if (loop.type_flag && loop.type_flag != face.type_flag) {
            reporter.add(Fault(boundary_type_differs).repeated(Counted::places), {loop.pointer, face.entity},
                         "its boundary D{} has type {}; expected {}", loop.entity->number, *loop.type_flag,
                         *face.type_flag);
        }
    }
}

void check_trimming(const Context& context, const Parameters& parameters, Reporter& reporter) {
    switch (parameters.type()) {
        case type::boundary: check_boundary(context, parameters, reporter); break;
        case type::curve_on_surface: check_curve_pair(parameters, reporter); break;
        case type::bounded_surface: check_same_surface(context, parameters, 2, reporter); break;
        case type::trimmed_surface: check_trimmed_surface(context, parameters, reporter); break;
        default: break;
    }
}

}  // namespace

const EntityTopic trimming_topic{.group = {"Trimmed surfaces", trimming_rules},
                                 .check_parameters = check_trimming,
                                 .check_face = check_trimmed_face};

}  // namespace cadconform::iges
