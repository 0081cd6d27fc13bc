#include <algorithm>
#include <map>
#include <unordered_map>

#include "core/text/text.hpp"
#include "rules/iges/topics.hpp"

namespace cadconform::iges {
namespace {

constexpr Rule list_index{
    .id = "iges/list-index",
    .severity = Severity::error,
    .clause = {standard, "§4.144, §4.145"},
    .summary = "An index into a list of vertices or edges is from 1 to the length of that list.",
    .why = "The receiver reads past the list, and drops the solid or crashes.",
    .remedy = "Correct the index.",
};

constexpr Rule edge_off_vertex{
    .id = "iges/edge-off-vertex",
    .severity = Severity::error,
    .clause = {standard, "§4.144"},
    .summary = "The curve of an edge runs from the edge's start vertex to its end vertex.",
    .why = "Receivers widen their tolerances until it does, or fail to sew the solid.",
    .remedy = "Trim the curve to its vertices, and give it their direction.",
};

constexpr Rule loop_open{
    .id = "iges/loop-open",
    .severity = Severity::error,
    .clause = {standard, "§4.145"},
    .summary = "Each edge of a loop, in its given direction, starts at the vertex where the one before it ends.",
    .why = "The face has no closed boundary, so the solid is lost.",
    .remedy = "Correct the order and the orientation flags of the edges.",
    .reading = "Two vertices at the same point count as one.",
};

constexpr Rule edge_use{
    .id = "iges/edge-use",
    .severity = Severity::error,
    .clause = {standard, "§4.147"},
    .summary = "A closed shell uses each edge twice, once in each direction; an open shell at most twice.",
    .why = "The shell has a hole or a face turned inside out, so it bounds no solid.",
    .remedy = "Add the missing face, or correct the orientation flags.",
    .reading = "Only the first such edge of a shell is reported. An edge of no length may be used once. An open shell "
               "that has form 1 but bounds no solid is a deviation.",
};

constexpr std::array b_rep_rules{&list_index, &edge_off_vertex, &loop_open, &edge_use};

/// A loop or face in more shells than this is not counted again, which keeps the work linear.
constexpr int most_sharers = 4;

struct TopologyEdge {
    std::optional<Ends> vertices;
    bool is_degenerate = false;
};

struct EdgeUse {
    std::uint32_t list;
    std::size_t index;
    bool is_forward;
};

template <typename Part>
struct Shared {
    std::vector<Part> parts;
    int sharers = 0;
};

/// Keeps the lists, loops and faces that are without fault. Entities come children first.
class TopologyCheck {
public:
    TopologyCheck(const Context& context, Reporter& reporter) : context_(context), reporter_(reporter) {}

    void visit(const Parameters& parameters) {
        switch (parameters.type()) {
            case type::vertex_list: read_vertices(parameters); break;
            case type::edge_list: check_edges(parameters); break;
            case type::loop: check_loop(parameters); break;
            case type::face: read_face(parameters); break;
            default: check_shell(parameters); break;
        }
    }

private:
    /// The item that a pointer to a list and the index after it name.
    template <typename Item>
    const Item* look_up(const std::unordered_map<const Entity*, std::vector<Item>>& lists, const Parameters& owner,
                        std::size_t number) {
        const auto list = lists.find(owner.target(number));
        if (list == lists.end()) {
            return nullptr;
        }
        const double index = owner.real(number + 1);
        if (index < 1 || index > static_cast<double>(list->second.size())) {
            reporter_.add(list_index, owner.at(number + 1), "index {} is outside {}, which has 1 to {}", index,
                          *list->first, list->second.size());
            return nullptr;
        }
        return &list->second[owner.count(number + 1) - 1];
    }

    void read_vertices(const Parameters& list) {
        std::vector<Point3>& points = vertices_[list.entity];
        for (std::size_t number = 2; number < list.own; number += 3) {
            points.push_back(list.point(number));
        }
    }

    void check_edges(const Parameters& list) {
        reporter_.exercise(list_index, edge_off_vertex);
        std::vector<TopologyEdge>& edges = edges_[list.entity];
        for (std::size_t number = 2; number < list.own; number += 5) {
            const Point3* start = look_up(vertices_, list, number + 1);
            const Point3* end = look_up(vertices_, list, number + 3);
            TopologyEdge& edge = edges.emplace_back();
            if (start == nullptr || end == nullptr) {
                continue;
            }
            edge.vertices = {*start, *end};
            const Entity* curve = list.target(number);
            if (curve == nullptr || !context_.ends(*curve)) {
                continue;
            }
            const Ends ends = *context_.ends(*curve);
            edge.is_degenerate =
                curve->type() == type::line && context_.vanishes(*curve, distance(ends.start, ends.end));
            const double gap = std::max(distance(ends.start, *start), distance(ends.end, *end));
            if (const auto fault = context_.judge(edge_off_vertex, *curve, gap)) {
                reporter_.add(*fault, list.at(number, 5), "the curve of edge {}, {}, misses its vertex by {}",
                              edges.size(), *curve, context_.length_of(gap));
            }
        }
    }

