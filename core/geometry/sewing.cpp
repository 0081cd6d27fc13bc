#include "core/geometry/sewing.hpp"

#include <algorithm>
#include <utility>

#include "core/geometry/drawing.hpp"

namespace cadconform {
namespace {

constexpr std::size_t most_boxes_tried = 4096;
constexpr std::size_t most_probes = 8;

/// A view along which parts are hardly ever lined up.
constexpr Projection askew{{0.8, 0.6, 0}, {-0.36, 0.48, 0.8}};

std::vector<Box> shadows_of(const std::vector<Box3>& boxes) {
    std::vector<Box> shadows(boxes.size());
    for (std::size_t index = 0; index < boxes.size(); ++index) {
        for (const Point3 corner : corners_of(boxes[index])) {
            shadows[index].include(askew(corner));
        }
    }
    return shadows;
}

}  // namespace

BoxTree3::BoxTree3(std::vector<Box3> boxes) : boxes_(std::move(boxes)), shadows_(shadows_of(boxes_)) {}

bool BoxTree3::any(Point3 point, double reach, const std::function<bool(std::size_t)>& visit) const {
    std::size_t tried = 0;
    bool is_found = false;
    shadows_.any(Box::around(askew(point), reach), [&](std::size_t index) {
        is_found = boxes_[index].distance_to(point) <= reach && visit(index);
        return is_found || ++tried == most_boxes_tried;
    });
    return is_found;
}

std::optional<Miss> Sewing::find_opening(std::size_t edge, double tolerance, double reach) const {
    const auto chords = edge_at_(edge).chords();
    const std::size_t probes = std::clamp<std::size_t>(chords.size() / 2, 3, most_probes);
    Miss widest;
    std::size_t partner = edge;
    for (std::size_t probe = 0; probe < probes && !chords.empty() && widest.size <= reach; ++probe) {
        const double along = (static_cast<double>(probe) + 0.45) / static_cast<double>(probes);
        double index = 0;
        const double fraction = std::modf(along * static_cast<double>(chords.size()), &index);
        const Tracing::Chord& chord = chords[static_cast<std::size_t>(index)];
        const Point3 point = chord.curve->at(chord.range.at(fraction)).point;
        double nearest = infinite;
        const auto runs_along = [&](std::size_t other) {
            const double bound = std::min(nearest, 2 * reach);
            if (const double gap = other != edge ? edge_at_(other).distance_to(point, tolerance, bound) : bound;
                gap < bound && gap <= reach) {
                nearest = gap;
                partner = other;
            }
            return nearest <= tolerance;
        };
        if (!runs_along(partner) && !tree_.any(point, tolerance, runs_along) && reach > tolerance) {
            tree_.any(point, reach, runs_along);
        }
        widest.offer({nearest, point});
    }
    return widest.size > tolerance ? std::optional(widest) : std::nullopt;
}

}  // namespace cadconform
