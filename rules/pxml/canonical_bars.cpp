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
    .reading = "Under pxml-1.3 either form passes. The legacy angles are proposed, unless only the separation angles "
               "keep the direction of a Pitch. A segment without a bend counts as joined to the one before it "
               "(footnote 58). A spiral counts as a bend, and its RotX, which is its rise, must meet condition 2. No "
               "angles are proposed that turn a rising spiral over, and no fix is offered that could move a bar.",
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
    std::int64_t pieces = 0;  ///< Those that Allocs of any kind place.
    bool is_editable = true;  ///< They stagger no other bar, and stand in the file under check.
    bool is_known = true;     ///< An Alloc that could not be read may stagger any bar.
};

std::vector<Staggering> staggerings_in(const Item& steel, const Source& source) {
    const std::span<const Item> bars = steel.all("Bar");
    const bool is_known = !steel.is_damaged && std::ranges::all_of(steel.all("Alloc"), &Item::is_sound);
    std::vector<Staggering> staggerings(bars.size(), Staggering{.is_known = is_known});
    for (const Item& alloc : steel.all("Alloc")) {
        const bool follows_angles = follows_bar_angles(steel, alloc);
        std::vector<std::size_t> staggered;
        for (const Run& run : staggers_girders(alloc) ? std::vector<Run>() : runs_of(steel, alloc)) {
            Staggering& staggering = staggerings[run.index];
            staggering.pieces += run.count;
            if (follows_angles && (staggering.allocs.empty() || staggering.allocs.back() != &alloc)) {
                staggering.allocs.push_back(&alloc);
                staggered.push_back(run.index);
            }
        }
        const bool is_editable = staggered.size() == 1 && lies_in(source, alloc);
        for (const std::size_t bar : staggered) {
            staggerings[bar].is_editable = staggerings[bar].is_editable && is_editable;
        }
    }
    return staggerings;
}

/// What other angles do to the direction of a Pitch.
enum class Turn : std::uint8_t { none, reversed, other };

struct Proposal {
    CanonicalForm form;
    BarShape shape;
    Turn turn;
};

std::optional<Proposal> proposal_in(CanonicalForm form, const BarShape& shape, double tolerance) {
    BarShape canonical = canonicalise(shape, form);
    if (!find_breaches(canonical, form, tolerance).empty()) {
        return std::nullopt;
    }
    const double agreement = dot(shape.pitch_direction(), canonical.pitch_direction());
    const Turn unless_kept = agreement < -parallel_cosine ? Turn::reversed : Turn::other;
    return Proposal{form, std::move(canonical), agreement > parallel_cosine ? Turn::none : unless_kept};
}

/// Where there is a choice, angles that keep the direction win: they move nothing, whatever staggers the bar.
std::optional<Proposal> propose(CanonicalForm form, const BarShape& shape, double tolerance) {
    if (form != CanonicalForm::either) {
        return proposal_in(form, shape, tolerance);
    }
    auto legacy = proposal_in(CanonicalForm::legacy, shape, tolerance);
    if (legacy && legacy->turn == Turn::none) {
        return legacy;
    }
    auto separation = proposal_in(CanonicalForm::separation, shape, tolerance);
    return !legacy || (separation && separation->turn == Turn::none) ? separation : legacy;
}

/// Nothing if the fix would move a piece. A file cannot know of a delegate that includes it and staggers its bars, so
/// the direction may change only where this file accounts for every piece, and is safe only if the profile demands it.
std::optional<Safety> safety_of(Turn turn, const Item& bar, const Staggering& staggering, CanonicalForm form) {
    if (turn == Turn::none) {
        return Safety::safe;
    }
    const bool is_accounted_for =
        staggering.is_known && bar.integer("PieceCount") == std::max<std::int64_t>(staggering.pieces, 1);
    if (!is_accounted_for || (!staggering.allocs.empty() && (turn == Turn::other || !staggering.is_editable))) {
        return std::nullopt;
    }
    return form == CanonicalForm::either ? Safety::unsafe : Safety::safe;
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
    if (shape.segments.empty()) {
        return;
    }
    findings.exercise(bar_not_canonical);
    const CanonicalForm form = form_under(context.profile);
    const std::vector<Breach> breaches = find_breaches(shape, form, context.tolerances.angle);
    if (breaches.empty()) {
        return;
    }
    const Breach& first = breaches.front();
    const bool is_bend = first.condition == Condition::first_slope || first.condition == Condition::positive_bend;
    const Item& segment = bar.all("Segment")[first.segment];
    auto finding = findings.add(bar_not_canonical, is_bend ? segment.place_of("BendY") : segment.place_of("RotX"),
                                "Bar breaks {}", describe_breaches(breaches));
    const auto proposal = propose(form, shape, context.tolerances.angle);
    if (!proposal) {
        return;
    }
    const bool turns_alloc = proposal->turn != Turn::none && !staggering.allocs.empty();
    finding.advice([&] {
        return fmt::format("; its {} canonical angles are {}{}",
                           proposal->form == CanonicalForm::separation ? "separation" : "legacy",
                           describe_angles(proposal->shape),
                           turns_alloc && proposal->turn == Turn::reversed ? ", which reverse its Pitch" : "");
    });
    if (turns_alloc) {
        finding.related(staggering.allocs.front()->origin, "this Alloc takes its direction from the angles");
    }
    const Source& source = context.input.source();
    if (const auto safety = safety_of(proposal->turn, bar, staggering, form); safety && lies_in(source, bar)) {
        finding.fix(*safety, [&] {
            return canonical_edits(source, bar, proposal->shape,
                                   turns_alloc ? staggering.allocs : std::span<const Item* const>());
        });
    }
}

void check_canonical_bars(const Context& context, Findings& findings) {
    for (const Item* steel : context.all("Steel")) {
        const std::vector<Staggering> staggerings = staggerings_in(*steel, context.input.source());
        const std::span<const Item> bars = steel->all("Bar");
        for (std::size_t index = 0; index < bars.size(); ++index) {
            // BVBS and UNICAM leave no choice of angles.
            if (bars[index].is_sound() && !bars[index].is_imported) {
                check_canonical(bars[index], staggerings[index], context, findings);
            }
        }
    }
}

constexpr std::array canonical_rules{&bar_not_canonical};

}  // namespace

const Topic<Context> canonical_topic{{"Canonical bars", canonical_rules}, check_canonical_bars};

}  // namespace cadconform::pxml
