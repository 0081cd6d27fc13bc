#include "rules/iges/inventory.hpp"

#include <algorithm>

#include <fmt/ranges.h>

#include "core/text/numbers.hpp"
#include "core/text/text.hpp"

namespace cadconform::iges {
namespace {

constexpr std::size_t most_free_edges_counted = 99;

bool is_solid(int type_number) {
    return (type_number >= type::block && type_number <= type::boolean_tree) || type_number == type::b_rep_solid;
}

/// A box that holds a curve in its definition space, if one is quickly had.
std::optional<Box3> hull_of(const Parameters& curve) {
    Box3 hull;
    if (curve.type() == type::arc) {
        const Point3 centre = curve.point_at_height(2, 1);
        const double radius = distance(centre, curve.point_at_height(4, 1));
        return Box3{centre - Point3{radius, radius}, centre + Point3{radius, radius}};
    }
    if (curve.type() != type::b_spline_curve) {
        return std::nullopt;
    }
    const BSpline spline(curve);
    for (std::size_t index = 0; index < spline.size; ++index) {
        hull.include(spline.control_point(index));
    }
    return hull;
}

std::string tally_of(std::size_t count, std::string_view noun) {
    return fmt::format("{} {}{}", with_thousands(static_cast<double>(count)), noun, count == 1 ? "" : "s");
}

/// With three digits, or as a whole number.
std::string rounded_size(double size) {
    return size >= 99.95 ? with_thousands(size) : fmt::format("{:.3g}", size);
}

}  // namespace

Box3& Inventory::extent_of(Extents& extents, const Entity& entity) const {
    const Entity& root = instances_.root_of(entity);
    return extents[instances_.is_repeated(root) ? &root : nullptr];
}

void Inventory::add(const Parameters& parameters, const std::optional<Ends>& ends) {
    const Entity& entity = *parameters.entity;
    if (is_solid(entity.type())) {
        solids_ += entity.directory.subordination() % 2 == 0 || entity.type() == type::b_rep_solid ? 1U : 0U;
    } else if (entity.type() == type::shell) {
        for (std::size_t number = 2; number < parameters.own; number += 2) {
            if (parameters.real(number + 1) == 0) {
                reversed_faces_.insert(parameters.target(number));
            }
        }
    } else if (is_wire(graph_, instances_, entity)) {
        add_wire(parameters, ends);
    } else {
        has_annotation_ = has_annotation_ || entity.directory.use() == use::annotation || is_annotation(entity.type());
    }
}

void Inventory::add_wire(const Parameters& wire, const std::optional<Ends>& ends) {
    const Entity& entity = *wire.entity;
    const bool is_points = entity.type() == type::copious_data && entity.form() < 10;
    (entity.type() == type::point || is_points ? points_ : curves_) += is_points ? wire.count(2) : 1;
    const Transform* placement = graph_.full_placement_of(entity);
    if (!ends || placement == nullptr) {
        return;
    }
    Box3& extent = extent_of(of_wires_, entity);
    const Transform& outer = *graph_.outer_placement_of(entity);
    extent.include(outer(ends->start));
    extent.include(outer(ends->end));
    if (entity.type() == type::line || entity.type() == type::point) {
        return;
    }
    // To trace every curve would double the time for a large file, and few of them decide its size.
    const auto hull = hull_of(wire);
    const Bulging bulging{&entity, hull ? moved(*hull, *placement) : grown({{}, {}}, infinite)};
    if (!holds(extent, bulging.hull)) {
        bulging_.push_back(bulging);
    }
    if (bulging_.size() == next_pruning_) {
        std::erase_if(bulging_, [&](const Bulging& each) { return !may_stick_out(each); });
        next_pruning_ += bulging_.size();
    }
}

bool Inventory::may_stick_out(const Bulging& bulging) {
    const Box3& extent = extent_of(of_wires_, *bulging.curve);
    return !holds(grown(extent, 1e-9 * distance(extent.low, extent.high)), bulging.hull);
}

void Inventory::add(const Face& face, const Box3& bounds) {
    ++faces_;
    loose_faces_ += instances_.root_of(*face.entity).type() != type::b_rep_solid ? 1U : 0U;
    Box3& extent = extent_of(of_faces_, *face.entity);
    extent = joined(extent, bounds);
}

Box3 Inventory::bulge_of(const MeasuredFace& measured, const Transform& placement) const {
    const int base = measured.face.base != nullptr ? measured.face.base->type() : type::null;
    // An analytic surface faces outward, so a reversed face on one is a hollow.
    const bool is_hollow = is_analytic_surface(base) && reversed_faces_.contains(measured.face.entity);
    Box3 bulge;
    if (measured.circuits && base != type::plane && base != type::plane_surface && !is_hollow) {
        for (const Point3 point : inner_points(*measured.face.surface, *measured.circuits)) {
            bulge.include(placement(point));
        }
    }
    return bulge;
}

std::string Inventory::describe_size() {
    for (const Bulging& bulging : of_faces_.empty() ? std::span(bulging_) : std::span<Bulging>()) {
        if (const CurvePtr curve = may_stick_out(bulging) ? builder_.curve(bulging.curve) : nullptr) {
            Box3& extent = extent_of(of_wires_, *bulging.curve);
            for (const Point3 point : moved(curve, *graph_.outer_placement_of(*bulging.curve))->points()) {
                extent.include(point);
            }
        }
    }
    Box3 whole;
    for (const auto& [root, extent] : of_faces_.empty() ? of_wires_ : of_faces_) {
        for (const Transform& placement : root != nullptr ? instances_.of_root(*root) : where_it_stands) {
            whole = is_empty(extent) ? whole : joined(whole, moved(extent, placement));
        }
    }
    const Point3 size = (whole.high - whole.low) * (1 / file_.global.scale);
    const std::string_view unit = file_.global.unit.symbol;
    if (!(length(size) < farthest_coordinate)) {
        return fmt::format("in {}", unit == "in" ? "inches" : unit);
    }
    const auto shown = [&](double side) { return rounded_size(side > 1e-6 * length(size) ? side : 0); };
    return fmt::format("{} × {} × {} {}", shown(size.x), shown(size.y), shown(size.z), unit);
}

std::string Inventory::describe(Skin& skin, double allowance) {
    std::vector<std::string> parts;
    if (solids_ > 0) {
        parts.push_back(solids_ == 1 ? "solid" : tally_of(solids_, "solid"));
    }
    std::size_t free_edges = 0;
    if (loose_faces_ > 0) {
        const bool saw_all =
            skin.find_openings(Skin::Scope::loose_faces, allowance, allowance,
                               [&](const Opening& /*opening*/) { return ++free_edges > most_free_edges_counted; });
        const char* const otherwise = saw_all ? "closed surfaces" : "surfaces";
        parts.emplace_back(free_edges > 0 ? "open surfaces" : otherwise);
    }
    if (faces_ > 0) {
        parts.push_back(tally_of(faces_, "face"));
    }
    if (free_edges > 0) {
        parts.push_back((free_edges > most_free_edges_counted ? "over " : "") +
                        count_of(std::min(free_edges, most_free_edges_counted), "free edge"));
    }
    if (parts.empty() && curves_ + points_ > 0) {
        parts = {"wires", curves_ > 0 ? tally_of(curves_, "curve") : tally_of(points_, "point")};
    }
    if (parts.empty()) {
        return has_annotation_ ? "annotation only" : "nothing";
    }
    return fmt::format("{}, {}", fmt::join(parts, ", "), describe_size());
}

}  // namespace cadconform::iges
