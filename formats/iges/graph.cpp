#include "formats/iges/graph.hpp"

#include <algorithm>
#include <numeric>

namespace cadconform::iges {
namespace {

constexpr Transform identity;

bool opens_other_space(const Entity& entity) {
    return entity.type() >= 200 && entity.type() < type::vertex_list;
}

}  // namespace

Ordering order_children_first(std::size_t count, std::span<const Link> links) {
    enum class Mark : std::uint8_t { unseen, open, done };
    std::vector<std::uint32_t> next(count + 1);  // For each node, its first link that has not been followed.
    for (const Link& link : links) {
        ++next[link.source + 1];
    }
    std::partial_sum(next.begin(), next.end(), next.begin());

    Ordering ordering;
    ordering.nodes.reserve(count);
    std::vector<Mark> marks(count, Mark::unseen);
    std::vector<std::uint32_t> path;
    for (std::uint32_t root = 0; root < count; ++root) {
        if (marks[root] == Mark::unseen) {
            path.push_back(root);
        }
        while (!path.empty()) {
            const std::uint32_t node = path.back();
            marks[node] = Mark::open;
            if (next[node] == links.size() || links[next[node]].source != node) {
                marks[node] = Mark::done;
                ordering.nodes.push_back(node);
                path.pop_back();
                continue;
            }
            const Link& link = links[next[node]++];
            if (link.bond != Bond::mention && marks[link.target] == Mark::unseen) {
                path.push_back(link.target);
            } else if (link.bond != Bond::mention && marks[link.target] == Mark::open) {
                ordering.closing.push_back(link);
            }
        }
    }
    return ordering;
}

Graph::Graph(const File& file, double tolerance) : file_(file), nodes_(file.entities.size()) {
    Decoder decoder(file);
    for (const Entity& entity : file.entities) {
        link(entity, decoder);
    }
    ordering_ = order_children_first(nodes_.size(), links_);
    for (const std::uint32_t index : ordering_.nodes) {
        place(file.entities[index], decoder, tolerance);
    }
    for (std::size_t position = nodes_.size(); position-- > 0;) {
        inherit(file.entities[ordering_.nodes[position]]);
    }
}

const Entity* Graph::parent_of(const Entity& entity) const {
    const std::uint32_t parent = nodes_[file_.index_of(entity)].parent;
    return parent != File::no_entity ? &file_.entities[parent] : nullptr;
}

const Transform* Graph::outer_placement_of(const Entity& entity) const {
    const Entity* parent = parent_of(entity);
    return parent != nullptr && entity.directory.moves_with_parent() ? full_placement_of(*parent) : &identity;
}

void Graph::link(const Entity& entity, Decoder& decoder) {
    const std::uint32_t source = file_.index_of(entity);
    if (entity.layout == nullptr || entity.layout->basis == Basis::unknown) {
        is_complete_ = false;
        return;
    }
    if (const Entity* matrix = file_.find(entity.directory.matrix);
        matrix != nullptr && matrix->type() == type::matrix && entity.type() != type::null) {
        links_.push_back(
            {source, file_.index_of(*matrix), file_.value_span(entity, field::matrix.number), Bond::instance});
    }
    if (!entity.layout->program.has_pointers && entity.layout->basis != Basis::definition) {
        return;
    }
    const Parameters& parameters = decoder.decode(entity);
    if (!parameters.is_sound) {
        is_complete_ = false;
        return;
    }
    for (const std::size_t number : parameters.pointers) {
        const Field& slot = parameters.field(number);
        const Entity* target = parameters.target(number);
        if (number >= parameters.own || target == nullptr) {
            is_complete_ =
                is_complete_ && (number >= parameters.own || (slot.may_be_null && parameters.real(number) == 0));
            continue;
        }
        links_.push_back(
            {source, file_.index_of(*target), parameters.at(number).span, slot.bond, slot.needs_back_pointer});
        Node& child = nodes_[file_.index_of(*target)];
        if (slot.bond <= Bond::parameter_curve && child.parent == File::no_entity) {
            child.parent = source;
        }
        if (slot.bond == Bond::parameter_curve) {
            child.space = Space::surface_parameters;
        }
    }
}

void Graph::place(const Entity& entity, Decoder& decoder, double tolerance) {
    const Transform* placement = &identity;
    if (entity.directory.matrix != 0) {
        const Entity* matrix = file_.find(entity.directory.matrix);
        placement = matrix != nullptr && matrix->type() == type::matrix ? placement_of(*matrix) : nullptr;
    }
    if (entity.type() == type::matrix) {
        const Parameters& parameters = decoder.decode(entity);
        const bool is_rigid = parameters.is_sound && transform_of(parameters).distortion() <= tolerance;
        placement = is_rigid ? compose(placement, &transforms_.emplace_back(transform_of(parameters))) : nullptr;
    }
    nodes_[file_.index_of(entity)].placement = placement;
}

void Graph::inherit(const Entity& entity) {
    Node& node = nodes_[file_.index_of(entity)];
    node.full_placement = node.placement;
    // Some exporters mark a curve on a surface itself as parametric.
    if (entity.directory.use() == use::parametric && entity.type() != type::curve_on_surface) {
        node.space = Space::surface_parameters;
    }
    const Entity* parent = parent_of(entity);
    if (parent == nullptr || node.space != Space::model) {
        return;
    }
    node.space = opens_other_space(*parent) ? Space::other : space_of(*parent);
    if (entity.directory.moves_with_parent()) {
        node.full_placement = compose(full_placement_of(*parent), node.placement);
    }
}

const Transform* Graph::compose(const Transform* outer, const Transform* inner) {
    if (outer == nullptr || inner == nullptr) {
        return nullptr;
    }
    if (outer == &identity || inner == &identity) {
        return outer == &identity ? inner : outer;
    }
    return &transforms_.emplace_back(outer->after(*inner));
}

}  // namespace cadconform::iges
