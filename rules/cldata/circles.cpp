#include <utility>

#include "formats/cldata/syntax_rules.hpp"
#include "rules/cldata/topics.hpp"

namespace cadconform::cldata {
namespace {

constexpr std::array circles_in_apt{RuleVariant{profile_apt, Severity::error, practice::circles}};

constexpr Rule circle_axis_not_unit{
    .id = "cldata/circle-axis-not-unit",
    .severity = Severity::error,
    .clause = clause::circles,
    .summary = "The axis of a circle is a vector of length 1.",
    .why = "A post-processor picks the plane and direction of the arc by comparing its components with 1.",
    .remedy = "Normalise the vector.",
    .reading = "A run of such circles is one finding.",
    .variants = circles_in_apt,
};

constexpr Rule circle_radius_invalid{
    .id = "cldata/circle-radius-invalid",
    .severity = Severity::error,
    .clause = clause::circles,
    .summary = "The radius of a circle is greater than 0.",
    .why = "The control refuses the arc, or takes the sign to mean the longer way round.",
    .remedy = "Write the distance from the axis, and give the direction by the axis or the angle.",
    .variants = circles_in_apt,
};

constexpr Rule circle_without_motion{
    .id = "cldata/circle-without-motion",
    .severity = Severity::error,
    .clause = practice::circles,
    .summary = "A circle is followed by the motion along it.",
    .why = "The arc has no end point, so it is left out or joined to a later move.",
    .remedy = "Write the GOTO, or the 5000 record, that ends the arc.",
    .reading = "Commands such as FEDRAT may stand between the two.",
};

constexpr Rule point_off_circle{
    .id = "cldata/point-off-circle",
    .severity = Severity::error,
    .clause = practice::circles,
    .summary = "An arc starts and ends on its circle.",
    .why = "The control stops with an alarm, or cuts a spiral in place of the arc.",
    .remedy = "Correct the centre, the radius or the point, and write at least four decimals.",
    .reading = "Only the distance from the axis counts, so a helix is allowed. A 3000 record whose W4 is not 71 (ON) "
               "may be a surface that the cutter touches: the path may then lie up to the cutter's radius beside it, "
               "at a steady distance within INTOL and OUTTOL. Where CIRCLE has no radius, the start gives it.",
};

constexpr Rule arc_angle_mismatch{
    .id = "cldata/arc-angle-mismatch",
    .severity = Severity::error,
    .clause = clause::arcs,
    .summary = "The angle of a 15000 record, MOVARC or HELICAL leads from the start of the arc to its end point.",
    .why = "A post-processor that goes by the angle ends elsewhere than one that goes by the point.",
    .remedy = "Write the angle in degrees, with a full turn as 360.",
    .reading = "The end of a HELICAL also lies its HEIGHT along the axis.",
    .variants = circles_in_apt,
};

constexpr Rule arc_sign_reversed{
    .id = "cldata/arc-sign-reversed",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = clause::arcs,
    .summary = "The angle of a 15000 record, MOVARC or HELICAL is positive by the right-hand rule about its axis.",
    .why = "A post-processor with the other convention goes round the other way.",
    .remedy = "Agree on the sign with the receiver, or write the arc as points.",
    .reading = "The footnote calls the sign mathematical, and a counter-clockwise arc negative. Both hold when one "
               "looks along the axis. As it can be read the other way, an angle that fits only with its sign reversed "
               "is a warning.",
};

class CircleCheck final : public PathCheck {
public:
    CircleCheck(const Context& context, const Walk& walk, Findings& findings)
        : context_(&context), findings_(&findings), walk_(walk) {}

    void see(Step step) override {
        if (step == Step::move) {
            check_move(walk_.move());
        } else if (step == Step::circle) {
            report_unused_circle();
            check_circle(walk_.arc());
        } else if (walk_.record().type() == record_type::end) {
            report_unused_circle();
        } else if (step == Step::command ? walk_.command().is_motion() : step != Step::other) {
            unused_.reset();
        }
    }

    void finish() override {
        if (has_circles_) {
            findings_->exercise(circle_axis_not_unit, circle_radius_invalid, circle_without_motion, point_off_circle,
                                syntax::circle_without_start);
        }
    }

private:
    double tolerance() const { return context_->tolerances.position / walk_.modes().millimetres_per_unit; }

    void report_unused_circle() {
        if (const auto span = std::exchange(unused_, std::nullopt)) {
            findings_->add(circle_without_motion, *span, "no motion follows this circle")
                .related(walk_.record().span(), "this comes first");
            is_position_suspect_ = true;
        }
    }

