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
    .reading =
        "Only the first such edge of a shell is reported. An edge of no length may be used once. An open shell "
        "that has form 1 but bounds no solid is a deviation. So is a shell whose loops follow the normal of each "
        "face's use and not that of its surface, as ACIS writes them, since receivers take both.",
};

constexpr Rule solid_inside_out{
    .id = "iges/solid-inside-out",
    .severity = Severity::error,
    .clause = {standard, "§4.49"},
    .summary = "The shells of a solid face away from its material: the outer one outward, and a void inward.",
    .why = "The solid is all of space but the part. Its volume is negative, and Boolean operations and toolpaths take "
           "the wrong side.",
    .remedy = "Correct the shell's orientation flag.",
    .reading = "The volume is integrated over the faces. Nothing is said of a shell whose volume is too small against "
               "the error of that, such as a very thin curved wall.",
};

constexpr std::array b_rep_rules{&list_index, &edge_off_vertex, &loop_open, &edge_use, &solid_inside_out};

/// A loop or face in more shells than this is not counted again, which keeps the work linear.
constexpr int most_sharers = 4;

struct TopologyEdge {
    std::optional<Ends> vertices;
    bool is_degenerate = false;
};

struct FaceUse {
    const Entity* face;
    bool agrees;  ///< With the normal of its surface.
    Span span;
};

/// Which normal the loops of a shell's faces keep on their left.
enum class LoopSense : std::uint8_t { of_surface, of_face_use };

