#include "formats/unicam/reader.hpp"

#include <algorithm>
#include <utility>

#include "core/plain_text.hpp"
#include "formats/unicam/outline_reader.hpp"
#include "formats/unicam/steel_reader.hpp"
#include "formats/unicam/syntax_rules.hpp"

namespace cadconform::unicam {
namespace {

using pxml::Item;
using pxml::TreeMaker;

/// Says whether none is missing.
bool require_blocks(const Block& holder, std::initializer_list<BlockKind> kinds, Findings& findings) {
    findings.exercise(syntax::block_missing);
    bool is_complete = true;
    for (const BlockKind kind : kinds) {
        if (std::ranges::find(holder.blocks, kind, &Block::kind) == holder.blocks.end()) {
            is_complete = false;
            if (!holder.is_cut) {
                findings.add(syntax::block_missing, holder.name, "{} has no {}", block_names[holder.kind],
                             block_names[kind]);
            }
        }
    }
    return is_complete;
}

void read_steel(const Reading& reading, const Block& block, Item& steel) {
    (block.kind == BlockKind::bars ? read_bars : read_girders)(reading, block, steel);
}

Item read_mesh(const Reading& reading, const Block& block) {
    Item mesh = TreeMaker::make("Steel", block.name);
    reading.maker.set(mesh, "Type", "mesh", block.name);
    LineReader lines(reading, block, mesh);
    if (lines.has_lines(1 + layouts().mesh_infos.size())) {
        if (const std::optional<Row> row = lines.take_into(layouts().mesh, {&mesh})) {
            const auto [number, x, y, z] = row->own<4>();
            reading.maker.set(mesh, "X", x.number, x.span);
            reading.maker.set(mesh, "Y", y.number, y.span);
            reading.maker.set(mesh, "Z", z.number, z.span);
            // One of the unknown columns holds it. While all are 0, it does not matter which.
            if (row->cells[4].number == 0 && row->cells[5].number == 0 && row->cells.back().number == 0) {
                reading.maker.set(mesh, "MeshType", "0", row->span);
            }
        }
        for (const Layout& info : layouts().mesh_infos) {
            lines.take_into(info, {&mesh});
        }
    }
    require_blocks(block, {BlockKind::bars}, reading.findings);
    for (const Block& inner : block.blocks) {
        read_steel(reading, inner, mesh);
    }
    return mesh;
}

/// Reads a SLABDATE and the blocks in it.
class ElementReader {
public:
    ElementReader(const Reading& reading, const Block& block, const Item& order)
        : reading_(&reading), block_(&block), order_(&order) {}

    Item read() && {
        read_lines();
        const bool is_delegate = product_.mentions("Include");
        if (!is_delegate) {
            const auto needed = {BlockKind::contours, BlockKind::cutouts, BlockKind::mount_parts,
                                 BlockKind::reinforcement};
            lot_.is_damaged = !require_blocks(*block_, needed, reading_->findings) || lot_.is_damaged || block_->is_cut;
        }
        for (const Block& inner : block_->blocks) {
            read_block(inner);
        }
        // The line of the layer is there even if there is no concrete.
        if (!lot_.items.empty() || (!is_delegate && (lot_.is_damaged || lot_.mentions("Height")))) {
            reading_->maker.set(lot_, "Type", "lot", lot_.origin);
            slab_.items.insert(slab_.items.begin(), std::move(lot_));
        }
        if (!loose_.items.empty()) {
            reading_->maker.set(loose_, "Type", "none", loose_.origin);
            slab_.items.insert(slab_.items.begin(), std::move(loose_));
        }
        if (!is_delegate || !slab_.items.empty()) {
            product_.items.push_back(std::move(slab_));
        }
        return std::move(product_);
    }

private:
    void read_lines() {
        const Layouts& all = layouts();
        const TreeMaker& maker = reading_->maker;
        LineReader lines(*reading_, *block_, slab_);
        refuse_layers();
        if (!lines.has_lines(8 + all.infos.size())) {
            product_.is_damaged = lot_.is_damaged = true;
            return;
        }
        // Receivers may know only the legacy fields of the Slab, so both are written (PXML 3.7.7).
        if (const std::optional<Row> row = lines.take_into(all.element, {&slab_, &product_})) {
            const Cell& name = row->cells.front();
            maker.set(product_, "ElementNo", lines.text_of(name), name.span);
            maker.set(slab_, "SlabNo", lines.text_of(name), name.span);
        }
        lines.take_into(all.quantities, {&slab_, &product_});
        lines.take(all.layer_count);
        if (const std::optional<Row> row = lines.take_into(all.layer, {&lot_})) {
            const Cell litres = row->own<2>()[1];
            lot_.origin = lot_.whole = row->span;
            maker.set(lot_, "Volume", litres.number / 1000, litres.span);
        }
        lines.take_into(all.extents, {&slab_});
        if (const std::optional<Row> row = lines.take_into(all.pieces, {&slab_})) {
            const Cell count = row->own<1>()[0];
            maker.set(product_, "PieceCount", count.number, count.span);
        }
        if (const std::optional<Row> row = lines.take_into(all.project, {&product_})) {
            const Span nine = cover(row->cells.front().span, row->cells.back().span);
            maker.set(slab_, "ProjectCoordinates", reading_->source.slice(nine), nine);
        }
        lines.take_into(all.stack, {&slab_});
        read_infos(lines);
    }

