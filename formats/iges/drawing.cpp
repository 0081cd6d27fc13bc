#include "formats/iges/drawing.hpp"

#include <algorithm>
#include <utility>

#include "formats/iges/graph.hpp"
#include "formats/iges/tracing.hpp"

namespace cadconform::iges {
namespace {

constexpr double farthest_drawn = 1e12;

/// A drawing past this size helps nobody, and would fill a report.
constexpr std::size_t most_points = 200'000;

struct Path {
    std::vector<Point3> points;
    Role role = Role::line;
    Span own;    ///< The parameter records of the entity.
    Span whole;  ///< Those of its parent, or else its own.
    std::string label;
};

Span records_of(const File& file, const Entity& entity) {
    const auto records = file.parameter_records(entity);
    return cover(records.front().whole(), records.back().whole());
}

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

Role role_of(const Graph& graph, const Entity& entity) {
    if (entity.directory.use() == use::annotation) {
        return Role::marking;
    }
    return graph.space_of(entity) == Space::model && entity.directory.blanking() == 0 ? Role::line : Role::reference;
}

std::vector<Path> collect_paths(const File& file) {
    const Graph graph(file, Global::unlimited);
    Decoder decoder(file);
    std::vector<Path> paths;
    std::size_t points = 0;
    for (const Entity& entity : file.entities) {
        const Transform* placement = graph.full_placement_of(entity);
        if (placement == nullptr || graph.space_of(entity) == Space::surface_parameters || points > most_points) {
            continue;
        }
        const Parameters& parameters = decoder.decode(entity);
        for (Path& path : parameters.is_sound ? paths_of(parameters) : std::vector<Path>()) {
            std::ranges::transform(path.points, path.points.begin(), *placement);
            if (std::ranges::all_of(path.points, [](Point3 point) { return length(point) < farthest_drawn; })) {
                const Entity* parent = graph.parent_of(entity);
                path.role = role_of(graph, entity);
                path.own = records_of(file, entity);
                path.whole = parent != nullptr ? records_of(file, *parent) : path.own;
                points += path.points.size();
                paths.push_back(std::move(path));
            }
        }
    }
    return paths;
}

Figure project(const Path& path, const Projection& projection) {
    Figure figure{.role = path.role, .span = path.whole, .label = path.label};
    const auto place_of = [&](std::size_t index) {
        return projection(path.points[std::min(index, path.points.size() - 1)]);
    };
    for (std::size_t index = 0; index == 0 || index + 1 < path.points.size(); ++index) {
        figure.strokes.push_back({Edge::line(place_of(index), place_of(index + 1)), path.own});
    }
    return figure;
}

}  // namespace

Drawing draw(const File& file) {
    const std::vector<Path> paths = collect_paths(file);
    Drawing drawing;
    if (paths.empty()) {
        return drawing;
    }
    const bool is_flat = std::ranges::all_of(paths, [&](const Path& path) {
        return std::ranges::all_of(path.points, [&](Point3 point) { return point.z == paths[0].points[0].z; });
    });
    const auto add_view = [&](std::string title, const Projection& projection) {
        View& view = drawing.views.emplace_back(View{std::move(title), std::string(file.global.unit.symbol)});
        for (const Path& path : paths) {
            view.figures.push_back(project(path, projection));
        }
    };
    add_view("Top (X, Y)", from_above);
    if (!is_flat) {
        add_view("Front (X, Z)", from_the_front);
        add_view("Side (Y, Z)", from_the_side);
    }
    return drawing;
}

}  // namespace cadconform::iges
