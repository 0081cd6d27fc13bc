#include <utility>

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
    .reading = "A move from an unknown position only places the tool, and a cycle brings its own feed.",
};

constexpr Rule feed_rate_invalid{
    .id = "cldata/feed-rate-invalid",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = plausibility,
    .summary = "A feed rate is a number greater than 0.",
    .why = "The control stops, or the post-processor puts in a feed of its own.",
    .remedy = "Set the operation's feeds in the CAM system.",
};

constexpr Rule spindle_off{
    .id = "cldata/spindle-off",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = plausibility,
    .summary = "The spindle turns while the tool cuts.",
    .why = "A standing tool breaks when it meets the part.",
    .remedy = "Write SPINDL with a speed before the move.",
    .reading = "A file that never mentions the spindle may be for a machine without one, and is passed unless Creo, "
               "CATIA or SolidWorks CAM wrote it. Each stop gives one finding.",
};

class MachiningCheck final : public PathCheck {
public:
    MachiningCheck(const Context& context, const Walk& walk, Findings& findings)
        : findings_(&findings),
          walk_(walk),
          has_spindle_(context.program.dialect == Dialect::creo || context.program.dialect == Dialect::catia ||
                       context.program.dialect == Dialect::solidworks) {}

    void see(Step step) override {
        if (step == Step::move) {
            check_move();
        } else if (step == Step::command) {
            apply(walk_.command());
        } else if (step == Step::opaque) {
            // It may have set either.
            has_feed_ = true;
            spindle_ = Spindle::no_concern;
        }
    }

    void finish() override {
        if (has_cuts_) {
            findings_->exercise(feed_rate_missing);
        }
        if (has_cuts_ && has_spindle_) {
            findings_->exercise(spindle_off);
        }
        if (cut_before_start_ && has_spindle_) {
            findings_->add(spindle_off, *cut_before_start_, "the tool cuts before the spindle is started");
        }
    }

private:
    enum class Spindle : std::uint8_t { not_started, stopped, no_concern };

    void check_move() {
        const Move& move = walk_.move();
        const Modes& modes = walk_.modes();
        if (move.is_rapid || !modes.is_cutting || (!modes.is_in_cycle && (!move.from || move.from == move.to))) {
            return;
        }
        has_cuts_ = true;
        const Span span = walk_.record().span();
        if (!modes.is_in_cycle && !std::exchange(has_feed_, true)) {
            findings_->add(feed_rate_missing, span, "the tool cuts to {} before any FEDRAT", shown(move.given));
        }
        if (spindle_ == Spindle::stopped) {
            findings_->add(spindle_off, span, "the tool cuts to {} with the spindle off", shown(move.given))
                .related(stop_, "stopped here");
        } else if (spindle_ == Spindle::not_started) {
            cut_before_start_ = span;
        }
        spindle_ = Spindle::no_concern;
    }

    void apply(const Command& command) {
        if (command.effect() == Effect::feed) {
            if (!std::exchange(has_fedrat_, true)) {
                findings_->exercise(feed_rate_invalid);
            }
            has_feed_ = true;
            if (command.first_number().value_or(0) <= 0) {
                findings_->add(in_a_run(feed_rate_invalid), walk_.record().span(), "{} gives no feed rate above 0",
                               quote(command.statement()));
            } else {
                findings_->end_run(feed_rate_invalid);
            }
        } else if (command.effect() == Effect::spindle) {
            const bool stops = command.has("OFF") || command.has("ORIENT") || command.has("LOCK") ||
                               command.has("NEUTRL") || command.first_number() == 0.0;
            spindle_ = stops ? Spindle::stopped : Spindle::no_concern;
            stop_ = walk_.record().span();
            has_spindle_ = true;
        }
    }

    Findings* findings_;
    const Walk& walk_;
    bool has_spindle_;
    bool has_cuts_ = false;
    bool has_feed_ = false;
    bool has_fedrat_ = false;
    Spindle spindle_ = Spindle::not_started;
    Span stop_;
    std::optional<Span> cut_before_start_;
};

constexpr std::array machining_rules{&feed_rate_missing, &feed_rate_invalid, &spindle_off};

}  // namespace

const ProgramTopic machining_topic{.group = {"Feed and spindle", machining_rules},
                                   .follow_path = start_check<MachiningCheck>};

}  // namespace cadconform::cldata
