#include "formats/pxml/contour.hpp"

#include <algorithm>
#include <cmath>

#include "formats/pxml/tolerances.hpp"

namespace cadconform::pxml {
namespace {

std::vector<Stroke> trace_circle(const Item& vertex, double tolerance) {
    std::vector<Stroke> strokes;
    if (const double diameter = std::abs(vertex.number("Bulge")); diameter > tolerance) {
        for (const Edge& half : circle(position_of(vertex), diameter / 2)) {
            strokes.push_back({half, vertex.whole});
        }
    }
    return strokes;
}

/// The box around where `map` takes the corners of a box.
Box3 box_around(const Box3& box, const auto& map) {
    if (is_empty(box)) {
        return box;
    }
    Box3 mapped;
    for (const double x : {box.low.x, box.high.x}) {
        for (const double y : {box.low.y, box.high.y}) {
            mapped.include(map(Point3{x, y, box.low.z}));
            mapped.include(map(Point3{x, y, box.high.z}));
        }
    }
    return mapped;
}

}  // namespace

std::vector<Stroke> trace(const Item& shape, double tolerance) {
    const std::span<const Item> vertices = shape.all("SVertex");
    if (vertices.size() == 1) {
        return trace_circle(vertices.front(), tolerance);
    }
    struct Corner {
        Point point;
        const Item* vertex;  ///< Of several in one place the last, since its edge leads on.
    };
    std::vector<Corner> corners;
    for (const Item& vertex : vertices) {
        const Point point = position_of(vertex);
        if (corners.empty() || distance(corners.back().point, point) > tolerance) {
            corners.push_back({point, &vertex});
        }
        corners.back().vertex = &vertex;
    }
    while (!corners.empty() && distance(corners.back().point, corners.front().point) <= tolerance) {
        corners.pop_back();
    }
    std::vector<Stroke> strokes;
    strokes.reserve(corners.size());
    for (std::size_t index = 0; index < corners.size(); ++index) {
        const auto& [from, vertex] = corners[index];
        const Point to = corners[(index + 1) % corners.size()].point;
        const double sweep = 4 * std::atan2(2 * vertex->number("Bulge"), distance(from, to));
        strokes.push_back({Edge::arc(from, to, sweep), vertex->whole});
    }
    return strokes;
}

bool is_sloped(const Item& shape) {
    return std::ranges::any_of(shape.items,
                               [](const Item& vertex) { return vertex.number("DX") != 0 || vertex.number("DY") != 0; });
}

double signed_area(const std::vector<Stroke>& strokes) {
    double area = 0;
    for (const Stroke& stroke : strokes) {
        area += stroke.edge.area_term();
    }
    return area;
}

Placement Placement::of(const Item& item) {
    return {{item.number("X"), item.number("Y"), item.number("Z")},
            item.number("RotZ"),
            item.number("RotY"),
            item.number("RotX")};
}

Point3 Placement::apply(Point3 point) const {
    const Point3 shifted = point + shift;
    if (rot_z == 0 && !is_tilted()) {
        return shifted;
    }
    const Point xy = rotate({shifted.x, shifted.y}, to_radians(rot_z));
    const Point zx = rotate({shifted.z, xy.x}, to_radians(rot_y));
    const Point yz = rotate({xy.y, zx.x}, to_radians(rot_x));
    return {zx.y, yz.x, yz.y};
}

Box3 Placement::apply(const Box3& box) const {
    return rot_z == 0 && !is_tilted() ? moved(box, shift) : box_around(box, [&](Point3 point) { return apply(point); });
}

Box3 Placement::undo(const Box3& box) const {
    return box_around(box, [&](Point3 point) {
        const Point yz = rotate({point.y, point.z}, -to_radians(rot_x));
        const Point zx = rotate({yz.y, point.x}, -to_radians(rot_y));
        const Point xy = rotate({zx.y, yz.x}, -to_radians(rot_z));
        return Point3{xy.x, xy.y, zx.x} - shift;
    });
}

std::vector<Edge> Placement::apply(const Edge& edge) const {
    const auto placed = [&](Point point) { return flat(apply(Point3{point.x, point.y, 0})); };
    if (!is_tilted() || !edge.is_arc()) {
        return {{placed(edge.from), placed(edge.to), edge.sweep, placed(edge.centre), edge.radius}};
    }
    constexpr int chords = 12;
    std::vector<Edge> lines;
    lines.reserve(chords);
    for (int chord = 0; chord < chords; ++chord) {
        lines.push_back(Edge::line(placed(edge.at(1.0 * chord / chords)), placed(edge.at((chord + 1.0) / chords))));
    }
    return lines;
}

Box3 box_of_outline(const Item& outline) {
    const double height = outline.number("Height");
    Box3 box;
    for (const Item& shape : outline.all("Shape")) {
        const double reference = shape.number("RefHeight");
        bool has_arcs = false;
        for (const Item& vertex : shape.all("SVertex")) {
            has_arcs = has_arcs || vertex.number("Bulge") != 0;
            const Point point = position_of(vertex);
            const Point slope{vertex.number("DX"), vertex.number("DY")};
            for (const double z : {0.0, height}) {
                const Point at = point + slope * (z - reference);
                box.include({at.x, at.y, z});
            }
        }
        for (const Stroke& stroke : has_arcs ? trace(shape, Tolerances().point) : std::vector<Stroke>()) {
            const auto [low, high] = stroke.edge.bounds();
            box.include({low.x, low.y, 0});
            box.include({high.x, high.y, 0});
        }
    }
    return Placement::of(outline).apply(box);
}

Box3 box_of_mount_part(const Item& outline) {
    return outline.text("Type") == "mountpart" && outline.is_sound() ? box_of_outline(outline) : Box3();
}

Box3 box_of_lots(const Item& slab) {
    Box3 box;
    for (const Item& outline : slab.all("Outline")) {
        if (outline.text("Type") == "lot") {
            include(box, box_of_outline(outline));
        }
    }
    return box;
}

}  // namespace cadconform::pxml
