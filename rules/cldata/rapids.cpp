#include <algorithm>
#include <utility>

#include "rules/cldata/topics.hpp"

// The stock is not known, so a rapid move is held against the cuts of its own operation.

namespace cadconform::cldata {
namespace {

constexpr Rule rapid_below_cuts{
    .id = "cldata/rapid-below-cuts",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = plausibility,
    .summary =
        "No rapid move goes over 1 mm deeper than its operation has cut so far, unless a cut goes on from there.",
    .why = "Nothing has been cleared down there, so the tool most likely hits the part or the table at full speed.",
    .remedy = "Look for a wrong sign in the clearance height.",
    .reading = "A feed straight back up is no such cut. Depth is measured along the tool axis, and an operation ends "
               "where the tool, its axis or the frame "
               "changes. Paths in one upright plane, as on a lathe, and those under a tilted TLAXIS are passed.",
};

constexpr Rule rapid_in_cut{
    .id = "cldata/rapid-in-cut",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = plausibility,
    .summary = "No lone rapid move lies between two cuts without the tool being lifted.",
    .why = "It is most likely a piece of the contour, which is then cut at full speed.",
    .remedy = "Remove the RAPID, or lift the tool before it.",
    .reading = "All three moves are flatter than 25 degrees, and it is the only such move in an operation of ten cuts "
               "or more, since face milling steps over so again and again. The exceptions of "
               "`cldata/rapid-below-cuts` hold too.",
};

constexpr Point3 upright_axis{0, 0, 1};

/// What a move is to the pattern of a cut, a rapid move and a cut, all across the tool axis.
enum class Pass : std::uint8_t { other, level_cut, level_rapid_after_cut };

struct RapidMove {
    Point3 to;
    Span span;
};

/// The moves of one tool with one axis in one frame.
struct Operation {
    Point3 axis = upright_axis;
    Box3 bounds;
    std::size_t cuts = 0;
    std::size_t holes = 0;  ///< Among the cuts.

    double deepest_cut = Box::endless;
    std::optional<RapidMove> deepest_rapid;  ///< Since the last cut.
    std::optional<RapidMove> worst_dive;
    double worst_excess = 0;
    bool has_dropped = false;  ///< In the last move, which was rapid.

    Pass pass = Pass::other;
    Span last_rapid;
    Places level_rapids;

    double height_of(Point3 point) const { return dot(point, axis); }

    bool may_be_turned() const {
        return axis == upright_axis && holes < cuts && (bounds.low.x == bounds.high.x || bounds.low.y == bounds.high.y);
    }

    bool is_level(const Move& move) const {
        constexpr double squared_sine_of_25_degrees = 0.18;
        const Point3 run = *move.to - move.from.value_or(*move.to);
        return move.course == Course::arc ||
               height_of(run) * height_of(run) < squared_sine_of_25_degrees * dot(run, run);
    }

    void add_rapid(const Move& move, Span span) {
        if (!deepest_rapid || height_of(*move.to) < height_of(deepest_rapid->to)) {
            deepest_rapid = {*move.to, span};
        }
        pass = pass == Pass::level_cut && is_level(move) ? Pass::level_rapid_after_cut : Pass::other;
        last_rapid = span;
        has_dropped = !move.from || height_of(*move.to) < height_of(*move.from);
    }

    /// A hole starts at its own point, wherever the tool stood. Nor does the start of a plunge count if it then goes
    /// up, which shows that the tool dropped too far.
    void add_cut(const Move& move, bool is_hole) {
        ++cuts;
        holes += is_hole ? 1U : 0U;
        const bool is_level_cut = !is_hole && is_level(move);
        const bool is_plunge = std::exchange(has_dropped, false) && !is_level_cut && !is_hole &&
                               length(cross(*move.to - *move.from, axis)) < 1e-3;
        deepest_cut =
            std::min({deepest_cut, height_of(*move.to), height_of(is_hole || is_plunge ? *move.to : *move.from)});
        weigh_rapids();
        if (pass == Pass::level_rapid_after_cut && is_level_cut) {
            level_rapids.add(last_rapid);
        }
        pass = is_level_cut ? Pass::level_cut : Pass::other;
    }

    void weigh_rapids() {
        if (deepest_rapid && deepest_cut - height_of(deepest_rapid->to) > worst_excess) {
            worst_excess = deepest_cut - height_of(deepest_rapid->to);
            worst_dive = deepest_rapid;
        }
        deepest_rapid.reset();
    }
};

class RapidCheck final : public PathCheck {
public:
    RapidCheck(const Context& /*context*/, const Walk& walk, Findings& findings) : findings_(&findings), walk_(walk) {}

    void see(Step step) override {
        const Command& command = walk_.command();
        if (step == Step::move && walk_.move().to) {
            follow(walk_.move());
        } else if (step == Step::command && command.effect() == Effect::tool_axis) {
            finish();
            is_axis_unclear_ = command.triple() != upright_axis;
        } else if (step == Step::opaque || (step == Step::command && ends_operation(command))) {
            finish();
        }
    }

    void finish() override {
        Operation operation = std::exchange(operation_, {});
        if (operation.cuts == 0 || operation.may_be_turned() || is_axis_unclear_) {
            return;
        }
        findings_->exercise(rapid_below_cuts, rapid_in_cut);
        operation.weigh_rapids();
        if (operation.worst_excess * walk_.modes().millimetres_per_unit > 1) {
            findings_->add(rapid_below_cuts, operation.worst_dive->span,
                           "this rapid move to {} goes {} deeper than any cut so far", shown(operation.worst_dive->to),
                           shown(operation.worst_excess));
        }
        if (operation.level_rapids.count == 1 && operation.cuts >= 10) {
            findings_->add(rapid_in_cut, operation.level_rapids.first,
                           "this move is rapid, but lies between two cuts at their depth");
        }
    }

private:
    static bool ends_operation(const Command& command) {
        return command.effect() == Effect::loads_tool || command.effect() == Effect::displaces || command.is_motion();
    }

    void follow(const Move& move) {
        if (const Point3 axis = move.tool_axis.value_or(upright_axis); axis != operation_.axis) {
            finish();
            operation_.axis = axis;
        }
        operation_.bounds.include(*move.to);
        if (move.is_rapid) {
            operation_.add_rapid(move, walk_.record().span());
        } else if (move.is_cut) {
            operation_.add_cut(move, walk_.modes().is_in_cycle);
        }
    }

    Findings* findings_;
    const Walk& walk_;
    Operation operation_;
    bool is_axis_unclear_ = false;  ///< CAMWorks gives TLAXIS in one frame and its points in another.
};

constexpr std::array rapid_rules{&rapid_below_cuts, &rapid_in_cut};

}  // namespace

const ProgramTopic rapid_topic{.group = {"Rapid moves", rapid_rules}, .follow_path = start_check<RapidCheck>};

}  // namespace cadconform::cldata
