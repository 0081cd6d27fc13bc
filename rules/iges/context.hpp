#pragma once

#include <functional>
#include <optional>
#include <span>
#include <unordered_map>
#include <utility>
#include <vector>

#include "core/platform/memory.hpp"
#include "core/settings.hpp"
#include "formats/iges/graph.hpp"
#include "formats/iges/reporter.hpp"
#include "rules/iges/inventory.hpp"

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

/// What is kept of a face: of all under the quality profile, and else of those of a B-rep.
struct FaceRecord {
    const Entity* entity;
    const Transform* placement;
    Box3 bounds;  ///< Of its edges, after the placement.
    Sides sides;  ///< Before it.
    bool is_part;
};

/// What the rules know of a file beyond the entity in hand. The entities pass through it one at a time, children before
/// their parents, and it keeps of each what the later ones need. Then the faces pass through it.
class Context {
public:
    Context(const File& checked, const Settings& settings, std::string_view profile);

    const File& file;
    const double unit_allowance;
    const double smoothness_allowance;
    const double gap_allowance;     ///< In the file's unit.
    const double resolution;        ///< The declared one, or else `gap_allowance`.
    const double loose_resolution;  ///< The greater of the two: for what is only declared, and moves no geometry.
    const double sewing_tolerance;
    const bool judges_quality;
    const Graph graph;
    const Instances instances;

    /// Keeps what is needed of an entity. Call it before the entity is checked.
    void absorb(const Parameters& parameters);

    /// Call it after the last entity.
    void close();

    /// Measures the faces, and keeps what is needed of each after `check` has seen it, in the order of the file.
    void absorb_faces(const std::function<void(const MeasuredFace&)>& check);

    /// Call it after the last face.
    std::string describe_model(double allowance) { return inventory_.describe(skin_, allowance); }

    // These two keep what they have built.
    Builder& builder() const { return builder_; }
    Skin& skin() const { return skin_; }

    /// In the order of their entities.
    std::span<const FaceRecord> faces() const { return faces_; }
    const FaceRecord* record_of(const Entity& face) const;

    /// Whether it is a face of the part, and no aid.
    bool is_part(const Face& face) const;

    /// The first parameter record of an entity that has any.
    Place place_of(const Entity& entity) const {
        return {file.parameters_in(file.parameter_records(entity).front()), &entity};
    }

    /// The ends of a curve in the space of its parent; nothing if a fault hides them.
    const std::optional<Ends>& ends(const Entity& curve) const { return ends_[file.index_of(curve)]; }

    /// The surface that a boundary (141) or a curve on a surface (142) lies on.
    const Entity* surface_of(const Entity& entity) const;

    /// The vector of a direction (123); zero if it cannot be read.
    Point3 vector_of(const Entity* direction) const;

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

    /// The same for a distance between a loop of this size and its surface, where the allowance is `fit_allowance`.
    std::optional<Fault> judge_fit(const Rule& rule, double gap, double loop_size) const;
    double fit_allowance(double loop_size) const;

    /// Whether a length in an entity is so small that its ends count as one point.
    bool vanishes(const Entity& entity, double size) const;

private:
    void absorb_pointers(const Parameters& parameters);
    std::optional<Fault> grade(const Rule& rule, double gap, double allowance) const;
    std::optional<Ends> own_ends(const Parameters& parameters) const;
    bool is_placed_part(const Face& face) const;
    MeasuredFace measure_face(const Face& face) const;
    void keep(MeasuredFace measured);

    double fit_share_;
    std::size_t threads_;
    mutable Builder builder_;
    FaceReader reader_;
    mutable Skin skin_;
    Inventory inventory_;
    std::vector<FaceRecord> faces_;
    LargeVector<std::optional<Ends>> ends_;
    std::vector<std::uint32_t> surfaces_;
    std::unordered_map<const Entity*, Point3> directions_;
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