    void check_loop(const Parameters& loop) {
        reporter_.exercise(list_index, loop_open);
        std::vector<EdgeUse> uses;
        std::vector<std::pair<std::size_t, Ends>> chain;
        for (std::size_t number = 2; number < loop.own; number += 5 + 2 * loop.count(number + 4)) {
            if (loop.real(number) == 1) {
                const Point3* vertex = look_up(vertices_, loop, number + 1);
                if (vertex == nullptr) {
                    return;
                }
                chain.emplace_back(number, Ends{*vertex, *vertex});
                continue;
            }
            const TopologyEdge* edge = look_up(edges_, loop, number + 1);
            if (edge == nullptr || !edge->vertices) {
                return;
            }
            const bool is_forward = loop.real(number + 3) == 1;
            chain.emplace_back(number, is_forward ? *edge->vertices : Ends{edge->vertices->end, edge->vertices->start});
            if (!edge->is_degenerate) {
                uses.push_back({context_.file.index_of(*loop.target(number + 1)), loop.count(number + 2), is_forward});
            }
        }
        for (std::size_t index = 0; index < chain.size(); ++index) {
            const auto& [number, ends] = chain[index];
            const double gap = distance(ends.end, chain[(index + 1) % chain.size()].second.start);
            if (const auto fault = context_.judge(loop_open, *loop.entity, gap)) {
                reporter_.add(*fault, loop.at(number, 4), "its edge {} ends at {}, {} from the start of the next",
                              index + 1, ends.end, context_.length_of(gap));
                return;
            }
        }
        loops_[loop.entity].parts = std::move(uses);
    }

    void read_face(const Parameters& face) {
        std::vector<Shared<EdgeUse>*> loops;
        for (std::size_t number = 4; number < face.own; ++number) {
            const auto loop = loops_.find(face.target(number));
            if (loop == loops_.end()) {
                return;
            }
            loops.push_back(&loop->second);
        }
        faces_[face.entity].parts = std::move(loops);
    }

    /// For each edge, by its list and index: how often it is used against and along its direction.
    using Tallies = std::map<std::pair<std::uint32_t, std::size_t>, std::array<int, 2>>;

    std::optional<Tallies> count_uses(const Parameters& shell) {
        Tallies tallies;
        for (std::size_t number = 2; number < shell.own; number += 2) {
            const auto face = faces_.find(shell.target(number));
            if (face == faces_.end() || ++face->second.sharers > most_sharers) {
                return std::nullopt;
            }
            for (Shared<EdgeUse>* loop : face->second.parts) {
                if (++loop->sharers > most_sharers) {
                    return std::nullopt;
                }
                for (const EdgeUse& use : loop->parts) {
                    ++tallies[{use.list, use.index}][use.is_forward == (shell.real(number + 1) == 1) ? 1 : 0];
                }
            }
        }
        return tallies;
    }

    void check_shell(const Parameters& shell) {
        const auto tallies = count_uses(shell);
        if (!tallies) {
            return;
        }
        reporter_.exercise(edge_use);
        const bool is_closed = shell.form() == 1;
        for (const auto& [edge, uses] : *tallies) {
            if (is_closed ? uses != std::array{1, 1} : uses[0] + uses[1] > 2) {
                const Entity* parent = context_.graph.parent_of(*shell.entity);
                const bool is_only_mislabelled = parent == nullptr && uses[0] + uses[1] == 1;
                reporter_.add({edge_use, is_only_mislabelled ? Severity::deviation : Severity::error}, shell.at(1),
                              "it uses edge {} of D{} {} along and {} against its direction; expected {}", edge.second,
                              context_.file.entities[edge.first].number,
                              count_of(static_cast<std::size_t>(uses[1]), "time"), uses[0],
                              is_closed ? "once each way" : "at most two uses");
                return;
            }
        }
    }

    const Context& context_;
    Reporter& reporter_;
    std::unordered_map<const Entity*, std::vector<Point3>> vertices_;
    std::unordered_map<const Entity*, std::vector<TopologyEdge>> edges_;
    std::unordered_map<const Entity*, Shared<EdgeUse>> loops_;
    std::unordered_map<const Entity*, Shared<Shared<EdgeUse>*>> faces_;
};

void check_topology(const Context& context, Reporter& reporter) {
    TopologyCheck check(context, reporter);
    Decoder decoder(context.file);
    for (const std::uint32_t index : context.graph.ordering().nodes) {
        const Entity& entity = context.file.entities[index];
        if (entity.type() >= type::vertex_list && entity.type() <= type::shell) {
            if (const Parameters& parameters = decoder.decode(entity); parameters.is_sound) {
                check.visit(parameters);
            }
        }
    }
}

}  // namespace

const EntityTopic b_rep_topic{.group = {"B-rep solids", b_rep_rules}, .check_file = check_topology};

}  // namespace cadconform::iges
