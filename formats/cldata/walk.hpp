#pragma once

#include <optional>

#include "formats/cldata/arc.hpp"
#include "formats/cldata/command.hpp"
#include "formats/cldata/model.hpp"

namespace cadconform::cldata {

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
    bool is_cut = false;  ///< A hole of a cycle, or a feed move from a known place.
    bool opens_record = true;
    bool continues = false;  ///< It is a further point of the motion before.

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
    move,        ///< One point of a 5000 record, or the end of a 15000 or HELICAL.
    circle,      ///< A 3000 record or MOVARC, or the start of a 15000 or HELICAL.
    command,     ///< Any other 2000 or 20000 record.
    other,       ///< Any other record that fits its layout.
    incomplete,  ///< A 5000 record whose values make no whole points.
    opaque,      ///< What cannot be understood, and may have moved the tool.
};

/// Follows a program step by step, as a post-processor does. Rules, drawing, comparison and the APT writer all see
/// the tool path through it.
class Walk {
public:
    explicit Walk(const Program& program) : program_(&program), modes_{.millimetres_per_unit = program.first_unit()} {}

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
    Step enter_command();
    Step start_arc(const Arc& arc);
    bool takes_clockwise_word();
    Step enter_positions();
    Step take_point();
    Step take_arc_end();
    Step move_to(Point3 given);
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
    bool is_arc_end_due_ = false;
    Move move_;
    Arc arc_;
    Command command_;
};

}  // namespace cadconform::cldata
