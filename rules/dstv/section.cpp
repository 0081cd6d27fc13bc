#include <cmath>

#include "formats/dstv/stock.hpp"
#include "rules/dstv/topics.hpp"

namespace cadconform::dstv {
namespace {

constexpr Rule section_needs_special_code{
    .id = "dstv/section-needs-special-code",
    .severity = Severity::error,
    .clause = clause::section,
    .summary = "A part with a PR block has the profile code SO.",
    .why = "Under any other code the receiver builds the standard section, and ignores the one described.",
    .remedy = "Write SO, or remove the block.",
};

constexpr Rule section_missing{
    .id = "dstv/section-missing",
    .severity = Severity::warning,
    .harm = Harm::harmless,
    .clause = clause::planes,
    .summary = "A special profile should describe its cross-section in PR.",
    .why = "A receiver that does not know the profile by its name cannot place anything on it.",
    .remedy = "Add a PR block, unless the receiver has the profile in its list.",
};

constexpr Rule section_outer_count{
    .id = "dstv/section-outer-count",
    .severity = Severity::error,
    .clause = clause::section,
    .summary = "A cross-section has one outer contour.",
    .why = "With none there is no material, and with two the part is in pieces.",
    .remedy = "Mark the outline with + and each cavity with -.",
};

constexpr Rule section_size_mismatch{
    .id = "dstv/section-size-mismatch",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = plausibility,
    .summary = "The cross-section is as high as the header says.",
    .why = "The machine clamps and measures by the header, and works by the cross-section.",
    .remedy = "Draw the section in millimetres, with the profile's height along Y.",
    .reading = "The flange width is not compared: for a folded section it may be that of one flange.",
};

void check_outer_section(const Context& context, const Block& block, Findings& findings) {
    findings.exercise(section_outer_count);
    const Contour* outer = nullptr;
    for (const Contour& contour : context.section) {
        if (contour.boundary == Boundary::outer && outer != nullptr) {
            findings.add(section_outer_count, contour.span(), "the cross-section has a second outer contour")
                .related(outer->span(), "the first");
        } else if (contour.boundary == Boundary::outer) {
            outer = &contour;
        }
    }
    const Measure& height = context.header.height;
    if (outer == nullptr) {
        findings.add(section_outer_count, block.line.origin, "the cross-section has no outer contour");
    } else if (outer->is_sound() && positive(height)) {
        findings.exercise(section_size_mismatch);
        const double drawn = outer->outline.bounds().width();
        if (std::abs(drawn - *height.value) > context.tolerances.extent) {
            findings
                .add(section_size_mismatch, height.origin,
                     "the profile height is {:.2f} mm, but the cross-section spans {:.2f} mm in Y", *height.value,
                     drawn)
                .related(outer->span(), "the cross-section");
        }
    }
}

void check_section(const Context& context, Findings& findings) {
    const auto& code = context.header.code;
    const Block* block = context.part.find(BlockKind::section);
    if (code.value == ProfileCode::special) {
        findings.exercise(section_missing);
        if (block == nullptr) {
            findings.add(section_missing, code.origin, "the profile code is SO, but there is no PR block");
        }
    }
    if (block == nullptr) {
        return;
    }
    findings.exercise(section_needs_special_code);
    if (code.value && code.value != ProfileCode::special) {
        findings
            .add(section_needs_special_code, code.origin, "the profile code is {}; with a PR block it must be SO",
                 profile_codes[*code.value])
            .related(block->line.origin, "the PR block");
    }
    if (!context.section.empty() && block->integrity == Integrity::whole) {
        check_outer_section(context, *block, findings);
    }
}

constexpr std::array section_rules{&section_needs_special_code, &section_missing, &section_outer_count,
                                   &section_size_mismatch};

}  // namespace

const Topic<Context> section_topic{{"Cross-sections", section_rules}, check_section};

}  // namespace cadconform::dstv
