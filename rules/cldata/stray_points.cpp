#include <algorithm>
#include <array>
#include <span>
#include <utility>

#include "core/text/numbers.hpp"
#include "rules/cldata/topics.hpp"

// Single points that the rest of the path speaks against.

namespace cadconform::cldata {
namespace {

constexpr Rule coordinate_slipped{
    .id = "cldata/coordinate-slipped",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = plausibility,
    .summary = "No coordinate leaves its neighbours by just its sign or the place of its decimal point.",
    .why = "The tool darts out of its path and back, through whatever lies between.",
    .remedy = "Correct the number.",
    .reading = "The points before and after agree within a tenth, the corrected value lies between them, and the point "
               "is over 1 mm from it. A zigzag, a move along that one axis, a stroke there and back, and a path that "
               "has had two other such spikes are passed. A plunge to ten times the depth of the level pass after it "
               "is a slip too.",
};

constexpr Rule point_far_away{
    .id = "cldata/point-far-away",
    .severity = Severity::warning,
    .harm = Harm::endangers_part,
    .clause = plausibility,
    .summary = "No single point lies far outside the rest of the path.",
    .why = "A decimal point is most likely lost, and the machine runs into its limits or the fixture.",
    .remedy = "Correct the number.",
    .reading = "Far is more than 10 m and ten times the diagonal of the box around all other points. For a cut to the "
               "side or downward, in a path of 20 points or more that has rapid moves, three diagonals are enough. One "
               "is enough if its X or Y is that of the point before or after, which is no multiple of 5, with its "
               "decimal point moved.",
};

constexpr std::array coordinates{&Point3::x, &Point3::y, &Point3::z};
constexpr std::string_view coordinate_names = "XYZ";

/// Whether two points differ in more than this coordinate.
bool differ_beside(Point3 first, Point3 second, std::size_t coordinate) {
    first.*coordinates.at(coordinate) = second.*coordinates.at(coordinate);
    return distance(first, second) > 1e-4;
}

/// Whether a value has the digits of another, with its decimal point further right.
bool is_shift_of(double value, double other) {
    const auto fits = [&](double factor) { return std::abs(value / factor - other) < 1e-4; };
    return std::ranges::any_of(std::array{10.0, 100.0, 1000.0}, fits);
}

/// The point that was just reached.
struct Visit {
    Point3 point;
    Span span;
    bool is_straight = true;
    bool is_cut = false;
};

class SlipFinder {
public:
    /// Returns the place of a slip that this point confirms, two points back.
    std::optional<Span> see(const Visit& visit, bool is_joined, double millimetre_size, Findings& findings) {
        std::ranges::copy(std::span(window_).subspan(1), window_.begin());
        window_.back() = visit;
        joined_ = is_joined ? joined_ + 1 : 1;
        if (joined_ < window_.size() || !window_[2].is_straight || !window_[3].is_straight) {
            return std::nullopt;
        }
        for (std::size_t coordinate = 0; coordinate < coordinates.size(); ++coordinate) {
            if (!is_spike(coordinate, millimetre_size) || other_spikes_[coordinate] == spikes_of_a_rough_path) {
                continue;
            }
            if (const auto meant = value_meant(coordinate)) {
                findings.add(coordinate_slipped, window_[2].span, "{} is {} between {} and {}; expected {}",
                             coordinate_names[coordinate], shown(value(2, coordinate)), shown(value(1, coordinate)),
                             shown(value(3, coordinate)), shown(*meant));
                return window_[2].span;
            }
            ++other_spikes_[coordinate];
        }
        if (plunges_too_deep(millimetre_size)) {
            findings.add(coordinate_slipped, window_[2].span, "Z is {} before a pass at {}; expected {}",
                         shown(value(2, 2)), shown(value(3, 2)), shown(value(3, 2)));
            return window_[2].span;
        }
        return std::nullopt;
    }

private:
    /// The tool goes to ten times the depth of a level pass, and climbs to it from there.
    bool plunges_too_deep(double least_jump) const {
        const double level = value(3, 2);
        return value(2, 2) < std::min(level, value(1, 2)) - least_jump && value(4, 2) == level &&
               is_shift_of(value(2, 2), level) && window_[3].is_cut && window_[4].is_cut &&
               differ_beside(window_[2].point, window_[3].point, 2);
    }

    double value(std::size_t place, std::size_t coordinate) const {
        return window_[place].point.*coordinates[coordinate];
    }

    double middle(std::size_t coordinate) const { return (value(1, coordinate) + value(3, coordinate)) / 2; }
    double spread(std::size_t coordinate) const { return std::abs(value(1, coordinate) - middle(coordinate)); }

    /// Whether the point alone leaves a course that is steady in this coordinate.
    bool is_spike(std::size_t coordinate, double least_jump) const {
        const auto offset = [&](std::size_t place) { return std::abs(value(place, coordinate) - middle(coordinate)); };
        const auto moves_on = [&](std::size_t from, std::size_t to) {
            return differ_beside(window_[from].point, window_[to].point, coordinate);
        };
        return offset(2) > least_jump && spread(coordinate) <= 0.05 * std::abs(middle(coordinate)) &&
               std::max(offset(0), offset(4)) <= offset(2) / 2 && moves_on(1, 2) && moves_on(2, 3) && moves_on(1, 3);
    }

