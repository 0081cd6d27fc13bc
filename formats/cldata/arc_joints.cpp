#include "formats/cldata/arc_joints.hpp"

#include <utility>

namespace cadconform::cldata {
namespace {

Joint joint_between(Point3 before, Point3 after) {
    constexpr double within_25_degrees = 0.9;
    const double cosine = dot(normalised(before), normalised(after));
    if (std::abs(cosine) < within_25_degrees) {
        return Joint::corner;
    }
    return cosine > 0 ? Joint::smooth : Joint::reversal;
}

void count_vote(const std::optional<JoinedArc>& arc, SenseVotes& votes) {
    if (!arc || arc->is_sense_certain) {
        return;
    }
    const int fit = arc->count(Joint::smooth) - arc->count(Joint::reversal) +
                    (arc->length() == ArcLength::short_way ? 1 : 0) - (arc->length() == ArcLength::long_way ? 1 : 0);
    votes.arcs.add(arc->span);
    votes.as_they_are += fit > 0 ? 1U : 0U;
    votes.reversed += fit < 0 ? 1U : 0U;
}

}  // namespace

ArcLength JoinedArc::length() const {
    const double degrees = to_degrees(sweep);
    if (degrees < 181) {
        return degrees < 179 ? ArcLength::short_way : ArcLength::half_turn;
    }
    return degrees < 359.999 ? ArcLength::long_way : ArcLength::full_turn;
}

std::optional<JoinedArc> ArcJoints::see(const Walk& walk, Step step) {
    const Move& move = walk.move();
    if (step != Step::move) {
        return std::nullopt;
    }
    const bool lacks_axis = move.course == Course::arc && walk.arc().circle.axis == Point3{};
    if (!move.from || !move.to || move.is_rapid || walk.modes().is_in_cycle || lacks_axis) {
        heading_ = {};
        return finish();
    }
    if (move.course != Course::arc) {
        const Point3 run = *move.to - *move.from;
        if (dot(run, run) < 1e-6) {
            return std::nullopt;
        }
        heading_ = run;
        if (open_) {
            open_->exit = joint_between(arc_heading_, run);
        }
        return finish();
    }
    const Arc& arc = walk.arc();
    JoinedArc joined{arc.span, *move.sweep_on(arc), arc.is_sense_certain};
    const Point3 departure = cross(arc.circle.axis, arc.circle.spoke(*move.from));
    joined.entry = joint_between(heading_, departure);
    // Another arc is a witness only if it is short, since it may else be the one that runs the wrong way.
    const bool is_witness = joined.length() == ArcLength::short_way;
    if (open_ && is_witness) {
        open_->exit = joint_between(arc_heading_, departure);
    }
    arc_heading_ = cross(arc.circle.axis, arc.circle.spoke(*move.to));
    heading_ = is_witness ? arc_heading_ : Point3{};
    return std::exchange(open_, joined);
}

std::optional<JoinedArc> ArcJoints::finish() {
    return std::exchange(open_, std::nullopt);
}

SenseVotes vote_on_sense(const Program& program) {
    constexpr std::size_t enough = 200;
    SenseVotes votes;
    ArcJoints joints;
    Walk walk(program);
    for (auto step = walk.next(); step && votes.arcs.count < enough; step = walk.next()) {
        count_vote(joints.see(walk, *step), votes);
    }
    count_vote(joints.finish(), votes);
    return votes;
}

}  // namespace cadconform::cldata
