#include "core/text/text.hpp"
#include "formats/cldata/layout.hpp"
#include "formats/cldata/syntax_rules.hpp"
#include "rules/cldata/topics.hpp"

namespace cadconform::cldata {
namespace {

constexpr Rule point_incomplete{
    .id = "cldata/point-incomplete",
    .severity = Severity::error,
    .clause = clause::positions,
    .summary = "A 5000 record holds whole triples, or whole sextets while MULTAX is on.",
    .why = "The post-processor takes coordinates for an axis, or an axis for coordinates.",
    .remedy = "Complete the last point, or set MULTAX to what the records hold.",
    .reading = "A run of such records is one finding.",
};

constexpr Rule sextets_without_multax{
    .id = "cldata/sextets-without-multax",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = plausibility,
    .summary = "While MULTAX is off, a record does not alternate points with unit vectors.",
    .why = "If these are tool axes, the tool is sent to a point beside the origin after every move.",
    .remedy = "Write a 9000 record that turns MULTAX on.",
};

constexpr Rule tool_axis_not_unit{
    .id = "cldata/tool-axis-not-unit",
    .severity = Severity::error,
    .clause = practice::motion,
    .summary = "A tool axis is a vector of length 1.",
    .why = "Post-processors take the rotary angles straight from its components, and tilt the tool wrongly.",
    .remedy = "Normalise the vector, and write it with at least four decimals.",
    .reading = "TLAXIS is checked too. A run of such axes is one finding.",
};

constexpr Rule continuation_misplaced{
    .id = "cldata/continuation-misplaced",
    .severity = Severity::error,
    .clause = practice::motion,
    .summary = "A 5000 record of subtype 6 comes straight after another 5000 record.",
    .why = "It carries on that motion, so on its own the start of the motion is lost.",
    .remedy = "Restore the record before it, or give it the subtype 5.",
};

constexpr Rule motion_kind_unknown{
    .id = "cldata/motion-kind-unknown",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = practice::motion,
    .summary = "The subtype of a 5000 record is 3 for FROM, 4 for GODLTA, 5 for GOTO or 6 for a continuation.",
    .why = "One post-processor moves to the points and another skips them.",
    .remedy = "Use one of these subtypes.",
    .reading = "The standard's own list is on a page that is not at hand.",
};

class MotionCheck final : public PathCheck {
public:
    MotionCheck(const Context& context, const Walk& walk, Findings& findings)
        : context_(&context), findings_(&findings), walk_(walk) {}

    void see(Step step) override {
        const Record& record = walk_.record();
        if (step == Step::move && walk_.move().tool_axis) {
            check_axis(*walk_.move().tool_axis);
        } else if (step == Step::command && walk_.command().effect() == Effect::tool_axis) {
            check_axis(walk_.command().triple().value_or(Point3{0, 0, 1}));
        }
        const bool is_unfollowed = step == Step::command && walk_.command().is_motion();
        if (is_unfollowed && !follows_unfollowed_) {
            note_unfollowed(walk_.command());
        }
        follows_unfollowed_ = is_unfollowed || (follows_unfollowed_ && step != Step::move);
        if (context_->judges_records() && record.type() == record_type::position &&
            (step != Step::move || walk_.move().opens_record)) {
            check_record(record, step);
        }
    }

    void finish() override {
        if (walk_.modes().has_moved) {
            findings_->exercise(syntax::motion_not_followed);
        }
        if (has_axes_) {
            findings_->exercise(tool_axis_not_unit);
        }
    }

private:
    bool is_unit(Point3 vector) const { return std::abs(length(vector) - 1) <= context_->tolerances.unit_vector; }

    void check_axis(Point3 axis) {
        has_axes_ = true;
        if (is_unit(axis)) {
            findings_->end_run(tool_axis_not_unit);
        } else {
            findings_->add(in_a_run(tool_axis_not_unit), walk_.record().span(),
                           "the tool axis {} has the length {}; expected 1", shown(axis), shown(length(axis)));
        }
    }

    /// A spline's many statements are one motion. The reader of APT text tells why a GOFWD is not followed.
    void note_unfollowed(const Command& command) {
        const std::string& major = command.major.text;
        if (context_->program.carrier != Carrier::apt || !major.ends_with("GOFWD")) {
            const std::string_view name = major == verbatim_word ? std::string_view("NURBS") : major;
            findings_->add(in_records(syntax::motion_not_followed).for_each(name), walk_.record().span(),
                           "{} moves the tool on a path that is not checked", name);
        }
    }

    /// Points on a circle of radius 1 about the origin are all unit vectors, and are no sign of anything.
    bool looks_like_sextets(const Record& record) const {
        for (std::size_t first = 6; first <= record.size(); first += 6) {
            if (is_unit(record.point(first)) || !is_unit(record.point(first + 3))) {
                return false;
            }
        }
        return true;
    }

    bool follows_motion() const {
        if (walk_.record_index() == 0) {
            return false;
        }
        const Record before = context_->program[walk_.record_index() - 1];
        return before.type() == record_type::position || before.is_unread();
    }

    void check_record(const Record& record, Step step) {
        findings_->exercise(point_incomplete, sextets_without_multax, motion_kind_unknown);
        const bool is_multax = walk_.modes().is_multax;
        if (step != Step::incomplete) {
            findings_->end_run(point_incomplete);
        } else if (record.size() <= most_words) {
            findings_->add(in_a_run(point_incomplete), record.span(),
                           "the record has {}; with MULTAX {} a point takes {}", count_of(record.size() - 5, "value"),
                           is_multax ? "on" : "off", is_multax ? 6 : 3);
        }
        if (step == Step::opaque && !find_misfit(record)) {
            findings_->add(in_a_run(motion_kind_unknown), record.span(), "the subtype is {}; expected 3, 4, 5 or 6",
                           record[3].as_integer());
        } else {
            findings_->end_run(motion_kind_unknown);
        }
        if (step != Step::move) {
            return;
        }
        if (!is_multax && looks_like_sextets(record)) {
            findings_->add(in_records(sextets_without_multax), record.span(),
                           "every second point is a unit vector, but MULTAX is off");
        }
        if (record.code(3) == subtype::continuation) {
            findings_->exercise(continuation_misplaced);
            if (!follows_motion()) {
                findings_->add(continuation_misplaced, record.span(), "this continuation follows no 5000 record");
            }
        }
    }

    const Context* context_;
    Findings* findings_;
    const Walk& walk_;
    bool has_axes_ = false;
    bool follows_unfollowed_ = false;
};

constexpr std::array motion_rules{&point_incomplete, &sextets_without_multax, &tool_axis_not_unit,
                                  &continuation_misplaced, &motion_kind_unknown};

}  // namespace

const ProgramTopic motion_topic{.group = {"Points and tool axes", motion_rules},
                                .follow_path = start_check<MotionCheck>};

}  // namespace cadconform::cldata
