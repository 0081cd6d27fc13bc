#include <algorithm>
#include <cmath>

#include "core/text/text.hpp"
#include "rules/dstv/material.hpp"
#include "rules/dstv/topics.hpp"

namespace cadconform::dstv {
namespace {

constexpr Rule mark_text_too_long{
    .id = "dstv/mark-text-too-long",
    .severity = Severity::deviation,
    .clause = clause::marks,
    .summary = "The text of a mark has at most 40 characters.",
    .why = "Receivers cut it off, so the part carries an incomplete mark.",
    .remedy = "Shorten the text, or split it into two marks.",
};

constexpr Rule mark_height_not_whole{
    .id = "dstv/mark-height-not-whole",
    .severity = Severity::deviation,
    .clause = clause::marks,
    .summary = "The height of a mark is a whole number of millimetres.",
    .why = "A receiver that reads an integer takes the decimals for the start of the text.",
    .remedy = "Round the height.",
};

constexpr Rule mark_invisible{
    .id = "dstv/mark-invisible",
    .severity = Severity::warning,
    .harm = Harm::harmless,
    .clause = plausibility,
    .summary = "A mark has a text and a height.",
    .why = "The part leaves the machine without its mark.",
    .remedy = "Write the text straight after the height and its flag r, z or a blank.",
};

constexpr Rule mark_off_part{
    .id = "dstv/mark-off-part",
    .severity = Severity::warning,
    .harm = Harm::harmless,
    .clause = plausibility,
    .summary = "Marks and powder or punch lines lie on the part.",
    .why = "The marking tool works beside the part, and the mark is missing.",
    .remedy = "Check the face and the coordinates.",
    .reading = "They are held against the rectangle around the face, since many machines mark before they cut.",
};

constexpr std::array single_point_variants{RuleVariant{profile_7, Severity::deviation, clause::scribing}};

constexpr Rule scribe_single_point{
    .id = "dstv/scribe-single-point",
    .severity = Severity::error,
    .clause = clause::scribing,
    .summary = "A powder or punch line has at least two points.",
    .why = "Receivers drop a single point, or join it to the next line.",
    .remedy = "Write a single punch mark in BO, with the letter m.",
    .reading = "Edition 7 does not say so in as many words.",
    .variants = single_point_variants,
};

void check_mark(const Mark& mark, Findings& findings) {
    findings.exercise(mark_text_too_long, mark_height_not_whole, mark_invisible);
    if (const std::size_t characters = count_characters(mark.text); characters > 40) {
        findings.add(mark_text_too_long, mark.line.origin, "mark has {} characters; at most 40 are allowed",
                     characters);
    }
    if (mark.height != std::floor(mark.height)) {
        findings.add(mark_height_not_whole, mark.line.origin, "mark is {} mm high; expected a whole number",
                     mark.height);
    }
    if (mark.text.empty()) {
        findings.add(mark_invisible, mark.line.origin, "mark has no text");
    } else if (mark.height <= 0) {
        findings.add(mark_invisible, mark.line.origin, "mark {} is {} mm high", quote(mark.text), mark.height);
    }
}

void check_mark_positions(const Context& context, const Sheet& sheet, Findings& findings) {
    const auto material = Material::of(context, sheet);
    if (!material) {
        return;
    }
    findings.exercise(mark_off_part);
    // The uncut stock reaches back to the origin, whatever the contour takes from it.
    Box stock = material->bounds();
    stock.include(Point{});
    const auto is_off = [&](const auto& item) {
        return !stock.grown(context.tolerances.extent).contains(item.place.point);
    };
    const auto report = [&](std::string_view noun, const auto& item) {
        findings.add(mark_off_part, item.line.origin, "{} at {} is off {}, which spans {} to {}", noun,
                     item.place.point, sheet.name(), stock.low, stock.high);
    };
    for (const Mark* mark : sheet.marks) {
        if (is_off(*mark)) {
            report("mark", *mark);
        }
    }
    for (const ContourLines lines : sheet.scribed) {
        if (const auto point = std::ranges::find_if(lines, is_off); point != lines.end()) {
            report("point of a powder or punch line", *point);
        }
    }
}

void check_marks(const Context& context, Findings& findings) {
    for (const Sheet& sheet : context.sheets) {
        for (const Mark* mark : sheet.marks) {
            check_mark(*mark, findings);
        }
        for (const ContourLines lines : sheet.scribed) {
            findings.exercise(scribe_single_point);
            if (trace(corners_of(lines), context.tolerances.rounding).empty()) {
                findings.add(scribe_single_point, span_of(lines), "powder or punch line on {} has only one point",
                             sheet.name());
            }
        }
        if (!sheet.marks.empty() || !sheet.scribed.empty()) {
            check_mark_positions(context, sheet, findings);
        }
    }
}

constexpr std::array mark_rules{&mark_text_too_long, &mark_height_not_whole, &mark_invisible, &mark_off_part,
                                &scribe_single_point};

}  // namespace

const Topic<Context> mark_topic{{"Marks, powder and punch lines", mark_rules}, check_marks};

}  // namespace cadconform::dstv
