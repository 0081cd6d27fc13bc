#include "rules/pxml/machine.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <tuple>

#include "formats/pxml/allocation.hpp"
#include "formats/pxml/bar_shape.hpp"
#include "formats/pxml/contour.hpp"
#include "rules/pxml/rows.hpp"

namespace cadconform::pxml {
namespace {

constexpr Rule machine_bar =
    machine_rule("pxml/machine-bar", "The machine has each bar's wire, and can cut its length.",
                 "Choose a wire that the plant stocks, or set NoAutoProd to have the bar made by hand.");
constexpr Rule machine_bend = machine_rule("pxml/machine-bend", "The machine can bend each bar's shape.",
                                           "Change the shape, or set NoAutoProd to have the bar made by hand.");
constexpr Rule machine_mesh = machine_rule("pxml/machine-mesh", "The machine can weld and carry each mesh or cage.",
                                           "Move the bars apart, split the mesh, or make some of its bars loose.");
constexpr Rule machine_element =
    machine_rule("pxml/machine-element", "The plant can cast and lift each element, on its pallet.",
                 "Split the element, or turn or move it on the pallet.");

namespace quantity {

// clang-format off
constexpr Quantity bar_diameter{&machine_bar, "bar diameter", "mm", "bar-diameter", "bar-diameters",
    "The Diameter of each Bar. One with NoAutoProd passes every limit on bars."};
constexpr Quantity steel_grade{&machine_bar, "steel grade", "", "", "steel-grades", "The SteelQuality of each Bar that has one."};
constexpr Quantity bar_length{&machine_bar, "bar length", "mm", "bar-length", "", "The sum of its segments."};
constexpr Quantity segment_length{&machine_bend, "segment length", "mm", "segment-length", "", "The L of each Segment of a bent bar."};
constexpr Quantity main_segment_length{&machine_bend, "length of the main segment", "mm", "main-segment-length", "",
    "The L of the segment that a WeldingPoint of type -17 marks as L0, or else of the longest."};
constexpr Quantity bend_angle{&machine_bend, "bend angle", "degrees", "bend-angle", "bend-angles", "The size of each BendY between two segments."};
constexpr Quantity bends{&machine_bend, "number of bends", "", "bends", "", "Of one bent bar."};
constexpr Quantity roller{&machine_bend, "bending roller", "mm", "roller-diameter", "roller-diameters",
    "The BendingDevice of a bent bar, where it is a diameter."};
constexpr Quantity bend_to_weld{&machine_bend, "distance from the bend to a welding point", "mm", "bend-to-weld", "",
    "Along the bar, from a bend to the nearest WeldingPoint.", {}, Bounded::below};
constexpr Quantity welding_points{&machine_mesh, "number of welding points", "", "welding-points", "",
    "Of each bar, in a mesh or cage that gives any."};
constexpr Quantity bar_spacing{&machine_mesh, "distance to the next bar", "mm", "bar-spacing", "",
    "Between the cores of parallel bars that lie side by side in a mesh or cage.", {}, Bounded::below};
constexpr Quantity mesh_length{&machine_mesh, "mesh length", "mm", "mesh-length", "", "Along x, as the mesh or cage is turned for production."};
constexpr Quantity mesh_width{&machine_mesh, "mesh width", "mm", "mesh-width", "", "The same along y."};
constexpr Quantity mesh_weight{&machine_mesh, "mesh weight", "kg", "mesh-weight", "", "That of its bars."};
constexpr Quantity element_length{&machine_element, "element length", "mm", "element-length", "",
    "Of the concrete of each Slab along x, as it is turned on the pallet."};
constexpr Quantity element_width{&machine_element, "element width", "mm", "element-width", "", "The same along y."};
constexpr Quantity element_thickness{&machine_element, "element thickness", "mm", "element-thickness", "", "The same along z."};
constexpr Quantity element_weight{&machine_element, "element weight", "kg", "element-weight", "",
    "Of all Slabs of a Product: their SlabWeight, or else Volume times UnitWeight."};
constexpr Quantity pallet_length{&machine_element, "reach along the pallet", "mm", "pallet-length", "",
    "The greatest x of the concrete on the pallet if the Mode ProdLayout is true, and else its length."};
constexpr Quantity pallet_width{&machine_element, "reach across the pallet", "mm", "pallet-width", "", "The same for y."};
// clang-format on

}  // namespace quantity

constexpr std::array all_machine_rules{&machine_bar, &machine_bend, &machine_mesh, &machine_element};
constexpr std::array all_quantities{
    &quantity::bar_diameter,        &quantity::steel_grade,    &quantity::bar_length,     &quantity::segment_length,
    &quantity::main_segment_length, &quantity::bend_angle,     &quantity::bends,          &quantity::roller,
    &quantity::bend_to_weld,        &quantity::welding_points, &quantity::bar_spacing,    &quantity::mesh_length,
    &quantity::mesh_width,          &quantity::mesh_weight,    &quantity::element_length, &quantity::element_width,
    &quantity::element_thickness,   &quantity::element_weight, &quantity::pallet_length,  &quantity::pallet_width,
};

/// Negative types mark a place, and weld nothing (3.10.15.3).
bool is_weld(const Item& point) {
    return point.integer("WeldingPointType").value_or(0) >= 0;
}

bool is_made_by_machine(const Item& bar) {
    return bar.table == "Bar" && !bar.is_damaged && !bar.flag("NoAutoProd");
}

double theoretical_length(const Item& bar) {
    double total = 0;
    for (const Item& segment : bar.all("Segment")) {
        total += segment.number("L");
    }
    return total;
}

const Item& main_segment_of(const Item& bar) {
    constexpr std::int64_t main_segment_mark = -17;
    const std::span<const Item> segments = bar.all("Segment");
    const std::span<const Item> points = bar.all("WeldingPoint");
    const auto mark = std::ranges::find(
        points, main_segment_mark, [](const Item& point) { return point.integer("WeldingPointType").value_or(0); });
    double end = 0;
    for (const Item& segment : segments) {
        end += segment.number("L");
        if (mark != points.end() && mark->number("Position") <= end) {
            return segment;
        }
    }
    return *std::ranges::max_element(segments, {}, [](const Item& segment) { return segment.number("L"); });
}

/// The welds of a bar by their Position, rising.
using Welds = std::vector<std::pair<double, const Item*>>;

void measure_bend_to_weld(const Item& segment, double position, const Welds& welds, MachineCheck& machine) {
    auto nearest = std::ranges::lower_bound(welds, position, {}, &Welds::value_type::first);
    if (nearest != welds.begin() &&
        (nearest == welds.end() || position - std::prev(nearest)->first < nearest->first - position)) {
        --nearest;
    }
    if (nearest == welds.end()) {
        return;
    }
    if (auto finding =
            machine.hold(quantity::bend_to_weld, std::abs(nearest->first - position), segment.place_of("BendY"))) {
        finding->related(nearest->second->origin, "the welding point");
    }
}

void measure_bends(const Item& bar, MachineCheck& machine) {
    const std::span<const Item> segments = bar.all("Segment");
    Welds welds;
    for (const Item& point : bar.all("WeldingPoint")) {
        if (is_weld(point)) {
            welds.emplace_back(point.number("Position"), &point);
        }
    }
    std::ranges::stable_sort(welds, {}, &Welds::value_type::first);
    double position = 0;
    int bends = 0;
    for (const Item& segment : segments) {
        if (const double angle = std::abs(segment.number("BendY")); angle > 0 && &segment != segments.data()) {
            ++bends;
            machine.hold(quantity::bend_angle, angle, segment.place_of("BendY"));
            measure_bend_to_weld(segment, position, welds, machine);
        }
        position += segment.number("L");
    }
    if (bends == 0) {
        return;
    }
    machine.hold(quantity::bends, bends, bar.origin);
    machine.hold(quantity::main_segment_length, main_segment_of(bar).number("L"), main_segment_of(bar).place_of("L"));
    for (const Item& segment : segments) {
        if (segment.number("L") > 0) {  // One without length only turns the bar.
            machine.hold(quantity::segment_length, segment.number("L"), segment.place_of("L"));
        }
    }
    if (device_radius(bar) > 0) {
        machine.hold(quantity::roller, bar.number("BendingDevice"), bar.place_of("BendingDevice"));
    }
}

void measure_bar(const Item& bar, MachineCheck& machine) {
    if (bar.number("Diameter") > 0) {
        machine.hold(quantity::bar_diameter, bar.number("Diameter"), bar.place_of("Diameter"));
    }
    if (const std::string_view grade = bar.text("SteelQuality"); !grade.empty()) {
        machine.hold(quantity::steel_grade, grade, bar.place_of("SteelQuality"));
    }
    if (const double total = theoretical_length(bar); total > 0) {
        machine.hold(quantity::bar_length, total, bar.origin);
    }
    measure_bends(bar, machine);
}

/// The box as the production directives of a Slab or Steel turn and move it (3.7.3).
Box3 in_production(const Item& item, Box3 box) {
    for (const Placement& step :
         {Placement{.rot_x = item.number("ProdRotX")}, Placement{.rot_y = item.number("ProdRotY")},
          Placement{.rot_z = item.number("ProdRotZ")}}) {
        box = step.apply(box);
    }
    return moved(box, {item.number("ProdX"), item.number("ProdY"), item.number("ProdZ")});
}

/// A bar that is a straight line as seen from above.
struct LaidBar {
    double heading;  ///< In whole degrees, from 0 to 179.
    double level;    ///< In whole millimetres.
    double offset;   ///< Across its heading.
    double from;     ///< Along it.
    double to;
    const Item* placer;
};

void lay_bars(const Row& row, std::vector<LaidBar>& bars) {
    const bool is_straight = row.item->all("Segment").size() == 1;
    const Point start = flat(is_straight ? row.start : row.box.low);
    const Point run = flat(is_straight ? row.end : row.box.high) - start;
    const bool has_direction = length(run) >= 1 && length(run) < 1e9;
    if (!has_direction || (!is_straight && std::min(run.x, run.y) >= 1)) {
        return;
    }
    const double heading = std::fmod(std::round(to_degrees(std::atan2(run.y, run.x))) + 360, 180);
    const Point along = rotate({1, 0}, to_radians(heading));
    // A Region's pieces lie at even steps, so those at its ends show all.
    for (std::int64_t piece = 0; piece < row.count; piece = piece < 1 ? 1 : std::max(piece + 1, row.count - 1)) {
        const Point3 shift = row.shift_of(piece);
        const Point first = start + flat(shift);
        const LaidBar bar{heading,
                          std::round(row.start.z + shift.z),
                          dot(first, left_of(along)),
                          dot(first, along) + std::min(dot(run, along), 0.0),
                          dot(first, along) + std::max(dot(run, along), 0.0),
                          row.region != nullptr ? row.region : row.item};
        if (std::isfinite(bar.level + bar.offset + bar.to)) {
            bars.push_back(bar);
        }
    }
}

void measure_spacing(std::vector<LaidBar> bars, MachineCheck& machine) {
    constexpr std::size_t most_in_line = 16;
    std::ranges::stable_sort(bars, {},
                             [](const LaidBar& bar) { return std::tuple(bar.heading, bar.level, bar.offset); });
    for (std::size_t index = 0; index < bars.size(); ++index) {
        const LaidBar& bar = bars[index];
        const auto later = std::span(bars).subspan(index + 1, std::min(most_in_line, bars.size() - index - 1));
        const auto next = std::ranges::find_if(later, [&](const LaidBar& other) {
            return other.heading == bar.heading && other.level == bar.level && other.from < bar.to &&
                   bar.from < other.to;
        });
        if (next == later.end()) {
            continue;
        }
        if (auto finding = machine.hold(quantity::bar_spacing, next->offset - bar.offset, next->placer->origin);
            finding && next->placer != bar.placer) {
            finding->related(bar.placer->origin, "the other bar");
        }
    }
}

void measure_mesh(const Item& steel, MachineCheck& machine) {
    constexpr double steel_density = 7.85e-6;  // In kg/mm³.
    const auto welds_of = [](const Item& bar) { return std::ranges::count_if(bar.all("WeldingPoint"), is_weld); };
    const bool gives_welds = std::ranges::any_of(steel.all("Bar"), [&](const Item& bar) { return welds_of(bar) > 0; });
    const auto is_welded = [](const Item& bar) { return is_made_by_machine(bar) && !is_loose_bar(bar); };
    double weight = 0;
    for (const Item& bar : steel.all("Bar")) {
        if (is_welded(bar) && gives_welds) {
            machine.hold(quantity::welding_points, static_cast<double>(welds_of(bar)), bar.origin);
        }
        weight += is_welded(bar)
                      ? static_cast<double>(bar.integer("PieceCount").value_or(1)) * theoretical_length(bar) * pi / 4 *
                            std::pow(bar.number("Diameter"), 2) * steel_density
                      : 0;
    }
    Box3 box;
    std::vector<LaidBar> laid;
    for (const Row& row : rows_of(steel)) {
        if (is_welded(*row.item)) {
            include(box, row.box);
            include(box, moved(row.box, row.shift_of(row.count - 1)));
            lay_bars(row, laid);
        }
    }
    if (!is_empty(box)) {
        box = in_production(steel, box);
        machine.hold(quantity::mesh_length, box.high.x - box.low.x, steel.origin);
        machine.hold(quantity::mesh_width, box.high.y - box.low.y, steel.origin);
        machine.hold(quantity::mesh_weight, weight, steel.origin);
        measure_spacing(std::move(laid), machine);
    }
}

void measure_slab(const Item& slab, bool is_laid_out, MachineCheck& machine) {
    const Box3 lots = box_of_lots(slab);
    if (is_empty(lots)) {
        return;
    }
    const Box3 box = in_production(slab, Placement::of(slab).apply(lots));
    const Point3 size = box.high - box.low;
    const Point3 reach = is_laid_out ? box.high : size;
    const Span place = slab.origin;
    machine.hold(quantity::element_length, size.x, place);
    machine.hold(quantity::element_width, size.y, place);
    machine.hold(quantity::element_thickness, size.z, place);
    machine.hold(quantity::pallet_length, reach.x, place);
    machine.hold(quantity::pallet_width, reach.y, place);
}

double weight_of_slab(const Item& slab) {
    constexpr double litres_in_cubic_metre = 1'000;
    double of_lots = 0;
    for (const Item& outline : slab.all("Outline")) {
        of_lots += outline.text("Type") == "lot"
                       ? outline.number("Volume") * outline.number("UnitWeight") * litres_in_cubic_metre
                       : 0;
    }
    return slab.number("SlabWeight") > 0 ? slab.number("SlabWeight") : of_lots;
}

}  // namespace

RuleGroup machine_rules() {
    return {"Limits of a machine", all_machine_rules};
}

std::span<const Quantity* const> machine_quantities() {
    return all_quantities;
}

void measure_for_machine(const Context& context, MachineCheck& machine) {
    for (const Item* bar : context.all("Bar")) {
        if (is_made_by_machine(*bar)) {
            measure_bar(*bar, machine);
        }
    }
    for (const Item* steel : context.all("Steel")) {
        if (is_arranged(*steel)) {
            measure_mesh(*steel, machine);
        }
    }
    const bool is_laid_out = context.mode("ProdLayout") == "true";
    for (const Item* product : context.all("Product")) {
        double weight = 0;
        for (const Item& slab : product->all("Slab")) {
            measure_slab(slab, is_laid_out, machine);
            weight += weight_of_slab(slab);
        }
        if (weight > 0) {
            machine.hold(quantity::element_weight, weight, product->origin);
        }
    }
}

}  // namespace cadconform::pxml
