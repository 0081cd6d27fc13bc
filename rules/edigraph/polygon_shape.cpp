#include <algorithm>
#include <cmath>

#include "core/geometry/contact.hpp"
#include "core/text/text.hpp"
#include "rules/edigraph/topics.hpp"

namespace cadconform::edigraph {
namespace {

constexpr Rule polygon_degenerate{
    .id = "edigraph/polygon-degenerate",
    .severity = Severity::error,
    .clause = clause::polygons,
    .summary = "An open line has at least one edge, and a closed polygon encloses an area.",
    .why = "There is no part to make.",
    .remedy = "Export all points of the part, and give an open line an open type.",
    .reading = "Two points make a closed polygon if an edge is an arc.",
};

constexpr Rule polygon_closing_point{
    .id = "edigraph/polygon-closing-point",
    .severity = Severity::error,
    .clause = clause::polygons,
    .summary = "A closed polygon does not repeat its first point at the end.",
    .why = "The receiver closes it again, and gets an edge without length or direction.",
    .remedy = "Leave out the last point, and lower PolyCounter by 1.",
    .reading = "Types 2, 6 and 99 are closed. An open line, such as the plinth around an island, may end where it "
               "starts.",
};

constexpr Rule polygon_repeated_point{
    .id = "edigraph/polygon-repeated-point",
    .severity = Severity::warning,
    .harm = Harm::harmless,
    .clause = plausibility,
    .summary = "Neighbouring points of a polygon differ.",
    .why = "An edge without length has no direction, so the receiver cannot mitre its ends.",
    .remedy = "Leave out one of the two points.",
};

constexpr Rule polygon_self_crossing{
    .id = "edigraph/polygon-self-crossing",
    .severity = Severity::error,
    .harm = Harm::endangers_part,
    .clause = clause::polygons,
    .summary = "A polygon does not cross itself.",
    .why = "Part of it then runs clockwise, and the receiver cannot tell inside from outside.",
    .remedy = "Put the points in the order of travel, and check the sign and size of each PolyHeight.",
    .reading = "The standard implies this by prescribing a direction. For an open line at one level it is a warning. "
               "A polygon may touch itself.",
};

constexpr Rule polygon_wrong_direction{
    .id = "edigraph/polygon-wrong-direction",
    .severity = Severity::error,
    .harm = Harm::endangers_part,
    .clause = clause::polygons,
    .summary = "A closed polygon runs counter-clockwise.",
    .why = "The receiver takes the outside for the inside: outer arcs become inner ones, and edgings face the wall.",
    .remedy = "Reverse the points, and move each PolyHeight with its edge and change its sign. `cadconform fix` does "
              "so for a closed polygon.",
    .reading = "Arcs count toward the direction. A positive height bulges to the right of travel, which is outward "
               "when the direction is right. An open line has no inside and is not checked, unless it ends where it "
               "starts; then it is a warning.",
};

std::string negated(const Entry& height) {
    const std::string& text = height.text.value;
    if (height.number() == 0.0) {
        return text;
    }
    return text.starts_with('-') ? text.substr(1) : "-" + text.substr(text.starts_with('+') ? 1 : 0);
}

/// Keeps the first point, and lets the others swap values, so that each number keeps its spelling.
std::vector<Edit> reversal_of(const std::vector<Corner>& corners) {
    std::vector<Edit> edits;
    const std::size_t count = corners.size();
    for (std::size_t index = 0; index < count; ++index) {
        const PointEntries& own = corners[index].entries;
        const PointEntries& opposite = corners[(count - index) % count].entries;
        for (const auto coordinate : {&PointEntries::x, &PointEntries::y, &PointEntries::z}) {
            if ((own.*coordinate)->text != (opposite.*coordinate)->text) {
                edits.push_back({(own.*coordinate)->text.origin, (opposite.*coordinate)->text.value});
            }
        }
        if (own.height == nullptr) {
            continue;
        }
        const std::size_t edge = count - 1 - index;
        const Entry* counterpart = corners[edge].entries.height;
        if (counterpart == nullptr) {
            const Span key = own.height->key.origin;
            const auto stem = static_cast<Offset>(key_names[Key::poly_height].size());
            edits.push_back({{key.begin + stem, key.end}, fmt::format("{:04}", edge + 1)});
        }
        edits.push_back({own.height->text.origin, negated(counterpart != nullptr ? *counterpart : *own.height)});
    }
    std::ranges::sort(edits, {}, [](const Edit& edit) { return edit.span.begin; });
    return edits;
}

void check_repeats(const Polygon& polygon, double tolerance, Findings& findings) {
    findings.exercise(polygon_repeated_point);
    const std::vector<Corner>& corners = polygon.corners;
    const auto repeat = std::ranges::adjacent_find(
        corners, [&](const Corner& one, const Corner& next) { return distance(one.point, next.point) <= tolerance; });
    if (repeat != corners.end()) {
        findings.add(polygon_repeated_point, repeat[1].entries.x->span(), "point {} follows itself", repeat->point)
            .related(repeat->entries.x->span(), "first here");
    }
    if (polygon.type->course == Course::open) {
        return;
    }
    findings.exercise(polygon_closing_point);
    if (distance(corners.front().flat(), corners.back().flat()) <= tolerance) {
        findings
            .add(polygon_closing_point, corners.back().entries.x->span(),
                 "the last point of the {} repeats the first, {}; leave it out and write PolyCounter={}",
                 polygon.type->noun, corners.front().flat(), corners.size() - 1)
            .related(corners.front().entries.x->span(), "the first point");
    }
}

/// An open line becomes an outline by going there and back, which adds no crossing.
Outline outline_of(const std::vector<Stroke>& strokes, Course course) {
    std::vector<Edge> edges(strokes.size());
    std::ranges::transform(strokes, edges.begin(), &Stroke::edge);
    for (auto stroke = strokes.rbegin(); course == Course::open && stroke != strokes.rend(); ++stroke) {
        edges.push_back(stroke->edge.reversed());
    }
    return Outline(std::move(edges));
}

bool is_level(const Polygon& polygon, double tolerance) {
    return std::ranges::all_of(polygon.corners, [&](const Corner& corner) {
        return std::abs(corner.point.z - polygon.corners.front().point.z) <= tolerance;
    });
}

/// Says whether the polygon crosses itself.
bool check_crossing(const Polygon& polygon, const std::vector<Stroke>& strokes, const Outline& outline,
                    double tolerance, Findings& findings) {
    const bool is_open = polygon.type->course == Course::open;
    if (strokes.size() < 2 || (is_open && !is_level(polygon, tolerance))) {
        return false;
    }
    findings.exercise(polygon_self_crossing);
    const auto contact = find_self_contact(outline, tolerance);
    if (!contact || contact->kind != ContactKind::crossing) {
        return false;
    }
    const auto stroke_of = [&](std::size_t edge) { return std::min(edge, 2 * strokes.size() - 1 - edge); };
    const auto [earlier, later] = std::minmax({stroke_of(contact->first_edge), stroke_of(contact->second_edge)});
    findings
        .add_as(is_open ? Severity::warning : Severity::error, polygon_self_crossing, strokes[later].span,
                "the {} crosses itself at {}, on the edge that starts here", polygon.type->noun, contact->point)
        .related(strokes[earlier].span, "the other edge starts here");
    return true;
}

/// An open line that ends where it starts, such as the plinth around an island, has a direction after all.
void check_ring(const Polygon& polygon, const std::vector<Stroke>& strokes, double tolerance, Findings& findings) {
    if (distance(polygon.corners.front().point, polygon.corners.back().point) > tolerance) {
        return;
    }
    findings.exercise(polygon_wrong_direction);
    const Outline ring = outline_of(strokes, Course::closed);
    if (ring.signed_area() < -tolerance * (ring.bounds().width() + ring.bounds().height())) {
        findings.add_as(Severity::warning, polygon_wrong_direction, polygon.corners.front().entries.x->span(),
                        "the {} runs clockwise back to its start; it should run counter-clockwise", polygon.type->noun);
    }
}

void check_polygon_shape(const Section& section, const Polygon& polygon, double tolerance, Findings& findings) {
    findings.exercise(polygon_degenerate);
    const std::string_view noun = polygon.type->noun;
    const bool is_closed = polygon.type->course == Course::closed;
    const std::vector<Stroke> strokes = polygon.strokes(tolerance);
    const Outline outline = outline_of(strokes, polygon.type->course);
    const bool crosses = check_crossing(polygon, strokes, outline, tolerance, findings);
    const double size = outline.bounds().width() + outline.bounds().height();
    if (strokes.empty() || (is_closed && !crosses && std::abs(outline.signed_area()) <= tolerance * size)) {
        findings.add(polygon_degenerate, section.find(Key::poly_counter)->span(), "the {} of {} has no {}", noun,
                     count_of(polygon.corners.size(), "point"), is_closed ? "area" : "length");
        return;
    }
    check_repeats(polygon, tolerance, findings);
    if (crosses) {
        return;
    }
    if (!is_closed) {
        check_ring(polygon, strokes, tolerance, findings);
        return;
    }
    findings.exercise(polygon_wrong_direction);
    if (outline.signed_area() < 0) {
        auto finding = findings.add(polygon_wrong_direction, polygon.corners.front().entries.x->span(),
                                    "the {} {} runs clockwise; it must run counter-clockwise", noun, section.title());
        // Reversed, a repeated closing point would become another fault.
        if (strokes.size() == polygon.corners.size()) {
            finding.fix(Safety::safe, [&] { return reversal_of(polygon.corners); });
        }
    }
}

void check_polygon_shapes(const Context& context, Findings& findings) {
    for (const Object& object : context.objects) {
        if (object.polygon) {
            check_polygon_shape(object.section, *object.polygon, context.tolerances.rounding, findings);
        }
    }
}

constexpr std::array polygon_shape_rules{
    &polygon_degenerate,    &polygon_closing_point,   &polygon_repeated_point,
    &polygon_self_crossing, &polygon_wrong_direction,
};

}  // namespace

const Topic<Context> polygon_shape_topic{{"The shape of a polygon", polygon_shape_rules}, check_polygon_shapes};

}  // namespace cadconform::edigraph
