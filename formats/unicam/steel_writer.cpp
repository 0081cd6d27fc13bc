#include "formats/unicam/steel_writer.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "core/error.hpp"
#include "formats/pxml/allocation.hpp"
#include "formats/pxml/contour.hpp"
#include "formats/unicam/hooks.hpp"

namespace cadconform::unicam {
namespace {

using pxml::Item;
using pxml::Run;

/// One item of RODSTOCK or BRGIRDER.
struct Entry {
    const Item* item;
    HookedBar form;  ///< A girder has only its angle.
    Point3 place;
    double count;
    double pitch;
};

/// The bars and girders of one mesh, or all loose ones.
class EntryList {
public:
    /// Places count from `origin`.
    EntryList(pxml::Export& source, Point3 origin) : source_(&source), origin_(origin) {}

    const std::vector<Entry>& bars() const { return bars_; }
    const std::vector<Entry>& girders() const { return girders_; }

    /// The placement of the Steel is worked into its bars (PXML 3.7.8).
    void add(const Item& steel) {
        source_->take(steel, {"X", "Y", "Z", "RotZ"});
        placement_ = pxml::Placement::of(steel);
        runs_.clear();
        for (const Item& alloc : steel.all("Alloc")) {
            if (!pxml::index_into(steel.all("Bar"), alloc, "GuidingBar")) {
                add_runs(steel, alloc);
            }
        }
        for (const Item& bar : source_->take_all(steel, "Bar")) {
            add_bar(bar);
        }
        for (const Item& girder : source_->take_all(steel, "Girder")) {
            const double angle = principal_angle(source_->number(girder, "AngleToX") + placement_.rot_z);
            add_entries({&girder, {.angle = angle}, place_of(girder)}, pxml::Frame().turned(angle).y * -1, girders_);
        }
    }

private:
    void add_runs(const Item& steel, const Item& alloc) {
        source_->take(alloc);
        source_->take(alloc, "Type");
        for (const Item& region : source_->take_all(alloc, "Region")) {
            source_->take(region, {"IntervalCount", "Pitch", "IncludeBegin", "IncludeEnd", "RefIndex"});
        }
        for (const Run& run : pxml::runs_of(steel, alloc)) {
            runs_[&pxml::candidates_of(steel, alloc)[run.index]].push_back(run);
        }
    }

    Point3 place_of(const Item& item) const {
        const Point3 own{source_->number(item, "X"), source_->number(item, "Y"), source_->number(item, "Z")};
        return placement_.apply(own) - origin_;
    }

    void add_bar(const Item& bar) {
        pxml::BarShape shape = pxml::BarShape::of(bar);
        shape.rot_z = source_->number(bar, "RotZ") + placement_.rot_z;
        const std::optional<HookedBar> hooked = HookedBar::of(shape);
        if (!hooked) {
            source_->leave_out(bar, "only level bars with hooks of the forms 1 and 5 have a known layout in UNICAM");
            return;
        }
        for (const Item& segment : source_->take_all(bar, "Segment")) {
            source_->take(segment, {"Type", "RotX", "BendY", "L"});
        }
        const Point3 tip = hooked->tip((bar.number("BendingDevice") + bar.number("Diameter")) / 2);
        add_entries({&bar, *hooked, place_of(bar) - tip}, shape.pitch_direction(), bars_);
    }

    /// `direction` is where a positive Pitch leads. Pieces that UNICAM's pitch cannot reach are listed singly.
    void add_entries(const Entry& first, Point3 direction, std::vector<Entry>& entries) {
        const Item& item = *first.item;
        source_->take(item, "PieceCount");
        const std::int64_t stated = item.integer("PieceCount").value_or(1);
        const std::vector<Run>& runs = runs_.try_emplace(&item, std::vector{Run{.count = stated}}).first->second;
        const std::optional<Point3> axis = pitch_axis(first.form.angle);
        const double sign = axis ? dot(*axis, direction) : 0;
        double placed = 0;
        for (const Run& run : runs) {
            const auto count = static_cast<double>(run.count);
            const bool is_one_entry = run.pitch == 0 || std::abs(sign) > pxml::parallel_cosine;
            for (std::int64_t piece = 0; piece < (is_one_entry ? 1 : run.count); ++piece) {
                if (constexpr std::size_t most = 999; entries.size() == most) {
                    throw Error(fmt::format("cannot write UNICAM: a block holds at most {} bars or girders", most));
                }
                entries.push_back({&item, first.form, first.place + direction * run.offset_of(piece),
                                   is_one_entry ? count : 1,
                                   is_one_entry && count > 1 ? run.pitch * std::round(sign) : 0});
            }
            placed += count;
        }
        if (placed != static_cast<double>(stated)) {
            source_->lose(item.place_of("PieceCount"), "PieceCount gives way to the number that the Allocs place");
        }
    }

