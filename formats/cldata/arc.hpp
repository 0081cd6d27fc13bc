#pragma once

#include <optional>
#include <string_view>

#include "formats/cldata/circle.hpp"
#include "formats/cldata/command.hpp"

namespace cadconform::cldata {

/// The circle of a 3000 or 15000 record, of MOVARC or of HELICAL. The tool goes counter-clockwise about its axis.
struct Arc {
    Circle circle;
    std::optional<double> sweep;  ///< The size of the angle that is declared, in radians.
    std::optional<double> rise;   ///< The size of the height that is declared.
    std::optional<Point3> end;    ///< Nothing if the next motion gives it.
    bool has_negative_angle = false;
    bool is_sense_certain = true;  ///< Not so for a 3000 record, which may stand for a CIRCLE of any dialect.
    bool is_tool_path = true;      ///< Else it may be a surface that the cutter's side touches.
    Span span;

    /// A negative angle turns the axis.
    void declare_angle(double degrees);
};

/// The arc of a MOVARC or HELICAL, unless it lacks a value. `start` is where the tool stands.
std::optional<Arc> arc_stated_by(const Command& command, const std::optional<Point3>& start);

/// What such a command must give, for a message.
std::string_view values_of_stated_arc(const Command& command);

}  // namespace cadconform::cldata
