#include "rules/cldata/machine.hpp"

#include <algorithm>
#include <array>
#include <limits>

#include "formats/cldata/feeds.hpp"
#include "formats/cldata/walk.hpp"

namespace cadconform::cldata {
namespace {

constexpr Rule machine_reach = machine_rule("cldata/machine-reach", "The machine's axes can follow the whole path.",
                                            "Split the work into several set-ups, or send it to another machine.");
constexpr Rule machine_speed = machine_rule("cldata/machine-speed", "The machine reaches each feed and spindle speed.",
                                            "Work the cutting data out for this machine.");
constexpr Rule machine_tool = machine_rule("cldata/machine-tool", "The machine has a place for each tool.",
                                           "Number the tools as the magazine does.");

namespace quantity {

// clang-format off
constexpr Quantity x_travel{&machine_reach, "travel in X", "mm", "x-travel", "",
    "From the least to the greatest X of the tool's tip, in the file's own frame."};
constexpr Quantity y_travel{&machine_reach, "travel in Y", "mm", "y-travel", "", "The same for Y."};
constexpr Quantity z_travel{&machine_reach, "travel in Z", "mm", "z-travel", "", "The same for Z."};
constexpr Quantity tool_tilt{&machine_reach, "tilt of the tool axis", "degrees", "tool-tilt", "", "From +Z, wherever the axis is given."};
constexpr Quantity feed_rate{&machine_speed, "feed", "mm/min", "feed-rate", "",
    "That of each FEDRAT and CYCLE. A feed for each revolution counts at the last spindle speed."};
constexpr Quantity spindle_speed{&machine_speed, "spindle speed", "rpm", "spindle-speed", "",
    "That of each SPINDL. Of a constant surface speed only its MAXRPM counts."};
constexpr Quantity tool_number{&machine_tool, "tool number", "", "tool-number", "tool-numbers", "That of each tool that is loaded."};
// clang-format on

}  // namespace quantity

constexpr std::array all_machine_rules{&machine_reach, &machine_speed, &machine_tool};
constexpr std::array all_quantities{
    &quantity::x_travel,  &quantity::y_travel,      &quantity::z_travel,    &quantity::tool_tilt,
    &quantity::feed_rate, &quantity::spindle_speed, &quantity::tool_number,
};

class PathMeasure {
public:
    PathMeasure(const Program& program, MachineCheck& machine) : walk_(program), machine_(machine) {}

    void measure() && {
        while (const auto step = walk_.next()) {
            if (step == Step::move) {
                measure_move(walk_.move());
            } else if (step == Step::command) {
                measure_command(walk_.command());
            }
        }
        for (const Axis& axis : axes_) {
            if (axis.least <= axis.most) {
                machine_.hold(*axis.travel, axis.most - axis.least, axis.widest);
            }
        }
    }

private:
    struct Axis {
        const Quantity* travel;
        double Point3::* coordinate;
        double least = std::numeric_limits<double>::infinity();
        double most = -std::numeric_limits<double>::infinity();
        Span widest;  ///< The move that last widened it.
    };

    void pass(Point3 point) {
        for (Axis& axis : axes_) {
            if (const double value = point.*axis.coordinate * walk_.modes().millimetres_per_unit;
                value < axis.least || value > axis.most) {
                axis = {axis.travel, axis.coordinate, std::min(axis.least, value), std::max(axis.most, value),
                        walk_.record().span()};
            }
        }
    }

    void measure_move(const Move& move) {
        constexpr int arc_steps = 72;
        if (const auto sweep = move.course == Course::arc && move.from ? move.sweep_on(walk_.arc()) : std::nullopt) {
            for (int step = 1; step < arc_steps; ++step) {
                pass(walk_.arc().circle.turned(*move.from, *sweep * step / arc_steps));
            }
        }
        if (move.to) {
            pass(*move.to);
        }
        if (move.tool_axis && length(*move.tool_axis) > 0) {
            machine_.hold(quantity::tool_tilt, to_degrees(angle_between(*move.tool_axis, {0, 0, 1})),
                          walk_.record().span(), Counted::records);
        }
    }

    void measure_command(const Command& command) {
        const Span span = walk_.record().span();
        if (command.effect() == Effect::spindle) {
            set_speed(command);
            if (speed_) {
                machine_.hold(quantity::spindle_speed, *speed_, span);
            }
        }
        if (const auto feed = feed_stated_by(command)) {
            feed_unit_ = feed->unit != nullptr ? feed->unit : feed_unit_;
            const bool has_length = feed_unit_ != nullptr && feed_unit_->length != nullptr;
            const double rate =
                feed->rate * (has_length ? feed_unit_->length->millimetres : walk_.modes().millimetres_per_unit);
            if (feed_unit_ == nullptr || feed_unit_->basis == FeedBasis::per_minute) {
                machine_.hold(quantity::feed_rate, rate, span);
            } else if (speed_) {
                machine_.hold(quantity::feed_rate, rate * *speed_, span);
            }
        }
        if (const Element* tool = command.loaded_tool(); tool != nullptr && tool->number) {
            machine_.hold(quantity::tool_number, *tool->number, span);
        }
    }

    void set_speed(const Command& command) {
        const std::span<const Element> most = command.numbers_after("MAXRPM");
        if (command.has("SFM") || command.has("SMM")) {
            speed_ = most.empty() ? std::nullopt : most[0].number;
        } else {
            speed_ = command.has("ORIENT") || command.first_number() <= 0.0 ? std::nullopt : command.first_number();
        }
    }

    Walk walk_;
    MachineCheck& machine_;
    std::array<Axis, 3> axes_{
        {{&quantity::x_travel, &Point3::x}, {&quantity::y_travel, &Point3::y}, {&quantity::z_travel, &Point3::z}}};
    std::optional<double> speed_;
    const FeedUnit* feed_unit_ = nullptr;
};

}  // namespace

RuleGroup machine_rules() {
    return {"Limits of a machine", all_machine_rules};
}

std::span<const Quantity* const> machine_quantities() {
    return all_quantities;
}

void measure_for_machine(const Program& program, MachineCheck& machine) {
    PathMeasure(program, machine).measure();
}

}  // namespace cadconform::cldata
