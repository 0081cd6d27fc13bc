#include "formats/unicam/outline_reader.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/text/numbers.hpp"
#include "formats/pxml/contour.hpp"
#include "formats/unicam/syntax_rules.hpp"

namespace cadconform::unicam {
namespace {

using pxml::Item;
using pxml::TreeMaker;

/// A point, and the attribute of the edge that ends there.
struct Corner {
    Point point;
    Span span;
    Cell edge;
};

enum class Figures : std::uint8_t {
    concrete,  ///< Closed polygons and circles.
    symbol,    ///< Anything that is drawn.
};

bool is_geometry(std::string_view line) {
    return line.size() > 1 && is_upper(line[0]) && line[1] == ' ';
}

/// Reads the geometry lines of one item into Shapes. Their vertices count from `origin`.
class ShapeReader {
public:
    ShapeReader(const Reading& reading, LineReader& lines, Figures figures, Point origin = {})
        : reading_(&reading), lines_(&lines), figures_(figures), origin_(origin) {}

    /// Nothing if a line could not be read.
    std::optional<std::vector<Item>> read(const Cell& count) && {
        std::size_t found = 0;
        for (; !lines_->at_end() && is_geometry(lines_->peek()); ++found) {
            const std::optional<Row> row = lines_->take(layout_for(lines_->peek()));
            if (!row) {
                return std::nullopt;
            }
            add(*row);
        }
        // A line that was lost explains a polygon that is open.
        const bool is_miscounted = count.number != static_cast<double>(found);
        lines_->check_count(count, found, "geometry line");
        end_chain();
        if (gap_ && !is_miscounted) {
            const auto& [from, to] = *gap_;
            reading_->findings
                .add(syntax::polygon_open, from.span, "the polygon breaks off at {}; expected it to go on at {}",
                     from.point, to.point)
                .related(to.span, "that point");
        }
        for (Item& shape : shapes_) {
            shape.is_damaged = is_miscounted || gap_.has_value();
            if (gap_) {
                reading_->maker.pass_over(shape, shape.origin, "this polygon is not closed");
            }
        }
        return std::move(shapes_);
    }

private:
    const Layout& layout_for(std::string_view line) const {
        const Layouts& all = layouts();
        const char points = line.size() > 2 ? line[2] : ' ';
        if (line[0] == 'P') {
            return all.polygons.at(points >= '2' && points <= '5' ? static_cast<std::size_t>(points - '2') : 3);
        }
        if (line[0] != 'K' && (line[0] != 'S' || figures_ == Figures::concrete)) {
            pxml::refuse_unknown_layout(
                reading_->source, reading_->source.span_of(line),
                fmt::format("geometry of the kind {}{}", line[0], figures_ == Figures::concrete ? " in concrete" : ""));
        }
        return line[0] == 'K' ? all.circle : all.stroke;
    }

    void add(const Row& row) {
        const std::vector<Cell>& cells = row.cells;
        const auto corner_at = [&](std::size_t index, std::size_t edge) {
            return Corner{{cells[index].number, cells[index + 1].number},
                          cover(cells[index].span, cells[index + 1].span),
                          cells[edge]};
        };
        if (cells[0].text == "P") {
            const Corner first = corner_at(2, 6);
            if (!chain_.empty() && chain_.back().point != first.point) {
                end_chain(first);
            }
            if (chain_.empty()) {
                chain_.push_back(first);
            }
            for (std::size_t index = 4; index < cells.size(); index += 3) {
                chain_.push_back(corner_at(index, index + 2));
            }
            if (chain_.back().point == chain_.front().point) {
                end_chain();
            }
            return;
        }
        end_chain();
        if (cells[0].text == "S") {
            add_stroke(corner_at(1, 5), corner_at(3, 5));
        } else {
            Item& shape = shapes_.emplace_back(TreeMaker::make("Shape", row.span));
            add_vertex(shape, corner_at(1, 4), cells[4]);
            reading_->maker.set(shape.items.back(), "Bulge", 2 * cells[3].number, cells[3].span);
        }
    }

    /// `next` is where the following line starts, if that is a polygon too.
    void end_chain(const std::optional<Corner>& next = std::nullopt) {
        const std::vector<Corner> chain = std::exchange(chain_, {});
        if (chain.empty()) {
            return;
        }
        const bool is_closed = chain.back().point == chain.front().point;
        if (!is_closed && figures_ == Figures::symbol) {
            // A Shape would close itself.
            for (std::size_t index = 1; index < chain.size(); ++index) {
                add_stroke(chain[index - 1], chain[index]);
            }
            return;
        }
        reading_->findings.exercise(syntax::polygon_open);
        if (!is_closed && !gap_) {
            gap_.emplace(chain.back(), next.value_or(chain.front()));
        }
        Item& shape = shapes_.emplace_back(TreeMaker::make("Shape", chain.front().span));
        for (std::size_t index = 0; index + (is_closed ? 1 : 0) < chain.size(); ++index) {
            add_vertex(shape, chain[index], chain[(index + 1) % chain.size()].edge);
        }
    }

