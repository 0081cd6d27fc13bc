#include "rules/iges/topics.hpp"

namespace cadconform::iges {
namespace {

constexpr Rule composite_gap{
    .id = "iges/composite-gap",
    .severity = Severity::error,
    .clause = {standard, "§4.4"},
    .summary = "Each member of a composite curve starts where the one before it ends.",
    .why = "The receiver breaks the curve apart or bridges the gap, and a cutter follows the wrong path.",
    .remedy = "Put the members in order, reverse those that run backward, and close the gaps.",
    .reading =
        "Members are measured through their matrices. Only the widest gap of a curve is reported. In (u, v) space gaps "
        "have no size to judge, so only members in the wrong order or direction are reported there, as a deviation.",
    .variants = in_ost<"3.2.2.3, 3.2.2.4">,
};

constexpr Rule composite_points{
    .id = "iges/composite-points",
    .severity = Severity::error,
    .clause = {standard, "§4.4"},
    .summary = "A composite curve has no two points in a row, and is not made of points alone.",
    .why = "There is no curve between the points for a receiver to follow.",
    .remedy = "Join the points with a line, or put them in a group.",
    .reading = "IGES 5.3 allows a list of exactly two points with use flag 04.",
    .variants = in_ost<"3.2.2.4">,
};

constexpr Rule composite_nested{
    .id = "iges/composite-nested",
    .severity = Severity::deviation,
    .clause = {standard, "§4.4"},
    .summary = "A composite curve is no member of another.",
    .why = "Receivers need not follow the inner list.",
    .remedy = "List the inner curve's members in the outer one.",
    .reading = "The OST's list of member types leaves the composite curve out, though 3.2.2.4 speaks of one.",
    .variants = in_ost<"3.2.2.1", Severity::deviation>,
};

constexpr Rule curve_not_closed{
    .id = "iges/curve-not-closed",
    .severity = Severity::error,
    .clause = {standard, "§4.12, §4.34, §4.44, §4.68"},
    .summary = "A curve that bounds a plane, a trimmed surface, an extrusion or a hatched area ends where it starts.",
    .why = "The receiver cannot tell inside from outside, and drops the face or leaves it untrimmed.",
    .remedy = "Close the curve.",
    .variants = in_ost<"3.2.5.2">,
};

constexpr std::array chain_rules{&composite_gap, &composite_points, &composite_nested, &curve_not_closed};

bool is_point(const Entity* entity) {
    return entity != nullptr && (entity->type() == type::point || entity->type() == type::connect_point);
}

/// Says whether they are in order.
bool check_point_members(const Context& context, const Parameters& composite, Reporter& reporter) {
    const std::size_t size = composite.count(1);
    if (size == 1 && is_point(composite.target(2))) {
        reporter.add(composite_points, composite.at(2), "its only member is a point");
        return false;
    }
    for (std::size_t number = 3; number < composite.own; ++number) {
        if (is_point(composite.target(number - 1)) && is_point(composite.target(number))) {
            if (context.file.is_ost() || size != 2 || composite.entity->directory.use() != use::position) {
                reporter.add(composite_points, composite.at(number - 1, 2), "its members {} and {} are both points",
                             number - 2, number - 1);
            }
            return false;
        }
    }
    return true;
}

void report_gap(const Context& context, const Parameters& composite, std::size_t number, Reporter& reporter) {
    const Entity& before = *composite.target(number - 1);
    const Entity& after = *composite.target(number);
    const Ends first = *context.ends(before);
    const Ends second = *context.ends(after);
    const double gap = distance(first.end, second.start);
    const bool is_misordered = meet_wrongly(first, second);
    if (const auto fault = context.judge(composite_gap, *composite.entity, gap)) {
        reporter
            .add(*fault, composite.at(number - 1, 2), "{} ends at {}, and {} starts {} from there{}", before, first.end,
                 after, context.length_of(gap), is_misordered ? "; they meet in another order or direction" : "")
            .related(context.file.parameters_in(context.file.parameter_records(after).front()),
                     "the second of the two");
    } else if (is_misordered && !context.is_measurable(*composite.entity)) {
        reporter.add(Fault(composite_gap, Severity::deviation).repeated(Counted::places), composite.at(number - 1, 2),
                     "in (u, v), {} and {} meet in another order or direction", before, after);
    }
}

void check_composite(const Context& context, const Parameters& composite, Reporter& reporter) {
    reporter.exercise(composite_gap, composite_points, composite_nested);
    if (!check_point_members(context, composite, reporter)) {
        return;
    }
    std::optional<Ends> previous;
    WidestGap widest;
    for (std::size_t number = 2; number < composite.own; ++number) {
        const Entity* member = composite.target(number);
        const std::optional<Ends> ends = member != nullptr ? context.ends(*member) : std::nullopt;
        if (ends && member->type() == type::composite && member != composite.entity) {
            reporter.add(Fault(composite_nested).repeated(Counted::places), composite.at(number),
                         "its member D{} is a composite curve too", member->number);
        }
        if (previous && ends) {
            widest.offer(number, distance(previous->end, ends->start));
        }
        previous = ends;
    }

    if (widest.at != 0) {
        report_gap(context, composite, widest.at, reporter);
    }
}

void check_closed(const Context& context, const Parameters& owner, std::size_t number, Reporter& reporter) {
    const Entity* curve = owner.target(number);
    if (curve == nullptr || !context.ends(*curve)) {
        return;
    }
    reporter.exercise(curve_not_closed);
    const auto& [start, end] = *context.ends(*curve);
    if (const auto fault = context.judge(curve_not_closed, *curve, distance(start, end))) {
        reporter.add(*fault, owner.at(number), "its boundary {} ends at {}, {} from its start", *curve, end,
                     context.length_of(distance(start, end)));
    }
}

void check_chain(const Context& context, const Parameters& parameters, Reporter& reporter) {
    switch (parameters.type()) {
        case type::composite: check_composite(context, parameters, reporter); break;
        case type::plane:
        case type::trimmed_surface:
        case type::extrusion:
        case type::hatched_area:
            for (const std::size_t number : parameters.pointers) {
                if (number < parameters.own) {
                    check_closed(context, parameters, number, reporter);
                }
            }
            break;
        default: break;
    }
}

}  // namespace

const EntityTopic chain_topic{.group = {"Composite and closed curves", chain_rules}, .check_parameters = check_chain};

}  // namespace cadconform::iges
