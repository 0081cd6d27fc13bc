#include "core/geometry/tracing.hpp"

#include <algorithm>
#include <utility>

namespace cadconform {
namespace {

using Chord = Tracing::Chord;

/// These bounds keep the comparison of two tracings linear.
constexpr int most_full_searches = 64;
constexpr std::size_t longest_walk = 64;
constexpr int most_refinements = 30;

double fraction_nearest(const Chord& chord, Point3 point) {
    const Point3 way = chord.to - chord.from;
    return dot(way, way) > 0 ? Interval{}.clamp(dot(point - chord.from, way) / dot(way, way)) : 0.5;
}

double distance_to_chord(const Chord& chord, Point3 point) {
    return distance(point, chord.from + (chord.to - chord.from) * fraction_nearest(chord, point));
}

/// How far the curve may be from its chord.
double slack_of(const Chord& chord) {
    return chord.curve->stations().is_straight_between ? 0 : distance(chord.from, chord.to) / 2;
}

/// The distance to the curve beside a chord, by Gauss-Newton steps that are halved where they lead away.
double distance_beside(const Chord& chord, Point3 point, double fraction, double negligible) {
    const double to_corner = std::min(distance(point, chord.from), distance(point, chord.to));
    // At the very end the curve may give the derivative from beyond a kink.
    const Interval range{chord.range.low, chord.range.at(1 - 1e-13)};
    double best = infinite;
    double best_at = range.at(fraction);
    double next = best_at;
    for (int round = 0; round < most_refinements && std::min(best, to_corner) > negligible; ++round) {
        const auto [here, derivative] = chord.curve->at(next);
        if (!(distance(here, point) < best)) {
            next = (best_at + next) / 2;
            continue;
        }
        best = distance(here, point);
        best_at = next;
        const double speed = length(derivative);
        next = speed > 0 ? range.clamp(next + dot(point - here, derivative) / (speed * speed)) : range.at(0.5);
        if (speed > 0 && std::abs(next - best_at) * speed <= 1e-3 * best + 1e-14 * length(point)) {
            break;
        }
    }
    return std::min(best, to_corner);
}

}  // namespace

void Tracing::add(CurvePtr curve, std::size_t steps) {
    const Stations finer = curve->stations().steps() < steps ? curve->stations().at_least(steps) : Stations{};
    const std::vector<double>& stations = (finer.values.empty() ? curve->stations() : finer).values;
    Point3 from = curve->start();
    bounds_.include(from);
    for (std::size_t index = 1; index < stations.size(); ++index) {
        const Point3 to = curve->at(stations[index]).point;
        const Chord& chord = chords_.emplace_back(Chord{curve.get(), {stations[index - 1], stations[index]}, from, to});
        bounds_.include(to);
        length_ += distance(from, to);
        moment_ = moment_ + (from + to) * (distance(from, to) / 2);
        bulge_ = std::max(bulge_, slack_of(chord) / 2);
        is_measurable_ = is_measurable_ && dot(from, from) + dot(to, to) < farthest_coordinate * farthest_coordinate;
        from = to;
    }
    curves_.push_back(std::move(curve));
}

Tracing::Nearest Tracing::search_all(Point3 point, double negligible, Nearest best) const {
    std::vector<std::pair<double, std::size_t>> candidates;
    for (std::size_t index = 0; index < chords_.size(); ++index) {
        const double to_chord = distance_to_chord(chords_[index], point);
        if (to_chord - slack_of(chords_[index]) < best.distance) {
            candidates.emplace_back(to_chord, index);
        }
    }
    const std::size_t count = std::min(candidates.size(), longest_walk);
    std::ranges::partial_sort(candidates, candidates.begin() + static_cast<std::ptrdiff_t>(count));
    for (const auto& [to_chord, index] : std::span(candidates).first(count)) {
        const Chord& chord = chords_[index];
        // A curve that winds beside its chord may hide the nearest point from one start.
        for (const double fraction : {fraction_nearest(chord, point), 0.15, 0.85}) {
            if (best.distance > negligible && to_chord - slack_of(chord) < best.distance) {
                const double found = distance_beside(chord, point, fraction, negligible);
                best = found < best.distance ? Nearest{found, index} : best;
            }
        }
    }
    return best;
}

/// Walks on along the chords while they come nearer, and then looks beside that one and its neighbours.
Tracing::Nearest Tracing::search_from(std::size_t chord, Point3 point, double negligible) const {
    const std::size_t count = chords_.size();
    double to_chord = distance_to_chord(chords_[chord], point);
    for (std::size_t step = 0; step < std::min(longest_walk, count); ++step) {
        const double to_next = distance_to_chord(chords_[(chord + 1) % count], point);
        if (to_next > to_chord) {
            break;
        }
        to_chord = to_next;
        chord = (chord + 1) % count;
    }
    Nearest best{infinite, chord};
    for (const std::size_t index : {chord, (chord + 1) % count, (chord + count - 1) % count}) {
        const Chord& each = chords_[index];
        if (best.distance > negligible && distance_to_chord(each, point) - slack_of(each) < best.distance) {
            const double found = distance_beside(each, point, fraction_nearest(each, point), negligible);
            best = found < best.distance ? Nearest{found, index} : best;
        }
    }
    return best;
}

double Tracing::distance_to(Point3 point, double negligible, double reach) const {
    return search_all(point, negligible, {reach, 0}).distance;
}

Miss Tracing::farthest_of(const Tracing& other, Closeness closeness) const {
    Miss farthest;
    Nearest nearest{0, 0};
    int full_searches = 0;
    for (std::size_t index = 0; index <= other.chords_.size() && full_searches < most_full_searches; ++index) {
        const Point3 point = index < other.chords_.size() ? other.chords_[index].from : other.end();
        // Only the greatest distance is wanted, so one below the greatest so far need not be known.
        const double negligible = std::max(closeness.negligible, farthest.size);
        nearest = search_from(nearest.chord, point, negligible);
        if (nearest.distance > negligible &&
            (nearest.distance > closeness.plausible || nearest.distance > 4 * negligible)) {
            nearest = search_all(point, negligible, nearest);
            ++full_searches;
        }
        farthest.offer({nearest.distance, point});
    }
    return farthest;
}

}  // namespace cadconform
