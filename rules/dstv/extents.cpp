#include <algorithm>

#include "formats/dstv/stock.hpp"
#include "rules/dstv/topics.hpp"

namespace cadconform::dstv {
namespace {

constexpr Rule smallest_x_not_zero{
    .id = "dstv/smallest-x-not-zero",
    .severity = Severity::error,
    .clause = clause::coordinates,
    .summary = "The smallest X of a part is 0.",
    .why = "The machine measures from the end of the stock, so what lies at negative X is not made.",
    .remedy = "Move the whole part, with its holes and marks, so that it starts at X = 0.",
    .reading = "A part that starts above 0 only wastes stock, and is a deviation. That is judged only if every face "
               "has a contour.",
};

constexpr Rule contour_outside_stock{
    .id = "dstv/contour-outside-stock",
    .severity = Severity::error,
    .harm = Harm::endangers_part,
    .clause = clause::coordinates,
    .summary = "The header's length, and a plate's width, enclose the contours.",
    .why = "Stock that is cut or nested by the header is too small for the part.",
    .remedy = "Give the header the dimensions of the smallest rectangle around the part.",
    .reading = "A contour may reach as far as the saw length. One that is wider than a profile's face is a warning.",
};

constexpr Rule header_exceeds_contours{
    .id = "dstv/header-exceeds-contours",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = clause::coordinates,
    .summary = "The header's length and widths should be no more than the contours take.",
    .why = "Some machines cut to the header and others to the contour, so the part's length depends on the machine.",
    .remedy = "Write the part's own length. A longer raw length goes after a comma, as the saw length.",
    .reading = "The length is judged if the web has a contour, or both flanges have, even a faulty one. A profile's "
               "height or flange width is judged if both flanges have contours, so that it cannot have been split "
               "lengthwise. An outer contour clear of all edges of its face is an opening in the wrong block.",
};

constexpr Rule face_not_on_profile{
    .id = "dstv/face-not-on-profile",
    .severity = Severity::error,
    .harm = Harm::endangers_part,
    .clause = clause::contours,
    .summary = "Contours lie on the faces that the profile splits into: v for a round section, v or h for a plate.",
    .why = "The receiver has no such face, and drops the contour or puts it elsewhere.",
    .remedy = "Unroll a round section onto v. Describe the edge of a plate by a bevel.",
    .reading =
        "Reported once a file. A contour on the edge of a plate is a warning. Holes and marks may lie in any view.",
};

constexpr Rule face_not_preferred{
    .id = "dstv/face-not-preferred",
    .severity = Severity::warning,
    .harm = Harm::harmless,
    .clause = clause::contours,
    .summary = "A web or plate that shows in both views should have its outer contour on v, not only on h.",
    .why = "Some receivers read h only for hollow sections, and leave the web uncut.",
    .remedy = "Write the contour on v.",
};

/// The contour point that lies furthest in a direction.
const ContourPoint& extreme_corner(const Contour& contour, Point direction) {
    const std::vector<Edge>& edges = contour.outline.edges();
    const auto reach = [&](const Edge& edge) {
        const Box box = edge.is_arc() ? edge.bounds() : Box{edge.from, edge.from};
        return std::max(dot(box.low, direction), dot(box.high, direction));
    };
    const auto furthest = std::ranges::max_element(edges, {}, reach);
    return *contour.edge_starts[static_cast<std::size_t>(furthest - edges.begin())];
}

bool has_outer_contour(const Context& context, Face face) {
    const auto shapes_face = [&](const Block* block) {
        const auto own = block->empty() ? std::nullopt : block->all<ContourPoint>().front().place.face;
        return own == face || (own == opposite(face) && context.header.is_one_plate(face));
    };
    return !context.shaping(context.sheet(face)).outer.empty() ||
           std::ranges::any_of(context.unusable_outlines, shapes_face);
}

/// Whether the outer contours say all there is to say about the part's length.
bool has_all_faces(const Context& context) {
    const auto has = [&](Face face) { return has_outer_contour(context, face); };
    if (context.header.is_plate() || context.header.is_round() || context.header.code.value == ProfileCode::c) {
        const bool has_flanges = context.header.code.value != ProfileCode::c || (has(Face::top) && has(Face::bottom));
        return has_flanges && (has(Face::front) || has(Face::back));
    }
    return std::ranges::all_of(all_faces, has);
}

/// How far from the end the contours may stop, if they tell the length. Plates span the whole section, so nothing runs
/// on where the web has ended, or both flanges have.
std::optional<double> room_at_end(const Context& context) {
    const Header& header = context.header;
    const auto has_both = [&](Face face) {
        return has_outer_contour(context, face) && has_outer_contour(context, opposite(face));
    };
    if (has_all_faces(context)) {
        return 0;
    }
    if (!header.code.value || header.code.value == ProfileCode::special || header.is_one_plate(Face::top) ||
        header.is_plate()) {
        return std::nullopt;
    }
    if (has_both(Face::top)) {
        return 0;
    }
    return has_both(Face::front) ? std::optional(setback(header, Face::front, End::end).most) : std::nullopt;
}

/// The outer contours of the four faces, taken together.
struct Reach {
    Box bounds;  ///< Of the sound ones.
    const Contour* leftmost = nullptr;
    bool is_complete = false;

