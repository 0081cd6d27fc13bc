#pragma once

#include <cstdint>
#include <optional>
#include <unordered_map>
#include <vector>

#include "core/geometry/tracing.hpp"
#include "formats/iges/builder.hpp"

// The four ways in which IGES bounds a surface, in one shape: trimmed (144), bounded (143), the face of a B-rep (510)
// and the bounded plane (108).

namespace cadconform::iges {

/// A part of a loop, as curves in model space and as curves in (u, v), both in the loop's direction. Either may be
/// none.
struct Stretch {
    std::vector<Piece> in_model;
    std::vector<Piece> in_parameters;
    Span span;
};

struct Loop {
    const Entity* entity;
    Span pointer;                      ///< Where its face names it.
    std::vector<Stretch> stretches;    ///< None if it cannot be evaluated.
    std::optional<double> type_flag;   ///< Of a boundary (141).
    bool prefers_model_space = false;  ///< Whether the sender tells receivers to go by those curves.
};

/// What bounds a face on its outside.
enum class Rim : std::uint8_t {
    first_loop,
    some_loop,
    domain,  ///< The edge of its surface.
    none,    ///< It is no face, but a curve on a surface or a boundary that stands alone.
};

/// Its geometry is in the face's own definition space.
struct Face {
    const Entity* entity;
    const Entity* base;  ///< The surface that is bounded. It may be the face itself.
    SurfacePtr surface;  ///< Null if it cannot be evaluated.
    Rim rim;
    std::vector<Loop> loops;
    std::optional<double> type_flag;  ///< Of a bounded surface (143).
};

/// An edge of a face in its parent's space.
struct Border {
    const Entity* entity;  ///< The curve, or for an edge of the domain the surface.
    const Entity* loop;    ///< Null for an edge of the domain.
    Tracing tracing;
};

class FaceReader {
public:
    FaceReader(const Graph& graph, Builder& builder) : graph_(graph), builder_(builder) {}

    /// Nothing for an entity that is no face, such as a surface that a face bounds.
    std::optional<Face> read(const Entity& entity);

    /// Through the matrices of the face and its parents. Edges of no length, as at a pole, are left out.
    std::vector<Border> borders_of(const Face& face) const;

    /// The matrices that `borders_of` applies; null if they are broken.
    const Transform* placement_of(const Face& face) const;

private:
    bool is_free_surface(const Entity& entity) const;
    Face read_bounded(const Parameters& given);
    Loop read_loop(const Entity* entity, Span pointer, const Entity* base);
    bool add_curve_pair(const Parameters& given, Loop& loop);
    bool add_boundary(const Parameters& given, Loop& loop);
    bool add_edge_uses(const Parameters& given, Loop& loop);
    const Entity* curve_of_edge(const Entity* list, double index);

    const Graph& graph_;
    Builder& builder_;
    std::unordered_map<const Entity*, std::vector<const Entity*>> edge_curves_;
};

}  // namespace cadconform::iges
