#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

#include "core/text/names.hpp"

// The words of post-processor commands. Their codes are those that IBM's and CAM-I's APT processors share, which
// agree with the three that the standard's example gives.

namespace cadconform::cldata {

/// Stands for a line in a vendor's own syntax, which is its text. No statement can spell it.
inline constexpr std::string_view verbatim_word = "(VERBATIM)";

/// What a command means for the tool path.
enum class Effect : std::uint8_t {
    none,
    aid,  ///< Only helps to state the arc that follows.
    rapid,
    feed,
    spindle,
    cycle,
    compensation,
    tool_axis,
    ends_operation,
    arc,  ///< States an arc by its own words: MOVARC or HELICAL.
    loads_tool,
    displaces,  ///< Changes the machine or the frame, so that the last position no longer holds.
    moves,      ///< Is a motion that has no record of its own.
};

enum class Arguments : std::uint8_t {
    words,  ///< Numbers and minor words.
    names,  ///< Whatever its author chooses.
    text,
};

struct MajorWord {
    std::string_view name;
    std::int32_t code = 0;  ///< 0 for a word that has no agreed code.
    Effect effect = Effect::none;
    Arguments arguments = Arguments::words;
};

struct MinorWord {
    std::string_view name;
    std::int32_t code = 0;
};

// Names are in upper case. The result is null for what is not known.
const MajorWord* major_named(std::string_view name);
const MajorWord* major_coded(std::int32_t code);
const MinorWord* minor_named(std::string_view name);
const MinorWord* minor_coded(std::int32_t code);

std::span<const std::string_view> major_names();

enum class Turning : std::uint8_t { counter_clockwise, clockwise };
inline constexpr auto turning_names = names<Turning>("COUNTERCLOCKWISE", "CLOCKWISE");

/// What a word after a CIRCLE's numbers says, if it is one of these, CCLW or CLW.
std::optional<Turning> turning_named(std::string_view word);

}  // namespace cadconform::cldata
