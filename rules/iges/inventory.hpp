#pragma once

#include <map>
#include <string>
#include <unordered_set>
#include <vector>

#include "formats/iges/skin.hpp"
#include "rules/iges/measured_face.hpp"

namespace cadconform::iges {

/// What a model consists of and how large it is, gathered as its entities pass.
class Inventory {
public:
    Inventory(const File& file, const Graph& graph, const Instances& instances, Builder& builder)
        : file_(file), graph_(graph), instances_(instances), builder_(builder) {}

    /// `ends` are those of a curve, in its parent's space.
    void add(const Parameters& parameters, const std::optional<Ends>& ends);

    void add(const Face& face, const Box3& bounds);

    /// `placement` is the one that its borders have gone through.
    Box3 bulge_of(const MeasuredFace& measured, const Transform& placement) const;

    /// "open surfaces, 45 faces, 12 free edges, 120 × 80 × 30 mm".
    std::string describe(Skin& skin, double allowance);

private:
    /// By the root of what is placed more than once, or else null.
    using Extents = std::map<const Entity*, Box3>;

    /// A curve that may reach beyond the ends of all curves.
    struct Bulging {
        const Entity* curve;
        Box3 hull;
    };

    Box3& extent_of(Extents& extents, const Entity& entity) const;
    void add_wire(const Parameters& wire, const std::optional<Ends>& ends);
    bool may_stick_out(const Bulging& bulging);
    std::string describe_size();

    const File& file_;
    const Graph& graph_;
    const Instances& instances_;
    Builder& builder_;
    Extents of_faces_;
    Extents of_wires_;
    std::vector<Bulging> bulging_;
    std::unordered_set<const Entity*> reversed_faces_;
    std::size_t next_pruning_ = 1024;
    std::size_t solids_ = 0;
    std::size_t faces_ = 0;
    std::size_t loose_faces_ = 0;
    std::size_t curves_ = 0;
    std::size_t points_ = 0;
    bool has_annotation_ = false;
};

}  // namespace cadconform::iges
