#include <algorithm>
#include <cmath>

#include "core/text/text.hpp"
#include "formats/dstv/stock.hpp"
#include "rules/dstv/fixes.hpp"
#include "rules/dstv/topics.hpp"

namespace cadconform::dstv {
namespace {

constexpr Rule quantity_invalid{
    .id = "dstv/quantity-invalid",
    .severity = Severity::error,
    .harm = Harm::endangers_part,
    .clause = clause::header,
    .summary = "The quantity is a whole number of pieces.",
    .why = "The receiver makes the wrong number of pieces, or none.",
    .remedy = "Write how many pieces are to be made.",
    .reading = "A quantity of 0 is a warning.",
};

constexpr Rule dimension_invalid{
    .id = "dstv/dimension-invalid",
    .severity = Severity::error,
    .clause = clause::header,
    .summary = "The dimensions that the profile has are above zero, and no header value but a mitre is negative.",
    .why = "The machine places every cut and hole from these dimensions.",
    .remedy = "Write the profile's dimensions in the lines that the standard gives them.",
    .reading = "A special profile needs only its length. A round section may give its diameter as height or as flange "
               "width, and a tube its wall as either thickness.",
};

constexpr Rule section_impossible{
    .id = "dstv/section-impossible",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = plausibility,
    .summary = "Flanges, webs and the radius fit inside the profile's height and width.",
    .why = "Two header lines have probably changed places.",
    .remedy = "Check the order: height, flange width, flange thickness, web thickness.",
};

constexpr Rule length_implausible{
    .id = "dstv/length-implausible",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = plausibility,
    .summary = "A part is from 3 mm to 40 m long.",
    .why = "The decimal point has probably slipped, or the length is in metres or has a comma between its thousands.",
    .remedy = "Write the length in millimetres.",
    .reading = "Mills roll up to 36 m; the longest real part that we have seen has 17 m. A length of under 40 mm with "
               "a saw length of more than three times that is taken for one number, as in 2,400.",
};

constexpr Rule plate_flange_fields{
    .id = "dstv/plate-flange-fields",
    .severity = Severity::deviation,
    .clause = clause::header,
    .summary = "A plate has 0 as its flange width and flange thickness.",
    .why = "A receiver that trusts these lines gives the plate flanges, or takes its size from the wrong line.",
    .remedy = "Write the width as the height, the thickness as the web thickness, and 0.00 in the two lines between.",
};

constexpr Rule plate_weight_per_metre{
    .id = "dstv/plate-weight-per-metre",
    .severity = Severity::deviation,
    .clause = clause::header,
    .summary = "A plate's weight is given per square metre.",
    .why = "Weights worked out from it are wrong by the plate's width.",
    .remedy = "Write kilograms per square metre: 7.85 for each millimetre of steel.",
    .reading = "Fires only where the value is within 3% of a steel strip's weight per metre, and far from that per "
               "square metre.",
};

constexpr Rule saw_length_too_short{
    .id = "dstv/saw-length-too-short",
    .severity = Severity::error,
    .clause = clause::saw_length,
    .summary = "The saw length is not less than the length.",
    .why = "The bar is sawn shorter than the part.",
    .remedy = "Write the part's length first, then a comma and the longer raw length.",
    .reading = "A saw length of 0 counts as not given. If the contours end at the saw length, the two have only "
               "changed places: a deviation.",
};

constexpr Rule text_too_long{
    .id = "dstv/text-too-long",
    .severity = Severity::deviation,
    .clause = clause::units,
    .summary = "Free text has at most 80 characters.",
    .why = "Receivers cut it off.",
    .remedy = "Shorten the text.",
    .reading = "Holds for the header and the contents of IN. Comments may be longer.",
};

constexpr Rule part_unidentified{
    .id = "dstv/part-unidentified",
    .severity = Severity::warning,
    .harm = Harm::harmless,
    .clause = clause::header,
    .summary = "A part should have a part or position number, in the line that EINZELTEILNR names.",
    .why = "The workshop cannot tell which part of the list this is.",
    .remedy = "Fill in the number.",
};

constexpr Rule tolerance_order{
    .id = "dstv/tolerance-order",
    .severity = Severity::error,
    .clause = clause::tolerances,
    .summary = "A TO line gives the maximum first, then the minimum.",
    .why = "No length can meet the tolerance.",
    .remedy = "Exchange the two values.",
};

constexpr Rule tolerance_repeated{
    .id = "dstv/tolerance-repeated",
    .severity = Severity::warning,
    .harm = Harm::harmless,
    .clause = clause::tolerances,
    .summary = "A part should have one length tolerance.",
    .why = "It holds for the whole length, so the receiver has to choose between them.",
    .remedy = "Keep one TO line.",
};

void check_quantity(const Measure& quantity, Findings& findings) {
    findings.exercise(quantity_invalid);
    if (quantity.value == 0.0) {
        findings.add_as(Severity::warning, quantity_invalid, quantity.origin, "the quantity is 0");
    } else if (quantity.value && (*quantity.value < 0 || *quantity.value != std::floor(*quantity.value))) {
        findings.add(quantity_invalid, quantity.origin, "the quantity is {}; expected a whole number from 1",
                     *quantity.value);
    }
}

bool is_required(const Header& header, const Measure& measure) {
    if (&measure == &header.length || !header.code.value) {
        return &measure == &header.length;
    }
    const bool is_height = &measure == &header.height;
    const bool is_web_thickness = &measure == &header.web_thickness;
    switch (*header.code.value) {
        case ProfileCode::special: return false;
        case ProfileCode::plate: return is_height || is_web_thickness;
        case ProfileCode::round: return is_height && !positive(header.flange_width);
        case ProfileCode::round_tube:
            return (is_height && !positive(header.flange_width)) ||
                   (is_web_thickness && !positive(header.flange_thickness));
        default:
            return is_height || is_web_thickness || &measure == &header.flange_width ||
                   &measure == &header.flange_thickness;
    }
}

void check_dimensions(const Header& header, Findings& findings) {
    findings.exercise(dimension_invalid);
    for (const Measure* measure : {&header.length, &header.height, &header.flange_width, &header.flange_thickness,
                                   &header.web_thickness, &header.radius, &header.weight, &header.paint_surface}) {
        if (measure->value && (*measure->value < 0 || (*measure->value == 0 && is_required(header, *measure)))) {
            findings.add(dimension_invalid, measure->origin, "the {} is {:.2f}; expected {}", name_of(header, *measure),
                         *measure->value, is_required(header, *measure) ? "more than 0" : "0 or more");
        }
    }
}

/// Checks that `count` walls of this thickness leave room inside the extent.
void check_walls(const Header& header, const Measure& thickness, int count, const Measure& extent, Findings& findings) {
    if (!positive(thickness) || !positive(extent)) {
        return;
    }
    findings.exercise(section_impossible);
    if (!walls_fit(thickness, count, extent)) {
        findings
            .add(section_impossible, thickness.origin, "a {} of {:.2f} mm does not fit a {} of {:.2f} mm",
                 name_of(header, thickness), *thickness.value, name_of(header, extent), *extent.value)
            .related(extent.origin, name_of(header, extent));
    }
}

void check_proportions(const Header& header, Findings& findings) {
    const auto code = header.code.value;
    if (code == ProfileCode::round_tube) {
        check_walls(header, header.web_thickness, 2, header.height, findings);
    } else if (code && code != ProfileCode::plate && code != ProfileCode::round && code != ProfileCode::special) {
        check_walls(header, header.flange_thickness, header.is_one_plate(Face::top) ? 1 : 2, header.height, findings);
        check_walls(header, header.web_thickness, code == ProfileCode::box ? 2 : 1, header.flange_width, findings);
        if (has_sound_section(header)) {
            check_walls(header, header.radius, code == ProfileCode::i ? 2 : 1, header.flange_width, findings);
        }
    }
}

void check_length_range(const Header& header, Findings& findings) {
    const auto length = positive(header.length);
    if (!length) {
        return;
    }
    findings.exercise(length_implausible);
    const double longest = *stock_length(header);
    if (*length < 40 && longest > 3 * *length) {
        findings.add(length_implausible, header.length.origin,
                     "the length is {:.2f} mm and the saw length {:.2f} mm; is the comma one between thousands?",
                     *length, longest);
    } else if (*length < 3 || longest > 40'000) {
        const Measure& measure = *length < 3 || *length == longest ? header.length : header.saw_length;
        findings.add(length_implausible, measure.origin, "the {} is {:.2f} mm; expected 3 mm to 40 m",
                     name_of(header, measure), *measure.value);
    }
}

void check_plate(const Context& context, Findings& findings) {
    const Header& header = context.header;
    findings.exercise(plate_flange_fields, plate_weight_per_metre);
    if (positive(header.web_thickness) && (positive(header.flange_width) || positive(header.flange_thickness))) {
        auto entry =
            findings.add(plate_flange_fields,
                         positive(header.flange_width) ? header.flange_width.origin : header.flange_thickness.origin,
                         "plate has a flange width of {:.2f} and a flange thickness of {:.2f}; expected 0 for both",
                         header.flange_width.value.value_or(0), header.flange_thickness.value.value_or(0));
        offer_plate_without_flanges(context, entry);
    }
    if (positive(header.weight) && positive(header.height) && positive(header.web_thickness)) {
        constexpr double steel = 7.85;  // kg per square metre and millimetre
        const double per_square_metre = steel * *header.web_thickness.value;
        const double width_in_metres = *header.height.value / 1000;
        const double ratio = *header.weight.value / per_square_metre;
        // Aluminium weighs a third of steel, so at about that width the value could be either.
        const bool is_ambiguous = std::abs(ratio - 1) < 0.15 || std::abs(ratio - 0.345) < 0.02;
        if (std::abs(ratio / width_in_metres - 1) < 0.03 && !is_ambiguous) {
            findings.add(plate_weight_per_metre, header.weight.origin,
                         "the weight {:.2f} is per metre; per square metre it is {:.2f}", *header.weight.value,
                         per_square_metre);
        }
    }
}

void check_saw_length(const Context& context, Findings& findings) {
    const Header& header = context.header;
    if (header.saw_length.value.value_or(0) == 0 || !positive(header.length)) {
        return;
    }
    findings.exercise(saw_length_too_short);
    if (*header.saw_length.value < *header.length.value - context.tolerances.rounding) {
        Box reach;
        context.for_each_contour(
            [&](const Sheet&, const Contour& contour) { reach.include(contour.outline.bounds()); });
        const bool is_exchanged = std::abs(reach.high.x - *header.saw_length.value) <= context.tolerances.extent;
        findings.add_as(is_exchanged ? Severity::deviation : Severity::error, saw_length_too_short,
                        header.saw_length.origin, "the saw length is {:.2f} mm, less than the length of {:.2f} mm",
                        *header.saw_length.value, *header.length.value);
    }
}

void check_texts(const Part& part, Findings& findings) {
    findings.exercise(text_too_long);
    const auto check = [&](std::string_view name, std::string_view text, Span span) {
        if (text.size() > 80 && count_characters(text) > 80) {
            findings.add(text_too_long, span, "the {} has {} characters; at most 80 are allowed", name,
                         count_characters(text));
        }
    };
    for (const auto& field : header_texts) {
        check(field.name, (part.header.*field.member).value, (part.header.*field.member).origin);
    }
    for (const Text& info : part.header.info) {
        check("info text", info.value, info.origin);
    }
    for (const Information* information : part.all<Information>()) {
        check("information", information->content, information->line.origin);
    }
}

void check_identity(const Header& header, Findings& findings) {
    if (!header.code.value) {
        return;
    }
    findings.exercise(part_unidentified);
    const auto named = header.declarations.part_number_line;
    const bool has_part_number = !header.part_number.value.empty() && named != PartNumberLine::position;
    const bool has_position = !header.position.value.empty() && named != PartNumberLine::part_number;
    if (!has_part_number && !has_position) {
        findings.add(part_unidentified,
                     named == PartNumberLine::part_number ? header.part_number.origin : header.position.origin, "{}",
                     named ? "the line that EINZELTEILNR names is empty" : "part and position number are both empty");
    }
}

void check_length_tolerances(const Part& part, Findings& findings) {
    const std::vector<const LengthTolerance*> all = part.all<LengthTolerance>();
    for (const LengthTolerance* each : all) {
        findings.exercise(tolerance_order, tolerance_repeated);
        if (each->maximum < each->minimum) {
            findings.add(tolerance_order, each->line.origin, "the maximum {:.2f} is less than the minimum {:.2f}",
                         each->maximum, each->minimum);
        }
        if (each != all.front()) {
            findings.add(tolerance_repeated, each->line.origin, "the part already has a length tolerance")
                .related(all.front()->line.origin, "the first");
        }
    }
}

void check_header(const Context& context, Findings& findings) {
    const Header& header = context.header;
    check_quantity(header.quantity, findings);
    check_dimensions(header, findings);
    check_proportions(header, findings);
    check_length_range(header, findings);
    if (header.is_plate()) {
        check_plate(context, findings);
    }
    check_saw_length(context, findings);
    check_texts(context.part, findings);
    check_identity(header, findings);
    check_length_tolerances(context.part, findings);
}

constexpr std::array header_rules{
    &quantity_invalid,    &dimension_invalid,      &section_impossible,   &length_implausible,
    &plate_flange_fields, &plate_weight_per_metre, &saw_length_too_short, &text_too_long,
    &part_unidentified,   &tolerance_order,        &tolerance_repeated,
};

}  // namespace

const Topic<Context> header_topic{{"Header values and length tolerance", header_rules}, check_header};

}  // namespace cadconform::dstv
