#pragma once

#include <optional>

#include "formats/cldata/walk.hpp"

// How an arc meets the moves before and after it, which shows whether it runs the right way round.

namespace cadconform::cldata {

enum class Joint : std::uint8_t {
    corner,    ///< Or there is no move that tells anything.
    smooth,    ///< The tool goes on within 25 degrees.
    reversal,  ///< It turns back within 25 degrees.
};

/// Against half a turn, within a degree.
enum class ArcLength : std::uint8_t { short_way, half_turn, long_way, full_turn };

struct JoinedArc {
    Span span;
    double sweep = 0;
    bool is_sense_certain = false;
    Joint entry = Joint::corner;
    Joint exit = Joint::corner;

    ArcLength length() const;
    int count(Joint joint) const { return (entry == joint ? 1 : 0) + (exit == joint ? 1 : 0); }
};

class ArcJoints {
public:
    /// Takes each step of a walk. Returns an arc once the move after it is known, or known to be absent.
    std::optional<JoinedArc> see(const Walk& walk, Step step);

    /// The arc that ends the path.
    std::optional<JoinedArc> finish();

private:
    std::optional<JoinedArc> open_;
    Point3 arc_heading_;  ///< At the end of that arc.
    Point3 heading_;      ///< At the end of the last move; of no length if that tells nothing.
};

/// What the first circles of a program say about their sense.
struct SenseVotes {
    Places arcs;
    std::size_t as_they_are = 0;
    std::size_t reversed = 0;

    /// A single arc that does not fit is more likely a fault than a dialect.
    bool are_for_reversal() const { return reversed >= 2 && reversed > 2 * as_they_are; }
};

SenseVotes vote_on_sense(const Program& program);

}  // namespace cadconform::cldata
