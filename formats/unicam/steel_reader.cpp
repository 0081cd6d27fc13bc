#include "formats/unicam/steel_reader.hpp"

#include <cmath>
#include <utility>

#include "formats/unicam/hooks.hpp"
#include "formats/unicam/syntax_rules.hpp"

namespace cadconform::unicam {
namespace {

using pxml::Item;
using pxml::TreeMaker;

/// UNICAM allows a turn either way (PXML 3.10.5). Anything more is left for PXML's rule on the range.
double angle_in(const Cell& cell) {
    return std::abs(cell.number) > 360 ? cell.number : principal_angle(cell.number);
}

[[noreturn]] void refuse_code(const Reading& reading, const Cell& cell, std::string_view what) {
    pxml::refuse_unknown_layout(reading.source, cell.span, fmt::format("{} {}", what, cell.text));
}

Hook read_hook(const Reading& reading, const Cell& form, const Cell& length, const Cell& height) {
    if (form.number != 0 && form.number != 1 && form.number != 5) {
        refuse_code(reading, form, "a hook of the form");
    }
    const Hook hook{static_cast<HookForm>(static_cast<std::uint8_t>(form.number)), length.number, height.number};
    if ((hook.form != HookForm::folded && hook.height != 0) || (hook.form == HookForm::none && hook.length != 0)) {
        refuse_code(reading, form, "a hook with a further leg for the form");
    }
    return hook;
}

/// What bars and girders have in common.
struct Pieces {
    Cell count;
    Cell pitch;
    Cell angle;
};

/// Adds a Bar or Girder, and its Alloc. `direction` is where a positive Pitch of PXML leads.
class SteelList {
public:
    SteelList(const Reading& reading, Item& steel) : reading_(&reading), steel_(&steel) {}

