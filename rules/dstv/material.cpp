#include "rules/dstv/material.hpp"

#include <algorithm>
#include <utility>

#include "formats/dstv/stock.hpp"

namespace cadconform::dstv {

ContourIndex::ContourIndex(const std::vector<Contour>& contours) {
    std::vector<Box> boxes;
    for (const Contour& contour : contours) {
        if (contour.is_sound()) {
            contours_.push_back(&contour);
            boxes.push_back(contour.outline.bounds());
        }
    }
    tree_ = BoxTree(boxes);
}

Material::Material(const Sheet& outer_sheet, const Sheet& inner_sheet, std::optional<Outline> stock)
    : outer_(outer_sheet.outer), inner_(inner_sheet.inner), stock_(std::move(stock)) {
    bounds_ = stock_ ? stock_->bounds() : Box();
    for (const Contour& contour : outer_sheet.outer) {
        bounds_.include(contour.outline.bounds());
    }
}

std::optional<Material> Material::of(const Context& context, const Sheet& sheet) {
    const Sheet& outer_sheet = context.shaping(sheet);
    const bool borrows_openings = sheet.inner.empty() && sheet.face && context.header.is_one_plate(*sheet.face);
    const Sheet& inner_sheet = borrows_openings ? context.sheet(opposite(*sheet.face)) : sheet;
    if (!context.knows_all_contours || !std::ranges::all_of(outer_sheet.outer, &Contour::is_sound)) {
        return std::nullopt;
    }
    if (!outer_sheet.outer.empty()) {
        return Material(outer_sheet, inner_sheet, std::nullopt);
    }
    const auto corners = sheet.face ? stock_corners(context.header, *sheet.face) : std::nullopt;
    return corners ? std::optional(Material(outer_sheet, inner_sheet, Outline(polygon(*corners)))) : std::nullopt;
}

template <typename Test>
bool Material::any_outer(const Box& box, const Test& test) const {
    return stock_ ? test(*stock_)
                  : outer_.find(box, [&](const Contour& each) { return test(each.outline); }) != nullptr;
}

bool Material::holds(Point point, double tolerance) const {
    const Box box = Box::around(point, tolerance);
    const auto is_cut_away_by = [&](const Contour& inner) {
        return inner.outline.encloses(point) && !inner.outline.passes_near(point, tolerance);
    };
    return any_outer(box, [&](const Outline& outer) { return outer.covers(point, tolerance); }) &&
           inner_.find(box, is_cut_away_by) == nullptr;
}

bool Material::has_edge_near(Point point, double reach) const {
    const Box box = Box::around(point, reach);
    return any_outer(box, [&](const Outline& outer) { return outer.passes_near(point, reach); }) ||
           inner_.find(box, [&](const Contour& inner) { return inner.outline.passes_near(point, reach); }) != nullptr;
}

std::optional<Point> Material::find_protrusion(const Outline& outline, double tolerance) const {
    std::optional<Point> protrusion = outline.edges().front().from;
    any_outer(outline.bounds(), [&](const Outline& outer) {
        protrusion = cadconform::find_protrusion(outline, outer, tolerance);
        return !protrusion;
    });
    return protrusion;
}

}  // namespace cadconform::dstv
