#pragma once

#include <cstdint>
#include <deque>
#include <span>
#include <vector>

#include "formats/iges/file.hpp"
#include "formats/iges/geometry.hpp"

namespace cadconform::iges {

/// A pointer that names an entity of the right type. Both ends are indices of entities.
struct Link {
    std::uint32_t source = 0;
    std::uint32_t target = 0;
    Span span;
    Bond bond = Bond::part;
    bool needs_back_pointer = false;
};

struct Ordering {
    std::vector<std::uint32_t> nodes;  ///< Each after all that it links to, cycles aside.
    std::vector<Link> closing;         ///< The links that close cycles.
};

/// Orders `count` nodes without recursion. `links` are sorted by source; mentions among them are not followed.
Ordering order_children_first(std::size_t count, std::span<const Link> links);

/// What an entity's coordinates are measured in.
enum class Space : std::uint8_t {
    model,
    surface_parameters,
    other,  ///< That of a subfigure definition, a drawing or an annotation.
};

/// Whether a child of this parent, which may be null, stands by itself in the model or in a subfigure.
inline bool is_top(const Entity* parent) {
    return parent == nullptr || is_subfigure(parent->type());
}

/// How the entities of a file hang together: by their own parameters, and by their matrices.
class Graph {
public:
    /// A matrix that is distorted by more than `tolerance` places nothing.
    Graph(const File& file, double tolerance);

    std::span<const Link> links() const { return links_; }
    const Ordering& ordering() const { return ordering_; }

    /// Whether every entity was understood and every pointer followed, so that what has no link has none indeed.
    bool is_complete() const { return is_complete_; }

    /// The first entity that has this one as a part.
    const Entity* parent_of(const Entity& entity) const;

    Space space_of(const Entity& entity) const { return nodes_[file_.index_of(entity)].space; }

    /// The entity's chain of matrices, which leads to its parent's space; nothing if it is broken.
    const Transform* placement_of(const Entity& entity) const { return nodes_[file_.index_of(entity)].placement; }

    /// The same, followed by the chains of its parents.
    const Transform* full_placement_of(const Entity& entity) const {
        return nodes_[file_.index_of(entity)].full_placement;
    }

    /// The chains of its parents alone.
    const Transform* outer_placement_of(const Entity& entity) const;

private:
    struct Node {
        const Transform* placement = nullptr;  ///< That of a matrix begins with the matrix itself.
        const Transform* full_placement = nullptr;
        std::uint32_t parent = File::no_entity;
        Space space = Space::model;
    };

    void link(const Entity& entity, Decoder& decoder);
    void place(const Entity& entity, Decoder& decoder, double tolerance);
    void inherit(const Entity& entity);
    const Transform* compose(const Transform* outer, const Transform* inner);

    const File& file_;
    std::vector<Link> links_;
    Ordering ordering_;
    std::vector<Node> nodes_;
    std::deque<Transform> transforms_;
    bool is_complete_ = true;
};

}  // namespace cadconform::iges