    /// Each layer has a line of its own, so this cannot wait for the lines to be counted.
    void refuse_layers() const {
        const std::vector<std::string_view>& lines = block_->lines;
        const std::string_view count = lines.size() > 2 ? trim(lines[2]) : "";
        if (layouts().layer_count.columns.front().matches(count) && count != "01") {
            pxml::refuse_unknown_layout(reading_->source, reading_->source.span_of(count),
                                        fmt::format("an element of {} layers", count));
        }
    }

    void read_infos(LineReader& lines) {
        constexpr auto tags =
            std::to_array<pxml::Tag>({"GenericInfo01", "GenericInfo02", "GenericInfo03", "GenericInfo04"});
        std::array<Cell, tags.size()> infos;
        for (std::size_t index = 0; index < tags.size(); ++index) {
            if (const std::optional<Row> row = lines.take(layouts().infos[index])) {
                infos.at(index) = row->cells.front();
            }
        }
        if (trim(infos[0].text) != include_mark) {
            for (std::size_t index = 0; index < tags.size(); ++index) {
                reading_->maker.set(slab_, tags.at(index), lines.text_of(infos.at(index)), infos.at(index).span);
            }
            return;
        }
        std::string path;
        for (const Cell& info : std::span(infos).subspan(1)) {
            path += reading_->source.decode(info.text.substr(0, info.text.find_last_not_of(' ') + 1));
        }
        // Without a path the mark itself stands in, and is reported as a file that is missing.
        reading_->maker.set(product_, "Include", path.empty() ? std::string(include_mark) : with_macros_expanded(path),
                            infos[path.empty() || infos[1].span.empty() ? 0 : 1].span);
        // The delegate's angle counts even if it is 0.
        if (!product_.mentions("RotationPosition")) {
            reading_->maker.set(product_, "RotationPosition", "0", infos[0].span);
        }
    }

    /// PXML 1.6.
    std::string with_macros_expanded(std::string_view path) const {
        const std::array<std::pair<std::string_view, std::string_view>, 4> macros{{
            {"<A>", order_->text("OrderNo")},
            {"<E>", product_.text("ElementNo")},
            {"<P>", order_->text("GenericOrderInfo01")},
            {"<K>", order_->text("GenericOrderInfo09")},
        }};
        std::string expanded;
        while (!path.empty()) {
            std::pair<std::string_view, std::string_view> step{path.substr(0, 1), path.substr(0, 1)};
            for (const auto& macro : macros) {
                step = path.starts_with(macro.first) ? macro : step;
            }
            expanded += step.second;
            path.remove_prefix(step.first.size());
        }
        return expanded;
    }

