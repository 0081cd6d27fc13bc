#include "core/geometry/box_tree.hpp"

#include <utility>

namespace cadconform {

BoxTree::BoxTree(const std::vector<Box>& boxes, std::span<const Capsule> capsules) {
    items_.reserve(boxes.size());
    for (const Box& box : boxes) {
        items_.push_back({box, items_.size()});
    }
    divide(0, 0, items_.size(), capsules);
}

/// Along the longest capsule, since neighbours that are long as well can hardly run any other way without crossing.
BoxTree::Band BoxTree::band_of(std::span<const Item> items, std::span<const Capsule> capsules) {
    Point along;
    for (const Item& item : items) {
        const Point own = capsules[item.index].to - capsules[item.index].from;
        along = dot(own, own) > dot(along, along) ? own : along;
    }
    if (length(along) == 0) {
        return {};
    }
    Band band{left_of(along) * (1 / length(along)), Box::endless, -Box::endless};
    for (const Item& item : items) {
        const Band own = Band::around(capsules[item.index], band.across);
        band.low = std::min(band.low, own.low);
        band.high = std::max(band.high, own.high);
    }
    return band;
}

/// Indices settle ties and order the leaves, so that a search meets the same item first with every standard library.
void BoxTree::divide(std::size_t node, std::size_t begin, std::size_t end, std::span<const Capsule> capsules) {
    const std::span<Item> range = std::span(items_).subspan(begin, end - begin);
    if (range.size() <= leaf_size) {
        std::ranges::sort(range, {}, &Item::index);
        return;
    }
    Box bounds;
    Box centres;
    for (const Item& item : range) {
        bounds.include(item.box);
        centres.include(item.box.centre());
    }
    nodes_.resize(std::max(nodes_.size(), node + 1));
    nodes_[node] = {bounds, capsules.empty() ? Band() : band_of(range, capsules)};

    const auto axis = centres.width() > centres.height() ? &Point::x : &Point::y;
    const std::size_t half = range.size() / 2;
    std::ranges::nth_element(range, range.begin() + static_cast<std::ptrdiff_t>(half), {}, [axis](const Item& item) {
        return std::pair(item.box.low.*axis + item.box.high.*axis, item.index);
    });
    divide(2 * node + 1, begin, begin + half, capsules);
    divide(2 * node + 2, begin + half, end, capsules);
}

}  // namespace cadconform