    // One stray point of a faulty contour is that contour's fault, and no sign of a wrong length.
    Located<double> sure_end{-Box::endless};
    Located<double> furthest_end{-Box::endless};
};

void extend(Located<double>& end, double x, const ContourPoint& point) {
    end = x > end.value ? Located<double>{x, point.line.origin} : end;
}

/// For the lines of a faulty contour. With so few that its end may be missing, the part may end anywhere.
void extend_by_points(ContourLines lines, Reach& reach) {
    const std::vector<const ContourPoint*> corners = corners_of(lines);
    if (corners.size() < 4) {
        reach.furthest_end.value = Box::endless;
        return;
    }
    const ContourPoint& furthest =
        **std::ranges::max_element(corners, {}, [](const ContourPoint* each) { return each->place.point.x; });
    extend(reach.furthest_end, furthest.place.point.x, furthest);
    for (const ContourPoint* corner : corners) {
        if (corner->place.point != furthest.place.point) {
            extend(reach.sure_end, corner->place.point.x, *corner);
        }
    }
}

Reach measure_reach(const Context& context) {
    Reach reach{.is_complete = context.knows_all_contours && has_all_faces(context)};
    context.for_each_contour([&](const Sheet& sheet, const Contour& contour) {
        if (!sheet.face || contour.boundary == Boundary::inner) {
            return;
        }
        reach.is_complete = reach.is_complete && contour.is_sound();
        if (!contour.has_area) {
            reach.furthest_end.value = Box::endless;
            return;
        }
        const Box& box = contour.outline.bounds();
        const ContourPoint& last = extreme_corner(contour, {1, 0});
        extend(reach.furthest_end, box.high.x, last);
        if (contour.is_sound()) {
            reach.leftmost = box.low.x < reach.bounds.low.x ? &contour : reach.leftmost;
            reach.bounds.include(box);
            extend(reach.sure_end, box.high.x, last);
        } else {
            extend_by_points(contour.lines, reach);
        }
    });
    for (const Block* block : context.unusable_outlines) {
        extend_by_points(block->all<ContourPoint>(), reach);
    }
    return reach;
}

/// Says whether the part starts at 0, as far as can be told.
bool check_start(const Context& context, const Reach& reach, Findings& findings) {
    findings.exercise(smallest_x_not_zero);
    const double start = reach.bounds.low.x;
    const double tolerance = context.tolerances.extent;
    const bool is_longer_stock = stock_length(context.header) > positive(context.header.length);
    if (start >= -tolerance && (start <= tolerance || !reach.is_complete || is_longer_stock)) {
        return true;
    }
    findings.add_as(start < 0 ? Severity::error : Severity::deviation, smallest_x_not_zero,
                    extreme_corner(*reach.leftmost, {-1, 0}).line.origin, "the part starts at X = {:.2f}, not at 0",
                    start);
    return false;
}

void check_length(const Context& context, const Reach& reach, Findings& findings) {
    const Measure& declared = context.header.length;
    const bool starts_at_zero = reach.bounds.empty() || check_start(context, reach, findings);
    if (!positive(declared)) {
        return;
    }
    findings.exercise(contour_outside_stock);
    const std::optional<double> room = room_at_end(context);
    if (room) {
        findings.exercise(header_exceeds_contours);
    }
    // A shifted part has been reported as that; its length may be measured from either point.
    const double shift = starts_at_zero ? 0 : reach.bounds.low.x;
    const double least = reach.sure_end.value - std::max(shift, 0.0);
    const double most = reach.furthest_end.value - std::min(reach.bounds.low.x, 0.0);
    const double tolerance = context.tolerances.extent;
    if (least > *stock_length(context.header) + tolerance) {
        findings
            .add(contour_outside_stock, declared.origin, "the length is {:.2f} mm, but the contours reach {:.2f} mm",
                 *declared.value, least)
            .related(reach.sure_end.origin, "the furthest point");
    } else if (room && *declared.value > most + *room + tolerance) {
        findings
            .add(header_exceeds_contours, declared.origin, "the length is {:.2f} mm, but the contours end at {:.2f} mm",
                 *declared.value, most)
            .related(reach.furthest_end.origin, "the furthest point");
    }
}

/// Whether the contour is narrower than its face although the profile cannot have been split lengthwise.
bool is_too_narrow(const Context& context, Face face, double width) {
    const auto is_narrow = [&](Face each) {
        const Contour* contour = context.sheet(each).only_outer();
        return contour != nullptr && contour->outline.bounds().height() < width - context.tolerances.extent;
    };
    if (context.header.is_plate()) {
        return is_web(face) && is_narrow(face);
    }
    const bool has_flanges = !context.sheet(Face::top).outer.empty() && !context.sheet(Face::bottom).outer.empty();
    return has_flanges && is_narrow(face) && (face == Face::front || (face == Face::top && is_narrow(Face::bottom)));
}

void check_width(const Context& context, const Sheet& sheet, Findings& findings) {
    const Header& header = context.header;
    const auto width = face_width(header, *sheet.face);
    const Contour* contour = sheet.only_outer();
    if (!width || contour == nullptr || (header.is_round() && sheet.face != Face::front)) {
        return;
    }
    const Box& box = contour->outline.bounds();
    const bool is_plate = header.is_plate() && is_web(*sheet.face);
    const Measure& declared = is_web(*sheet.face) ? header.height : header.flange_width;
    const double tolerance = context.tolerances.extent;
    if (box.low.y < -tolerance || box.high.y > *width + tolerance) {
        const bool is_too_wide = box.height() > *width + tolerance;
        findings
            .add_as(is_plate && is_too_wide ? Severity::error : Severity::warning, contour_outside_stock,
                    declared.origin, "face {} is {:.2f} mm wide, but its contour runs from q = {:.2f} to {:.2f}",
                    sheet.name(), *width, box.low.y, box.high.y)
            .related(extreme_corner(*contour, {0, box.low.y < -tolerance ? -1.0 : 1.0}).line.origin,
                     "the furthest point");
    } else if (is_too_narrow(context, *sheet.face, *width)) {
        findings
            .add(header_exceeds_contours, declared.origin, "the {} is {:.2f} mm, but its contour takes {:.2f}",
                 is_plate ? "plate's width" : name_of(header, declared), *width, box.height())
            .related(contour->span(), "the contour");
    } else if (const Box inside = Box{{}, {header.length.value.value_or(0), *width}}.grown(-tolerance);
               inside.contains(box.low) && inside.contains(box.high)) {
        findings.add(header_exceeds_contours, contour->span(),
                     "the outer contour on {} touches no edge of its face; an opening belongs in IK", sheet.name());
    }
}

void check_faces(const Context& context, Findings& findings) {
    const Header& header = context.header;
    const Sheet* misplaced = nullptr;
    Span first;
    context.for_each_contour([&](const Sheet& sheet, const Contour& contour) {
        if (sheet.face && (header.is_round() || header.is_plate())) {
            findings.exercise(face_not_on_profile);
            if (misplaced == nullptr && (header.is_round() ? sheet.face != Face::front : !is_web(*sheet.face))) {
                misplaced = &sheet;
                first = contour.span();
            }
        }
    });
    if (misplaced != nullptr) {
        findings.add_as(header.is_round() ? Severity::error : Severity::warning, face_not_on_profile, first,
                        "contour on {}, {}", misplaced->name(),
                        header.is_round() ? "but a round section is unrolled onto v" : "which is an edge of the plate");
    }
}

void check_web(const Context& context, Findings& findings) {
    const std::vector<Contour>& front = context.sheet(Face::front).outer;
    const std::vector<Contour>& back = context.sheet(Face::back).outer;
    if (context.knows_all_contours && (!front.empty() || !back.empty())) {
        findings.exercise(face_not_preferred);
        if (front.empty()) {
            findings.add(face_not_preferred, back.front().span(), "the outer contour is on h, and v has none");
        }
    }
}

void check_extents(const Context& context, Findings& findings) {
    check_faces(context, findings);
    if (context.header.is_one_plate(Face::front)) {
        check_web(context, findings);
    }
    if (const Reach reach = measure_reach(context); reach.sure_end.value > -Box::endless) {
        check_length(context, reach, findings);
    }
    for (const Face face : all_faces) {
        // A plate's two sides are one; a second finding for h would say nothing new.
        const bool is_copy =
            context.header.is_plate() && face == Face::back && !context.sheet(Face::front).outer.empty();
        if (!is_copy) {
            check_width(context, context.sheet(face), findings);
        }
    }
}

constexpr std::array extent_rules{&smallest_x_not_zero, &contour_outside_stock, &header_exceeds_contours,
                                  &face_not_on_profile, &face_not_preferred};

}  // namespace

const Topic<Context> extent_topic{{"Contours against the header", extent_rules}, check_extents};

}  // namespace cadconform::dstv