    void check_circle(const Arc& arc) {
        has_circles_ = true;
        unused_ = arc.span;
        path_radius_.reset();
        is_sound_ = false;
        const Circle& circle = arc.circle;
        if (std::abs(length(circle.axis) - 1) > context_->tolerances.unit_vector) {
            findings_->add(in_a_run(circle_axis_not_unit), arc.span, "the circle's axis has the length {}; expected 1",
                           shown(length(circle.axis)));
            return;
        }
        findings_->end_run(circle_axis_not_unit);
        if (circle.radius <= 0) {
            findings_->add(circle_radius_invalid, arc.span, "the radius is {}; expected more than 0",
                           shown(circle.radius));
        } else if (!walk_.modes().has_moved) {
            findings_->add(syntax::circle_without_start, arc.span, "no position comes before this arc");
        } else {
            // An arc that starts at a point already reported would only repeat that finding.
            is_sound_ = !is_position_suspect_;
        }
    }

    void check_move(const Move& move) {
        if (move.course == Course::straight) {
            report_unused_circle();
        }
        unused_.reset();
        is_position_suspect_ = false;
        if (move.course == Course::straight || !is_sound_ || !move.to) {
            return;
        }
        is_sound_ = check_distances(move, walk_.arc());
        if (is_sound_ && walk_.arc().sweep && move.from && move.course == Course::arc) {
            check_angle(move, walk_.arc());
        }
    }

    bool check_distances(const Move& move, const Arc& arc) {
        const Modes& modes = walk_.modes();
        const bool is_exact = arc.is_tool_path && move.course == Course::arc;
        const double allowed = tolerance() + (is_exact ? 0 : modes.inner_tolerance + modes.outer_tolerance);
        const double end = arc.circle.distance_from_axis(*move.to);
        const double start = move.from ? arc.circle.distance_from_axis(*move.from) : end;
        if (!path_radius_) {
            const bool is_beside =
                !arc.is_tool_path && std::abs(start - arc.circle.radius) <= modes.cutter_diameter / 2 + allowed;
            path_radius_ = is_beside ? start : arc.circle.radius;
        }
        const bool is_start_off = move.from && std::abs(start - *path_radius_) > allowed;
        const bool is_end_off = std::abs(end - *path_radius_) > allowed;
        if (is_start_off) {
            findings_->add(point_off_circle, arc.span, "the arc starts at {}, {} from its axis; the radius is {}",
                           shown(*move.from), shown(start), shown(*path_radius_));
        } else if (is_end_off) {
            auto finding = findings_->add(
                point_off_circle, arc.span, "the arc {} {}, {} from its axis; the radius is {}",
                move.course == Course::arc ? "ends at" : "passes", shown(*move.to), shown(end), shown(*path_radius_));
            if (walk_.record().span() != arc.span) {
                finding.related(walk_.record().span(), "the point");
            }
            is_position_suspect_ = true;
        }
        return !is_start_off && !is_end_off;
    }

    void check_angle(const Move& move, const Arc& arc) {
        findings_->exercise(arc_angle_mismatch, arc_sign_reversed);
        const Circle& circle = arc.circle;
        // An angle written with two decimals moves the end of a large arc further than its coordinates do.
        const double allowed = 2 * tolerance() + circle.radius * to_radians(0.005);
        const auto reaches_end = [&](double angle) {
            return distance(circle.spoke(circle.turned(*move.from, angle)), circle.spoke(*move.to)) <= allowed;
        };
        if (reaches_end(*arc.sweep)) {
            const double rise = std::abs(dot(*move.to - *move.from, circle.axis));
            if (arc.rise && std::abs(rise - *arc.rise) > 2 * tolerance()) {
                findings_->add(arc_angle_mismatch, arc.span,
                               "the height is {}, but the end point lies {} along the axis", shown(*arc.rise),
                               shown(rise));
            }
            return;
        }
        if (reaches_end(-*arc.sweep)) {
            findings_->add(in_records(arc_sign_reversed), arc.span,
                           "the angle reaches the end point only with its sign reversed");
            return;
        }
        const double declared = to_degrees(*arc.sweep) * (arc.has_negative_angle ? -1 : 1);
        findings_->add(arc_angle_mismatch, arc.span, "the angle is {} degrees, but the end point lies at {}",
                       shown(declared), shown(std::copysign(to_degrees(circle.turn(*move.from, *move.to)), declared)));
    }

    const Context* context_;
    Findings* findings_;
    const Walk& walk_;
    std::optional<Span> unused_;
    std::optional<double> path_radius_;
    bool has_circles_ = false;
    bool is_sound_ = false;
    bool is_position_suspect_ = false;
};

constexpr std::array circle_rules{&circle_axis_not_unit, &circle_radius_invalid, &circle_without_motion,
                                  &point_off_circle,     &arc_angle_mismatch,    &arc_sign_reversed};

}  // namespace

const ProgramTopic circle_topic{.group = {"Circles and arcs", circle_rules}, .follow_path = start_check<CircleCheck>};

}  // namespace cadconform::cldata