    pxml::Export* source_;
    Point3 origin_;
    pxml::Placement placement_;                     ///< Of the Steel at hand.
    std::map<const Item*, std::vector<Run>> runs_;  ///< Likewise.
    std::vector<Entry> bars_;
    std::vector<Entry> girders_;
};

double shape_mode_of(const Item& bar, pxml::Export& source) {
    const auto code =
        static_cast<std::size_t>(std::ranges::find(shape_modes, bar.text("ShapeMode")) - shape_modes.begin());
    if (code < shape_modes.size() || bar.all("Segment").size() == 1) {
        source.take(bar, "ShapeMode");
    }
    return static_cast<double>(code % shape_modes.size());
}

void write_bars(const std::vector<Entry>& entries, LineWriter& lines) {
    lines.open(BlockKind::bars);
    lines.write(layouts().long_count, {}, {entries.size()});
    std::size_t number = 0;
    for (const auto& [bar, form, place, count, pitch] : entries) {
        const Span whole = bar->origin;
        lines.write(
            layouts().bar, {bar},
            {++number, Value(count, whole), Value(form.sum_of_legs(), whole), Value(place.x, bar->place_of("X")),
             Value(place.y, bar->place_of("Y")), Value(pitch, whole), Value(form.angle, bar->place_of("RotZ"))});
        const bool has_hooks = form.start.form != HookForm::none || form.end.form != HookForm::none;
        lines.write(layouts().bending, {bar},
                    {shape_mode_of(*bar, lines.source()), Value(place.z, bar->place_of("Z")), has_hooks ? 1.0 : 0.0});
        if (has_hooks) {
            std::vector<Value> hooks;
            for (const Hook& hook : {form.start, form.end}) {
                hooks.insert(hooks.end(), {static_cast<std::size_t>(hook.form), Value(hook.length, whole),
                                           Value(hook.height, whole)});
            }
            lines.write(layouts().hooks, {bar}, hooks);
        }
    }
    lines.end();
}

void write_girders(const std::vector<Entry>& entries, LineWriter& lines) {
    pxml::Export& source = lines.source();
    lines.open(BlockKind::girders);
    lines.write(layouts().long_count, {}, {entries.size()});
    std::size_t number = 0;
    for (const auto& [girder, form, place, count, pitch] : entries) {
        const Span whole = girder->origin;
        source.take(*girder, "NoAutoProd");
        lines.write(layouts().girder, {girder},
                    {++number, Value(count, whole), Value(place.x, girder->place_of("X")),
                     Value(place.y, girder->place_of("Y")), Value(pitch, whole),
                     Value(form.angle, girder->place_of("AngleToX")), girder->flag("NoAutoProd") ? 1.0 : 0.0});
        const auto digit_of = [&, item = girder](pxml::Tag tag) {
            return item->number(tag) >= 0 && item->number(tag) <= 9 ? source.number(*item, tag) : 0;
        };
        lines.write(layouts().section, {girder},
                    {10 * digit_of("MountingType") + digit_of("GirderType"), Value(place.z, girder->place_of("Z"))});
    }
    lines.end();
}

void write_mesh(const Item& mesh, std::size_t number, LineWriter& lines) {
    const Point3 origin = pxml::Placement::of(mesh).apply(Point3());
    EntryList entries(lines.source(), origin);
    entries.add(mesh);
    lines.source().take(mesh, "Type");
    lines.open(BlockKind::mesh);
    lines.write(layouts().mesh, {&mesh},
                {number, Value(origin.x, mesh.place_of("X")), Value(origin.y, mesh.place_of("Y")),
                 Value(origin.z, mesh.place_of("Z"))});
    for (const Layout& info : layouts().mesh_infos) {
        lines.write(info, {&mesh});
    }
    lines.end();
    write_bars(entries.bars(), lines);
    write_girders(entries.girders(), lines);
    lines.close(BlockKind::mesh);
}

/// Its blanks count, since it holds a whole line.
Value steel_info_of(const Item& slab, LineWriter& lines) {
    const std::size_t width = layouts().steel.width();
    const pxml::Field* field = slab.find("ReforcemInfo");
    Value info = lines.field(slab, "ReforcemInfo");
    if (field == nullptr) {
        info.text = std::string(width - 1, ' ') + '0';
    } else if (const std::size_t indent = field->text.find_first_not_of(' '); indent < width) {
        info.text.insert(0, indent, ' ');
    }
    return info;
}

}  // namespace

void write_steel(const Item& slab, LineWriter& lines) {
    pxml::Export& source = lines.source();
    EntryList loose(source, {});
    std::vector<const Item*> meshes;
    for (const Item& steel : source.take_all(slab, "Steel")) {
        if (pxml::Placement::of(steel).is_tilted()) {
            source.leave_out(steel, "UNICAM cannot tilt it");
        } else if (steel.text("Type") == "extiron") {
            source.leave_out(steel, "the layout of extra iron in UNICAM is not known");
        } else if (steel.text("Type") == "mesh") {
            meshes.push_back(&steel);
        } else {
            loose.add(steel);
        }
    }
    if (source.stated(slab, empty_block_key(BlockKind::bars)) || !loose.bars().empty()) {
        write_bars(loose.bars(), lines);
    }
    if (source.stated(slab, empty_block_key(BlockKind::girders)) || !loose.girders().empty()) {
        write_girders(loose.girders(), lines);
    }
    lines.open(BlockKind::reinforcement);
    lines.write(layouts().steel, {}, {steel_info_of(slab, lines)});
    lines.end();
    std::size_t number = 0;
    for (const Item* mesh : meshes) {
        write_mesh(*mesh, ++number, lines);
    }
    lines.close(BlockKind::reinforcement);
}

}  // namespace cadconform::unicam
