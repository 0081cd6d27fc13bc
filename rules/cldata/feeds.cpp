#include "formats/cldata/feeds.hpp"

#include <algorithm>
#include <utility>

#include "core/text/numbers.hpp"
#include "core/text/text.hpp"
#include "rules/cldata/topics.hpp"

namespace cadconform::cldata {
namespace {

constexpr Rule feed_rate_missing{
    .id = "cldata/feed-rate-missing",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = plausibility,
    .summary = "A feed rate is set before the first cut.",
    .why = "The control stops, or cuts at the feed of the program before.",
    .remedy = "Write FEDRAT before the move, or RAPID if it is no cut.",
    .reading = "A move from an unknown position only places the tool. A cycle may bring its own feed: by a unit, by "
               "a tap's pitch, or among numbers that it does not name.",
};

constexpr Rule feed_rate_invalid{
    .id = "cldata/feed-rate-invalid",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = plausibility,
    .summary = "The feed rate of a FEDRAT or a cycle is greater than 0, and one that a machine can reach.",
    .why = "The control stops, the post-processor puts in a feed of its own, or the tool cuts at full speed.",
    .remedy = "Set the operation's feeds in the CAM system. Look for a lost decimal point, or the wrong unit.",
    .reading = "The limits are 1,000,000 mm a minute and 50 mm a revolution, which a tapping or threading cycle may "
               "pass. A run of such feeds is one finding.",
};

constexpr Rule feed_unit_conflict{
    .id = "cldata/feed-unit-conflict",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = plausibility,
    .summary = "Feeds are all metric or all in inches, as the program is.",
    .why = "One of the units is most likely wrong, and the feed or the whole path is off by a factor of 25.4.",
    .remedy = "Correct UNITS or the feed's unit.",
    .reading = "Creo sets the unit of its feeds apart from the model's, so there they may all be in inches.",
};

constexpr double fastest_per_minute = 1e6;
constexpr double fastest_per_revolution = 50;

/// A cycle that names its depth names its feed too, unless it is to take that of FEDRAT.
bool leaves_feed_open(const Command& cycle) {
    return (cycle.has("DEPTH") || cycle.has("FEDTO")) && !feed_stated_by(cycle) && !cycle.has("TAP") &&
           std::ranges::all_of(cycle.elements,
                               [](const Element& each) { return each.number || minor_named(each.text) != nullptr; });
}

class FeedCheck final : public PathCheck {
public:
    FeedCheck(const Context& context, const Walk& walk, Findings& findings)
        : findings_(&findings), walk_(walk), may_feed_in_inches_(context.program.dialect == Dialect::creo) {}

    void see(Step step) override {
        if (step == Step::move && walk_.move().is_cut) {
            check_cut();
        } else if (step == Step::command) {
            apply(walk_.command());
        } else if (step == Step::opaque) {
            // It may have been a FEDRAT.
            has_feed_ = true;
        }
    }

    void finish() override {
        if (has_cuts_) {
            findings_->exercise(feed_rate_missing);
        }
    }

private:
    void check_cut() {
        has_cuts_ = true;
        if ((!walk_.modes().is_in_cycle || is_cycle_feed_open_) && !std::exchange(has_feed_, true)) {
            findings_->add(feed_rate_missing, walk_.record().span(), "the tool cuts to {} before any FEDRAT",
                           shown(walk_.move().given));
        }
    }

    void apply(const Command& command) {
        has_feed_ = has_feed_ || command.effect() == Effect::feed;
        if (command.effect() == Effect::cycle) {
            is_cycle_feed_open_ = leaves_feed_open(command);
        }
        if (const auto feed = feed_stated_by(command)) {
            findings_->exercise(feed_rate_invalid);
            check_rate(command, *feed);
            if (feed->unit != nullptr && feed->unit->length != nullptr) {
                check_unit(*feed->unit);
            }
        }
    }

    void check_rate(const Command& command, const Feed& feed) {
        const bool has_length = feed.unit != nullptr && feed.unit->length != nullptr;
        const double millimetres =
            feed.rate * (has_length ? feed.unit->length->millimetres : walk_.modes().millimetres_per_unit);
        const bool is_per_revolution = feed.unit != nullptr && feed.unit->basis == FeedBasis::per_revolution;
        const double fastest = is_per_revolution ? fastest_per_revolution : fastest_per_minute;
        const Span span = walk_.record().span();
        if (feed.rate <= 0) {
            findings_->add(in_a_run(feed_rate_invalid), span, "{} gives no feed rate above 0",
                           quote(command.statement()));
        } else if (millimetres > fastest && !command.has("TAP") && !command.has("THREAD")) {
            findings_->add(in_a_run(feed_rate_invalid), span, "the feed is {} mm a {}; expected at most {}",
                           with_thousands(millimetres, 1), is_per_revolution ? "revolution" : "minute",
                           with_thousands(fastest));
        } else {
            findings_->end_run(feed_rate_invalid);
        }
    }

    void check_unit(const FeedUnit& unit) {
        findings_->exercise(feed_unit_conflict);
        const Span span = walk_.record().span();
        if (first_unit_ == nullptr) {
            first_unit_ = &unit;
            first_feed_ = span;
            const bool is_metric = unit.length == &millimetre;
            const Unit& other = is_metric ? inch : millimetre;
            if (walk_.modes().millimetres_per_unit == other.millimetres && (is_metric || !may_feed_in_inches_)) {
                findings_->add(feed_unit_conflict, span, "the feed is in {}, but UNITS names {}", unit.name,
                               other.name);
                is_unit_in_doubt_ = true;
            }
        } else if (unit.length != first_unit_->length && !is_unit_in_doubt_) {
            findings_
                ->add(in_records(feed_unit_conflict), span, "the feed is in {}, but the first is in {}", unit.name,
                      first_unit_->name)
                .related(first_feed_, "the first feed");
        }
    }

    Findings* findings_;
    const Walk& walk_;
    bool may_feed_in_inches_;
    bool is_unit_in_doubt_ = false;
    const FeedUnit* first_unit_ = nullptr;
    Span first_feed_;
    bool has_cuts_ = false;
    bool has_feed_ = false;
    bool is_cycle_feed_open_ = false;
};

constexpr std::array feed_rules{&feed_rate_missing, &feed_rate_invalid, &feed_unit_conflict};

}  // namespace

const ProgramTopic feed_topic{.group = {"Feeds", feed_rules}, .follow_path = start_check<FeedCheck>};

}  // namespace cadconform::cldata
