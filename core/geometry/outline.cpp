#include "core/geometry/outline.hpp"

#include <utility>

namespace cadconform {
namespace {

/// Whether the ray upward from `point` meets the edge an odd number of times.
bool flips_parity(const Edge& edge, Point point) {
    const Point chord = edge.to - edge.from;
    // A point on the chord's line counts as just above it, or just right of it, in both tests alike.
    double side = cross(chord, point - edge.from);
    if (side == 0) {
        side = chord.x != 0 ? chord.x : -chord.y;
    }
    const bool meets_chord = (edge.from.x <= point.x) != (edge.to.x <= point.x) && (side < 0) == (chord.x > 0);
    // An arc differs from its chord by the segment between them, which lies right of a counter-clockwise arc's chord.
    const bool in_segment =
        edge.is_arc() && (side < 0) == (edge.sweep > 0) && distance(point, edge.centre) < edge.radius;
    return meets_chord != in_segment;
}

Point transposed(Point point) {
    return {point.y, point.x};
}

Edge transposed(const Edge& edge) {
    return {transposed(edge.from), transposed(edge.to), -edge.sweep, transposed(edge.centre), edge.radius};
}

}  // namespace

Outline::Outline(std::vector<Edge> edges) : edges_(std::move(edges)) {
    std::vector<Box> boxes;
    boxes.reserve(edges_.size());
    Point travel;
    for (const Edge& edge : edges_) {
        bounds_.include(boxes.emplace_back(edge.bounds()));
        signed_area_ += edge.area_term();
        travel = travel + Point{boxes.back().width(), boxes.back().height()};
    }
    // A ray meets travel.x / width edges on average if it runs upward, and travel.y / height if sideways.
    casts_upward_ = travel.x * bounds_.height() <= travel.y * bounds_.width();
    std::vector<Capsule> capsules(edges_.size() > BoxTree::leaf_size ? edges_.size() : 0);
    for (std::size_t index = 0; index < capsules.size(); ++index) {
        capsules[index] = edges_[index].capsule();
    }
    tree_ = BoxTree(boxes, capsules);
}

bool Outline::passes_near(Point point, double reach) const {
    return tree_.any(Box::around(point, reach), {point, point, reach},
                     [&](std::size_t index) { return distance(point, edges_[index]) <= reach; });
}

bool Outline::encloses(Point point) const {
    bool inside = false;
    if (bounds_.contains(point)) {
        const Point far_end = casts_upward_ ? Point{point.x, Box::endless} : Point{Box::endless, point.y};
        tree_.any({point, far_end}, [&](std::size_t index) {
            const Edge& edge = edges_[index];
            inside = inside !=
                     (casts_upward_ ? flips_parity(edge, point) : flips_parity(transposed(edge), transposed(point)));
            return false;
        });
    }
    return inside;
}

}  // namespace cadconform