    std::optional<double> value_meant(std::size_t coordinate) const {
        for (const double factor : {-1.0, 10.0, 0.1, 100.0, 0.01, 1e3, 1e-3, 1e-4}) {
            const double meant = value(2, coordinate) * factor;
            if (std::abs(meant - middle(coordinate)) <= spread(coordinate) + 0.002 * std::abs(meant)) {
                return meant;
            }
        }
        return std::nullopt;
    }

    /// After so many spikes that no slip explains, one that a slip does explain is chance.
    static constexpr std::size_t spikes_of_a_rough_path = 2;

    std::array<std::size_t, 3> other_spikes_{};
    std::array<Visit, 5> window_;
    std::size_t joined_ = 0;
};

/// The furthest point towards one side of the path, and how far the others reach.
struct Extreme {
    double reach = -Box::endless;
    double next_reach = -Box::endless;
    Visit visit;
    std::size_t number = 0;
    std::array<double, 2> neighbours{};  ///< The reach of the points before and after.
    bool is_side_cut = false;            ///< A cut, and no stroke there and back as in drilling.
};

class FarPointFinder {
public:
    void see(const Visit& visit, bool is_cut, bool is_rapid) {
        ++count_;
        has_rapids_ = has_rapids_ || is_rapid;
        for (std::size_t side = 0; side < extremes_.size(); ++side) {
            Extreme& extreme = extremes_[side];
            const double reach = reach_of(visit.point, side);
            if (extreme.number + 1 == count_) {
                extreme.neighbours[1] = reach;
                extreme.is_side_cut = extreme.is_side_cut && differ_beside(extreme.visit.point, visit.point, side / 2);
            }
            if (reach > extreme.reach) {
                extreme = {reach,
                           extreme.reach,
                           visit,
                           count_,
                           {reach_of(last_, side), 0},
                           is_cut && side + 1 < extremes_.size()};
            } else {
                extreme.next_reach = std::max(extreme.next_reach, reach);
            }
        }
        last_ = visit.point;
    }

    /// Leaves out a place that has been reported.
    void report(double millimetres_per_unit, std::optional<Span> reported, Findings& findings) const {
        if (count_ < 4) {
            return;
        }
        findings.exercise(point_far_away, coordinate_slipped);
        const auto breadth = [&](std::size_t side) {
            return extremes_[side].next_reach + extremes_[side + 1].next_reach;
        };
        const double diagonal = length(Point3{breadth(0), breadth(2), breadth(4)});
        for (const Extreme& extreme : extremes_) {
            const double gap = extreme.reach - extreme.next_reach;
            if (gap > allowed_gap(extreme, diagonal, millimetres_per_unit) &&
                std::exchange(reported, extreme.visit.span) != extreme.visit.span) {
                findings.add(point_far_away, extreme.visit.span, "{} lies {} beyond all other points, which span {}",
                             shown(extreme.visit.point), with_thousands(gap, 1), with_thousands(diagonal, 1));
            }
        }
    }

private:
    static double reach_of(Point3 point, std::size_t side) {
        return point.*coordinates[side / 2] * (side % 2 == 0 ? -1 : 1);
    }

    double allowed_gap(const Extreme& extreme, double diagonal, double millimetres_per_unit) const {
        // Round numbers such as 10 and 100 are alike by chance.
        const auto is_source = [&](double neighbour) {
            return is_shift_of(extreme.reach, neighbour) && std::abs(std::remainder(neighbour, 5)) > 1e-3;
        };
        // Not in Z, where a clearance or a depth is often ten times the step before.
        if (&extreme < &extremes_[4] && std::ranges::any_of(extreme.neighbours, is_source)) {
            return diagonal;
        }
        const bool is_strict = extreme.is_side_cut && extreme.number < count_ && has_rapids_ && count_ >= 20;
        return is_strict ? 3 * diagonal : std::max(10 * diagonal, 10'000 / millimetres_per_unit);
    }

    Point3 last_;
    std::array<Extreme, 6> extremes_;  ///< Towards -X, +X and so on to +Z.
    std::size_t count_ = 0;
    bool has_rapids_ = false;
};

class StrayPointCheck final : public PathCheck {
public:
    StrayPointCheck(const Context& /*context*/, const Walk& walk, Findings& findings)
        : findings_(&findings), walk_(walk) {}

    void see(Step step) override {
        const Move& move = walk_.move();
        if (step != Step::move || !move.to) {
            return;
        }
        const Visit visit{*move.to, walk_.record().span(), move.course == Course::straight, move.is_cut};
        const bool is_hole = walk_.modes().is_in_cycle;
        if (const auto slip =
                slips_.see(visit, move.from && !is_hole, 1 / walk_.modes().millimetres_per_unit, *findings_)) {
            last_slip_ = slip;
        }
        if (move.kind != MoveKind::from) {
            far_points_.see(visit, visit.is_cut && !is_hole && visit.is_straight, move.is_rapid);
        }
    }

    void finish() override { far_points_.report(walk_.modes().millimetres_per_unit, last_slip_, *findings_); }

private:
    Findings* findings_;
    const Walk& walk_;
    SlipFinder slips_;
    FarPointFinder far_points_;
    std::optional<Span> last_slip_;
};

constexpr std::array stray_point_rules{&coordinate_slipped, &point_far_away};

}  // namespace

const ProgramTopic stray_point_topic{.group = {"Stray points", stray_point_rules},
                                     .follow_path = start_check<StrayPointCheck>};

}  // namespace cadconform::cldata