    void add(Item item, const Pieces& pieces, Point3 direction) {
        const TreeMaker& maker = reading_->maker;
        const auto& [count, pitch, angle] = pieces;
        maker.set(item, "PieceCount", count.number, count.span);
        const std::optional<Point3> axis = pitch_axis(angle.number);
        const bool is_spread = count.number > 1 && pitch.number != 0;
        if (is_spread) {
            reading_->findings.exercise(syntax::pitch_at_angle);
        }
        if (is_spread && !axis) {
            reading_->findings.add(syntax::pitch_at_angle, pitch.span,
                                   "{:g} pieces have a pitch at an angle of {:g} degrees; expected a multiple of 90",
                                   count.number, angle.number);
            maker.pass_over(*steel_, pitch.span, "this pitch has no direction");
        } else if (count.number > 1) {
            const Span place = cover(count.span, pitch.span);
            Item region = TreeMaker::make("Region", place);
            maker.set(region, "IntervalCount", count.number - 1, count.span);
            maker.set(region, "Pitch", axis ? pitch.number * std::round(dot(*axis, direction)) : 0, pitch.span);
            maker.set(region, "IncludeBegin", "true", place);
            maker.set(region, "IncludeEnd", "true", place);
            maker.set(region, "RefIndex", size_, place);
            Item& alloc = steel_->items.emplace_back(TreeMaker::make("Alloc", place));
            maker.set(alloc, "Type", item.table.name(), place);
            alloc.items.push_back(std::move(region));
        }
        steel_->items.push_back(std::move(item));
        ++size_;
    }

private:
    const Reading* reading_;
    Item* steel_;
    double size_ = 0;
};

/// `hooks` is the line of the hooks, if there is one.
void add_legs(const TreeMaker& maker, const HookedBar& hooked, const Cell& length, const std::optional<Row>& hooks,
              Item& bar) {
    const std::size_t main_leg = hooked.start.legs().size();
    std::vector<Span> places{length.span};
    if (hooks) {
        const auto cells = hooks->own<6>();
        const std::array start{cells[1].span, cells[2].span};
        const std::array end{cells[5].span, cells[4].span};
        places.insert(places.begin(), start.begin(), start.begin() + static_cast<std::ptrdiff_t>(main_leg));
        places.insert(places.end(), end.end() - static_cast<std::ptrdiff_t>(hooked.end.legs().size()), end.end());
    }
    const pxml::BarShape shape = hooked.shape();
    for (std::size_t index = 0; index < places.size(); ++index) {
        Item& segment = bar.items.emplace_back(TreeMaker::make("Segment", places[index]));
        maker.set(segment, "Type", "normal", places[index]);
        maker.set(segment, "BendY", shape.segments[index].bend_y, places[index]);
        maker.set(segment, "L", shape.segments[index].length, places[index]);
    }
}

}  // namespace

void read_bars(const Reading& reading, const Block& block, Item& steel) {
    LineReader lines(reading, block, steel);
    SteelList list(reading, steel);
    lines.read_items(layouts().long_count, layouts().bar, [&](const Row& row) {
        Item bar = TreeMaker::make("Bar", row.span);
        lines.apply(row, {&bar});
        const std::optional<Row> bending = lines.take_into(layouts().bending, {&bar});
        if (!bending) {
            return false;
        }
        const auto [number, count, length, x, y, pitch, angle] = row.own<7>();
        const auto [mode, z, form] = bending->own<3>();
        if (mode.number >= static_cast<double>(shape_modes.size())) {
            refuse_code(reading, mode, "a bar of the shape mode");
        }
        if (form.number > 1) {
            refuse_code(reading, form, "a bar of the bending form");
        }
        HookedBar hooked{.angle = angle_in(angle)};
        std::optional<Row> hooks;
        if (form.number == 1) {
            hooks = lines.take_into(layouts().hooks, {&bar});
            if (!hooks) {
                return false;
            }
            const auto cells = hooks->own<6>();
            hooked.start = read_hook(reading, cells[0], cells[1], cells[2]);
            hooked.end = read_hook(reading, cells[3], cells[4], cells[5]);
        }
        hooked.main_leg = length.number - hooked.sum_of_legs();
        const Point3 tip = hooked.tip((bar.number("BendingDevice") + bar.number("Diameter")) / 2);
        reading.maker.set(bar, "ShapeMode", shape_modes.at(static_cast<std::size_t>(mode.number)), mode.span);
        reading.maker.set(bar, "X", x.number + tip.x, x.span);
        reading.maker.set(bar, "Y", y.number + tip.y, y.span);
        reading.maker.set(bar, "Z", z.number + tip.z, z.span);
        reading.maker.set(bar, "RotZ", hooked.angle, angle.span);
        add_legs(reading.maker, hooked, length, hooks, bar);
        list.add(std::move(bar), {count, pitch, angle}, hooked.shape().pitch_direction());
        return true;
    });
}

void read_girders(const Reading& reading, const Block& block, Item& steel) {
    LineReader lines(reading, block, steel);
    SteelList list(reading, steel);
    lines.read_items(layouts().long_count, layouts().girder, [&](const Row& row) {
        Item girder = TreeMaker::make("Girder", row.span);
        lines.apply(row, {&girder});
        const std::optional<Row> section = lines.take_into(layouts().section, {&girder});
        if (!section) {
            return false;
        }
        const auto [number, count, x, y, pitch, angle, by_hand] = row.own<7>();
        const auto [type, z] = section->own<2>();
        if (by_hand.number > 1) {
            refuse_code(reading, by_hand, "a girder of the production code");
        }
        reading.maker.set(girder, "X", x.number, x.span);
        reading.maker.set(girder, "Y", y.number, y.span);
        reading.maker.set(girder, "Z", z.number, z.span);
        reading.maker.set(girder, "AngleToX", angle_in(angle), angle.span);
        reading.maker.set(girder, "NoAutoProd", by_hand.number == 1 ? "true" : "", by_hand.span);
        // PXML 3.11.5 and 3.11.6.
        reading.maker.set(girder, "GirderType", std::fmod(type.number, 10), type.span);
        reading.maker.set(girder, "MountingType", std::floor(type.number / 10), type.span);
        list.add(std::move(girder), {count, pitch, angle}, pxml::Frame().turned(angle.number).y * -1);
        return true;
    });
}

}  // namespace cadconform::unicam
