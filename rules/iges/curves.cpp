#include <algorithm>
#include <cmath>

#include "core/geometry/contact.hpp"
#include "formats/iges/simple_curves.hpp"
#include "rules/iges/topics.hpp"

namespace cadconform::iges {
namespace {

constexpr Rule arc_radii_differ{
    .id = "iges/arc-radii-differ",
    .severity = Severity::error,
    .clause = {standard, "§4.3"},
    .summary = "The start and the end of an arc are equally far from its centre.",
    .why = "Receivers keep one of the two radii, so the arc misses what it should meet.",
    .remedy = "Export with more digits, or correct the centre.",
    .reading = "Here and for every gap: up to the file's resolution it is nothing, above that a deviation, and an "
               "error if it also exceeds the tolerance iges/gap. Of the deviations only the greatest is listed. Curves "
               "in (u, v) space have no resolution, and are not measured.",
    .variants = in_ost<"3.2.1">,
};

constexpr Rule curve_degenerate{
    .id = "iges/curve-degenerate",
    .severity = Severity::deviation,
    .clause = {standard, "§3.2.5"},
    .summary = "A line has a length and an arc a radius, of at least the file's resolution.",
    .why = "Receivers drop the curve, and some then drop the boundary that holds it.",
    .remedy = "Leave the curve out.",
    .variants = in_ost<"3.2.1, 3.2.6", Severity::deviation>,
};

constexpr Rule conic_kind{
    .id = "iges/conic-kind",
    .severity = Severity::error,
    .clause = {standard, "§4.5"},
    .summary =
        "The coefficients of a conic give a real ellipse, hyperbola or parabola, and the one that its form names.",
    .why = "The receiver builds another kind of curve, or none.",
    .remedy = "Correct the coefficients or the form.",
    .reading = "An ellipse has Q2 > 0 and Q1·Q3 < 0; the OST's \"Q1 < 0 and Q3 < 0\" is a misprint, which no real "
               "ellipse meets.",
    .variants = in_ost<"3.2.3.3, 3.2.3.4">,
};

constexpr Rule conic_end_off_curve{
    .id = "iges/conic-end-off-curve",
    .severity = Severity::error,
    .clause = {standard, "§4.5"},
    .summary = "The start and the end of a conic arc lie on the conic, and those of a hyperbola on one branch.",
    .why = "Receivers move them onto it, so the arc misses what it should meet.",
    .remedy = "Export the coefficients with more digits, or correct the point.",
    .variants = in_ost<"3.2.3.1">,
};

constexpr Rule conic_not_standard{
    .id = "iges/conic-not-standard",
    .severity = Severity::deviation,
    .clause = {standard, "§4.5"},
    .summary = "A conic has form 1, 2 or 3, and has its axes along x and y and its centre or vertex at the origin.",
    .why = "Receivers that read the half-axes straight from the coefficients get another curve.",
    .remedy = "Write the conic in standard position, and place it with a matrix.",
    .reading = "Earlier versions and the OST allow form 0 and any position.",
};

constexpr Rule point_list_shape{
    .id = "iges/point-list-shape",
    .severity = Severity::error,
    .clause = {standard, "§4.6 to §4.11"},
    .summary = "Copious data has the kind and number of points that its form demands: two or more for a line, pairs "
               "for centre lines and hatching, an odd number from three for a witness line.",
    .why = "Receivers that go by the form read the coordinates in the wrong groups, or draw the gaps.",
    .remedy = "Correct the form, the flag IP or the points.",
    .reading = "A wrong number of points in annotation is a deviation in IGES 5.3.",
    .variants = in_ost<"3.2.4.3, 4.2.1, 4.2.2">,
};

constexpr Rule witness_line_bent{
    .id = "iges/witness-line-bent",
    .severity = Severity::deviation,
    .clause = {standard, "§4.10"},
    .summary = "The points of a witness line lie on one straight line.",
    .why = "The line no longer shows which point the dimension measures.",
    .remedy = "Move the points onto the line.",
    .variants = in_ost<"4.2.2", Severity::deviation>,
};

constexpr Rule polygon_not_simple{
    .id = "iges/polygon-not-simple",
    .severity = Severity::error,
    .clause = {standard, "§4.11"},
    .summary = "A closed planar curve of form 63 does not cross itself.",
    .why = "It bounds no area, so hatching and flashes go wrong.",
    .remedy = "Put the points in their order around the area.",
};

constexpr std::array curve_rules{&arc_radii_differ,   &curve_degenerate, &conic_kind,        &conic_end_off_curve,
                                 &conic_not_standard, &point_list_shape, &witness_line_bent, &polygon_not_simple};

void check_arc(const Context& context, const Parameters& arc, Reporter& reporter) {
    reporter.exercise(arc_radii_differ, curve_degenerate);
    const Point centre{arc.real(2), arc.real(3)};
    const double start = distance(centre, Point{arc.real(4), arc.real(5)});
    const double end = distance(centre, Point{arc.real(6), arc.real(7)});
    if (const auto fault = context.judge(arc_radii_differ, *arc.entity, std::abs(start - end))) {
        reporter.add(*fault, arc.at(4, 4),
                     "its radius is {} at the start and {} at the end, {} apart; the resolution is {}",
                     context.length_of(start), context.length_of(end), context.length_of(std::abs(start - end)),
                     context.length_of(context.resolution));
    } else if (context.vanishes(*arc.entity, start)) {
        reporter.add(Fault(curve_degenerate).repeated(Counted::places).for_each(type::arc), arc.at(2, 4),
                     "its radius is {:.6g}", start);
    }
}

void check_line(const Context& context, const Parameters& line, Reporter& reporter) {
    reporter.exercise(curve_degenerate);
    if (const double size = distance(line.point(1), line.point(4)); context.vanishes(*line.entity, size)) {
        reporter.add(Fault(curve_degenerate).repeated(Counted::places).for_each(type::line), line.at(1, 6),
                     "its length is {:.6g}", size);
    }
}

/// In the order of the forms.
enum class ConicKind : std::uint8_t { none, ellipse, hyperbola, parabola };
constexpr auto conic_names = names<ConicKind>("no real, proper conic", "an ellipse", "a hyperbola", "a parabola");

ConicKind kind_of(const Conic& conic, int form) {
    if (conic.determinant() == 0) {
        return ConicKind::none;
    }
    if (conic.is_parabola(form)) {
        return ConicKind::parabola;
    }
    if (conic.discriminant() < 0) {
        return ConicKind::hyperbola;
    }
    return conic.determinant() * (conic.a + conic.c) < 0 ? ConicKind::ellipse : ConicKind::none;
}

bool is_in_standard_position(const Context& context, const Conic& conic, ConicKind kind) {
    const double offset =
        kind == ConicKind::parabola
            ? conic.distance_to({}) + std::abs(std::abs(conic.a) > std::abs(conic.c) ? conic.d : conic.e)
            : length(conic.centre());
    return std::abs(conic.b) <= context.unit_allowance && offset <= context.loose_resolution;
}

bool spans_both_branches(const Conic& conic, const Parameters& arc) {
    // The gradient at one end points to the other end's side of the centre only within a branch.
    const Point start{arc.real(8), arc.real(9)};
    const Point gradient = conic.gradient_at(start);
    return dot(gradient, start - conic.centre()) * dot(gradient, Point{arc.real(10), arc.real(11)} - conic.centre()) <
           0;
}

void check_conic(const Context& context, const Parameters& arc, Reporter& reporter) {
    reporter.exercise(conic_kind, conic_end_off_curve);
    const Conic conic(arc);
    const ConicKind kind = kind_of(conic, arc.form());
    if (kind == ConicKind::none) {
        reporter.add(conic_kind, arc.at(1, 6), "its coefficients give {}", conic_names[kind]);
        return;
    }
    if (const auto declared = static_cast<ConicKind>(arc.form()); declared != ConicKind::none && declared != kind) {
        reporter
            .add(conic_kind, arc.at(field::form), "form {} declares {}, but its coefficients give {}", arc.form(),
                 conic_names[declared], conic_names[kind])
            .related(arc.at(1, 6).span, "the coefficients");
        return;
    }
    const auto miss = [&](std::size_t first) { return conic.distance_to({arc.real(first), arc.real(first + 1)}); };
    const std::size_t worse = miss(10) > miss(8) ? 10 : 8;
    if (const auto fault = context.judge(conic_end_off_curve, *arc.entity, miss(worse))) {
        reporter.add(*fault, arc.at(worse, 2), "its {} lies about {} off the conic; the resolution is {}",
                     worse == 8 ? "start" : "end", context.length_of(miss(worse)),
                     context.length_of(context.resolution));
    } else if (kind == ConicKind::hyperbola && spans_both_branches(conic, arc)) {
        reporter.add(conic_end_off_curve, arc.at(8, 4),
                     "its start and its end lie on different branches of the hyperbola");
    }
    if (context.file.is_ost() || context.file.global.is_older) {
        return;
    }
    reporter.exercise(conic_not_standard);
    if (arc.form() == 0) {
        reporter.add(Fault(conic_not_standard).repeated(Counted::places), arc.at(field::form),
                     "its form is 0; expected {}, for {}", static_cast<int>(kind), conic_names[kind]);
    } else if (!is_in_standard_position(context, conic, kind)) {
        reporter.add(Fault(conic_not_standard).repeated(Counted::places), arc.at(1, 6),
                     "it is turned or shifted; expected standard position and a matrix");
    }
}

/// The number of points that a form wants, in words, if `count` is not such a number.
std::optional<std::string_view> wanted_points(int form, std::size_t count) {
    if (form == 40) {
        return count >= 3 && count % 2 == 1 ? std::nullopt : std::optional("an odd number from 3");
    }
    if (form >= 20 && form < 40) {
        return count >= 2 && count % 2 == 0 ? std::nullopt : std::optional("an even number from 2");
    }
    if (form > 10) {
        return count >= 2 ? std::nullopt : std::optional("at least 2");
    }
    return count >= 1 ? std::nullopt : std::optional("at least 1");
}

void check_witness_line(const Context& context, const Parameters& line, Reporter& reporter) {
    reporter.exercise(witness_line_bent);
    const std::vector<Point3> points = trace(line);
    const Point3 start = points.front();
    const Point3 way = std::ranges::max(points, {}, [&](Point3 point) { return distance(start, point); }) - start;
    for (std::size_t index = 1; index < points.size(); ++index) {
        const double offset = length(cross(points[index] - start, way)) / length(way);
        if (offset > context.loose_resolution) {
            reporter.add(Fault(witness_line_bent).repeated(Counted::places).of_size(offset),
                         line.at(PointList{line}.number_of(index), 2),
                         "its point {} lies {} off the line through the others", index + 1, context.length_of(offset));
            return;
        }
    }
}

void check_polygon(const Context& context, const Parameters& outline, Reporter& reporter) {
    constexpr double farthest = 1e12;
    const double reach = context.is_measurable(*outline.entity) ? context.resolution : 1e-9;
    std::vector<Point> corners;
    for (const Point3 point : trace(outline)) {
        if (length(point) > farthest) {
            return;
        }
        if (corners.empty() || distance(corners.back(), Point{point.x, point.y}) > reach) {
            corners.push_back({point.x, point.y});
        }
    }
    while (corners.size() > 1 && distance(corners.back(), corners.front()) <= reach) {
        corners.pop_back();
    }
    if (corners.size() < 3) {
        return;
    }
    reporter.exercise(polygon_not_simple);
    const auto contact = find_self_contact(Outline(polygon(corners)), reach);
    if (contact && contact->kind == ContactKind::crossing) {
        reporter.add(polygon_not_simple, outline.at(4, outline.own - 4), "it crosses itself at {}", contact->point);
    }
}

void check_point_list(const Context& context, const Parameters& data, Reporter& reporter) {
    reporter.exercise(point_list_shape);
    const int form = data.form();
    const int flag = form < 20 ? form % 10 : 1;
    if (data.real(1) != flag) {
        reporter.add(point_list_shape, data.at(1), "its flag IP is {}; form {} has {}", data.real(1), form, flag);
    } else if (const auto wanted = wanted_points(form, data.count(2))) {
        const bool is_tolerated = !context.file.is_ost() && form >= 20 && form <= 40;
        reporter.add(is_tolerated ? Fault(point_list_shape, Severity::deviation).repeated(Counted::places)
                                  : Fault(point_list_shape),
                     data.at(2), "its number of points is {}; form {} has {}", data.real(2), form, *wanted);
    } else if (form == 40) {
        check_witness_line(context, data, reporter);
    } else if (form == 63) {
        check_polygon(context, data, reporter);
    }
}

void check_curve(const Context& context, const Parameters& parameters, Reporter& reporter) {
    switch (parameters.type()) {
        case type::arc: check_arc(context, parameters, reporter); break;
        case type::line: check_line(context, parameters, reporter); break;
        case type::conic: check_conic(context, parameters, reporter); break;
        case type::copious_data: check_point_list(context, parameters, reporter); break;
        default: break;
    }
}

}  // namespace

const EntityTopic curve_topic{.group = {"Arcs, lines, conics and point lists", curve_rules},
                              .check_parameters = check_curve};

}  // namespace cadconform::iges