/// The volume that a closed shell's faces enclose, negative if they face inward. Nothing if it is in doubt.
std::optional<double> volume_of(const Context& context, const std::vector<FaceUse>& uses, LoopSense sense) {
    constexpr double integration_error = 0.02;
    std::vector<Moments> parts;
    Moments whole;
    for (const FaceUse& use : uses) {
        const FaceRecord* record = context.record_of(*use.face);
        if (record == nullptr || (!record->sides.left && !record->sides.right)) {
            return std::nullopt;
        }
        const auto& [left, right] = record->sides;
        const Moments& own = !left || (right && sense == LoopSense::of_face_use && !use.agrees) ? *right : *left;
        const double sign = use.agrees ? 1 : -1;
        whole.add(parts.emplace_back(Moments{own.area, own.vector_area * sign, own.first_moment, own.flux * sign}), 1);
    }
    // Taken about the shell's middle, the errors of the faces weigh least.
    const Point3 middle = whole.first_moment * (1 / whole.area);
    const auto flux_of = [&](const Moments& moments) { return moments.flux - dot(middle, moments.vector_area); };
    double gross = 0;
    for (const Moments& part : parts) {
        gross += std::abs(flux_of(part));
    }
    const bool is_sure = length(whole.vector_area) < integration_error * whole.area &&
                         std::abs(flux_of(whole)) > integration_error * gross;
    return is_sure ? std::optional(flux_of(whole) / 3) : std::nullopt;
}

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
            case type::shell: check_shell(parameters); break;
            default: check_solid(parameters); break;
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
        if (is_top(context_.graph.parent_of(*face.entity))) {
            check_face_direction(*face.entity);
        }
    }

    /// For each edge, by its list and index: how often it is used against and along its direction.
    using Tallies = std::map<std::pair<std::uint32_t, std::size_t>, std::array<int, 2>>;

    /// Says whether all its faces are without fault, and not shared too often.
    bool claim_faces(const std::vector<FaceUse>& uses) {
        return std::ranges::all_of(uses, [&](const FaceUse& use) {
            const auto face = faces_.find(use.face);
            return face != faces_.end() && ++face->second.sharers <= most_sharers &&
                   std::ranges::all_of(face->second.parts,
                                       [](Shared<EdgeUse>* loop) { return ++loop->sharers <= most_sharers; });
        });
    }

    /// The first edge that the faces do not use as they should.
    std::optional<Tallies::value_type> find_misuse(const std::vector<FaceUse>& uses, bool is_closed,
                                                   LoopSense sense) const {
        Tallies tallies;
        for (const FaceUse& face : uses) {
            for (const Shared<EdgeUse>* loop : faces_.at(face.face).parts) {
                for (const EdgeUse& use : loop->parts) {
                    ++tallies[{use.list, use.index}]
                             [use.is_forward == (face.agrees || sense == LoopSense::of_face_use) ? 1 : 0];
                }
            }
        }
        const auto found = std::ranges::find_if(tallies, [&](const auto& tally) {
            return is_closed ? tally.second != std::array{1, 1} : tally.second[0] + tally.second[1] > 2;
        });
        return found != tallies.end() ? std::optional(*found) : std::nullopt;
    }

    /// Only the geometry tells this from a face whose flag is simply wrong.
    bool follows_face_uses(const std::vector<FaceUse>& uses) const {
        return !find_misuse(uses, true, LoopSense::of_face_use) && std::ranges::all_of(uses, [&](const FaceUse& use) {
            const FaceRecord* record = context_.record_of(*use.face);
            return record == nullptr || (use.agrees ? record->sides.left || !record->sides.right
                                                    : record->sides.right || !record->sides.left);
        });
    }

    void check_shell(const Parameters& shell) {
        std::vector<FaceUse> uses;
        for (std::size_t number = 2; number < shell.own; number += 2) {
            uses.push_back({shell.target(number), shell.real(number + 1) == 1, shell.at(number, 2).span});
        }
        if (!claim_faces(uses)) {
            return;
        }
        reporter_.exercise(edge_use);
        const bool is_closed = shell.form() == 1;
        const auto misuse = find_misuse(uses, is_closed, LoopSense::of_surface);
        if (!misuse) {
            for (const FaceUse& use : uses) {
                check_face_direction(*use.face);
            }
            volumes_[shell.entity] = is_closed ? volume_of(context_, uses, LoopSense::of_surface) : std::nullopt;
        } else if (is_closed && follows_face_uses(uses)) {
            const FaceUse& first = *std::ranges::find(uses, false, &FaceUse::agrees);
            reporter_.add(Fault(edge_use, Severity::deviation).repeated(Counted::places), {first.span, shell.entity},
                          "the loops of its reversed faces, such as D{}, are reversed too; expected them to follow "
                          "the normal of their surface",
                          first.face->number);
            volumes_[shell.entity] = volume_of(context_, uses, LoopSense::of_face_use);
        } else {
            const auto& [edge, times] = *misuse;
            const bool is_only_mislabelled =
                context_.graph.parent_of(*shell.entity) == nullptr && times[0] + times[1] == 1;
            reporter_.add({edge_use, is_only_mislabelled ? Severity::deviation : Severity::error}, shell.at(1),
                          "it uses edge {} of D{} {} along and {} against its direction; expected {}", edge.second,
                          context_.file.entities[edge.first].number,
                          count_of(static_cast<std::size_t>(times[1]), "time"), times[0],
                          is_closed ? "once each way" : "at most two uses");
        }
    }

    void check_face_direction(const Entity& face) {
        if (const FaceRecord* record = context_.record_of(face)) {
            check_direction(face, record->sides, context_.place_of(face).span, reporter_);
        }
    }

    void check_solid(const Parameters& solid) {
        for (std::size_t number = 1; number < solid.own; number += number == 1 ? 3 : 2) {
            const auto found = volumes_.find(solid.target(number));
            if (found == volumes_.end() || !found->second) {
                continue;
            }
            reporter_.exercise(solid_inside_out);
            const bool faces_outward = (*found->second > 0) == (solid.real(number + 1) == 1);
            if (const bool is_outer = number == 1; faces_outward != is_outer) {
                reporter_.add(solid_inside_out, solid.at(number, 2),
                              "with the flag {} its {} D{} faces {}; expected {}", solid.real(number + 1),
                              is_outer ? "outer shell" : "void", found->first->number, is_outer ? "inward" : "outward",
                              is_outer ? "outward" : "inward");
            }
        }
    }

    const Context& context_;
    Reporter& reporter_;
    std::unordered_map<const Entity*, std::vector<Point3>> vertices_;
    std::unordered_map<const Entity*, std::vector<TopologyEdge>> edges_;
    std::unordered_map<const Entity*, Shared<EdgeUse>> loops_;
    std::unordered_map<const Entity*, Shared<Shared<EdgeUse>*>> faces_;
    std::unordered_map<const Entity*, std::optional<double>> volumes_;
};

void check_topology(const Context& context, Reporter& reporter) {
    TopologyCheck check(context, reporter);
    Decoder decoder(context.file);
    for (const std::uint32_t index : context.graph.ordering().nodes) {
        const Entity& entity = context.file.entities[index];
        if ((entity.type() >= type::vertex_list && entity.type() <= type::shell) ||
            entity.type() == type::b_rep_solid) {
            if (const Parameters& parameters = decoder.decode(entity); parameters.is_sound) {
                check.visit(parameters);
            }
        }
    }
}

}  // namespace

const EntityTopic b_rep_topic{.group = {"B-rep solids", b_rep_rules}, .check_file = check_topology};

}  // namespace cadconform::iges
