#include <algorithm>
#include <cmath>
#include <span>
#include <utility>

#include "core/text/numbers.hpp"
#include "core/text/text.hpp"
#include "rules/dstv/quantities.hpp"
#include "rules/dstv/series.hpp"
#include "rules/dstv/topics.hpp"

namespace cadconform::dstv {
namespace {

constexpr Rule header_shifted{
    .id = "dstv/header-shifted",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = plausibility,
    .summary = "No numeric header line is doubled.",
    .why = "Every later value is read as the next one: the height as the flange width, the paint surface as a mitre.",
    .remedy = "Remove the doubled line, and write four info lines.",
    .reading =
        "With three info lines, such a header still has 24 lines. It shows by a decimal number as the first info "
        "text, together with a doubled line and values that contradict each other.",
};

constexpr Rule lengths_in_inches{
    .id = "dstv/lengths-in-inches",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = clause::units,
    .summary = "Lengths are in millimetres.",
    .why = "The machine makes a part 25.4 times too small, or refuses it.",
    .remedy = "Export in millimetres.",
    .reading = "A file names no unit. This fires if the section contradicts its name or weight, or is too thin to be "
               "rolled, and all of that is resolved by reading it in inches.",
};

constexpr Rule profile_code_mismatch{
    .id = "dstv/profile-code-mismatch",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = clause::profiles,
    .summary = "The profile code should agree with the profile's name.",
    .why = "The receiver takes the cross-section from the code, and the stock from the name.",
    .remedy = "Correct whichever is wrong.",
    .reading =
        "A series of one or two letters is judged only if its sizes fit the header. SO may stand for any series, "
        "and T for an I that was split.",
};

constexpr Rule web_and_flange_exchanged{
    .id = "dstv/web-and-flange-exchanged",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = plausibility,
    .summary = "The web of an I or a channel is no thicker than its flanges.",
    .why = "The machine drills and burns to the wrong depth, and places the web wrongly.",
    .remedy = "Write the flange thickness first, then the web thickness.",
    .reading = "Series that do have such sections, as the American S and C do, are not judged. Nor is a channel of an "
               "unknown series, or an I whose weight fits only as it stands.",
};

constexpr Rule name_contradicts_section{
    .id = "dstv/name-contradicts-section",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = plausibility,
    .summary = "The dimensions agree with the numbers in the profile's name.",
    .why = "Stock is picked by the name and worked by the dimensions.",
    .remedy = "Correct whichever is wrong.",
    .reading = "The usual names of Europe, Britain, America, Russia and Asia are read; any other is not judged. Sizes "
               "may be 1 mm off and thicknesses 0.5 mm. A wall may be 10% thinner, a nominal height such as the 254 of "
               "UB254x146x31 7% off, and a plate narrower than its name says.",
};

constexpr Rule weight_contradicts_section{
    .id = "dstv/weight-contradicts-section",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = plausibility,
    .summary = "The weight agrees with the dimensions.",
    .why = "A dimension is probably wrong, and the machine works by it.",
    .remedy = "Check the dimensions, and then the weight.",
    .reading = "It may be 10% off, more than any real section is, and a plate 4 kg a square metre heavier for a "
               "pattern. A weight of 0 is not given. Unless the material's name starts with S, it may be aluminium.",
};

constexpr Rule weight_wrong{
    .id = "dstv/weight-wrong",
    .severity = Severity::warning,
    .harm = Harm::harmless,
    .clause = plausibility,
    .summary = "The weight agrees with dimensions that the profile's name bears out.",
    .why = "The part comes out right, but lists and invoices carry the wrong weight.",
    .remedy = "Write kilograms a metre, or for a plate a square metre.",
    .reading = "The allowances are those of dstv/weight-contradicts-section.",
};

constexpr Rule paint_surface_wrong{
    .id = "dstv/paint-surface-wrong",
    .severity = Severity::warning,
    .harm = Harm::harmless,
    .clause = plausibility,
    .summary = "The paint surface agrees with the dimensions.",
    .why = "Paint is ordered and invoiced by it.",
    .remedy = "Write square metres a metre, or for a plate a square metre.",
    .reading = "It may be 15% off; real sections are within 8%. A tube may count its inside. A plate may give it per "
               "metre, or count from one side to three times its sides and edges. A surface of 0 is not given.",
};

constexpr Rule stock_unnamed{
    .id = "dstv/stock-unnamed",
    .severity = Severity::warning,
    .harm = Harm::harmless,
    .clause = plausibility,
    .summary = "A part names its material and its profile, each in its own line.",
    .why = "The workshop cannot tell from the file which stock to take.",
    .remedy = "Write the material in the fifth header line and the profile in the seventh.",
};

/// In the unit of the header's weight.
Interval expected_weight(const Header& header) {
    const Interval per_metre = weight_per_metre(header);
    if (!header.is_plate()) {
        return per_metre;
    }
    constexpr double pattern = 4;
    const double smooth = per_metre.least * 1000 / *header.height.value;
    return {smooth, smooth + pattern / (1 + weight_allowance)};
}

bool weight_fits(const Header& header, double weight) {
    constexpr double steel_over_aluminium = 7.85 / 2.7;
    const auto fits = [&](double value) {
        // A plate's weight per metre has a rule of its own.
        return excess(value, expected_weight(header)) <= weight_allowance ||
               excess(value, weight_per_metre(header)) <= weight_allowance;
    };
    return fits(weight) || (!header.material.value.starts_with('S') && fits(weight * steel_over_aluminium));
}

bool has_wrong_weight(const Header& header, const NameReading& name) {
    return positive(header.weight) && !name.is_parent_section && !weight_fits(header, *header.weight.value);
}

bool is_too_thin_to_roll(const Header& header) {
    return !header.is_plate() && !header.is_round() && *header.web_thickness.value < 1 && *header.height.value < 45;
}

/// The doubled line, if the last mitre seems to have been pushed into the info text.
const Measure* find_doubled_line(const Header& header, bool is_contradictory) {
    const std::string& info = header.info[0].value;
    if (info.find('.') == std::string::npos || !parse_real(info)) {
        return nullptr;
    }
    // Only a doubled paint surface or mitre leaves the section as it was.
    const auto is_doubled = [&](const HeaderField<Measure>& field, const HeaderField<Measure>& next) {
        const bool counts =
            is_contradictory || (field.member == &Header::paint_surface && positive(header.paint_surface));
        return counts && field.line >= length_line && (header.*field.member).value == (header.*next.member).value;
    };
    const std::span fields(header_measures);
    const auto field = std::ranges::adjacent_find(fields, is_doubled);
    return field != fields.end() ? &(header.*field->member) : nullptr;
}

bool agrees_in_inches(Header header) {
    for (Measure* each : {&header.length, &header.height, &header.flange_width, &header.flange_thickness,
                          &header.web_thickness, &header.radius}) {
        each->value = each->value.value_or(0) * millimetres_in_inch;
    }
    const double weight = header.weight.value.value_or(0);
    const double from_pounds = kilograms_a_metre_in_pound_a_foot * (header.is_plate() ? 1 / 0.3048 : 1);
    return !read_profile_name(header.profile_name.value, header).contradiction &&
           (weight <= 0 || weight_fits(header, weight) || weight_fits(header, weight * from_pounds));
}

bool has_exchanged_thicknesses(const Header& header, const NameReading& name) {
    const bool is_i = header.code.value == ProfileCode::i;
    const bool is_as_named = name.gives_thicknesses && !name.contradiction;
    if (is_as_named || !(name.is_known ? name.has_thicker_flanges : is_i) ||
        *header.web_thickness.value <= *header.flange_thickness.value + 0.2) {
        return false;
    }
    if (name.is_known || !positive(header.weight)) {
        return true;
    }
    Header exchanged = header;
    std::swap(exchanged.web_thickness, exchanged.flange_thickness);
    const auto misfit = [](const Header& each) { return excess(*each.weight.value, weight_per_metre(each)); };
    return misfit(exchanged) <= misfit(header) + 0.02;
}

void report_contradiction(const Header& header, const Contradiction& contradiction, Findings& findings) {
    const Text& name = header.profile_name;
    if (contradiction.measure == nullptr) {
        findings.add(name_contradicts_section, name.origin, "{} weighs {:.1f} kg/m, but the dimensions give {:.1f}",
                     quote(name.value), contradiction.named, weight_per_metre(header).middle());
        return;
    }
    const Measure& measure = *contradiction.measure;
    const bool is_thickness = header.is_plate() && &measure == &header.web_thickness;
    findings
        .add(name_contradicts_section, measure.origin, "the {} is {:.2f} mm, but {} calls for {}{} mm",
             is_thickness ? "plate's thickness" : name_of(header, measure), *measure.value, quote(name.value),
             contradiction.is_nominal ? "about " : "", to_decimal(round_to(contradiction.named, 2)))
        .related(name.origin, "profile name");
}

void check_paint_surface(const Header& header, Findings& findings) {
    const double surface = *header.paint_surface.value;
    Interval expected = surface_per_metre(header);
    constexpr double rounding = 0.005;
    if (excess(surface, {expected.least - rounding, expected.most + rounding}) <= 0.15) {
        return;
    }
    if (header.is_plate()) {
        const double length = positive(header.length).value_or(*header.height.value);
        const double with_edges = 2 + 2 * *header.web_thickness.value * (1 / length + 1 / *header.height.value);
        if (excess(surface, {1, 3 * with_edges}) == 0) {
            return;
        }
        expected.least = with_edges;
    }
    findings.add(paint_surface_wrong, header.paint_surface.origin,
                 "the paint surface is {:.2f}, but the dimensions give about {:.2f}", surface, expected.least);
}

/// One wrong value may contradict several others, so only its likeliest cause is reported.
void check_sound_section(const Header& header, const NameReading& name, Findings& findings) {
    findings.exercise(lengths_in_inches);
    if (name.is_known) {
        findings.exercise(name_contradicts_section, web_and_flange_exchanged);
    }
    if (positive(header.weight)) {
        findings.exercise(name.gives_whole_section ? weight_wrong : weight_contradicts_section);
    }
    const bool is_weight_wrong = has_wrong_weight(header, name);
    if ((name.contradiction || is_weight_wrong || is_too_thin_to_roll(header)) && agrees_in_inches(header)) {
        const Measure& size = header.is_plate() || !positive(header.height) ? header.web_thickness : header.height;
        findings.add(lengths_in_inches, size.origin,
                     "the {} is {:.2f}, which fits the rest of the header only in inches; expected {:.2f} mm",
                     name_of(header, size), size.value.value_or(0), size.value.value_or(0) * millimetres_in_inch);
    } else if (has_exchanged_thicknesses(header, name)) {
        findings
            .add(web_and_flange_exchanged, header.web_thickness.origin,
                 "the web is {:.2f} mm thick, more than the {:.2f} mm of the flanges", *header.web_thickness.value,
                 *header.flange_thickness.value)
            .related(header.flange_thickness.origin, "flange thickness");
    } else if (name.contradiction) {
        report_contradiction(header, *name.contradiction, findings);
    } else if (is_weight_wrong) {
        const Interval expected = expected_weight(header);
        findings.add(name.gives_whole_section ? weight_wrong : weight_contradicts_section, header.weight.origin,
                     "the weight is {:.2f} kg/{}, but the dimensions give {:.2f}", *header.weight.value,
                     header.is_plate() ? "m²" : "m", header.is_plate() ? expected.least : expected.middle());
    } else if (positive(header.paint_surface) && !name.is_parent_section) {
        findings.exercise(paint_surface_wrong);
        check_paint_surface(header, findings);
    }
}

void check_stock_names(const Header& header, const NameReading& name, Findings& findings) {
    findings.exercise(stock_unnamed);
    for (const Text* text : {&header.material, &header.profile_name}) {
        if (text->value.empty()) {
            findings.add(stock_unnamed, text->origin, "the {} is empty",
                         text == &header.material ? "material" : "profile name");
        }
    }
    const NameReading material = name.is_known ? NameReading() : read_profile_name(header.material.value, header);
    if (material.is_known && !material.contradiction) {
        findings
            .add(stock_unnamed, header.material.origin, "the material is {}, which is the name of this profile",
                 quote(header.material.value))
            .related(header.profile_name.origin, "profile name");
    }
}

void check_agreement(const Context& context, Findings& findings) {
    const Header& header = context.header;
    if (!header.code.value) {
        return;
    }
    const NameReading name = read_profile_name(header.profile_name.value, header);
    check_stock_names(header, name, findings);
    if (header.code.value == ProfileCode::special) {
        return;
    }
    findings.exercise(header_shifted);
    if (name.is_known || name.is_parent_section) {
        findings.exercise(profile_code_mismatch);
    }
    const bool is_sound = has_sound_section(header);
    if (const Measure* doubled =
            find_doubled_line(header, !is_sound || name.contradiction || has_wrong_weight(header, name))) {
        findings
            .add(header_shifted, doubled->origin,
                 "the line for the {} seems to be doubled, so that each later value is read as the next",
                 name_of(header, *doubled))
            .related(header.info[0].origin, "the last mitre, read as info text");
    } else if (!name.other_codes.empty()) {
        std::string codes(name.other_codes);
        if (const std::size_t blank = codes.find(' '); blank != std::string::npos) {
            codes.replace(blank, 1, " or ");
        }
        findings
            .add(profile_code_mismatch, header.code.origin, "the profile code is {}, but {} has code {}",
                 profile_codes[*header.code.value], quote(header.profile_name.value), codes)
            .related(header.profile_name.origin, "profile name");
    } else if (is_sound) {
        check_sound_section(header, name, findings);
    }
}

constexpr std::array agreement_rules{&header_shifted,
                                     &lengths_in_inches,
                                     &profile_code_mismatch,
                                     &web_and_flange_exchanged,
                                     &name_contradicts_section,
                                     &weight_contradicts_section,
                                     &weight_wrong,
                                     &paint_surface_wrong,
                                     &stock_unnamed};

}  // namespace

const Topic<Context> agreement_topic{{"The header against itself", agreement_rules}, check_agreement};

}  // namespace cadconform::dstv
