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

constexpr Rule trim_curves_apart{
    .id = "iges/trim-curves-apart",
    .severity = Severity::deviation,
    .clause = {standard, "§4.32"},
    .summary = "The two curves of a curve on a surface have the same start and end.",
    .why = "Receivers pick one of the two, so the face differs from one to the next.",
    .remedy = "Export both curves from the same edges, in the same direction.",
    .reading = "It is measured on B-spline surfaces, beyond the tolerance iges/gap. Two closed curves may start at "
               "different points.",
};

constexpr Rule curve_off_surface{
    .id = "iges/curve-off-surface",
    .severity = Severity::deviation,
    .clause = {standard, "§4.32"},
    .summary = "The model-space curve of a curve on a surface lies on that surface.",
    .why = "Receivers project the curve or take the one in (u, v), so the face differs from one to the next.",
    .remedy = "Export the curve and the surface with the same placement.",
    .reading = "Only what is plain is reported: an end outside the box of a B-spline surface's control points, by the "
               "tolerance iges/gap plus a hundredth of the box's diagonal.",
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
    .reading = "Only the widest gap of a boundary is reported. The rule also holds for a trimming loop (§4.34) that is "
               "given in (u, v) alone, whose ends are measured on its B-spline surface.",
};

constexpr std::array trimming_rules{&trim_curve_missing,   &trim_curves_apart,   &curve_off_surface,
                                    &trim_surface_differs, &outer_boundary_flag, &boundary_gap};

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

/// `mapped` are the ends of the curve in (u, v), carried onto the surface.
void check_mapped_ends(const Context& context, const CurvePair& pair, const Ends& mapped, Reporter& reporter) {
    const double opening = distance(mapped.start, mapped.end);
    if (!(opening > context.loose_resolution)) {
        return;  // Two loops may start at different points.
    }
    if (pair.in_model == nullptr) {
        const Entity* parent = context.graph.parent_of(*pair.owner);
        if (parent != nullptr && parent->type() == type::trimmed_surface) {
            reporter.add(boundary_gap, {pair.span, pair.owner},
                         "it trims D{}, but its curve in (u, v) ends {} from its start", parent->number,
                         context.length_of(opening));
        }
    } else if (const auto& ends = context.ends(*pair.in_model)) {
        const double gap = std::max(distance(mapped.start, ends->start), distance(mapped.end, ends->end));
        if (gap > context.loose_resolution) {
            reporter.add(Fault(trim_curves_apart).repeated(Counted::places).of_size(gap), {pair.span, pair.owner},
                         "its curve in (u, v) starts or ends {} from its curve in model space", context.length_of(gap));
        }
    }
}

/// The box of a surface's control points, which holds all of it.
Box3 hull_of(const BSpline& surface, const Transform& placement) {
    Box3 hull;
    for (std::size_t index = 0; index < surface.size; ++index) {
        hull.include(placement(surface.control_point(index)));
    }
    return hull;
}

/// Says whether the curve may lie on the surface.
bool check_within(const Context& context, const CurvePair& pair, const Box3& hull, Reporter& reporter) {
    if (pair.in_model == nullptr || !context.ends(*pair.in_model)) {
        return true;
    }
    reporter.exercise(curve_off_surface);
    const Ends& ends = *context.ends(*pair.in_model);
    const double miss = std::max(hull.distance_to(ends.start), hull.distance_to(ends.end));
    if (miss > context.loose_resolution + distance(hull.low, hull.high) / 100) {
        reporter.add(Fault(curve_off_surface).repeated(Counted::places).of_size(miss), {pair.span, pair.owner},
                     "an end of its curve in model space lies at least {} off the surface", context.length_of(miss));
        return false;
    }
    return true;
}

/// Runs on the surface, since its control points are at hand only then.
void check_curves_on(const Context& context, const Parameters& given, Reporter& reporter) {
    const auto pairs = context.curves_on(*given.entity);
    const Transform* placement = context.graph.placement_of(*given.entity);
    const BSpline surface(given);
    if (pairs.empty() || placement == nullptr || !surface.is_evaluable()) {
        return;
    }
    reporter.exercise(trim_curves_apart);
    const auto onto_surface = [&](Point3 point) { return (*placement)(surface.at(point.x, point.y)); };
    const Box3 hull = hull_of(surface, *placement);
    for (const CurvePair& pair : pairs) {
        if (!check_within(context, pair, hull, reporter) || pair.in_parameters == nullptr) {
            continue;
        }
        if (const auto& ends = context.ends(*pair.in_parameters)) {
            check_mapped_ends(context, pair, {onto_surface(ends->start), onto_surface(ends->end)}, reporter);
        }
    }
}

void check_trimming(const Context& context, const Parameters& parameters, Reporter& reporter) {
    switch (parameters.type()) {
        case type::b_spline_surface: check_curves_on(context, parameters, reporter); break;
        case type::boundary: check_boundary(context, parameters, reporter); break;
        case type::curve_on_surface: check_curve_pair(parameters, reporter); break;
        case type::bounded_surface: check_same_surface(context, parameters, 2, reporter); break;
        case type::trimmed_surface: check_trimmed_surface(context, parameters, reporter); break;
        default: break;
    }
}

}  // namespace

const EntityTopic trimming_topic{.group = {"Trimmed surfaces", trimming_rules}, .check_parameters = check_trimming};

}  // namespace cadconform::iges
