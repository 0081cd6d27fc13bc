#include "formats/iges/drawing.hpp"

#include <algorithm>
#include <utility>

#include "formats/iges/simple_curves.hpp"
#include "formats/iges/skin.hpp"

namespace cadconform::iges {
namespace {

/// A drawing past this size helps nobody, and would fill a report.
constexpr std::size_t most_points = 150'000;

constexpr int iso_steps = 4;

struct Path {
    std::vector<Point3> points;
    Role role = Role::line;
    Span own;    ///< The parameter records of the entity.
    Span whole;  ///< Those of its loop, its face or its parent, or else its own.
    std::string label;
    std::vector<Span> anchors;  ///< Those of other entities, whose findings are marked at its end.
};

/// Copious data that is not one line gives a path for each point, or for each pair of points.
std::vector<Path> paths_of(const Parameters& parameters) {
    std::vector<Path> paths;
    if (parameters.type() == type::note) {
        for (std::size_t first = 2; first < parameters.own; first += 12) {
            paths.push_back({.points = {parameters.point(first + 8)},
                             .label = parameters.file->source->decode(parameters.text(first + 11))});
        }
        return paths;
    }
    const std::vector<Point3> points = trace(parameters);
    std::size_t size = points.size();
    if (parameters.type() == type::copious_data && parameters.form() < 40 && parameters.form() / 10 != 1) {
        size = parameters.form() < 10 ? 1 : 2;
    }
    for (std::size_t first = 0; size > 0 && first + size <= points.size(); first += size) {
        const auto piece = std::span(points).subspan(first, size);
        paths.push_back({.points = {piece.begin(), piece.end()}});
    }
    return paths;
}

std::vector<Point3> polyline_of(const Tracing& tracing) {
    std::vector<Point3> points{tracing.start()};
    std::ranges::transform(tracing.chords(), std::back_inserter(points), &Tracing::Chord::to);
    return points;
}

/// Collects the paths of a file in model space.
class Sketcher {
public:
    Sketcher(const File& file, double allowance)
        : file_(file),
          graph_(file, Global::unlimited),
          instances_(file, graph_),
          builder_(file, graph_),
          reader_(graph_, builder_),
          skin_(reader_, instances_),
          decoder_(file) {
        for (const Entity& entity : file.entities) {
            if (const auto face = points_ <= most_points ? reader_.read(entity) : std::nullopt) {
                add_face(*face);
            } else if (points_ <= most_points) {
                add_curve(entity);
            }
        }
        // The edges of the faces that were left out would seem to be missing.
        if (points_ <= most_points) {
            skin_.find_openings(Skin::Scope::all_faces, allowance, allowance, [&](const Opening& opening) {
                const Span span = file.parameter_span(*opening.border->entity);
                place({polyline_of(opening.border->tracing), Role::line, span, span}, *opening.face, free_edges_);
                return false;
            });
        }
    }

    /// What only helped to build the part is shown if there is nothing else, since a view is fitted to all it holds.
    const std::vector<Path>& paths() const { return part_.empty() ? aids_ : part_; }
    const std::vector<Path>& free_edges() const { return free_edges_; }

private:
    void place(const Path& path, const Entity& entity, std::vector<Path>& paths) {
        for (const Transform& instance : instances_.of_root(instances_.root_of(entity))) {
            if (points_ > 2 * most_points) {
                return;
            }
            Path copy = path;
            std::ranges::transform(copy.points, copy.points.begin(), instance);
            points_ += copy.points.size();
            if (std::ranges::all_of(copy.points, [](Point3 point) { return length(point) < farthest_coordinate; })) {
                paths.push_back(std::move(copy));
            }
        }
    }

    void add_face(const Face& face) {
        const Entity& entity = *face.entity;
        const bool is_part = is_of_the_part(graph_, instances_, entity);
        std::vector<Border> borders = reader_.borders_of(face);
        std::vector<Path>& paths = is_part ? part_ : aids_;
        for (const Border& border : borders) {
            Path path{polyline_of(border.tracing), Role::line, file_.parameter_span(*border.entity),
                      file_.parameter_span(border.loop != nullptr ? *border.loop : entity)};
            for (const Entity* other : {graph_.parent_of(*border.entity), &entity, face.base}) {
                if (other != nullptr && other != border.loop && other != border.entity && other->parameter_count > 0) {
                    path.anchors.push_back(file_.parameter_span(*other));
                }
            }
            place(path, entity, paths);
        }
        const Transform* placement = reader_.placement_of(face);
        if (face.rim == Rim::domain && face.loops.empty() && !borders.empty()) {
            const Box& domain = face.surface->domain();
            for (int step = 1; step < iso_steps; ++step) {
                const Point middle = domain.low + (domain.high - domain.low) * (static_cast<double>(step) / iso_steps);
                for (const CurvePtr& line :
                     {iso_line(face.surface, {middle.x, domain.low.y}, {middle.x, domain.high.y}),
                      iso_line(face.surface, {domain.low.x, middle.y}, {domain.high.x, middle.y})}) {
                    place({moved(line, *placement)->points(), Role::reference, file_.parameter_span(*face.base),
                           file_.parameter_span(entity)},
                          entity, paths);
                }
            }
        }
        if (is_part && face.rim != Rim::none) {
            skin_.add(face, std::move(borders));
        }
    }

