#include <utility>

#include "formats/cldata/dialect.hpp"
#include "rules/cldata/topics.hpp"

// Cycles and cutter compensation hold until they are switched off.

namespace cadconform::cldata {
namespace {

constexpr Rule cycle_not_closed{
    .id = "cldata/cycle-not-closed",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = plausibility,
    .summary = "CYCLE/OFF ends a cycle before the next tool, frame, operation or arc, and before the end.",
    .why = "Each later point is drilled as a further hole.",
    .remedy = "Write CYCLE/OFF after the last hole.",
    .reading = "A further CYCLE may change the values of an open one, and rapid moves may lie between its holes. "
               "CYCLE/INIT and cutter compensation call for a closed one.",
};

constexpr Rule cycle_incomplete{
    .id = "cldata/cycle-incomplete",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = plausibility,
    .summary = "A cycle is defined before its first hole, and its depth is not 0.",
    .why = "The holes are left out, or made with the values of the cycle before.",
    .remedy = "Write the CYCLE statement with its kind, depth and feed.",
    .reading = "CYCLE/ON resumes the last cycle of the same tool and operation, and CYCLE/INIT starts afresh. Creo, "
               "CATIA, SolidWorks CAM and CAMWorks measure a depth into the part, so there it is not negative either.",
};

constexpr Rule cutcom_left_on{
    .id = "cldata/cutcom-left-on",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = plausibility,
    .summary = "CUTCOM/OFF ends cutter compensation before the next pass, tool, frame, operation or cycle, and before "
               "the end.",
    .why = "The control shifts the moves that follow by the cutter's radius, or stops at the tool change.",
    .remedy = "Write CUTCOM/OFF before the move that leaves the contour.",
    .reading = "LEFT and RIGHT switch it on. The next pass is a further LEFT or RIGHT after a rapid move.",
};

constexpr Rule cutcom_not_started{
    .id = "cldata/cutcom-not-started",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = plausibility,
    .summary = "A CUTCOM/OFF between two cuts ends a compensation that is on.",
    .why = "The CUTCOM/LEFT or RIGHT is most likely lost, so the contour is cut without the tool's offset.",
    .remedy = "Switch compensation on before the move that leads into the contour.",
    .reading = "It holds only in a file whose other passes pair the two, at least twice as many.",
};

/// What ends the work that a mode was switched on for, as a message names it.
std::optional<std::string_view> boundary_at(const Walk& walk, Step step) {
    if (step != Step::command) {
        return walk.record().type() == record_type::end ? std::optional<std::string_view>("the end of the program")
                                                        : std::nullopt;
    }
    const Command& command = walk.command();
    if (command.effect() == Effect::loads_tool) {
        return "a tool change";
    }
    if (command.effect() == Effect::ends_operation) {
        return "the end of the operation";
    }
    if (command.major.text == "MSYS" || command.major.text == "CSYS") {
        return "a new frame";
    }
    return std::nullopt;
}

/// Where `may_be_first`, a cycle that drills or taps may give it as its first number, without a name.
std::optional<double> depth_of(const Command& cycle, bool may_be_first) {
    for (const std::string_view word : {"DEPTH", "FEDTO"}) {
        if (cycle.has(word)) {
            const std::span<const Element> values = cycle.numbers_after(word);
            return values.empty() ? std::nullopt : values[0].number;
        }
    }
    return may_be_first && (cycle.has("DRILL") || cycle.has("TAP")) ? cycle.first_number() : std::nullopt;
}

class ModeCheck final : public PathCheck {
public:
    ModeCheck(const Context& context, const Walk& walk, Findings& findings)
        : findings_(&findings),
          walk_(walk),
          has_positive_depths_(traits_of(context.program.dialect).has_positive_depths) {}

    void see(Step step) override {
        if (step == Step::move) {
            follow_move();
        } else if (step == Step::circle) {
            require_closed_cycle("an arc");
        } else if (step == Step::opaque) {
            // It may have been any of these commands.
            cycle_.reset();
            compensation_.reset();
            may_compensate_ = is_cycle_defined_ = true;
        } else if (const auto boundary = boundary_at(walk_, step)) {
            require_closed_cycle(*boundary);
            require_no_compensation(*boundary);
            needless_off_.reset();
            is_cycle_defined_ = false;
        } else if (step == Step::command && walk_.command().effect() == Effect::cycle) {
            switch_cycle(walk_.command());
        } else if (step == Step::command && walk_.command().effect() == Effect::compensation) {
            switch_compensation(walk_.command());
        }
    }

