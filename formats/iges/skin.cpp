#include "formats/iges/skin.hpp"

#include <algorithm>

#include "core/geometry/sewing.hpp"
#include "formats/iges/tolerances.hpp"

namespace cadconform::iges {

int Skin::group_of(const Entity& entity) const {
    const Entity& root = instances_.root_of(entity);
    return root.type() == type::b_rep_solid || instances_.is_repeated(root) ? root.number : 0;
}

void Skin::add(const Face& face, std::vector<Border> borders) {
    Group& group = groups_[group_of(*face.entity)];
    group.is_solid = instances_.root_of(*face.entity).type() == type::b_rep_solid;
    is_whole_ = is_whole_ && !borders.empty() &&
                std::ranges::none_of(face.loops, [](const Loop& loop) { return loop.stretches.empty(); });
    for (std::uint32_t index = 0; index < borders.size(); ++index) {
        const Tracing& tracing = borders[index].tracing;
        group.boxes.push_back(grown(tracing.bounds(), tracing.bulge()));
        group.edges.push_back({static_cast<std::uint32_t>(faces_.size()), index});
        room_ -= std::min(room_, tracing.chords().size());
    }
    faces_.push_back({face.entity, room_ > 0 ? std::optional(std::move(borders)) : std::nullopt});
}

const Border& Skin::border_of(EdgeName name) {
    Patch& patch = faces_[name.face];
    if (!patch.borders) {
        const auto face = reader_.read(*patch.entity);
        patch.borders = face ? reader_.borders_of(*face) : std::vector<Border>();
    }
    // A second reading gives less than the first only if the builder's budget is spent.
    static const Border lost{};
    return name.border < patch.borders->size() ? (*patch.borders)[name.border] : lost;
}

bool Skin::find_openings(Scope scope, double tolerance, double reach,
                         const std::function<bool(const Opening&)>& visit) {
    // In real models an edge is held against a few others.
    constexpr std::size_t looks_per_edge = 64;
    std::size_t allowed = 200'000;
    std::size_t looks = 0;
    for (const auto& entry : groups_) {
        if (scope == Scope::loose_faces && entry.second.is_solid) {
            continue;
        }
        const std::vector<EdgeName>& edges = entry.second.edges;
        allowed += looks_per_edge * edges.size();
        const Sewing sewing(entry.second.boxes, [&](std::size_t edge) -> const Tracing& {
            ++looks;
            return border_of(edges[edge]).tracing;
        });
        for (std::size_t edge = 0; edge < edges.size(); ++edge) {
            const Border& border = border_of(edges[edge]);
            const double size = border.tracing.length();
            const auto gap = size > tolerance
                                 ? sewing.find_opening(edge, tolerance, std::max(tolerance, std::min(reach, size / 10)))
                                 : std::nullopt;
            if ((gap && visit({faces_[edges[edge].face].entity, &border, *gap})) || looks > allowed) {
                return false;
            }
        }
    }
    return is_whole_;
}

double sewing_allowance(const File& file, const Settings& settings) {
    return std::max(file.global.from_millimetres(settings.value_of(sewing_tolerance)),
                    file.global.resolution.value_or(0));
}

bool is_of_the_part(const Graph& graph, const Instances& instances, const Entity& entity) {
    const Entity& root = instances.root_of(entity);
    const auto is_aid = [](const Entity& each) {
        return each.directory.use() == use::annotation || each.directory.use() == use::construction;
    };
    const bool is_drafting = is_annotation(root.type()) || root.type() == type::drawing || root.type() == type::view;
    return !is_aid(entity) && !is_aid(root) && !is_drafting && graph.space_of(entity) != Space::surface_parameters;
}

bool is_wire(const Graph& graph, const Instances& instances, const Entity& entity) {
    constexpr std::array types{type::arc,          type::conic, type::copious_data,   type::line,
                               type::spline_curve, type::point, type::b_spline_curve, type::offset_curve};
    const Entity* parent = graph.parent_of(entity);
    if (parent != nullptr && parent->type() == type::composite) {
        parent = graph.parent_of(*parent);
    }
    return is_top(parent) && std::ranges::binary_search(types, entity.type()) &&
           is_of_the_part(graph, instances, entity);
}

}  // namespace cadconform::iges
