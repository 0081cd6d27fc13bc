#pragma once

#include <optional>

#include "formats/cldata/circle.hpp"
#include "formats/cldata/command.hpp"
#include "formats/cldata/model.hpp"

namespace cadconform::cldata {

/// The circle of a 3000 or 15000 record. The tool goes counter-clockwise about its axis.
struct Arc {
    Circle circle;
    std::optional<double> sweep;  ///< The size of a 15000 record's angle, in radians.
    bool is_tool_path = true;     ///< Else it may be a surface that the cutter's side touches.
    Span span;
};

enum class MoveKind : std::uint8_t { from, go_delta, go_to };
inline constexpr auto move_kind_names = names<MoveKind>("FROM", "GODLTA", "GOTO");

enum class Course : std::uint8_t {
    straight,
    arc,    ///< The whole of an arc.
    chord,  ///< One of several points that follow a circle.
};

struct Move {
    MoveKind kind = MoveKind::go_to;
    Course course = Course::straight;
    Point3 given;  ///< The point, or for GODLTA the increments.
    std::optional<Point3> tool_axis;
    std::optional<Point3> from;  ///< Nothing where it is not known.
    std::optional<Point3> to;
    bool is_rapid = false;
    bool opens_record = true;

    /// The angle that an arc covers, if it is declared or can be told.
    std::optional<double> sweep_on(const Arc& arc) const;
};

/// What the records so far have set.
struct Modes {
    bool is_multax = false;
    bool is_in_cycle = false;
    bool is_cutting = true;
    bool has_moved = false;
    double millimetres_per_unit = 1;
    double cutter_diameter = 0;
    double inner_tolerance = 0;
    double outer_tolerance = 0;
};

enum class Step : std::uint8_t {
    move,        ///< One point of a 5000 record, or the end of a 15000.
    circle,      ///< A 3000 record, or the start of a 15000.
    command,     ///< A 2000 or 20000 record.
    other,       ///< Any other record that fits its layout.
    incomplete,  ///< A 5000 record whose values make no whole points.
    opaque,      ///< What cannot be understood, and may have moved the tool.
};

/// Follows a program step by step, as a post-processor does. Rules, drawing, comparison and the APT writer all see
/// the tool path through it.
class Walk {
public:
    explicit Walk(const Program& program) : program_(&program) {}

    /// Nothing after the last step.
    std::optional<Step> next();

    const Record& record() const { return record_; }
    std::size_t record_index() const { return next_record_ - 1; }
    const Modes& modes() const { return modes_; }
    const std::optional<Point3>& position() const { return position_; }

    // Each describes the latest step of its kind.
    const Move& move() const { return move_; }
    const Arc& arc() const { return arc_; }
    const Command& command() const { return command_; }

private:
    Step enter_record();
    Step enter_circle();
    Step enter_positions();
    Step take_point();
    Step lose_track(Step step);
    void apply_command();
    void apply_setting();
    bool is_continued() const;

    const Program* program_;
    std::size_t next_record_ = 0;
    Record record_;
    std::size_t next_word_ = 0;  ///< Of the next point in this record; 0 if there is none.
    Modes modes_;
    std::optional<Point3> position_;
    Point3 tool_axis_{0, 0, 1};
    bool is_rapid_pending_ = false;
    bool is_arc_pending_ = false;
    Move move_;
    Arc arc_;
    Command command_;
};

}  // namespace cadconform::cldata