    void add_curve(const Entity& entity) {
        const Transform* placement = graph_.full_placement_of(entity);
        if (placement == nullptr || graph_.space_of(entity) == Space::surface_parameters) {
            return;
        }
        const Parameters& parameters = decoder_.decode(entity);
        std::vector<Path> paths = parameters.is_sound ? paths_of(parameters) : std::vector<Path>();
        if (const CurvePtr curve = entity.type() == type::offset_curve ? builder_.curve(&entity) : nullptr) {
            paths.push_back({curve->points()});
            placement = graph_.outer_placement_of(entity);
        }
        const Entity& root = instances_.root_of(entity);
        const bool is_marking = entity.directory.use() == use::annotation || is_annotation(entity.type()) ||
                                is_annotation(root.type()) || root.type() == type::drawing;
        const bool is_shown = root.directory.blanking() == 0 && (is_marking || is_wire(graph_, instances_, entity));
        const Entity* parent = graph_.parent_of(entity);
        for (Path& path : paths) {
            std::ranges::transform(path.points, path.points.begin(), *placement);
            path.role = is_marking ? Role::marking : Role::line;
            path.own = file_.parameter_span(entity);
            path.whole = parent != nullptr ? file_.parameter_span(*parent) : path.own;
            if (is_shown || part_.empty()) {
                place(path, entity, is_shown ? part_ : aids_);
            }
        }
    }

    const File& file_;
    Graph graph_;
    Instances instances_;
    Builder builder_;
    FaceReader reader_;
    Skin skin_;
    Decoder decoder_;
    std::vector<Path> part_;
    std::vector<Path> aids_;
    std::vector<Path> free_edges_;
    std::size_t points_ = 0;
};

Figure project(const Path& path, const Projection& projection) {
    Figure figure{.role = path.role, .span = path.whole, .label = path.label};
    const auto place_of = [&](std::size_t index) {
        return projection(path.points[std::min(index, path.points.size() - 1)]);
    };
    for (std::size_t index = 0; index == 0 || index + 1 < path.points.size(); ++index) {
        figure.strokes.push_back({Edge::line(place_of(index), place_of(index + 1)), path.own});
    }
    for (const Span anchor : path.anchors) {
        figure.strokes.push_back(Stroke::dot_at(figure.strokes.back().edge.to, anchor));
    }
    return figure;
}

}  // namespace

Drawing draw(const File& file, const Settings& settings) {
    const Sketcher sketcher(file, sewing_allowance(file, settings));
    const std::vector<Path>& paths = sketcher.paths();
    Drawing drawing;
    if (paths.empty()) {
        return drawing;
    }
    const bool is_flat = std::ranges::all_of(paths, [&](const Path& path) {
        return std::ranges::all_of(path.points, [&](Point3 point) { return point.z == paths[0].points[0].z; });
    });
    const auto add_view = [&](std::string title, const Projection& projection) -> View& {
        View& view = drawing.views.emplace_back(View{std::move(title), std::string(file.global.unit.symbol)});
        for (const Path& path : paths) {
            view.figures.push_back(project(path, projection));
        }
        return view;
    };
    add_view("Top (X, Y)", from_above);
    if (!is_flat) {
        add_view("Front (X, Z)", from_the_front);
        add_view("Side (Y, Z)", from_the_side);
        add_view("Isometric", isometric);
    }
    if (!sketcher.free_edges().empty()) {
        const Projection& projection = is_flat ? from_above : isometric;
        View& view = add_view("Free edges", projection);
        std::erase_if(view.figures, [](const Figure& figure) { return figure.role != Role::line; });
        for (Figure& figure : view.figures) {
            figure.role = Role::reference;
        }
        for (const Path& path : sketcher.free_edges()) {
            view.figures.push_back(project(path, projection));
        }
    }
    return drawing;
}

}  // namespace cadconform::iges
