#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <vector>

#include "core/geometry/box_tree.hpp"
#include "core/geometry/tracing.hpp"

namespace cadconform {

/// Finds the boxes in space that hold a point.
class BoxTree3 {
public:
    explicit BoxTree3(std::vector<Box3> boxes);

    /// Calls `visit` with the index of each box within `reach` of the point, until it returns true. Says whether it
    /// did. In a heap of boxes it gives up after some thousands, and says no.
    bool any(Point3 point, double reach, const std::function<bool(std::size_t)>& visit) const;

private:
    std::vector<Box3> boxes_;
    BoxTree shadows_;
};

/// Tells which edges of faces another edge runs along. One edge may meet several shorter ones.
class Sewing {
public:
    /// `boxes` hold the edges, and `edge_at` gives one by its index. It is called only for those that are needed.
    Sewing(std::vector<Box3> boxes, std::function<const Tracing&(std::size_t)> edge_at)
        : tree_(std::move(boxes)), edge_at_(std::move(edge_at)) {}

    /// Where an edge is farthest from all others, at up to eight points along it; nothing if that is within
    /// `tolerance`. Beyond `reach` the size is infinite.
    std::optional<Miss> find_opening(std::size_t edge, double tolerance, double reach) const;

private:
    BoxTree3 tree_;
    std::function<const Tracing&(std::size_t)> edge_at_;
};

}  // namespace cadconform
