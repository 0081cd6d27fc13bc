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
    .summary = "The header's length, and a plate's width, should be no more than the contours take.",
    .why = "Some machines cut to the header and others to the contour, so the part's length depends on the machine.",
    .remedy = "Write the part's own length. A longer raw length goes after a comma, as the saw length.",
    .reading = "Judged only if every face has a contour.",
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

constexpr Rule sides_disagree{
    .id = "dstv/sides-disagree",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = clause::contours,
    .summary = "Where two views show the same web, plate or leg of an angle, their outer contours should agree.",
    .why = "The part then depends on which of the two the machine reads.",
    .remedy = "Keep the contour of one view. An angle has two plates, not three.",
    .reading = "Only the bounds are compared, with room for a cut through the thickness.",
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

/// Whether the outer contours say all there is to say about the part's length.
bool has_all_faces(const Context& context) {
    const auto has = [&](Face face) { return !context.sheet(face).outer.empty(); };
    const bool has_web = has(Face::front) || has(Face::back);
    switch (context.header.code.value.value_or(ProfileCode::special)) {
        case ProfileCode::plate:
        case ProfileCode::round:
        case ProfileCode::round_tube: return has_web;
        case ProfileCode::l:
        case ProfileCode::t: return has_web && (has(Face::top) || has(Face::bottom));
        case ProfileCode::box:
        case ProfileCode::special: return std::ranges::all_of(all_faces, has);
        default: return has_web && has(Face::top) && has(Face::bottom);
    }
}

/// The outer contours of the four faces, taken together.
struct Reach {
    Box bounds;
    const Contour* leftmost = nullptr;
    const Contour* rightmost = nullptr;
    bool is_complete = false;
};

Reach measure_reach(const Context& context) {
    Reach reach{.is_complete = context.knows_all_contours && has_all_faces(context)};
    context.for_each_contour([&](const Sheet& sheet, const Contour& contour) {
        if (!sheet.face || contour.boundary == Boundary::inner) {
            return;
        }
        if (!contour.is_sound()) {
            reach.is_complete = false;
            return;
        }
        const Box& box = contour.outline.bounds();
        reach.leftmost = box.low.x < reach.bounds.low.x ? &contour : reach.leftmost;
        reach.rightmost = box.high.x > reach.bounds.high.x ? &contour : reach.rightmost;
        reach.bounds.include(box);
    });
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
    const bool starts_at_zero = check_start(context, reach, findings);
    if (!positive(declared)) {
        return;
    }
    findings.exercise(contour_outside_stock);
    if (reach.is_complete) {
        findings.exercise(header_exceeds_contours);
    }
    // A shifted part has been reported as that; its length may be measured from either point.
    const double least = starts_at_zero ? reach.bounds.high.x : std::min(reach.bounds.width(), reach.bounds.high.x);
    const double most = std::max(reach.bounds.width(), reach.bounds.high.x);
    const double tolerance = context.tolerances.extent;
    const Span end = extreme_corner(*reach.rightmost, {1, 0}).line.origin;
    if (least > *stock_length(context.header) + tolerance) {
        findings
            .add(contour_outside_stock, declared.origin, "the length is {:.2f} mm, but the contours reach {:.2f} mm",
                 *declared.value, least)
            .related(end, "the furthest point");
    } else if (reach.is_complete && *declared.value > most + tolerance) {
        findings
            .add(header_exceeds_contours, declared.origin, "the length is {:.2f} mm, but the contours end at {:.2f} mm",
                 *declared.value, most)
            .related(end, "the furthest point");
    }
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
    } else if (is_plate && *width > box.height() + tolerance) {
        findings
            .add(header_exceeds_contours, declared.origin,
                 "the plate's width is {:.2f} mm, but its contour takes {:.2f}", *width, box.height())
            .related(contour->span(), "the contour");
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

/// For two faces that are the sides of one plate.
void check_sides(const Context& context, Face face, Findings& findings) {
    const Contour* one = context.sheet(face).only_outer();
    const Contour* other = context.sheet(opposite(face)).only_outer();
    const auto thickness = face_thickness(context.header, face);
    if (one == nullptr || other == nullptr || !thickness) {
        return;
    }
    findings.exercise(sides_disagree);
    const Box& near = one->outline.bounds();
    const Box& far = other->outline.bounds();
    // A cut at up to 75 degrees through the thickness moves an end by less than four times that.
    if (std::max(distance(near.low, far.low), distance(near.high, far.high)) >
        4 * *thickness + context.tolerances.extent) {
        findings
            .add(sides_disagree, other->span(), "the contour on {} spans {} to {}, but that on {} spans {} to {}",
                 face_letters[opposite(face)], far.low, far.high, face_letters[face], near.low, near.high)
            .related(one->span(), "the other side");
    }
}

void check_web(const Context& context, Findings& findings) {
    const std::vector<Contour>& front = context.sheet(Face::front).outer;
    const std::vector<Contour>& back = context.sheet(Face::back).outer;
    check_sides(context, Face::front, findings);
    if (context.header.code.value == ProfileCode::l) {
        check_sides(context, Face::bottom, findings);
    }
    if (context.knows_all_contours && (!front.empty() || !back.empty())) {
        findings.exercise(face_not_preferred);
        if (front.empty()) {
            findings.add(face_not_preferred, back.front().span(), "the outer contour is on h, and v has none");
        }
    }
}

void check_extents(const Context& context, Findings& findings) {
    check_faces(context, findings);
    if (context.header.has_single_web()) {
        check_web(context, findings);
    }
    if (const Reach reach = measure_reach(context); !reach.bounds.empty()) {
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
                                  &face_not_on_profile, &face_not_preferred,    &sides_disagree};

}  // namespace

const Topic<Context> extent_topic{{"Contours against the header", extent_rules}, check_extents};

}  // namespace cadconform::dstv