    void finish() override {
        if (unpaired_.count > 0 && 2 * unpaired_.count <= pairs_) {
            findings_->add(cutcom_not_started, unpaired_.first,
                           "compensation is switched off, but was not on{}; {} other passes switch it on",
                           further_places(unpaired_.count, Counted::records), pairs_);
        }
    }

private:
    void follow_move() {
        is_cutting_ = walk_.move().is_cut;
        has_left_contour_ = has_left_contour_ || walk_.move().is_rapid;
        if (const auto off = std::exchange(needless_off_, std::nullopt); off && is_cutting_) {
            unpaired_.add(*off);
        }
        if (cycle_ && is_cutting_) {
            has_holes_ = true;
            if (!std::exchange(is_cycle_defined_, true)) {
                findings_
                    ->add(cycle_incomplete, walk_.record().span(),
                          "a hole comes before the cycle's kind and depth are given")
                    .related(*cycle_, "the cycle opens here");
            }
        }
    }

    void require_closed_cycle(std::string_view event) {
        if (const auto opening = std::exchange(cycle_, std::nullopt); opening && std::exchange(has_holes_, false)) {
            findings_
                ->add(cycle_not_closed, *opening, "this cycle is still on at {}; expected CYCLE/OFF before it", event)
                .related(walk_.record().span(), event);
        }
    }

    void require_no_compensation(std::string_view event) {
        if (const auto opening = std::exchange(compensation_, std::nullopt)) {
            findings_
                ->add(cutcom_left_on, *opening, "compensation is still on at {}; expected CUTCOM/OFF before it", event)
                .related(walk_.record().span(), event);
        }
    }

    void switch_cycle(const Command& command) {
        if (!walk_.modes().is_in_cycle) {
            cycle_.reset();
            has_holes_ = false;
            return;
        }
        findings_->exercise(cycle_not_closed, cycle_incomplete);
        require_no_compensation("a cycle");
        if (command.has("INIT")) {
            require_closed_cycle("the next CYCLE/INIT");
        }
        const bool only_resumes = command.elements.size() == 1 && command.has("ON");
        is_cycle_defined_ = only_resumes ? is_cycle_defined_ : !command.has("INIT");
        cycle_ = cycle_.value_or(walk_.record().span());
        check_depth(command);
    }

    void check_depth(const Command& command) {
        const double depth = depth_of(command, has_positive_depths_).value_or(1);
        if (depth == 0 || (depth < 0 && has_positive_depths_ && !command.has("BACK"))) {
            findings_->add(cycle_incomplete, walk_.record().span(), "the cycle's depth is {}; expected {}",
                           shown(depth), has_positive_depths_ ? "more than 0" : "that of the hole");
        }
    }

    void switch_compensation(const Command& command) {
        if (command.has("LENGTH")) {
            return;
        }
        if (command.has("OFF") || command.has("NOMORE")) {
            pairs_ += compensation_ ? 1U : 0U;
            needless_off_ = is_cutting_ && !may_compensate_ ? std::optional(walk_.record().span()) : std::nullopt;
            compensation_.reset();
            may_compensate_ = is_cutting_ = false;
            return;
        }
        may_compensate_ = true;
        if (command.has("LEFT") || command.has("RIGHT")) {
            findings_->exercise(cutcom_left_on, cutcom_not_started);
            require_closed_cycle("cutter compensation");
            if (std::exchange(has_left_contour_, false)) {
                require_no_compensation("the next pass");
            }
            compensation_ = compensation_.value_or(walk_.record().span());
        }
    }

    Findings* findings_;
    const Walk& walk_;
    bool has_positive_depths_;
    bool is_cutting_ = false;

    std::optional<Span> cycle_;  ///< Where the open one began.
    bool is_cycle_defined_ = false;
    bool has_holes_ = false;

    std::optional<Span> compensation_;  ///< Where it was switched on.
    bool may_compensate_ = false;       ///< Also by a form that does not name the side.
    bool has_left_contour_ = false;
    std::optional<Span> needless_off_;  ///< Since the last move.
    Places unpaired_;
    std::size_t pairs_ = 0;
};

constexpr std::array mode_rules{&cycle_not_closed, &cycle_incomplete, &cutcom_left_on, &cutcom_not_started};

}  // namespace

const ProgramTopic mode_topic{.group = {"Cycles and cutter compensation", mode_rules},
                              .follow_path = start_check<ModeCheck>};

}  // namespace cadconform::cldata
