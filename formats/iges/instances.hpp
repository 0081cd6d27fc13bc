#pragma once

#include <span>
#include <unordered_map>
#include <vector>

#include "formats/iges/graph.hpp"

namespace cadconform::iges {

/// The one placement of what no instance names.
inline constexpr std::array<Transform, 1> where_it_stands{};

/// Where subfigures, arrays, solid instances and assemblies put what they name.
class Instances {
public:
    Instances(const File& file, const Graph& graph);

    /// The entity that this one is a part of at any depth, and that is itself no part.
    const Entity& root_of(const Entity& entity) const;

    /// The ways from the full placement of a root's parts into the model. There are none for a subfigure that nothing
    /// places, and no more than some thousands in a file.
    std::span<const Transform> of_root(const Entity& root) const;

    /// Whether a root is in the model other than just once, where it stands.
    bool is_repeated(const Entity& root) const;

private:
    void add(const Parameters& instance, const Entity* target, const Transform& own);
    void add_array(const Parameters& array);

    const Graph& graph_;
    std::unordered_map<const Entity*, std::vector<Transform>> placements_;
    std::size_t room_ = 20'000;
};

}  // namespace cadconform::iges
