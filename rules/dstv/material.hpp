#pragma once

#include <optional>
#include <vector>

#include "core/geometry/outline.hpp"
#include "rules/dstv/context.hpp"

namespace cadconform::dstv {

/// The sound contours of a list, indexed by place.
class ContourIndex {
public:
    explicit ContourIndex(const std::vector<Contour>& contours);

    /// The first contour near `box` that `test` accepts, or null.
    template <typename Test>
    const Contour* find(const Box& box, const Test& test) const {
        const Contour* found = nullptr;
        tree_.any(box, [&](std::size_t index) {
            found = test(*contours_[index]) ? contours_[index] : nullptr;
            return found != nullptr;
        });
        return found;
    }

private:
    std::vector<const Contour*> contours_;
    BoxTree tree_;
};

/// Where there is steel on a sheet: inside its outer contours, or else inside what the header gives, and outside its
/// inner contours.
class Material {
public:
    /// Nothing where the file does not tell, or its contours are faulty.
    static std::optional<Material> of(const Context& context, const Sheet& sheet);

    /// Whether the point is on steel, or within `tolerance` of it.
    bool holds(Point point, double tolerance) const;

    /// Whether an outer or inner edge comes within `reach` of the point.
    bool has_edge_near(Point point, double reach) const;

    /// A point of `outline` that lies beyond the outer edge.
    std::optional<Point> find_protrusion(const Outline& outline, double tolerance) const;

    const Box& bounds() const { return bounds_; }

private:
    Material(const Sheet& outer_sheet, const Sheet& inner_sheet, std::optional<Outline> stock);

    template <typename Test>
    bool any_outer(const Box& box, const Test& test) const;

    ContourIndex outer_;
    ContourIndex inner_;
    std::optional<Outline> stock_;
    Box bounds_;
};

}  // namespace cadconform::dstv
