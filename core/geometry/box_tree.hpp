#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include "core/geometry/point.hpp"

namespace cadconform {

/// Finds the boxes that overlap a given one without looking at them all. It keeps pairwise checks near n log n.
class BoxTree {
public:
    /// So few boxes are simply tried in turn.
    static constexpr std::size_t leaf_size = 8;

    BoxTree() = default;

    /// `capsules`, if given, hold the same shapes as the boxes.
    explicit BoxTree(const std::vector<Box>& boxes, std::span<const Capsule> capsules = {});

    /// Calls `visit` with the index of each box that overlaps `query`, until it returns true. Says whether it did.
    template <typename Visit>
    bool any(const Box& query, const Visit& visit) const {
        return search(0, 0, items_.size(), {query, nullptr}, visit);
    }

    /// The same, but it may pass over shapes that are clear of `capsule`.
    template <typename Visit>
    bool any(const Box& query, const Capsule& capsule, const Visit& visit) const {
        return search(0, 0, items_.size(), {query, &capsule}, visit);
    }

private:
    struct Item {
        Box box;
        std::size_t index;
    };

    /// The band between two parallel lines. Without a direction it is the whole plane.
    struct Band {
        Point across;
        double low = 0;
        double high = 0;

        static Band around(const Capsule& capsule, Point across) {
            const double from = dot(capsule.from, across);
            const double to = dot(capsule.to, across);
            return {across, std::min(from, to) - capsule.reach, std::max(from, to) + capsule.reach};
        }

        bool meets(const Capsule& capsule) const {
            const Band other = around(capsule, across);
            return other.low <= high && low <= other.high;
        }
    };

    struct Node {
        Box box;
        Band band;
    };

    struct Query {
        Box box;
        const Capsule* capsule;
    };

    static Band band_of(std::span<const Item> items, std::span<const Capsule> capsules);
    void divide(std::size_t node, std::size_t begin, std::size_t end, std::span<const Capsule> capsules);

    // Each level halves the range, so the recursion is logarithmic.
    template <typename Visit>
    bool search(std::size_t node, std::size_t begin, std::size_t end, const Query& query, const Visit& visit) const {
        if (end - begin <= leaf_size) {
            for (std::size_t item = begin; item < end; ++item) {
                if (items_[item].box.overlaps(query.box) && visit(items_[item].index)) {
                    return true;
                }
            }
            return false;
        }
        const std::size_t middle = begin + (end - begin) / 2;
        return nodes_[node].box.overlaps(query.box) &&
               (query.capsule == nullptr || nodes_[node].band.meets(*query.capsule)) &&
               (search(2 * node + 1, begin, middle, query, visit) || search(2 * node + 2, middle, end, query, visit));
    }

    std::vector<Item> items_;
    std::vector<Node> nodes_;  ///< The bounds of the inner nodes, in heap order.
};

}  // namespace cadconform
