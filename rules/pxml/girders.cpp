#include "rules/pxml/topics.hpp"

namespace cadconform::pxml {
namespace {

constexpr Rule girder_without_length{
    .id = "pxml/girder-without-length",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = {standard, "3.11.1, 3.11.13.2"},
    .summary = "A girder has a Length.",
    .why = "The machine has nothing to cut. Sections give only the pattern, not the length.",
    .remedy = "Write the Length.",
};

constexpr Rule girder_too_low{
    .id = "pxml/girder-too-low",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = {standard, "3.11.3"},
    .summary = "A girder's Height has room for both chords and both excesses.",
    .why = "The chords would run through each other. The Height may be in centimetres.",
    .remedy = "Write the overall height in millimetres.",
};

constexpr Rule position_beyond_girder{
    .id = "pxml/position-beyond-girder",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = {standard, "3.11.11, 3.11.12"},
    .summary = "The Position of an AnchorBar or GirderExt lies on its girder.",
    .why = "The machine welds or grips where there is no girder.",
    .remedy = "Measure the position from the start of the girder.",
};

constexpr Rule section_out_of_range{
    .id = "pxml/section-out-of-range",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = {standard, "3.11.13.1"},
    .summary =
        "A Section has a positive L, a shift S of at most half of L, and a flat part F from 0 to twice the shift.",
    .why = "The diagonal wire would run backward, or its flat part would have no side to lie on.",
    .remedy = "Correct the value that the message names.",
    .reading = "The limit on F is twice the real shift, which depends on bending radii that the file does not give. "
               "It is never more than S, so S stands for it.",
};

constexpr Range girder_heights{30, 800};

void check_section(const Item& section, double tolerance, Findings& findings) {
    findings.exercise(section_out_of_range);
    const double period = section.number("L");
    const double shift = section.number("S");
    const double flat = section.number("F");
    if (period <= 0) {
        findings.add(section_out_of_range, section.place_of("L"), "L of Section is {:g} mm; expected more than 0",
                     period);
    } else if (std::abs(shift) > period / 2 + tolerance) {
        findings.add(section_out_of_range, section.place_of("S"), "S is {0:g} mm; expected -{1:g} to {1:g}, half of L",
                     shift, period / 2);
    } else if (flat < -tolerance || flat > 2 * std::abs(shift) + tolerance) {
        findings.add(section_out_of_range, section.place_of("F"), "F is {:g} mm; expected 0 to {:g}, twice the shift",
                     flat, 2 * std::abs(shift));
    }
}

void check_girder(const Item& girder, const Tolerances& tolerances, Findings& findings) {
    findings.exercise(girder_without_length, girder_too_low);
    const double span = girder.number("Length");
    if (span == 0) {
        findings.add(girder_without_length, girder.place_of("Length"), "Girder has a Length of 0; expected more");
    }
    const double height = girder.number("Height");
    const double needed = girder.number("TopExcess") + girder.number("TopFlangeDiameter") +
                          girder.number("BottomFlangeDiameter") + girder.number("BottomExcess");
    if (height > 0 && height < needed - tolerances.length) {
        findings.add(girder_too_low, girder.place_of("Height"),
                     "Height is {:g} mm, but the chords and excesses take {:g} mm", height, needed);
    } else if (height > 0 && !girder_heights.holds(height)) {
        findings.add(Fault(size_implausible).repeated(), girder.place_of("Height"),
                     "Height of Girder is {:g} mm; expected {:g} to {:g}", height, girder_heights.least,
                     girder_heights.most);
    }
    for (const Item& child : girder.items) {
        if (child.table == "Section") {
            check_section(child, tolerances.point, findings);
            continue;
        }
        findings.exercise(position_beyond_girder);
        if (const double position = child.number("Position");
            span > 0 && (position < -tolerances.length || position > span + tolerances.length)) {
            findings.add(position_beyond_girder, child.place_of("Position"),
                         "{} is at {:g} mm; expected 0 to {:g}, the length of the girder", child.table.name(), position,
                         span);
        }
    }
}

void check_girders(const Context& context, Findings& findings) {
    for (const Item* girder : context.all("Girder")) {
        if (girder->is_sound()) {
            check_girder(*girder, context.tolerances, findings);
        }
    }
}

constexpr std::array girder_rules{&girder_without_length, &girder_too_low, &position_beyond_girder,
                                  &section_out_of_range};

}  // namespace

const Topic<Context> girder_topic{{"Lattice girders", girder_rules}, check_girders};

}  // namespace cadconform::pxml
