#pragma once

#include <optional>
#include <span>
#include <unordered_map>
#include <utility>
#include <vector>

#include "core/platform/memory.hpp"
#include "core/settings.hpp"
#include "formats/iges/graph.hpp"
#include "formats/iges/reporter.hpp"

namespace cadconform::iges {

/// A length with the file's unit, for a message.
struct Length {
    double value;
    std::string_view unit;
};

/// The widest of the gaps that it is offered, and where that is.
struct WidestGap {
    std::size_t at = 0;
    double size = 0;

    void offer(std::size_t place, double gap) { *this = gap > size ? WidestGap{place, gap} : *this; }
};

/// A plane (108), as a unit normal and a distance from the origin.
struct PlaneEquation {
    Point3 normal;
    double offset = 0;
};

/// A curve on a surface (142). Either of its curves may be absent.
struct CurvePair {
    const Entity* owner;
    const Entity* in_parameters;
    const Entity* in_model;
    Span span;
};

/// What the rules know of a file beyond the entity in hand. The entities pass through it one at a time, children before
/// their parents, and it keeps of each what the later ones need.
class Context {
public:
    Context(const File& checked, const Settings& settings);

    const File& file;
    const double unit_allowance;
    const double smoothness_allowance;
    const double gap_allowance;     ///< In the file's unit.
    const double resolution;        ///< The declared one, or else `gap_allowance`.
    const double loose_resolution;  ///< The greater of the two: for what is only declared, and moves no geometry.
    const Graph graph;

    /// The entities, each after its children. B-spline surfaces come last, after the curves that lie on them.
    std::vector<const Entity*> visiting_order() const;

    /// Keeps what is needed of an entity. Call it before the entity is checked.
    void absorb(const Parameters& parameters);

    /// Call it after the last entity.
    void close();

    /// The ends of a curve in the space of its parent; nothing if a fault hides them.
    const std::optional<Ends>& ends(const Entity& curve) const { return ends_[file.index_of(curve)]; }

    /// The surface that a boundary (141) or a curve on a surface (142) lies on.
    const Entity* surface_of(const Entity& entity) const;

    /// The vector of a direction (123); zero if it cannot be read.
    Point3 vector_of(const Entity* direction) const;

    std::span<const CurvePair> curves_on(const Entity& surface) const;

    /// Nothing if the plane cannot be read or has no normal.
    const std::optional<PlaneEquation>& equation_of(const Entity& plane) const;

    /// Whether the first trailing group of `member` names `associativity`; nothing if that group cannot be read.
    std::optional<bool> points_back(std::uint32_t member, std::uint32_t associativity) const;

    /// Whether a directory field or a trailing group names the entity.
    bool is_attached(std::uint32_t index) const { return is_attached_[index]; }

    /// Whether every entity's pointers could be read and followed.
    bool is_complete() const { return is_complete_ && graph.is_complete(); }

    bool is_measurable(const Entity& entity) const { return graph.space_of(entity) != Space::surface_parameters; }
    Length length_of(double value) const { return {value, file.global.unit.symbol}; }

    /// How to report a distance in an entity that should be zero. Up to the resolution it is nothing. Up to the
    /// allowance it is a deviation, of which only the greatest is listed.
    std::optional<Fault> judge(const Rule& rule, const Entity& entity, double gap) const;

    /// Whether a length in an entity is so small that its ends count as one point.
    bool vanishes(const Entity& entity, double size) const;

private:
    void absorb_pointers(const Parameters& parameters);
    std::optional<Ends> own_ends(const Parameters& parameters) const;

    LargeVector<std::optional<Ends>> ends_;
    std::vector<std::uint32_t> surfaces_;
    std::unordered_map<const Entity*, Point3> directions_;
    std::unordered_map<const Entity*, std::vector<CurvePair>> curves_on_;
    mutable std::unordered_map<const Entity*, std::optional<PlaneEquation>> planes_;
    std::vector<std::pair<std::uint32_t, std::uint32_t>> back_pointers_;
    std::vector<bool> has_readable_groups_;
    std::vector<bool> is_attached_;
    bool is_complete_ = true;
};

}  // namespace cadconform::iges

/// "0.0125 mm".
template <>
struct fmt::formatter<cadconform::iges::Length> {
    static constexpr auto parse(format_parse_context& context) { return context.begin(); }
    static auto format(cadconform::iges::Length length, format_context& context) {
        return fmt::format_to(context.out(), "{:.6g} {}", length.value, length.unit);
    }
};
