#include "formats/bvbs/writer.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/error.hpp"
#include "core/text/numbers.hpp"
#include "formats/bvbs/mapping.hpp"
#include "formats/bvbs/reader.hpp"
#include "formats/bvbs/record.hpp"
#include "formats/bvbs/shapes.hpp"
#include "formats/pxml/contour.hpp"
#include "formats/pxml/exporting.hpp"

namespace cadconform::bvbs {
namespace {

using pxml::Item;

std::string millimetres(double length) {
    return to_decimal(round_to(length, 3));
}

std::string degrees(double angle) {
    return to_decimal(round_to(angle, 9));
}

std::string coordinates(Point3 point) {
    return fmt::format("x{}@y{}@z{}@", millimetres(point.x), millimetres(point.y), millimetres(point.z));
}

Point3 start_of(const Item& bar) {
    return pxml::Placement::of(bar).shift;
}

/// What a bar's shape comes to.
struct Geometry {
    RecordType type = RecordType::flat_bar;
    std::string fields;
    double length = 0;
    bool is_straight = false;
};

class RecordWriter {
public:
    explicit RecordWriter(pxml::Export& source) : source_(&source) {
        for (const Item& header : source.root().all("DocInfo")) {
            has_outer_lengths_ =
                header.text("ConvertConventions").find("SegmentsHaveOuterLen") != std::string_view::npos;
        }
    }

    /// The records without their checksums, in the order of the file that was read.
    std::string write() && {
        for (const Item& order : source_->take_all(source_->root(), "Order")) {
            for (const Item& product : source_->take_all(order, "Product")) {
                if (product.integer("PieceCount").value_or(1) != 1) {
                    source_->lose(product.place_of("PieceCount"),
                                  "the bars are counted for one element, whatever its PieceCount");
                }
                source_->take(product, "PieceCount");
                for (const Item& slab : source_->take_all(product, "Slab")) {
                    add_slab(slab, order);
                }
            }
        }
        if (source_->root().is_imported) {
            std::ranges::stable_sort(lines_, {}, &Line::first);
        }
        std::string text;
        for (const Line& line : lines_) {
            text.append(line.second).append("\n");
        }
        return text;
    }

private:
    using Line = std::pair<Offset, std::string>;

    void add_slab(const Item& slab, const Item& order) {
        for (const Item& steel : source_->take_all(slab, "Steel")) {
            for (const Item& bar : source_->take_all(steel, "Bar")) {
                add_bar(bar, order);
            }
            for (const Item& holder : steel.all("SteelExt")) {
                if (const auto record = source_->unmapped(holder, unmapped_record)) {
                    source_->take(holder);
                    source_->take(holder, "Type");
                    add_line(holder, std::string(*record));
                }
            }
        }
    }

    void add_line(const Item& item, std::string line) {
        if (const Record record = scan_record(line);
            record.blocks.empty() || !record.rest.empty() || !record.checksum.empty()) {
            source_->leave_out(item, "its internal attributes do not make a record");
        } else {
            lines_.emplace_back(item.origin.begin, std::move(line));
        }
    }

    void add_bar(const Item& bar, const Item& order) {
        pxml::BarShape shape = pxml::BarShape::of(bar);
        const std::span<const Item> segments = source_->take_all(bar, "Segment");
        for (std::size_t index = 0; index < segments.size(); ++index) {
            pxml::Segment& segment = shape.segments[index];
            segment.radius = segment.radius > 0 ? segments[index].number("R") : 0;
            source_->take(segments[index], {"Type", "RotX", "BendY", "L", "R"});
        }
        source_->take(bar, {"ShapeMode", "RotZ"});
        if (const std::string_view obstacle = find_obstacle(bar, shape); !obstacle.empty()) {
            source_->leave_out(bar, obstacle);
            return;
        }
        const bool is_spatial = bar.text("ShapeMode") == "polygonal";
        const Geometry geometry = is_spatial ? spatial_geometry(bar, shape) : flat_geometry(bar, shape);
        // A straight bar with spacers has them in the place of its shape.
        const auto spacers = source_->unmapped(bar, unmapped_name('A'));
        std::string line =
            fmt::format("{}@H{}", record_type_names[geometry.type], header_of(bar, order, shape, geometry));
        line += spacers && geometry.is_straight ? "" : "G" + geometry.fields;
        line += spacers ? fmt::format("A{}", *spacers) : "";
        if (const auto couplers = source_->unmapped(bar, unmapped_name('M'))) {
            line += fmt::format("M{}", *couplers);
        }
        if (const auto private_text = source_->unmapped(bar, unmapped_name('P'))) {
            line += fmt::format("P{}", *private_text);
        } else if (is_spatial) {
            source_->take(bar, {"X", "Y", "Z"});
            line += start_of(bar) == Point3() ? "" : "P" + coordinates(start_of(bar));
        }
        add_line(bar, std::move(line));
    }

    static std::string_view find_obstacle(const Item& bar, const pxml::BarShape& shape) {
        if (shape.segments.empty()) {
            return "it has no Segment";
        }
        for (const pxml::Segment& segment : shape.segments) {
            if (segment.is_spiral && segment.rot_x != 0) {
                return "PXML does not say how a rising spiral becomes BFWE";
            }
            const bool is_bend = &segment != &shape.segments.front();
            if (bar.text("ShapeMode") == "polygonal" &&
                (segment.is_spiral || (is_bend && std::abs(segment.bend_y) >= 180))) {
                return "the vectors of BF3D cannot show an arc, or a bend of 180 degrees";
            }
        }
        return {};
    }

