#include "core/text/numbers.hpp"
#include "formats/pxml/allocation.hpp"
#include "formats/pxml/canonical.hpp"
#include "rules/pxml/field_edits.hpp"
#include "rules/pxml/topics.hpp"

namespace cadconform::pxml {
namespace {

constexpr std::array canonical_variants{
    RuleVariant{profile_legacy, Severity::error, {standard, "3.10.17, Legacy Canonical form"}},
    RuleVariant{profile_separation, Severity::error, {standard, "3.10.17, Separation Canonical form"}},
};

constexpr Rule bar_not_canonical{
    .id = "pxml/bar-not-canonical",
    .severity = Severity::warning,
    .harm = Harm::harmless,
    .clause = {standard, "3.10.17"},
    .summary = "A bar's angles meet conditions 1 to 3, and 4a for the Legacy or 4b for the Separation Canonical form.",
    .why = "Other angles give the same bar, but systems that work in two dimensions misread them, and equal shapes "
           "are not recognised as equal.",
    .remedy = "Write the angles that the message gives. Where they turn a staggered bar over, also change the sign of "
              "each Pitch of its Alloc (3.12.2). `cadconform fix` does both.",
    .reading = "Under pxml-1.3 either form passes, as does a bar that has both, and the legacy angles are proposed. A "
               "segment without a bend counts as joined to the one before it (footnote 58). A bar that starts with a "
               "spiral, or has one that rises, is not judged. There is no fix in an included file, or where the bar "
               "would turn over and shares its Alloc with another.",
    .variants = canonical_variants,
};

CanonicalForm form_under(std::string_view profile) {
    if (profile == profile_plain) {
        return CanonicalForm::either;
    }
    return profile == profile_legacy ? CanonicalForm::legacy : CanonicalForm::separation;
}

std::string describe_breaches(const std::vector<Breach>& breaches) {
    struct Wording {
        std::string_view number;
        std::string_view field;
        std::string_view expected;
    };
    constexpr std::array<Wording, 5> wordings{{
        {"1", "RotX", "0"},
        {"2", "RotX", "-90 to 90"},
        {"3", "BendY", "-90 to 90"},
        {"4a", "RotX", "-90 to 90"},
        {"4b", "BendY", "positive"},
    }};
    std::string text;
    for (const Breach& breach : breaches) {
        const Wording& wording = wordings.at(static_cast<std::size_t>(breach.condition));
        text += fmt::format("{}condition {} ({}[{}] is {:g}, not {})", text.empty() ? "" : " and ", wording.number,
                            wording.field, breach.segment, breach.angle, wording.expected);
    }
    return text;
}

std::string describe_angles(const BarShape& shape) {
    constexpr std::size_t most_listed = 12;
    std::string text = fmt::format("RotZ {:g} and RotX/BendY", round_to(shape.rot_z, 3));
    for (const Segment& segment : std::span(shape.segments).first(std::min(shape.segments.size(), most_listed))) {
        text += fmt::format(" {:g}/{:g}", round_to(segment.rot_x, 3), round_to(segment.bend_y, 3));
    }
    return shape.segments.size() > most_listed ? text + " …" : text;
}

/// The Allocs that take their direction from a bar's angles.
struct Staggering {
    std::vector<const Item*> allocs;
    bool is_editable = true;  ///< They stagger no other bar, and stand in the file under check.
    bool is_known = true;     ///< An Alloc that could not be read may stagger any bar.
};

std::vector<Staggering> staggerings_in(const Item& steel, const Source& source) {
    const std::span<const Item> bars = steel.all("Bar");
    const bool is_known = !steel.is_damaged && std::ranges::all_of(steel.all("Alloc"), &Item::is_sound);
    std::vector<Staggering> staggerings(bars.size(), Staggering{.is_known = is_known});
    for (const Item& alloc : steel.all("Alloc")) {
        std::vector<std::size_t> staggered;
        for (const Item& region : follows_bar_angles(steel, alloc) ? alloc.all("Region") : std::span<const Item>()) {
            const auto bar = index_into(bars, region, "RefIndex");
            if (bar && (staggerings[*bar].allocs.empty() || staggerings[*bar].allocs.back() != &alloc)) {
                staggerings[*bar].allocs.push_back(&alloc);
                staggered.push_back(*bar);
            }
        }
        const bool is_editable = staggered.size() == 1 && lies_in(source, alloc);
        for (const std::size_t bar : staggered) {
            staggerings[bar].is_editable = staggerings[bar].is_editable && is_editable;
        }
    }
    return staggerings;
}

std::vector<Edit> canonical_edits(const Source& source, const Item& bar, const BarShape& canonical,
                                  std::span<const Item* const> reversed) {
    std::vector<Edit> edits;
    assign_numbers(source, bar, std::array{Assignment{"RotZ", canonical.rot_z}}, edits);
    for (std::size_t index = 0; index < canonical.segments.size(); ++index) {
        const Segment& segment = canonical.segments[index];
        assign_numbers(source, bar.all("Segment")[index],
                       std::array{Assignment{"RotX", segment.rot_x}, Assignment{"BendY", segment.bend_y}}, edits);
    }
    for (const Item* alloc : reversed) {
        for (const Item& region : alloc->all("Region")) {
            assign_numbers(source, region, std::array{Assignment{"Pitch", -region.number("Pitch")}}, edits);
        }
    }
    std::ranges::sort(edits, {}, [](const Edit& edit) { return edit.span.begin; });
    return edits;
}

void check_canonical(const Item& bar, const Staggering& staggering, const Context& context, Findings& findings) {
    const BarShape shape = BarShape::of(bar);
    if (!has_canonical_form(shape)) {
        return;
    }
    findings.exercise(bar_not_canonical);
    const CanonicalForm form = form_under(context.profile);
    const std::vector<Breach> breaches = find_breaches(shape, form, context.tolerances.angle);
    if (breaches.empty()) {
        return;
    }
    const BarShape canonical = canonicalise(shape, form);
    const double agreement = staggering.allocs.empty() ? 1 : dot(shape.pitch_direction(), canonical.pitch_direction());
    const bool keeps_pitch = agreement > parallel_cosine;
    const bool reverses_pitch = agreement < -parallel_cosine;

    const Breach& first = breaches.front();
    const bool is_bend = first.condition == Condition::first_slope || first.condition == Condition::positive_bend;
    const Item& segment = bar.all("Segment")[first.segment];
    auto finding = findings.add(bar_not_canonical, is_bend ? segment.place_of("BendY") : segment.place_of("RotX"),
                                "Bar breaks {}; its {} canonical angles are {}{}", describe_breaches(breaches),
                                form == CanonicalForm::separation ? "separation" : "legacy", describe_angles(canonical),
                                reverses_pitch ? ", which reverse its Pitch" : "");
    if (!keeps_pitch) {
        finding.related(staggering.allocs.front()->origin, "this Alloc takes its direction from the angles");
    }
    const Source& source = context.input.source();
    if ((keeps_pitch || (reverses_pitch && staggering.is_editable)) && staggering.is_known && lies_in(source, bar)) {
        finding.fix(Safety::safe, [&] {
            return canonical_edits(source, bar, canonical,
                                   keeps_pitch ? std::span<const Item* const>() : staggering.allocs);
        });
    }
}

void check_canonical_bars(const Context& context, Findings& findings) {
    for (const Item* steel : context.all("Steel")) {
        const std::vector<Staggering> staggerings = staggerings_in(*steel, context.input.source());
        const std::span<const Item> bars = steel->all("Bar");
        for (std::size_t index = 0; index < bars.size(); ++index) {
            if (bars[index].is_sound()) {
                check_canonical(bars[index], staggerings[index], context, findings);
            }
        }
    }
}

constexpr std::array canonical_rules{&bar_not_canonical};

}  // namespace

const Topic<Context> canonical_topic{{"Canonical bars", canonical_rules}, check_canonical_bars};

}  // namespace cadconform::pxml