    void read_block(const Block& block) {
        switch (block.kind) {
            case BlockKind::contours: read_contours(*reading_, block, lot_); break;
            case BlockKind::cutouts: read_cutouts(*reading_, block, lot_); break;
            case BlockKind::mount_parts: read_mount_parts(*reading_, block, slab_); break;
            case BlockKind::reinforcement: read_reinforcement(block); break;
            default:
                if (loose_.items.empty()) {
                    loose_.origin = loose_.whole = block.name;
                }
                read_steel(*reading_, block, loose_);
                // It leaves no trace in PXML, and yet the way back should give the same file (PXML 1.5).
                if (block.lines.size() == 1) {
                    reading_->maker.keep_stated(slab_, empty_block_key(block.kind), "empty", block.name);
                }
        }
    }

    void read_reinforcement(const Block& block) {
        LineReader lines(*reading_, block, slab_);
        const std::optional<Row> row = lines.has_lines(1) ? lines.take(layouts().steel) : std::nullopt;
        if (row) {
            const Cell& info = row->cells.front();
            reading_->maker.set(slab_, "ReforcemInfo", reading_->source.decode(info.text), info.span);
        }
        for (const Block& mesh : block.blocks) {
            slab_.items.push_back(read_mesh(*reading_, mesh));
        }
    }

    const Reading* reading_;
    const Block* block_;
    const Item* order_;
    Item product_ = TreeMaker::make("Product", block_->name);
    Item slab_ = TreeMaker::make("Slab", block_->name);
    Item lot_ = TreeMaker::make("Outline", block_->name);
    Item loose_ = TreeMaker::make("Steel", block_->name);
};

Item read_order(const Reading& reading, const Block& block) {
    Item order = TreeMaker::make("Order", block.name);
    LineReader lines(reading, block, order);
    Cell type;
    if (lines.has_lines(1 + layouts().order_details.size())) {
        if (const std::optional<Row> row = lines.take_into(layouts().order, {&order})) {
            type = row->own<1>()[0];
        }
        for (const Layout& detail : layouts().order_details) {
            lines.take_into(detail, {&order});
        }
    }
    // The file says neither how the halves lie nor how wide the pallet is (PXML 3.5.4).
    if (type.number == 1 || type.number == 2) {
        pxml::refuse_unknown_layout(reading.source, type.span,
                                    fmt::format("a double wall, product type {}", type.text));
    }
    require_blocks(block, {BlockKind::slab}, reading.findings);
    for (const Block& slab : block.blocks) {
        Item product = ElementReader(reading, slab, order).read();
        reading.maker.set(product, "ProductType", type.text, type.span);
        order.items.push_back(std::move(product));
    }
    return order;
}

}  // namespace

Recognition recognise_unicam(const Source& source) {
    const std::string_view start = source.text().substr(0, 4096);
    std::string_view rest = start.substr(std::min(start.size(), start.find_first_not_of(" \t\r\n")));
    if (trim(take_line(rest)) == block_names[BlockKind::header]) {
        return Recognition::yes;
    }
    return start.find(block_names[BlockKind::slab]) != std::string_view::npos ? Recognition::if_extension_agrees
                                                                              : Recognition::no;
}

Item read_unicam(Source& source, pxml::Model& model, Findings& findings) {
    source.keep_bytes();
    check_plain_bytes(source, syntax::encoding_wide, findings);
    const Reading reading{source, TreeMaker(model), findings};
    Item root = TreeMaker::make("PXML_Document", source.span_of(source.text().substr(0, 0)));
    for (const Block& header : read_blocks(source, reading.maker, root, findings)) {
        Item order = read_order(reading, header);
        for (const Item& product : order.items) {
            model.has_includes = model.has_includes || product.mentions("Include");
        }
        // An Order needs a HEADER__ for each product type (PXML 3.5.2).
        if (!root.items.empty() && root.items.back().fields == order.fields) {
            std::ranges::move(order.items, std::back_inserter(root.items.back().items));
        } else {
            root.items.push_back(std::move(order));
        }
    }
    reading.maker.complete(root);
    return root;
}

}  // namespace cadconform::unicam