    void add_stroke(const Corner& from, const Corner& to) {
        Item& shape = shapes_.emplace_back(TreeMaker::make("Shape", from.span));
        add_vertex(shape, from, to.edge);
        add_vertex(shape, to, to.edge);
    }

    void add_vertex(Item& shape, const Corner& corner, const Cell& edge) const {
        Item& vertex = shape.items.emplace_back(TreeMaker::make("SVertex", corner.span));
        reading_->maker.set(vertex, "X", corner.point.x - origin_.x, corner.span);
        reading_->maker.set(vertex, "Y", corner.point.y - origin_.y, corner.span);
        reading_->maker.set(vertex, "LineAttribute", edge.text, edge.span);
    }

    const Reading* reading_;
    LineReader* lines_;
    Figures figures_;
    Point origin_;
    std::vector<Item> shapes_;
    std::vector<Corner> chain_;
    std::optional<std::pair<Corner, Corner>> gap_;  ///< The first.
};

void check_cutout_area(const Item& shape, const Cell& stated, Findings& findings) {
    const std::vector<Stroke> strokes = pxml::trace(shape, 0);
    double perimeter = 0;
    for (const Stroke& stroke : strokes) {
        perimeter += stroke.edge.length();
    }
    constexpr double square_metre = 1e6;
    constexpr double rounding = 0.002;
    const double area = std::abs(pxml::signed_area(strokes)) / square_metre;
    findings.exercise(syntax::cutout_area_mismatch);
    if (stated.number != 0 && std::abs(stated.number - area) > rounding + perimeter / square_metre) {
        findings.add(syntax::cutout_area_mismatch, stated.span,
                     "the cutout states {:.3f} m², but its shape has {:.3f} m²", stated.number, area);
    }
}

}  // namespace

void read_contours(const Reading& reading, const Block& block, Item& lot) {
    LineReader lines(reading, block, lot);
    lines.read_items(layouts().short_count, layouts().contour, [&](const Row& row) {
        lines.apply(row, {&lot});
        auto shapes = ShapeReader(reading, lines, Figures::concrete).read(row.own<2>()[1]);
        if (shapes) {
            std::ranges::move(*shapes, std::back_inserter(lot.items));
        }
        return shapes.has_value();
    });
}

void read_cutouts(const Reading& reading, const Block& block, Item& lot) {
    LineReader lines(reading, block, lot);
    lines.read_items(layouts().short_count, layouts().cutout, [&](const Row& row) {
        const auto [number, area, name, count] = row.own<4>();
        auto shapes = ShapeReader(reading, lines, Figures::concrete).read(count);
        if (!shapes) {
            return false;
        }
        for (Item& shape : *shapes) {
            reading.maker.set(shape, "Cutout", "true", row.span);
            reading.maker.keep_stated(shape, "Name", lines.text_of(name), name.span);
            if (shapes->size() == 1 && !shape.is_damaged) {
                reading.maker.keep_stated(shape, "Area", to_decimal(area.number), area.span);
                check_cutout_area(shape, area, reading.findings);
            }
            lot.items.push_back(std::move(shape));
        }
        return true;
    });
}

void read_mount_parts(const Reading& reading, const Block& block, Item& slab) {
    LineReader lines(reading, block, slab);
    lines.read_items(layouts().long_count, layouts().part, [&](const Row& row) {
        Item part = TreeMaker::make("Outline", row.span);
        reading.maker.set(part, "Type", "mountpart", row.span);
        lines.apply(row, {&part});
        // Two of the unknown columns hold these. While both are 0, it does not matter which is which.
        if (row.cells[1].number == 0 && row.cells[2].number == 0) {
            reading.maker.set(part, "MountingInstruction", "0", row.span);
            reading.maker.set(part, "MountPartType", "00", row.span);
        }
        if (!std::ranges::all_of(layouts().part_infos,
                                 [&](const Layout& info) { return lines.take_into(info, {&part}).has_value(); })) {
            return false;
        }
        const std::optional<Row> size = lines.take_into(layouts().part_size, {&part});
        if (!size) {
            return false;
        }
        const auto [x, y, z, count] = size->own<4>();
        reading.maker.set(part, "X", x.number, x.span);
        reading.maker.set(part, "Y", y.number, y.span);
        reading.maker.set(part, "Z", z.number, z.span);
        // The place of installation becomes the origin (PXML 3.8.1).
        auto shapes = ShapeReader(reading, lines, Figures::symbol, {x.number, y.number}).read(count);
        if (shapes) {
            std::ranges::move(*shapes, std::back_inserter(part.items));
            slab.items.push_back(std::move(part));
        }
        return shapes.has_value();
    });
}

}  // namespace cadconform::unicam
