#include "formats/unicam/writer.hpp"

#include <algorithm>
#include <utility>

#include "core/error.hpp"
#include "formats/pxml/contour.hpp"
#include "formats/unicam/outline_writer.hpp"
#include "formats/unicam/reader.hpp"
#include "formats/unicam/steel_writer.hpp"

namespace cadconform::unicam {
namespace {

using pxml::Item;

bool is_double_wall(const Item& product) {
    constexpr std::array<std::string_view, 7> types{"DW", "NW", "TW", "01", "02", "1", "2"};
    return std::ranges::count(types, product.text("ProductType")) > 0;
}

void write_header(const Item& order, const Item& product, LineWriter& lines) {
    if (product.find("ProductType") == nullptr) {
        lines.source().lose(product.origin, "UNICAM needs a ProductType, so this Product becomes a slab of type 00");
    }
    lines.open(BlockKind::header);
    lines.write(layouts().order, {&order}, {lines.field(product, "ProductType")});
    for (const Layout& detail : layouts().order_details) {
        lines.write(detail, {&order});
    }
    lines.end();
}

/// An Include that was not merged makes a delegate file (PXML 1.6).
std::array<Value, 4> infos_of(const Item& product, const Item& slab, LineWriter& lines) {
    if (product.find("Include") == nullptr) {
        return {lines.field(slab, "GenericInfo01"), lines.field(slab, "GenericInfo02"),
                lines.field(slab, "GenericInfo03"), lines.field(slab, "GenericInfo04")};
    }
    const Value path = lines.field(product, "Include");
    std::string_view rest = path.text;
    const auto next_line = [&] { return Value(take_characters(rest, layouts().infos.front().width()), path.origin); };
    return {include_mark, next_line(), next_line(), Value(rest, path.origin)};
}

void write_element_lines(const Item& product, const Item& slab, const Item& lot, LineWriter& lines) {
    const Layouts& all = layouts();
    pxml::Export& source = lines.source();
    // A legacy field of the Slab stands in for the Product's, or restates it (PXML 3.7.7).
    const bool has_own_number = product.find("ElementNo") != nullptr;
    if (slab.text("SlabNo") == product.text("ElementNo")) {
        source.take(slab, "SlabNo");
    }
    if (std::ranges::any_of(all.project.columns,
                            [&](const Column& each) { return product.mentions(each.meaning.tag); }) ||
        slab.text("ProjectCoordinates").find_first_of("123456789") == std::string_view::npos) {
        source.take(slab, "ProjectCoordinates");
    }
    lines.open(BlockKind::slab);
    lines.write(all.element, {&slab},
                {has_own_number ? lines.field(product, "ElementNo") : lines.field(slab, "SlabNo")});
    lines.write(all.quantities, {&slab, &product});
    lines.write(all.layer_count, {}, {1.0});
    lines.write(all.layer, {&lot}, {1.0, Value(source.number(lot, "Volume") * 1000, lot.place_of("Volume"))});
    lines.write(all.extents, {&slab});
    lines.write(all.pieces, {&slab},
                {product.find("PieceCount") != nullptr ? lines.field(product, "PieceCount") : 1.0});
    lines.write(all.project, {&product});
    lines.write(all.stack, {&slab});
    const std::array<Value, 4> infos = infos_of(product, slab, lines);
    for (std::size_t index = 0; index < infos.size(); ++index) {
        lines.write(all.infos[index], {}, {infos.at(index)});
    }
    lines.end();
}

void write_element(const Item& product, LineWriter& lines) {
    pxml::Export& source = lines.source();
    const Item no_slab{.table = "Slab"};
    const Item no_lot{.table = "Outline"};
    const std::span<const Item> slabs = source.take_all(product, "Slab");
    const Item& slab = slabs.empty() ? no_slab : slabs.front();
    for (const Item& further : slabs.subspan(slabs.empty() ? 0 : 1)) {
        source.leave_out(further, "an element of UNICAM has one slab");
    }
    const Item* lot = &no_lot;
    std::vector<const Item*> parts;
    for (const Item& outline : source.take_all(slab, "Outline")) {
        if (pxml::Placement::of(outline).is_tilted()) {
            source.leave_out(outline, "UNICAM cannot tilt it");
        } else if (outline.text("Type") == "mountpart") {
            parts.push_back(&outline);
        } else if (outline.text("Type") != "lot") {
            source.leave_out(outline, "it is neither a lot nor a mount part");
        } else if (lot != &no_lot) {
            source.leave_out(outline, "the layout of several layers in UNICAM is not known");
        } else {
            lot = &outline;
        }
    }
    write_element_lines(product, slab, *lot, lines);
    write_concrete(*lot, lines);
    write_mount_parts(parts, lines);
    write_steel(slab, lines);
    lines.close(BlockKind::slab);
}

/// The product type stands in the HEADER__, so each change of it starts another (PXML 3.5.2).
void write_order(const Item& order, LineWriter& lines) {
    const Item* first = nullptr;
    for (const Item& product : lines.source().take_all(order, "Product")) {
        if (is_double_wall(product)) {
            lines.source().leave_out(product, "UNICAM does not say how the halves of a double wall lie");
            continue;
        }
        if (first != nullptr && first->text("ProductType") != product.text("ProductType")) {
            lines.close(BlockKind::header);
            first = nullptr;
        }
        if (first == nullptr) {
            first = &product;
            write_header(order, product, lines);
        }
        lines.source().take(product, "ProductType");
        write_element(product, lines);
    }
    if (first != nullptr) {
        lines.close(BlockKind::header);
    }
}

std::string write_orders(pxml::Export& source, const std::optional<Encoding>& wide) {
    LineWriter lines(source, wide);
    for (const Item& order : source.take_all(source.root(), "Order")) {
        write_order(order, lines);
    }
    return std::move(lines).finish();
}

}  // namespace

Written write_unicam(const Document& document, const Settings& settings) {
    pxml::Export source(document, "UNICAM");
    Written written{.bytes = write_orders(source, std::nullopt)};
    if (written.bytes.empty()) {
        throw Error("there is no element that UNICAM can hold; double walls are not written");
    }
    if (!source.root().is_imported) {
        written.assumptions.push_back(
            {{}, "columns whose meaning is not known are 0 or blank, unless an internal attribute fills them"});
    }
    source.encode(written, settings);
    if (source.encoding().is_code_page() || is_ascii(written.bytes)) {
        return std::move(source).finish(std::move(written), importer, settings);
    }
    // Columns are bytes, and in this encoding a character may take several.
    Settings settled = settings;
    settled.encoding = source.encoding();
    pxml::Export again(document, "UNICAM");
    written.bytes = write_orders(again, settled.encoding);
    again.encode(written, settled);
    return std::move(again).finish(std::move(written), importer, settled);
}

}  // namespace cadconform::unicam
