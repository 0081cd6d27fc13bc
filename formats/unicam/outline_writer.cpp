#include "formats/unicam/outline_writer.hpp"

#include <algorithm>
#include <cmath>

#include "core/text/numbers.hpp"
#include "formats/pxml/contour.hpp"

namespace cadconform::unicam {
namespace {

using pxml::Item;

struct GeometryLine {
    const Layout* layout;
    std::vector<Value> values;
};

pxml::Placement take_placement(const Item& outline, pxml::Export& source) {
    source.take(outline, {"Type", "X", "Y", "RotZ"});
    return pxml::Placement::of(outline);
}

/// `is_symbol` allows a mere line, which concrete cannot be.
std::vector<GeometryLine> geometry_of(const Item& shape, const pxml::Placement& placement, bool is_symbol,
                                      LineWriter& lines) {
    pxml::Export& source = lines.source();
    const std::span<const Item> vertices = source.take_all(shape, "SVertex");
    const auto add_point = [&](std::vector<Value>& values, const Item& vertex) {
        const Point3 point = placement.apply(Point3{source.number(vertex, "X"), source.number(vertex, "Y"), 0});
        values.emplace_back(point.x, vertex.place_of("X"));
        values.emplace_back(point.y, vertex.place_of("Y"));
    };
    if (vertices.size() == 1 || (vertices.size() == 2 && is_symbol)) {
        const bool is_circle = vertices.size() == 1;
        GeometryLine line{is_circle ? &layouts().circle : &layouts().stroke, {Value(is_circle ? "K" : "S")}};
        add_point(line.values, vertices.front());
        if (is_circle) {
            line.values.emplace_back(std::abs(source.number(vertices[0], "Bulge")) / 2, vertices[0].place_of("Bulge"));
        } else {
            add_point(line.values, vertices.back());
        }
        if (vertices.back().text("LineAttribute") == vertices.front().text("LineAttribute")) {
            source.take(vertices.back(), "LineAttribute");
        }
        line.values.push_back(lines.field(vertices.front(), "LineAttribute"));
        return {line};
    }
    constexpr std::size_t edges_a_line = 4;
    std::vector<GeometryLine> geometry;
    for (std::size_t first = 0; first < vertices.size(); first += edges_a_line) {
        const std::size_t edges = std::min(edges_a_line, vertices.size() - first);
        GeometryLine line{&layouts().polygons.at(edges - 1), {Value("P"), Value(edges + 1)}};
        add_point(line.values, vertices[first]);
        for (std::size_t index = first; index < first + edges; ++index) {
            add_point(line.values, vertices[(index + 1) % vertices.size()]);
            line.values.push_back(lines.field(vertices[index], "LineAttribute"));
        }
        geometry.push_back(std::move(line));
    }
    return geometry;
}

/// How UNICAM writes an arc is not known.
void lose_arcs(const Item& shape, pxml::Export& source) {
    for (const Item& vertex : shape.items.size() > 1 ? shape.all("SVertex") : std::span<const Item>()) {
        if (source.number(vertex, "Bulge") != 0) {
            source.lose(vertex.place_of("Bulge"), "an arc becomes its chord");
        }
    }
}

void write_geometry(const std::vector<GeometryLine>& geometry, LineWriter& lines) {
    for (const auto& [layout, values] : geometry) {
        lines.write(*layout, {}, values);
    }
}

void write_shapes(BlockKind kind, const Item& lot, LineWriter& lines) {
    pxml::Export& source = lines.source();
    const pxml::Placement placement = take_placement(lot, source);
    std::vector<const Item*> shapes;
    for (const Item& shape : source.take_all(lot, "Shape")) {
        if (shape.flag("Cutout") == (kind == BlockKind::cutouts)) {
            shapes.push_back(&shape);
        }
    }
    lines.open(kind);
    lines.write(layouts().short_count, {}, {shapes.size()});
    std::size_t number = 0;
    for (const Item* shape : shapes) {
        source.take(*shape, "Cutout");
        lose_arcs(*shape, source);
        const std::vector<GeometryLine> geometry = geometry_of(*shape, placement, false, lines);
        if (kind == BlockKind::contours) {
            lines.write(layouts().contour, {&lot}, {++number, geometry.size()});
        } else {
            const auto stated = source.stated(*shape, "Area");
            const double area = round_to(std::abs(pxml::signed_area(pxml::trace(*shape, 0))) / 1e6, 3);
            lines.write(layouts().cutout, {},
                        {++number, stated ? Value(*stated, shape->origin) : Value(area),
                         Value(source.stated(*shape, "Name").value_or(""), shape->origin), geometry.size()});
        }
        write_geometry(geometry, lines);
    }
    lines.end();
}

}  // namespace

void write_concrete(const Item& lot, LineWriter& lines) {
    write_shapes(BlockKind::contours, lot, lines);
    write_shapes(BlockKind::cutouts, lot, lines);
}

void write_mount_parts(const std::vector<const Item*>& parts, LineWriter& lines) {
    pxml::Export& source = lines.source();
    lines.open(BlockKind::mount_parts);
    lines.write(layouts().long_count, {}, {parts.size()});
    std::size_t number = 0;
    for (const Item* part : parts) {
        const pxml::Placement placement = take_placement(*part, source);
        std::vector<GeometryLine> geometry;
        for (const Item& shape : source.take_all(*part, "Shape")) {
            lose_arcs(shape, source);
            std::ranges::move(geometry_of(shape, placement, true, lines), std::back_inserter(geometry));
        }
        lines.write(layouts().part, {part}, {++number});
        for (const Layout& info : layouts().part_infos) {
            lines.write(info, {part});
        }
        const Point3 place = placement.apply(Point3());
        lines.write(layouts().part_size, {part},
                    {Value(place.x, part->place_of("X")), Value(place.y, part->place_of("Y")), lines.field(*part, "Z"),
                     geometry.size()});
        write_geometry(geometry, lines);
    }
    lines.end();
}

}  // namespace cadconform::unicam
