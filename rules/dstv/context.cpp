#include "rules/dstv/context.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>
#include <utility>

namespace cadconform::dstv {
namespace {

/// Points that are written alike. One that differs in its last decimal is another point.
std::vector<RepeatedPoint> find_repeats(std::vector<const ContourPoint*> corners) {
    const auto key = [](const ContourPoint* corner) { return std::pair(corner->place.point.x, corner->place.point.y); };
    std::ranges::sort(corners, {}, [&](const ContourPoint* corner) { return std::pair(key(corner), corner); });
    std::vector<RepeatedPoint> repeats;
    for (std::size_t index = 1; index < corners.size(); ++index) {
        if (key(corners[index - 1]) == key(corners[index])) {
            repeats.push_back({corners[index - 1], corners[index]});
        }
    }
    std::ranges::sort(repeats, {}, &RepeatedPoint::later);
    return repeats;
}

/// Whether all of the outline lies on one straight line.
bool is_flat(const Outline& outline, double tolerance) {
    const std::vector<Edge>& edges = outline.edges();
    if (edges.size() < 2) {
        return true;
    }
    const Point along = edges[0].to - edges[0].from;
    return std::ranges::all_of(edges, [&](const Edge& edge) {
        return !edge.is_arc() && std::abs(cross(along, edge.to - edges[0].from)) <= tolerance * length(along);
    });
}

bool changes_face_midway(const std::vector<ContourLines>& contours, double tolerance) {
    const auto breaks_off = [&](ContourLines one, ContourLines next) {
        const bool is_closed = one.size() > 2 && distance(one.front().place.point, one.back().place.point) <= tolerance;
        return one[0].place.face != next[0].place.face && !is_closed;
    };
    return std::ranges::adjacent_find(contours, breaks_off) != contours.end();
}

void add_contours(const Block& block, Sheet& sheet, ContourLines lines, double tolerance) {
    if (block.code.is_scribing()) {
        sheet.scribed.push_back(lines);
    } else {
        (block.code.kind == BlockKind::outer_contour ? sheet.outer : sheet.inner).emplace_back(block, lines, tolerance);
    }
}

/// Puts what the block holds on its faces, or on `plane`.
void place_block(const Block& block, Sheet* plane, Context& context) {
    const auto sheet_of = [&](const Place& place) -> Sheet& {
        return plane != nullptr ? *plane
                                : context.sheets.at(static_cast<std::size_t>(place.face.value_or(Face::front)));
    };
    for (const Hole& hole : block.all<Hole>()) {
        sheet_of(hole.place).holes.push_back(&hole);
    }
    for (const Mark& mark : block.all<Mark>()) {
        sheet_of(mark.place).marks.push_back(&mark);
    }
    const double tolerance = context.tolerances.rounding;
    const std::vector<ContourLines> contours = split_contours(block, tolerance);
    const bool changes_face = block.code.is_contour() && changes_face_midway(contours, tolerance);
    if (changes_face) {
        context.changing_face.push_back(&block);
    }
    if (changes_face || block.integrity == Integrity::damaged) {
        context.knows_all_contours = context.knows_all_contours && !block.code.is_contour();
        if (block.code.kind == BlockKind::outer_contour && plane == nullptr) {
            context.unusable_outlines.push_back(&block);
        }
        return;
    }
    for (const ContourLines lines : contours) {
        if (block.code.kind == BlockKind::section) {
            context.section.emplace_back(block, lines, tolerance);
        } else {
            add_contours(block, sheet_of(lines[0].place), lines, tolerance);
        }
    }
}

}  // namespace

bool is_radius_short(const ContourPoint& start, const ContourPoint& end, double tolerance) {
    return start.radius != 0 && std::abs(start.radius) < distance(start.place.point, end.place.point) / 2 - tolerance;
}

Contour::Contour(const Block& owner, ContourLines own_lines, double tolerance)
    : block(&owner),
      lines(own_lines),
      boundary(
          lines[0].boundary.value_or(owner.code.kind == BlockKind::inner_contour ? Boundary::inner : Boundary::outer)),
      corners(corners_of(lines)) {
    if (corners.empty()) {
        return;
    }
    const Point first = corners.front()->place.point;
    is_closed = corners.size() > 1 && distance(first, corners.back()->place.point) <= tolerance;
    repeats = find_repeats({corners.begin(), corners.end() - (is_closed ? 1 : 0)});
    has_short_radius = std::ranges::adjacent_find(corners, [&](const auto* start, const auto* end) {
                           return is_radius_short(*start, *end, tolerance);
                       }) != corners.end();

    std::vector<Edge> edges;
    edges.reserve(corners.size());
    edge_starts.reserve(corners.size());
    for (const Segment& segment : trace(corners, tolerance)) {
        edges.push_back(segment.edge);
        edge_starts.push_back(segment.start);
    }
    if (!edges.empty() && is_closed) {
        edges.back() = Edge::arc(edges.back().from, first, edges.back().sweep);
    } else if (!edges.empty()) {
        edges.push_back(Edge::line(edges.back().to, first));
        edge_starts.push_back(corners.back());
    }
    outline = Outline(std::move(edges));
    has_area = !is_flat(outline, tolerance);
    if (is_sound()) {
        // At half the tolerance, the shortest edge that `trace` keeps is still longer than a contact.
        self_contact = find_self_contact(outline, tolerance / 2);
    }
}

bool Contour::has_bevels() const {
    return std::ranges::any_of(edge_starts, [](const ContourPoint* start) {
        return std::ranges::any_of(start->bevels, [](const Bevel& bevel) { return bevel.angle != 0; });
    });
}

int Contour::smooth_ends(std::size_t index, const Edge& edge) const {
    const std::vector<Edge>& edges = outline.edges();
    const auto is_smooth = [](const Edge& from, const Edge& to) {
        constexpr double within_three_degrees = 0.9986;
        const Point in = from.direction_at(from.to);
        const Point out = to.direction_at(to.from);
        return dot(in, out) >= within_three_degrees * length(in) * length(out) ? 1 : 0;
    };
    return is_smooth(edges[(index + edges.size() - 1) % edges.size()], edge) +
           is_smooth(edge, edges[(index + 1) % edges.size()]);
}

std::string Sheet::name() const {
    return face ? std::string(face_letters[*face]) : fmt::format("plane {}", plane->code.plane.value_or(0));
}

const Contour* Sheet::only_outer() const {
    return outer.size() == 1 && outer[0].is_sound() ? outer.data() : nullptr;
}

Context::Context(const Part& checked, const Tolerances& allowed, const PartEditor& text_editor)
    : part(checked), header(checked.header), tolerances(allowed), editor(text_editor) {
    sheets.reserve(all_faces.size());
    for (const Face face : all_faces) {
        sheets.push_back({.face = face});
    }
    std::map<int, std::size_t> sheet_of_plane;
    for (const Block& block : part.blocks) {
        if (!block.code.plane) {
            place_block(block, nullptr, *this);
        } else if (block.code.kind == BlockKind::plane) {
            sheet_of_plane[*block.code.plane] = sheets.size();
            sheets.push_back({.plane = &block});
        } else if (const auto defined = sheet_of_plane.find(*block.code.plane); defined != sheet_of_plane.end()) {
            sheets[defined->second].is_used = true;
            place_block(block, &sheets[defined->second], *this);
        } else {
            without_plane.push_back(&block);
        }
    }
    web_ends_ = ends_of_pair(*this, Face::front);
    flange_ends_ = ends_of_pair(*this, Face::bottom);
}

}  // namespace cadconform::dstv
