#include "formats/iges/instances.hpp"

#include <algorithm>
#include <set>

namespace cadconform::iges {
namespace {

/// Real parts lie a few levels deep. The bound keeps a long chain or a cycle of parents from costing time.
constexpr int most_ancestors = 32;

bool places_others(const Entity& entity) {
    constexpr std::array types{type::solid_assembly, type::subfigure_instance, type::rectangular_array,
                               type::circular_array, type::network_instance,   type::solid_instance};
    return entity.type() >= types.front() && std::ranges::binary_search(types, entity.type());
}

/// Where an array puts the copy with this index, from 0.
Transform array_position(const Parameters& array, std::size_t index) {
    if (array.type() == type::circular_array) {
        const Point way = rotate({array.real(6), 0}, array.real(7) + array.real(8) * static_cast<double>(index));
        return {.shift = array.point(3) + Point3{way.x, way.y}};
    }
    const std::size_t column = index / array.count(7);
    const std::size_t row = index % array.count(7);
    const Point way =
        rotate({array.real(8) * static_cast<double>(column), array.real(9) * static_cast<double>(row)}, array.real(10));
    return Transform::scaling(array.real(2), array.point(3) + Point3{way.x, way.y});
}

}  // namespace

Instances::Instances(const File& file, const Graph& graph) : graph_(graph) {
    Decoder decoder(file);
    // Parents come first, so an instance within a subfigure knows where that subfigure is.
    for (std::size_t position = file.entities.size(); position-- > 0;) {
        const Entity& entity = file.entities[graph.ordering().nodes[position]];
        if (!places_others(entity) || graph.full_placement_of(entity) == nullptr) {
            continue;
        }
        const Parameters& given = decoder.decode(entity);
        switch (given.is_sound ? entity.type() : type::null) {
            case type::null: break;
            case type::solid_instance: add(given, given.target(1), {}); break;
            case type::subfigure_instance:
            case type::network_instance:
                add(given, given.target(1), Transform::scaling(given.real(5), given.point(2)));
                break;
            case type::solid_assembly:
                for (std::size_t item = 2; item < 2 + given.count(1); ++item) {
                    const Entity* matrix = given.target(item + given.count(1));
                    const Transform* own = matrix != nullptr ? graph.placement_of(*matrix) : nullptr;
                    add(given, given.target(item), own != nullptr ? *own : Transform{});
                }
                break;
            default: add_array(given); break;
        }
    }
}

void Instances::add_array(const Parameters& array) {
    const bool is_circular = array.type() == type::circular_array;
    const std::size_t list = is_circular ? 9 : 11;
    std::set<double> listed;
    for (std::size_t number = list + 2; number < array.own; ++number) {
        listed.insert(array.real(number));
    }
    const double positions = is_circular ? array.real(2) : array.real(6) * array.real(7);
    for (std::size_t index = 0; static_cast<double>(index) < positions && room_ > 0; ++index) {
        --room_;
        if (listed.empty() || listed.contains(static_cast<double>(index + 1)) == (array.real(list + 1) == 0)) {
            add(array, array.target(1), array_position(array, index));
        }
    }
}

void Instances::add(const Parameters& instance, const Entity* target, const Transform& own) {
    if (target == nullptr || room_ == 0) {
        return;
    }
    const Transform inner = graph_.full_placement_of(*instance.entity)->after(own);
    const auto known = of_root(root_of(*instance.entity));
    const std::vector<Transform> outers(known.begin(), known.end());  // In a cycle the list would grow under the loop.
    const auto [entry, is_new] = placements_.try_emplace(target);
    if (is_new && !is_subfigure(target->type()) && target->directory.subordination() == subordination::independent) {
        entry->second.emplace_back();
    }
    for (const Transform& outer : std::span(outers).first(std::min(outers.size(), room_))) {
        entry->second.push_back(outer.after(inner));
        --room_;
    }
}

const Entity& Instances::root_of(const Entity& entity) const {
    const Entity* root = &entity;
    for (int depth = 0; depth < most_ancestors && graph_.parent_of(*root) != nullptr; ++depth) {
        root = graph_.parent_of(*root);
    }
    return *root;
}

std::span<const Transform> Instances::of_root(const Entity& root) const {
    if (const auto found = placements_.find(&root); found != placements_.end()) {
        return found->second;
    }
    return is_subfigure(root.type()) ? std::span<const Transform>() : where_it_stands;
}

bool Instances::is_repeated(const Entity& root) const {
    return is_subfigure(root.type()) || placements_.contains(&root);
}

}  // namespace cadconform::iges
