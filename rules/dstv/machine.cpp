#include "rules/dstv/machine.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "formats/dstv/hole_shape.hpp"
#include "formats/dstv/stock.hpp"
#include "rules/dstv/material.hpp"

namespace cadconform::dstv {
namespace {

constexpr Rule machine_stock = machine_rule("dstv/machine-stock", "The machine takes the part's profile and size.",
                                            "Choose another section, splice the part, or send it to another machine.");
constexpr Rule machine_hole = machine_rule("dstv/machine-hole", "The machine can make each hole, at its place.",
                                           "Change the hole's size or place, or plan it for another process.");
constexpr Rule machine_mitre = machine_rule("dstv/machine-mitre", "The saw can swing to each mitre.",
                                            "Plan the end as a burnt contour, or for another saw.");
constexpr Rule machine_work = machine_rule("dstv/machine-work", "The machine can work each block, on its face.",
                                           "Turn the part, or plan this work for another station.");

namespace quantity {

constexpr auto block_letters =
    std::to_array<std::string_view>({"BO", "SI", "AK", "IK", "PU", "KO", "SC", "UE", "KA", "E"});

// clang-format off
constexpr Quantity profile{&machine_stock, "profile code", "", "", "profile-codes", "The code in the header.", profile_codes.spellings};
constexpr Quantity length{&machine_stock, "length", "mm", "length", "", "The longer of length and saw length."};
constexpr Quantity height{&machine_stock, "profile height", "mm", "height", "", "The height of a section, or the width of a plate."};
constexpr Quantity flange_width{&machine_stock, "flange width", "mm", "flange-width", "", "That of a section."};
constexpr Quantity thickness{&machine_stock, "thickness", "mm", "thickness", "", "That of the web or plate, and that of the flanges."};
constexpr Quantity hole_diameter{&machine_hole, "hole diameter", "mm", "hole-diameter", "hole-diameters",
    "That of each round hole, slot, thread and countersink."};
constexpr Quantity edge_distance{&machine_hole, "distance from the hole's centre to the edge", "mm", "edge-distance", "",
    "From a hole's centre, or the ends of a slot's axis, to the nearest outer or inner contour.", {}, Bounded::below};
constexpr Quantity hole_spacing{&machine_hole, "distance to the next hole", "mm", "hole-spacing", "",
    "Between the centres of two holes on one face.", {}, Bounded::below};
constexpr Quantity mitre_angle{&machine_mitre, "mitre", "degrees", "mitre-angle", "mitre-angles",
    "The size of each mitre that the header declares. A square cut always passes."};
constexpr Quantity block{&machine_work, "block", "", "", "blocks",
    "Each block that asks for work. Work on a defined plane also needs E.", block_letters};
constexpr Quantity face{&machine_work, "face", "", "", "faces", "Each face with a hole, a contour or a mark.", face_letters.spellings};
// clang-format on

}  // namespace quantity

constexpr std::array all_machine_rules{&machine_stock, &machine_hole, &machine_mitre, &machine_work};
constexpr std::array all_quantities{
    &quantity::profile,     &quantity::length,        &quantity::height,        &quantity::flange_width,
    &quantity::thickness,   &quantity::hole_diameter, &quantity::edge_distance, &quantity::hole_spacing,
    &quantity::mitre_angle, &quantity::block,         &quantity::face,
};

void measure_header(const Header& header, MachineCheck& machine) {
    const auto hold = [&](const Quantity& quantity, const Measure& measure) {
        if (const auto value = positive(measure)) {
            machine.hold(quantity, *value, measure.origin);
        }
    };
    if (header.code.value) {
        machine.hold(quantity::profile, profile_codes[*header.code.value], header.code.origin);
    }
    hold(quantity::length, header.saw_length.value > header.length.value ? header.saw_length : header.length);
    hold(quantity::height, header.height);
    hold(quantity::thickness, header.web_thickness);
    if (!header.is_plate()) {
        hold(quantity::flange_width, header.flange_width);
        if (header.flange_thickness.value != header.web_thickness.value) {
            hold(quantity::thickness, header.flange_thickness);
        }
    }
    for (const Measure* mitre :
         {&header.web_start_mitre, &header.web_end_mitre, &header.flange_start_mitre, &header.flange_end_mitre}) {
        hold(quantity::mitre_angle, {std::abs(mitre->value.value_or(0)), mitre->origin});
    }
}

void measure_block(const Block& block, MachineCheck& machine) {
    const std::string letters = block.code.kind == BlockKind::plane ? "E" : BlockCode{block.code.kind}.letters();
    if (std::ranges::count(quantity::block_letters, letters) > 0) {
        machine.hold(quantity::block, letters, block.line.origin);
    }
    const auto hold_faces = [&](const auto& items) {
        for (const auto& item : items) {
            if (item.place.face) {
                machine.hold(quantity::face, face_letters[*item.place.face], item.line.origin);
            }
        }
    };
    hold_faces(block.all<Hole>());
    hold_faces(block.all<Mark>());
    hold_faces(block.all<ContourPoint>());
}

/// `most` if no edge is nearer than that.
double distance_to_edge(const Material& material, Point point, double most) {
    double least = 0;
    for (int step = 0; step < 24 && (step > 0 || material.has_edge_near(point, most)); ++step) {
        const double middle = (least + most) / 2;
        (material.has_edge_near(point, middle) ? most : least) = middle;
    }
    return most;
}

void measure_edge_distances(const Context& context, const Sheet& sheet, MachineCheck& machine) {
    const auto wanted = machine.least(quantity::edge_distance);
    const auto material = wanted && !sheet.holes.empty() ? Material::of(context, sheet) : std::nullopt;
    for (const Hole* hole : sheet.holes) {
        if (material && hole->is_opening()) {
            double nearest = *wanted;
            for (const Point centre : HoleShape::of(*hole).corners()) {
                nearest = distance_to_edge(*material, centre, nearest);
            }
            machine.hold(quantity::edge_distance, nearest, hole->line.origin);
        }
    }
}

void measure_hole_spacing(const Sheet& sheet, MachineCheck& machine) {
    const auto wanted = machine.least(quantity::hole_spacing);
    std::vector<const Hole*> holes;
    std::vector<Box> centres;
    for (const Hole* hole : sheet.holes) {
        if (wanted && hole->is_opening()) {
            holes.push_back(hole);
            centres.push_back(Box::around(HoleShape::of(*hole).centre(), 0));
        }
    }
    const BoxTree tree(centres);
    for (std::size_t index = 0; index < holes.size(); ++index) {
        machine.hold(quantity::hole_spacing, *wanted, holes[index]->line.origin);  // A hole without a neighbour passes.
        tree.any(centres[index].grown(*wanted), [&](std::size_t other) {
            auto finding = other < index
                               ? machine.hold(quantity::hole_spacing, distance(centres[index].low, centres[other].low),
                                              holes[index]->line.origin)
                               : std::nullopt;
            if (finding) {
                finding->related(holes[other]->line.origin, "the other hole");
            }
            return finding.has_value();
        });
    }
}

}  // namespace

RuleGroup machine_rules() {
    return {"Limits of a machine", all_machine_rules};
}

std::span<const Quantity* const> machine_quantities() {
    return all_quantities;
}

void measure_for_machine(const Context& context, MachineCheck& machine) {
    measure_header(context.header, machine);
    for (const Block& block : context.part.blocks) {
        measure_block(block, machine);
        for (const Hole& hole : block.all<Hole>()) {
            if (hole.diameter > 0 && hole.kind != HoleKind::centre_mark) {
                machine.hold(quantity::hole_diameter, hole.diameter, hole.line.origin);
            }
        }
    }
    for (const Sheet& sheet : context.sheets) {
        measure_edge_distances(context, sheet, machine);
        measure_hole_spacing(sheet, machine);
    }
}

}  // namespace cadconform::dstv
