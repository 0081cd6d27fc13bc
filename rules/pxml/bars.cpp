#include <map>

#include "core/text/numbers.hpp"
#include "core/text/text.hpp"
#include "formats/pxml/bar_shape.hpp"
#include "rules/pxml/topics.hpp"

namespace cadconform::pxml {
namespace {

constexpr Rule bar_without_size{
    .id = "pxml/bar-without-size",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = {standard, "3.10.4, 3.10.16"},
    .summary = "A bar has a Diameter, and at least one Segment that gives it a length.",
    .why = "The machine has nothing to cut.",
    .remedy = "Give the size, or put reinforcement that is not described into a Steel of Type extiron.",
};

constexpr Rule shape_mode_missing{
    .id = "pxml/shape-mode-missing",
    .severity = Severity::warning,
    .harm = Harm::harmless,
    .clause = {standard, "3.10.1.4"},
    .summary = "A bent bar says in which ShapeMode it is drawn.",
    .why = "The data is incomplete: the receiver has to guess whether lengths and places allow for the bends.",
    .remedy = "Write realistic, schematic or polygonal.",
    .reading = "For a straight bar the mode is immaterial. Reported once a file.",
};

constexpr Rule segment_too_short{
    .id = "pxml/segment-too-short",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = {standard, "3.10.16.9"},
    .summary = "A segment is at least as long as what the bends at its ends take from it.",
    .why = "The receiver lengthens the segment, so the bar comes out larger than drawn.",
    .remedy = "Lengthen the segment, or use a smaller radius or bending device.",
    .reading = "The radius is R or that of the bending device, whichever is larger. L = 0 is how an arc is written and "
               "passes, as does the L that 3.10.16.11 gives an arc, and any L of a polygonal bar (3.10.1.3).",
};

constexpr Rule radius_below_device{
    .id = "pxml/radius-below-device",
    .severity = Severity::note,
    .clause = {standard, "3.10.13"},
    .summary = "A bend's R is at least half the BendingDevice plus half the Diameter.",
    .why =
        "The larger radius counts, so R has no effect. It may be the inner radius, where PXML wants that of the core.",
    .remedy = "Write the radius of the core, or 0.",
    .reading = "Reported once for each bar.",
};

constexpr Rule bend_beyond_half_turn{
    .id = "pxml/bend-beyond-half-turn",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = {standard, "3.10.16.1, footnote 45"},
    .summary = "A bend without a radius is at most 180 degrees, or a full turn round its BendingDevice.",
    .why = "A sharp bend of 270 degrees looks like one of -90 in the drawing, but the machine bends a loop.",
    .remedy = "Subtract 360 degrees, or give the radius of the loop.",
};

constexpr Rule bend_after_spiral{
    .id = "pxml/bend-after-spiral",
    .severity = Severity::error,
    .clause = {standard, "3.10.16.10"},
    .summary = "The straight segment after a spiral has a BendY of 0.",
    .why = "Machines and BVBS cannot bend at the end of an arc, and drop the angle.",
    .remedy = "Put a segment without a bend between the spiral and the bend.",
};

constexpr Rule spiral_without_size{
    .id = "pxml/spiral-without-size",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = {standard, "3.10.16.10"},
    .summary = "A spiral has its radius in L and its angle in BendY.",
    .why = "R is ignored on a spiral, so without L or BendY it has no length.",
    .remedy = "Move the radius to L, and give the angle.",
};

constexpr Rule spiral_not_realistic{
    .id = "pxml/spiral-not-realistic",
    .severity = Severity::warning,
    .harm = Harm::harmless,
    .clause = {standard, "3.10.16.10"},
    .summary = "A bar with a spiral has the ShapeMode realistic.",
    .why = "Spirals are not defined for the other modes.",
    .remedy = "Write the bar in the realistic mode.",
};

constexpr Rule position_beyond_bar{
    .id = "pxml/position-beyond-bar",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = {standard, "3.10.14.2, 3.10.15.2"},
    .summary = "The Position of a Spacer or WeldingPoint lies on its bar.",
    .why = "The spacer is not set, or the joint is not welded.",
    .remedy = "Measure the position from the start of the bar, along its segments.",
    .reading = "The bar's length is the theoretical one, or the real one where arcs make that longer.",
};

constexpr Rule weld_group_incomplete{
    .id = "pxml/weld-group-incomplete",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = {standard, "3.10.15.3, 3.10.15.4"},
    .summary = "A guided point shares its GroupID with a guiding point, and a weld with a GroupID has a partner.",
    .why = "The guided bar does not move with the bend, or the second bar of the joint is unknown.",
    .remedy = "Give both points the same GroupID.",
    .reading =
        "Partners are sought in the same Slab. A weld that is alone in its group is a note, and other marks pass.",
};

/// Up to the wire of a long spiral.
constexpr Range bar_lengths{30, 1e6};

bool is_bent(const BarShape& shape) {
    return std::ranges::any_of(shape.segments, [&](const Segment& each) {
        return each.is_spiral || (each.bend_y != 0 && &each != &shape.segments.front());
    });
}

/// Returns whether the bar has a length to measure positions by.
bool check_bar_size(const Item& bar, const BarShape& shape, bool is_extiron, Findings& findings) {
    const bool has_fault_of_its_own = std::ranges::any_of(shape.segments, [](const Segment& each) {
        return each.length < 0 || (each.is_spiral && (each.length == 0 || each.bend_y == 0));
    });
    const double reach = shape.reach();
    const bool has_length = !has_fault_of_its_own && reach > 0;
    if (is_extiron) {
        return has_length;
    }
    findings.exercise(bar_without_size);
    if (!has_length && !has_fault_of_its_own) {
        findings.add(bar_without_size, bar.origin, "Bar has {}; expected a length above 0",
                     shape.segments.empty() ? "no Segment" : "only Segments without length");
    } else if (bar.number("Diameter") == 0) {
        findings.add(bar_without_size, bar.place_of("Diameter"),
                     "Bar has a Diameter of 0; expected the size of its wire");
    } else if (has_length && !bar_lengths.holds(reach)) {
        findings.add(Fault(size_implausible).repeated(), bar.all("Segment").front().place_of("L"),
                     "Bar is {:g} mm long; expected {:g} to {}", reach, bar_lengths.least,
                     with_thousands(bar_lengths.most));
        return false;
    }
    return has_length;
}

void check_spirals(const Item& bar, const BarShape& shape, double tolerance, Findings& findings) {
    const std::span<const Item> items = bar.all("Segment");
    bool has_spiral = false;
    for (std::size_t index = 0; index < items.size(); ++index) {
        const Segment& segment = shape.segments[index];
        if (!segment.is_spiral) {
            continue;
        }
        has_spiral = true;
        findings.exercise(spiral_without_size, bend_after_spiral, spiral_not_realistic);
        if (segment.length == 0 || segment.bend_y == 0) {
            findings.add(spiral_without_size, items[index].origin,
                         "the spiral has a radius L of {:g} mm and an angle BendY of {:g}; expected both",
                         segment.length, segment.bend_y);
        }
        if (index + 1 < items.size() && !shape.segments[index + 1].is_spiral &&
            std::abs(shape.segments[index + 1].bend_y) > tolerance) {
            findings.add(bend_after_spiral, items[index + 1].place_of("BendY"),
                         "BendY after a spiral is {:g}; expected 0", shape.segments[index + 1].bend_y);
        }
    }
    if (const std::string_view mode = bar.text("ShapeMode"); has_spiral && !mode.empty() && mode != "realistic") {
        findings.add(spiral_not_realistic, bar.place_of("ShapeMode"),
                     "ShapeMode is {}, but the bar has a spiral; expected realistic", mode);
    }
}

void check_segment_lengths(const Item& bar, const BarShape& shape, double tolerance, Findings& findings) {
    if (bar.text("ShapeMode") == "polygonal") {
        return;
    }
    findings.exercise(segment_too_short);
    for (std::size_t index = 0; index < shape.segments.size(); ++index) {
        const Segment& segment = shape.segments[index];
        const bool is_arc = segment.length <= tolerance || std::abs(segment.length - segment.setback()) <= tolerance;
        if (const double needed = shape.setbacks(index);
            !segment.is_spiral && !is_arc && segment.length < needed - tolerance) {
            findings.add(segment_too_short, bar.all("Segment")[index].place_of("L"),
                         "L is {:g} mm, but the bends at its ends take {:.1f} mm", segment.length, needed);
        }
    }
}

/// An arc is written with an L of 0 or next to it, so a bar that has an R is not judged.
void check_stubs(const Item& bar, const BarShape& shape, double tolerance, Findings& findings) {
    constexpr double longest_stub = 1.5;  // Longer ones are pxml/segment-too-short, if the bends have a radius.
    const std::span<const Item> items = bar.all("Segment");
    const auto stub = std::ranges::find_if(
        shape.segments, [&](const Segment& each) { return each.length > tolerance && each.length <= longest_stub; });
    if (stub != shape.segments.end() && bar_lengths.holds(shape.reach()) &&
        std::ranges::none_of(items, [](const Item& each) { return each.number("R") > 0; })) {
        findings.add(Fault(size_implausible).repeated(),
                     items[static_cast<std::size_t>(stub - shape.segments.begin())].place_of("L"),
                     "L of Segment is {:g} mm; expected 0, or enough to bend", stub->length);
    }
}

void check_bends(const Item& bar, const BarShape& shape, const Tolerances& tolerances, Findings& findings) {
    findings.exercise(bend_beyond_half_turn, radius_below_device);
    const std::span<const Item> items = bar.all("Segment");
    const double widest = bar.find("BendingDevice") != nullptr ? 360 : 180;
    const Item* tight = nullptr;
    for (std::size_t index = 1; index < items.size(); ++index) {
        const Segment& segment = shape.segments[index];
        if (segment.is_spiral || shape.segments[index - 1].is_spiral || segment.bend_y == 0) {
            continue;
        }
        const double stated = items[index].number("R");
        if (stated < -tolerances.point) {
            findings.add(negative_size, items[index].place_of("R"), "R of Segment is {:g}; expected 0 or more", stated);
        } else if (stated <= 0 && std::abs(segment.bend_y) > widest + tolerances.angle) {
            findings.add(bend_beyond_half_turn, items[index].place_of("BendY"),
                         "BendY is {:g} without a radius; expected {:g} to {:g}", segment.bend_y, -widest, widest);
        } else if (tight == nullptr && stated > 0 && stated < segment.radius - tolerances.length) {
            tight = &items[index];
        }
    }
    if (tight != nullptr) {
        findings
            .add(radius_below_device, tight->place_of("R"),
                 "R is {:g} mm, but the bending device gives {:g} mm, which counts", tight->number("R"),
                 device_radius(bar))
            .related(bar.place_of("BendingDevice"), "the device");
    }
}

void check_positions(const Item& bar, const BarShape& shape, double tolerance, Findings& findings) {
    if (bar.items.size() == shape.segments.size()) {
        return;
    }
    findings.exercise(position_beyond_bar);
    const double reach = shape.reach();
    for (const Item& point : bar.items) {
        if (const double position = point.number("Position"); position < -tolerance || position > reach + tolerance) {
            findings.add(position_beyond_bar, point.place_of("Position"),
                         "{} is at {:g} mm; expected 0 to {:g}, the length of the bar", point.table.name(), position,
                         reach);
        }
    }
}

constexpr std::int64_t guided_point = -29;
constexpr std::int64_t guiding_point = -30;

struct WeldGroup {
    std::size_t size = 0;
    bool has_guide = false;
};

void check_weld_partner(const Item& point, const WeldGroup& group, Findings& findings) {
    const std::string_view id = point.text("GroupID");
    const std::int64_t type = point.integer("WeldingPointType").value_or(0);
    if (type == guided_point || !id.empty()) {
        findings.exercise(weld_group_incomplete);
    }
    if (type == guided_point && (id.empty() || !group.has_guide)) {
        findings.add(weld_group_incomplete, point.place_of("GroupID"),
                     "the guided point has {}; expected that of a guiding point, type -30",
                     id.empty() ? "no GroupID" : "the GroupID " + quote(id));
    } else if (type >= 0 && !id.empty() && group.size == 1) {
        findings.add_as(Severity::note, weld_group_incomplete, point.place_of("GroupID"),
                        "no other WeldingPoint of the Slab has the GroupID {}", quote(id));
    }
}

void check_weld_groups(const Item& slab, Findings& findings) {
    std::vector<const Item*> points;
    std::map<std::string_view, WeldGroup> groups;
    for (const Item& steel : slab.all("Steel")) {
        for (const Item& bar : steel.all("Bar")) {
            for (const Item& point : bar.all("WeldingPoint")) {
                points.push_back(&point);
                WeldGroup& group = groups[point.text("GroupID")];
                ++group.size;
                group.has_guide = group.has_guide || point.integer("WeldingPointType") == guiding_point;
            }
        }
    }
    if (points.empty() || !slab.is_sound()) {
        return;
    }
    for (const Item* point : points) {
        check_weld_partner(*point, groups.at(point->text("GroupID")), findings);
    }
}

void check_bar(const Item& bar, bool is_extiron, const Tolerances& tolerances, Findings& findings) {
    const BarShape shape = BarShape::of(bar);
    if (check_bar_size(bar, shape, is_extiron, findings)) {
        check_positions(bar, shape, tolerances.length, findings);
    }
    if (!is_bent(shape)) {
        return;
    }
    findings.exercise(shape_mode_missing);
    if (bar.find("ShapeMode") == nullptr) {
        findings.add(Fault(shape_mode_missing).repeated(), bar.origin,
                     "bent Bar has no ShapeMode; expected realistic, schematic or polygonal");
    }
    check_spirals(bar, shape, tolerances.angle, findings);
    check_segment_lengths(bar, shape, tolerances.length, findings);
    check_stubs(bar, shape, tolerances.point, findings);
    check_bends(bar, shape, tolerances, findings);
}

void check_bars(const Context& context, Findings& findings) {
    for (const Item* steel : context.all("Steel")) {
        // If the Type could not be read, it may have been extiron.
        const bool is_extiron = steel->is_damaged || steel->text("Type") == "extiron";
        for (const Item& bar : steel->all("Bar")) {
            if (bar.is_sound()) {
                check_bar(bar, is_extiron, context.tolerances, findings);
            }
        }
    }
    for (const Item* slab : context.all("Slab")) {
        check_weld_groups(*slab, findings);
    }
}

constexpr std::array bar_rules{
    &bar_without_size,  &shape_mode_missing,  &segment_too_short,    &radius_below_device, &bend_beyond_half_turn,
    &bend_after_spiral, &spiral_without_size, &spiral_not_realistic, &position_beyond_bar, &weld_group_incomplete,
};

}  // namespace

const Topic<Context> bar_topic{{"Bars", bar_rules}, check_bars};

}  // namespace cadconform::pxml
