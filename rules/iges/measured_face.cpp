#include "rules/iges/measured_face.hpp"

#include <algorithm>
#include <utility>

#include "rules/iges/context.hpp"

namespace cadconform::iges {
namespace {

/// A line may leave a surface between its ends, and so may each leg of a path.
constexpr std::size_t least_steps = 4;

/// Files are written with as few as eight digits, whatever resolution they declare.
constexpr double digit_rounding = 1e-7;

/// The widest gap in a row of curves, and if it `closes` from its end back to its start.
class ChainGaps {
public:
    void add(const Tracing& tracing, Span span) {
        for (const Tracing::Chord& chord : tracing.chords()) {
            if (first_) {
                widest_.offer({distance(last_, chord.from), last_}, span);
            }
            first_ = first_.value_or(chord.from);
            last_ = chord.to;
            span_ = span;
        }
    }

    LoopMiss widest(bool closes) {
        if (closes && first_) {
            widest_.offer({distance(last_, *first_), last_}, span_);
        }
        return widest_;
    }

private:
    std::optional<Point3> first_;
    Point3 last_;
    Span span_;
    LoopMiss widest_;
};

/// Twice the area of a closed chain as a vector; zero if its parts mostly cancel, as those of a tube do.
Point3 turning_of(const Tracing& tracing) {
    Point3 sum;
    double parts = 0;
    for (const Tracing::Chord& chord : tracing.chords()) {
        const Point3 part = cross(chord.from - tracing.centroid(), chord.to - chord.from);
        sum = sum + part;
        parts += length(part);
    }
    return length(sum) > 0.3 * parts && parts > 1e-3 * tracing.length() * tracing.length() ? sum : Point3{};
}

class LoopGauge {
public:
    LoopGauge(const Context& context, const Face& face, const Loop& loop)
        : context_(context), face_(face), surface_(*face.surface), loop_(loop), result_{&loop} {}

    std::optional<MeasuredLoop> measure() && {
        if (!trace()) {
            return std::nullopt;
        }
        bool has_all_places = true;
        for (std::size_t index = 0; index < loop_.stretches.size(); ++index) {
            const bool has_places = !mapped_[index].empty();
            has_all_places = has_all_places && (has_places || in_model_[index].empty());
            if (has_places && !in_model_[index].empty()) {
                compare(in_model_[index], mapped_[index], loop_.stretches[index].span);
            }
        }
        const bool follows_places = has_all_places && result_.has_parameter_curves;
        if (result_.has_parameter_curves) {
            follow_places(follows_places);
        }
        // What is near the image of a curve in (u, v) is near the surface.
        if (result_.has_model_curves &&
            (!follows_places || result_.opposed || result_.apart.size > context_.loose_resolution)) {
            project();
        }
        const double worst = result_.has_model_curves ? result_.off_surface.size : result_.opening.size;
        if (worst > context_.fit_allowance(result_.size)) {
            result_.circuit.reset();
        }
        return std::move(result_);
    }

private:
    bool closes() const { return face_.rim != Rim::none || loop_.entity->type() == type::boundary; }

    double joint_tolerance() const { return negligible_ + 1e-4 * result_.size; }

    /// A composite curve in (u, v) whose members are out of order has been reported.
    bool is_in_order(const Stretch& stretch) const {
        return std::ranges::all_of(stretch.in_parameters, [&](const Piece& piece) {
            const Entity* parent = context_.graph.parent_of(*piece.entity);
            return parent == nullptr || parent->type() != type::composite || context_.ends(*parent);
        });
    }

    /// Says whether there is anything to measure.
    bool trace() {
        ChainGaps gaps;
        Box3 bounds;
        for (const Stretch& stretch : loop_.stretches) {
            Tracing& in_model = in_model_.emplace_back();
            Tracing& mapped = mapped_.emplace_back();
            for (const Piece& piece : stretch.in_model) {
                const Stations& stations = piece.curve->stations();
                in_model.add(piece.curve,
                             std::max(least_steps, stations.is_straight_between ? 2 * stations.steps() : 0));
            }
            for (const Piece& piece :
                 is_in_order(stretch) ? std::span(stretch.in_parameters) : std::span<const Piece>()) {
                mapped.add(on_surface(piece.curve, face_.surface));
            }
            if (!in_model.is_measurable() || !mapped.is_measurable()) {
                return false;
            }
            gaps.add(in_model, stretch.span);
            bounds = joined(bounds, (in_model.empty() ? mapped : in_model).bounds());
            result_.has_model_curves = result_.has_model_curves || !in_model.empty();
            result_.has_parameter_curves = result_.has_parameter_curves || !mapped.empty();
        }
        if (is_empty(bounds)) {
            return loop_.entity->type() == type::loop;  // A loop of one vertex.
        }
        result_.size = distance(bounds.low, bounds.high);
        negligible_ = std::max(context_.resolution, digit_rounding * std::max(length(bounds.low), length(bounds.high)));
        return gaps.widest(closes()).size <= 2 * context_.loose_resolution;
    }

    void offer(LoopMiss& worst, const Miss& miss, Span span) const {
        if (miss.size > negligible_) {
            worst.offer(miss, span);
        }
    }

    void compare(const Tracing& in_model, const Tracing& mapped, Span span) {
        const auto closeness = [&] {
            return Closeness{std::max(negligible_, result_.apart.size), context_.gap_allowance};
        };
        offer(result_.apart, mapped.farthest_of(in_model, closeness()), span);
        offer(result_.apart, in_model.farthest_of(mapped, closeness()), span);
        // Two closed curves may start at different points.
        if (distance(in_model.start(), in_model.end()) <= 2 * context_.loose_resolution) {
            const double agreement = dot(normalised(turning_of(in_model)), normalised(turning_of(mapped)));
            result_.opposed = agreement < -0.9 ? span : result_.opposed;
            return;
        }
        const double along = distance(in_model.start(), mapped.start()) + distance(in_model.end(), mapped.end());
        const double against = distance(in_model.start(), mapped.end()) + distance(in_model.end(), mapped.start());
        if (against < along / 4) {
            result_.opposed = span;
        }
    }