    static Geometry spatial_geometry(const Item& bar, const pxml::BarShape& shape) {
        Geometry geometry{.type = RecordType::spatial_bar};
        for (const Point3 vector : vectors_of(shape)) {
            geometry.fields += coordinates(vector);
        }
        for (const Piece& piece : pieces_of(shape, bar.number("Diameter"))) {
            geometry.length += piece.length();
        }
        return geometry;
    }

    Geometry flat_geometry(const Item& bar, pxml::BarShape shape) {
        source_->take(bar, {"X", "Y", "Z"});
        const pxml::Segment& first = shape.segments.front();
        // A first bend's RotX only turns the whole bar about its first leg, so it needs no extension unless it had one.
        const bool is_twisted = shape.segments.size() > 1 && !first.is_spiral && !bar.is_imported &&
                                std::exchange(shape.segments[1].rot_x, 0) != 0;
        if (is_twisted || shape.rot_z != 0 || first.rot_x != 0 || (first.bend_y != 0 && !first.is_spiral) ||
            start_of(bar) != Point3()) {
            source_->lose(bar.origin, "BF2D has the shape of a bar, but not where it lies or how it is turned");
        }
        const std::vector<Piece> pieces = pieces_of(shape, has_outer_lengths_ ? 0 : bar.number("Diameter"));
        Geometry geometry{.is_straight = pieces.size() == 1 && !pieces.front().arc};
        for (const Piece& piece : pieces) {
            geometry.length += piece.length();
            geometry.fields += piece.arc ? fmt::format("r{}@w{}@", millimetres(piece.size), degrees(*piece.arc))
                                         : fmt::format("l{}@", millimetres(piece.size));
            geometry.fields +=
                fmt::format("w{}{}@", degrees(piece.bend), piece.twist != 0 ? "~" + degrees(piece.twist) : "");
        }
        return geometry;
    }

    /// Radii stay out of the shape, since some machines take them for arcs. The roller stands for them (3.10.16.14).
    std::string roller_of(const Item& bar, const pxml::BarShape& shape) {
        double roller = 0;
        if (pxml::device_radius(bar) > 0) {
            roller = source_->number(bar, "BendingDevice");
        }
        const std::span<const Item> segments = bar.all("Segment");
        for (std::size_t index = 0; index < segments.size(); ++index) {
            const pxml::Segment& segment = shape.segments[index];
            if (segment.radius > pxml::device_radius(bar) && !is_plain_arc(segment)) {
                roller = std::max(roller, 2 * segment.radius);
                source_->lose(segments[index].place_of("R"),
                              "BVBS has one roller for all bends of a bar, which is set to twice the largest R");
            }
        }
        return roller > 0 ? millimetres(roller) : "";
    }

    std::string header_of(const Item& bar, const Item& order, const pxml::BarShape& shape, const Geometry& geometry) {
        std::string header;
        const auto add = [&](char key, std::string_view value) { header += fmt::format("{}{}@", key, value); };
        for (const auto& [key, tag] : order_fields) {
            const auto own = source_->unmapped(bar, unmapped_name(key));
            add(key, own ? std::string(*own) : text_of(order, tag));
        }
        const double diameter = source_->number(bar, "Diameter");
        const double length = geometry.is_straight ? geometry.length : std::round(geometry.length);
        add('p', text_of(bar, "Pos"));
        add('l', source_->stated(bar, stated_length).value_or(millimetres(length)));
        add('n', bar.integer("PieceCount") >= 0 ? to_decimal(source_->number(bar, "PieceCount")) : "");
        add('e', source_->stated(bar, stated_weight).value_or(fmt::format("{:.3f}", weight_of(diameter, length))));
        add('d', to_decimal(diameter));
        add('g', text_of(bar, "SteelQuality"));
        add('s', roller_of(bar, shape));
        for (const char key : unmapped_keys) {
            if (const auto value = source_->unmapped(bar, unmapped_name(key)); value || key == 'v') {
                add(key, value.value_or(""));
            }
        }
        return header;
    }

    std::string text_of(const Item& item, pxml::Tag tag) {
        std::string text = source_->text(item, tag);
        if (text.find('@') != std::string::npos) {
            std::ranges::replace(text, '@', '_');
            source_->lose(item.place_of(tag), fmt::format("an @ in {} would end its field, and becomes _", tag.name()));
        }
        return text;
    }

    pxml::Export* source_;
    bool has_outer_lengths_ = false;
    std::vector<Line> lines_;
};

}  // namespace

Written write_bvbs(const Document& document, const Settings& settings) {
    pxml::Export source(document, "BVBS");
    Written written{.bytes = RecordWriter(source).write()};
    if (written.bytes.empty()) {
        throw Error("there is no bar that BVBS can hold");
    }
    source.encode(written, settings);
    // The sum is over the bytes, so it has to wait for their encoding.
    std::string sealed;
    for (std::string_view rest = written.bytes; !rest.empty();) {
        const std::string summed = std::string(take_line(rest)) + 'C';
        sealed += fmt::format("{}{}@\r\n", summed, checksum_of(summed));
    }
    written.bytes = std::move(sealed);
    return std::move(source).finish(std::move(written), importer, settings);
}

}  // namespace cadconform::bvbs
