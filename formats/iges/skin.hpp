#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <vector>

#include "core/settings.hpp"
#include "formats/iges/faces.hpp"
#include "formats/iges/instances.hpp"

namespace cadconform::iges {

/// An edge of a face that no other edge runs along.
struct Opening {
    const Entity* face;
    const Border* border;
    Miss gap;  ///< Its size is infinite if no edge is within reach.
};

/// The edges of a model's faces, to tell whether they sew. Each solid and each subfigure is sewn by itself, and all
/// other faces together. Of a large model it keeps only boxes, and reads a face again when its edges are needed.
class Skin {
public:
    Skin(FaceReader& reader, const Instances& instances) : reader_(reader), instances_(instances) {}

    enum class Scope : std::uint8_t { all_faces, loose_faces };

    void add(const Face& face, std::vector<Border> borders);

    /// The number of the solid or subfigure that an entity is sewn in, or 0.
    int group_of(const Entity& entity) const;

    /// Calls `visit` for each opening wider than `tolerance`, until it returns true. Another edge is looked for up to
    /// `reach`, but not beyond a tenth of the edge's length. Says whether it saw every edge: not if a face could not
    /// be evaluated, nor in a heap of faces where each edge has hundreds of others near it.
    bool find_openings(Scope scope, double tolerance, double reach, const std::function<bool(const Opening&)>& visit);

private:
    struct Patch {
        const Entity* entity;
        std::optional<std::vector<Border>> borders;
    };
    struct EdgeName {
        std::uint32_t face;
        std::uint32_t border;
    };
    struct Group {
        std::vector<Box3> boxes;
        std::vector<EdgeName> edges;
        bool is_solid = false;
    };

    const Border& border_of(EdgeName name);

    FaceReader& reader_;
    const Instances& instances_;
    std::vector<Patch> faces_;
    std::map<int, Group> groups_;
    bool is_whole_ = true;
    std::size_t room_ = 100'000;  ///< For chords that are kept from the start.
};

/// The gap that still counts as closed in a description or a drawing, in the file's unit.
double sewing_allowance(const File& file, const Settings& settings);

/// Whether an entity belongs to the part, and is neither annotation nor construction nor in (u, v).
bool is_of_the_part(const Graph& graph, const Instances& instances, const Entity& entity);

/// Whether it is a curve or a point of the part in its own right, and not there to define something else.
bool is_wire(const Graph& graph, const Instances& instances, const Entity& entity);

}  // namespace cadconform::iges
