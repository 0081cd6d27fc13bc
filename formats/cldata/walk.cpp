#include "formats/cldata/walk.hpp"

#include <algorithm>
#include <utility>

#include "formats/cldata/layout.hpp"

namespace cadconform::cldata {
namespace {

constexpr std::size_t first_point_word = 6;
constexpr std::size_t arc_end_word = 17;

}  // namespace

std::optional<double> Move::sweep_on(const Arc& arc) const {
    if (arc.sweep || !from || !to) {
        return arc.sweep;
    }
    return arc.circle.turn(*from, *to);
}

[[gnu::flatten]] std::optional<Step> Walk::next() {
    if (next_word_ != 0) {
        return take_point();
    }
    if (std::exchange(is_arc_end_due_, false)) {
        return take_arc_end();
    }
    if (next_record_ == program_->size()) {
        return std::nullopt;
    }
    record_ = (*program_)[next_record_++];
    return enter_record();
}

Step Walk::enter_record() {
    // The APT reader makes only records that fit.
    if (record_.is_unread() || (program_->carrier != Carrier::apt && find_misfit(record_))) {
        return lose_track(Step::opaque);
    }
    const std::int32_t type = record_.type();
    if (type == record_type::position) {
        return enter_positions();
    }
    if ((type == record_type::surface || type == record_type::arc) && record_.code(5) == circle_surface) {
        return enter_circle();
    }
    if (type == record_type::arc) {
        return lose_track(Step::opaque);
    }
    if (read_command(record_, command_)) {
        return enter_command();
    }
    apply_setting();
    return Step::other;
}

Step Walk::enter_circle() {
    Arc arc{.circle = {record_.point(9), record_.point(12), record_.real(15)}};
    if (record_.type() == record_type::arc) {
        arc.declare_angle(record_.real(16));
        arc.end = record_.point(arc_end_word);
    } else {
        arc.is_sense_certain = false;
        arc.is_tool_path = record_.code(4) == tool_on_surface;
        arc.circle.axis = arc.circle.axis * (takes_clockwise_word() ? -1 : 1);
    }
    return start_arc(arc);
}

/// Version 0.1 left a circle's axis as it was written, and put its CLOCKWISE or COUNTERCLOCKWISE in the next record.
bool Walk::takes_clockwise_word() {
    if (program_->carrier == Carrier::apt || next_record_ == program_->size()) {
        return false;
    }
    const Record next = (*program_)[next_record_];
    if (next.type() != record_type::literal || find_misfit(next) || !read_command(next, command_) ||
        command_.major.text != "CIRCLE" || command_.elements.size() != 1) {
        return false;
    }
    const auto turning = turning_named(command_.elements[0].text);
    next_record_ += turning ? 1U : 0U;
    return turning == Turning::clockwise;
}

Step Walk::enter_command() {
    if (const auto arc = command_.effect() == Effect::arc ? arc_stated_by(command_, position_) : std::nullopt) {
        return start_arc(*arc);
    }
    apply_command();
    return Step::command;
}

Step Walk::start_arc(const Arc& arc) {
    arc_ = arc;
    arc_.span = record_.span();
    is_arc_end_due_ = arc.end.has_value();
    is_arc_pending_ = !is_arc_end_due_;
    return Step::circle;
}

bool Walk::is_continued() const {
    return next_record_ < program_->size() &&
           (*program_)[next_record_].is(record_type::position, subtype::continuation);
}

Step Walk::enter_positions() {
    const std::int32_t kind = record_[3].as_integer();
    if (kind < subtype::from || kind > subtype::continuation) {
        return lose_track(Step::opaque);
    }
    const std::size_t values = record_.size() + 1 - first_point_word;
    const std::size_t per_point = modes_.is_multax ? 6 : 3;
    if (values == 0 || values % per_point != 0) {
        return lose_track(Step::incomplete);
    }
    const bool continues = kind == subtype::continuation && record_index() > 0 &&
                           (*program_)[record_index() - 1].type() == record_type::position;
    if (!continues) {
        move_.kind = static_cast<MoveKind>(std::min(kind, subtype::go_to) - subtype::from);
        move_.is_rapid = std::exchange(is_rapid_pending_, false);
        move_.course = Course::straight;
        if (std::exchange(is_arc_pending_, false) && move_.kind != MoveKind::from) {
            move_.course = values > per_point || is_continued() ? Course::chord : Course::arc;
        }
    }
    next_word_ = first_point_word;
    return take_point();
}

Step Walk::take_point() {
    const std::size_t word = next_word_;
    move_.opens_record = word == first_point_word;
    move_.continues = !move_.opens_record || record_[3].as_integer() == subtype::continuation;
    if (modes_.is_multax) {
        tool_axis_ = record_.point(word + 3);
    }
    next_word_ += modes_.is_multax ? 6 : 3;
    next_word_ = next_word_ > record_.size() ? 0 : next_word_;
    return move_to(record_.point(word));
}

Step Walk::take_arc_end() {
    move_ = {.course = Course::arc, .is_rapid = std::exchange(is_rapid_pending_, false)};
    return move_to(*arc_.end);
}

Step Walk::move_to(Point3 given) {
    move_.given = given;
    move_.tool_axis = modes_.is_multax ? std::optional(tool_axis_) : std::nullopt;
    move_.from = move_.kind == MoveKind::from ? std::nullopt : position_;
    if (move_.kind != MoveKind::go_delta) {
        position_ = move_.given;
    } else if (position_) {
        position_ = *position_ + move_.given;
    }
    move_.to = position_;
    move_.is_cut = !move_.is_rapid && modes_.is_cutting &&
                   (modes_.is_in_cycle || (move_.from && (move_.from != move_.to || move_.course == Course::arc)));
    modes_.has_moved = true;
    return Step::move;
}

Step Walk::lose_track(Step step) {
    position_.reset();
    modes_.has_moved = true;
    is_arc_pending_ = is_rapid_pending_ = false;
    move_.course = Course::straight;
    return step;
}

void Walk::apply_command() {
    switch (command_.effect()) {
        case Effect::rapid: is_rapid_pending_ = true; break;
        case Effect::arc:
        case Effect::moves: lose_track(Step::command); break;
        case Effect::loads_tool:
        case Effect::displaces: position_.reset(); break;
        case Effect::cycle: {
            // A cycle leaves the tool above its last point, at a height of its own.
            const bool was_in_cycle = modes_.is_in_cycle;
            modes_.is_in_cycle = !command_.has("OFF") && !command_.has("NOMORE");
            position_ = was_in_cycle ? std::nullopt : position_;
            break;
        }
        default: break;
    }
}

void Walk::apply_setting() {
    if (record_.is(record_type::mode, subtype::multax)) {
        modes_.is_multax = record_.code(4) == 1;
    } else if (record_.is(record_type::mode, subtype::units)) {
        modes_.millimetres_per_unit = millimetres_per_unit(record_);
    } else if (record_.is(record_type::cutting, subtype::cut)) {
        modes_.is_cutting = record_.code(4) == 0;
    } else if (record_.is(record_type::cutting, subtype::cutter)) {
        modes_.cutter_diameter = std::max(record_.real(4), 0.0);
    } else if (record_.type() == record_type::cutting) {
        (record_.code(3) == subtype::inner_tolerance ? modes_.inner_tolerance : modes_.outer_tolerance) =
            std::max({record_.real(4), record_.real(5), record_.real(6), 0.0});
    }
}

}  // namespace cadconform::cldata