    Miss excess_at(Point place) const {
        const Point inside = surface_.confine(place);
        if (inside == place) {
            return {};
        }
        const Point3 point = surface_.at(place).point;
        double excess = distance(point, surface_.at(inside).point);
        // Exporters count the angles of a surface of revolution, and of its arc, from any whole turn.
        for (const Point turns : {Point{0, 2 * pi}, Point{2 * pi, 2 * pi}}) {
            if (face_.base->type() == type::revolution) {
                const Point same = surface_.confine(repetition_near(place, surface_.domain().centre(), turns));
                excess = std::min(excess, distance(point, surface_.at(same).point));
            }
        }
        return {excess, point};
    }

    /// `is_whole` says that the curves in (u, v) give the whole loop.
    void follow_places(bool is_whole) {
        CircuitBuilder circuit(surface_, joint_tolerance());
        ChainGaps gaps;
        std::vector<Point> places;
        for (std::size_t index = 0; index < loop_.stretches.size(); ++index) {
            const Stretch& stretch = loop_.stretches[index];
            gaps.add(mapped_[index], stretch.span);
            for (const Piece& piece : mapped_[index].empty() ? std::span<const Piece>() : stretch.in_parameters) {
                places.clear();
                for (const double parameter : piece.curve->stations().values) {
                    const Point place = places.emplace_back(flat(piece.curve->at(parameter).point));
                    offer(result_.outside_domain, excess_at(place), stretch.span);
                }
                circuit.add(places, piece.curve->stations().is_straight_between);
            }
        }
        if (is_whole && !result_.opposed) {
            const LoopMiss widest = gaps.widest(closes());
            offer(result_.opening, widest, widest.span);
            result_.circuit = closes() ? std::move(circuit).finish() : std::nullopt;
        }
    }

    void project() {
        const bool is_plane = face_.base->type() == type::plane || face_.base->type() == type::plane_surface;
        CircuitBuilder circuit(surface_, joint_tolerance());
        std::vector<Point> places;
        std::optional<Point> guess;
        const auto follow = [&](Point3 point, Span span) {
            const Foot foot = surface_.foot_of(
                point, guess, {std::max(negligible_, result_.off_surface.size), context_.gap_allowance});
            offer(result_.off_surface, {foot.distance, point}, span);
            if (!is_plane && surface_.is_pole(foot.place, 20 * std::max(negligible_, foot.distance))) {
                circuit.skip_pole();
            } else {
                guess = places.emplace_back(foot.place);
            }
        };
        for (std::size_t index = 0; index < loop_.stretches.size(); ++index) {
            const auto chords = in_model_[index].chords();
            for (std::size_t step = 0; step < chords.size(); ++step) {
                const Tracing::Chord& chord = chords[step];
                follow(chord.from, loop_.stretches[index].span);
                if (step + 1 == chords.size() || chords[step + 1].range.low != chord.range.high ||
                    chords[step + 1].curve != chord.curve) {
                    follow(chord.to, loop_.stretches[index].span);
                    circuit.add(places, is_plane && chord.curve->stations().is_straight_between);
                    places.clear();
                }
            }
        }
        result_.circuit = closes() ? std::move(circuit).finish() : std::nullopt;
    }

    const Context& context_;
    const Face& face_;
    const Surface& surface_;
    const Loop& loop_;
    std::vector<Tracing> in_model_;  ///< For each stretch.
    std::vector<Tracing> mapped_;    ///< The images of its curves in (u, v).
    double negligible_ = 0;
    MeasuredLoop result_;
};

std::optional<std::vector<Circuit>> circuits_of(const MeasuredFace& measured) {
    const Face& face = measured.face;
    if (measured.loops.size() != face.loops.size() || face.rim == Rim::none ||
        (face.rim == Rim::domain && !face.surface->is_bounded())) {
        return std::nullopt;
    }
    std::vector<Circuit> circuits;
    if (face.rim == Rim::domain) {
        circuits.push_back(Circuit::around(face.surface->domain()));
    }
    for (const MeasuredLoop& loop : measured.loops) {
        if (!loop.circuit && (loop.has_model_curves || loop.has_parameter_curves)) {
            return std::nullopt;
        }
        if (!loop.circuit) {
            continue;
        }
        Circuit& circuit = circuits.emplace_back(*loop.circuit);
        if (!measured.is_directed() && !circuit.winds() && (circuit.signed_area() > 0) != (circuits.size() == 1)) {
            std::ranges::reverse(circuit.corners);
        }
    }
    return circuits;
}

}  // namespace

MeasuredFace measure(const Context& context, const Face& face, std::vector<Border> borders) {
    MeasuredFace measured{.face = face, .borders = std::move(borders)};
    if (face.surface == nullptr) {
        return measured;
    }
    for (const Loop& loop : face.loops) {
        if (auto gauged = loop.stretches.empty() ? std::nullopt : LoopGauge(context, face, loop).measure()) {
            measured.loops.push_back(*std::move(gauged));
        }
    }
    measured.circuits = circuits_of(measured);
    if (measured.circuits && (measured.is_directed() || context.judges_quality)) {
        measured.sides = measure_sides(*face.surface, *measured.circuits);
    }
    return measured;
}

}  // namespace cadconform::iges
