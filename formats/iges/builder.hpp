#pragma once

#include <optional>
#include <unordered_map>
#include <vector>

#include "core/geometry/surface.hpp"
#include "formats/iges/graph.hpp"

namespace cadconform::iges {

/// One curve of a chain.
struct Piece {
    const Entity* entity;
    CurvePtr curve;
};

/// Makes the curves and surfaces of entities, in the space of their parents and with the standard's parameters. The
/// result is null where a fault or one of the limits leaves nothing to evaluate.
class Builder {
public:
    Builder(const File& file, const Graph& graph);

    CurvePtr curve(const Entity* entity);
    SurfacePtr surface(const Entity* entity);

    /// Adds the members of a composite curve but for its points, or else the curve itself. Says whether it could.
    bool add_pieces(const Entity* entity, std::vector<Piece>& pieces);

    /// A copy of sound parameters, which stays valid while others are decoded.
    std::optional<Parameters> parameters_of(const Entity* entity);

    /// Takes the points that an entity will be sampled at from a budget that grows with the file, so that entities
    /// with very many users cost no more than linear time. Says whether there was enough.
    bool spend(const Entity& entity, std::size_t points);

    /// The first entity that was refused for its degree, its depth, or lack of budget.
    const Entity* first_beyond_limits() const { return beyond_limits_; }

private:
    /// What is asked for a second time is kept.
    template <typename Shape>
    Shape build(const Entity* entity, std::unordered_map<const Entity*, Shape>& kept,
                Shape (Builder::*make)(const Parameters&));

    void refuse(const Entity& entity) { beyond_limits_ = beyond_limits_ != nullptr ? beyond_limits_ : &entity; }
    bool add_members(const Parameters& composite, std::vector<Piece>& pieces);

    CurvePtr own_curve(const Parameters& given);
    CurvePtr offset_curve(const Parameters& given);
    SurfacePtr own_surface(const Parameters& given);
    SurfacePtr ruled_surface(const Parameters& given);
    SurfacePtr swept_surface(const Parameters& given);
    SurfacePtr offset_surface(const Parameters& given);
    SurfacePtr analytic_surface(const Parameters& given);

    const File& file_;
    const Graph& graph_;
    Decoder decoder_;
    std::vector<bool> was_built_;
    std::unordered_map<const Entity*, CurvePtr> curves_;
    std::unordered_map<const Entity*, SurfacePtr> surfaces_;
    std::size_t budget_;
    int depth_ = 0;
    const Entity* beyond_limits_ = nullptr;
};

}  // namespace cadconform::iges
