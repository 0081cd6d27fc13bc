#include <utility>

#include "core/text/numbers.hpp"
#include "formats/cldata/arc_joints.hpp"
#include "rules/cldata/topics.hpp"

// A lost sign leaves every number valid, but turns the path or the tool round.

namespace cadconform::cldata {
namespace {

constexpr Rule arc_reversed{
    .id = "cldata/arc-reversed",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = plausibility,
    .summary = "An arc does not run the long way round against the moves before and after it.",
    .why = "Its axis is most likely flipped, so the tool cuts the rest of the circle, through the part.",
    .remedy = "Reverse the circle's axis, or its CLOCKWISE or COUNTERCLOCKWISE.",
    .reading = "The tool turns back, within 25 degrees, at both ends of an arc of half a turn or more. For a CIRCLE "
               "between a half and a full turn one end is enough, if the other is not smooth. A run of such arcs is "
               "one finding.",
};

constexpr Rule tool_axis_flips{
    .id = "cldata/tool-axis-flips",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = plausibility,
    .summary = "The tool axis, which points from the tip to the holder, does not turn over in a cut.",
    .why = "The rotary axes swing the holder through the part.",
    .remedy = "Correct the sign of the vector, or turn the tool in a rapid move clear of the part.",
    .reading = "It turns by more than 150 degrees within 25 mm of cut, or there and straight back. In SolidWorks CAM's "
               "text, a cut that lacks its axis stands the tool upright, and 30 degrees are enough.",
};

bool runs_against_neighbours(const JoinedArc& arc) {
    const int reversals = arc.count(Joint::reversal);
    if (arc.length() == ArcLength::long_way && !arc.is_sense_certain) {
        return reversals > 0 && arc.count(Joint::smooth) == 0;
    }
    return arc.length() != ArcLength::short_way && reversals == 2;
}

class TurnCheck final : public PathCheck {
public:
    TurnCheck(const Context& context, const Walk& walk, Findings& findings)
        : findings_(&findings), walk_(walk), may_lose_axis_(context.program.dialect == Dialect::solidworks) {}

    void see(Step step) override {
        if (step == Step::move) {
            check_arc(joints_.see(walk_, step));
            check_axis(walk_.move());
        } else if (step == Step::command && walk_.command().effect() == Effect::tool_axis) {
            axis_ = fixed_axis_ = walk_.command().triple().value_or(fixed_axis_);
        }
    }

    void finish() override { check_arc(joints_.finish()); }

private:
    /// A move that turned the tool over, and was not reported.
    struct Flip {
        Span span;
        double degrees;
        bool is_cut;
    };

    void check_arc(const std::optional<JoinedArc>& arc) {
        if (!arc) {
            return;
        }
        findings_->exercise(arc_reversed);
        if (runs_against_neighbours(*arc)) {
            findings_->add(Fault(arc_reversed).repeated(Counted::places), arc->span,
                           "the tool turns back {} an arc of {} degrees; expected it to run the other way round",
                           arc->count(Joint::reversal) == 2 ? "at both ends of" : "at one end of",
                           with_thousands(to_degrees(arc->sweep), 1));
        } else if (arc->count(Joint::smooth) > 0) {
            findings_->end_run(arc_reversed);
        }
    }

    void check_axis(const Move& move) {
        const Point3 before = std::exchange(axis_, move.tool_axis.value_or(fixed_axis_));
        const std::optional<Flip> flip = std::exchange(flip_, std::nullopt);
        const bool has_just_reported = std::exchange(has_just_reported_, false);
        if (move.tool_axis) {
            findings_->exercise(tool_axis_flips);
        }
        // Nearly all turns are far less than 30 degrees, and need no angle.
        if (dot(before, axis_) > 0.87 || !move.from || !move.to || walk_.modes().is_in_cycle || has_just_reported) {
            return;
        }
        const double degrees = to_degrees(angle_between(before, axis_));
        const bool is_cut = !move.is_rapid && walk_.modes().is_cutting;
        const double travel = distance(*move.from, *move.to) * walk_.modes().millimetres_per_unit;
        const Span span = walk_.record().span();
        has_just_reported_ = true;
        if (is_cut && may_lose_axis_ && !move.tool_axis && degrees > 30) {
            findings_->add(tool_axis_flips, span, "this cut has no tool axis, so the tool swings upright from {}",
                           shown(before));
        } else if (degrees > 150 && flip && (flip->is_cut || is_cut)) {
            findings_->add(tool_axis_flips, flip->span,
                           "the tool axis turns by {} degrees to {}, and back in the next move",
                           with_thousands(flip->degrees, 1), shown(before));
        } else if (degrees > 150 && is_cut && travel <= 25) {
            findings_->add(tool_axis_flips, span, "the tool axis turns by {} degrees to {} within {} mm of cut",
                           with_thousands(degrees, 1), shown(axis_), with_thousands(travel, 2));
        } else {
            has_just_reported_ = false;
            flip_ = degrees > 150 ? std::optional(Flip{span, degrees, is_cut}) : std::nullopt;
        }
    }

    Findings* findings_;
    const Walk& walk_;
    bool may_lose_axis_;
    ArcJoints joints_;
    Point3 fixed_axis_{0, 0, 1};  ///< For moves that give none.
    Point3 axis_ = fixed_axis_;
    std::optional<Flip> flip_;
    bool has_just_reported_ = false;
};

constexpr std::array turn_rules{&arc_reversed, &tool_axis_flips};

}  // namespace

const ProgramTopic turn_topic{.group = {"Turns of the path and the tool", turn_rules},
                              .follow_path = start_check<TurnCheck>};

}  // namespace cadconform::cldata
