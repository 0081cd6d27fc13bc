#include "formats/iges/builder.hpp"

#include <algorithm>
#include <cmath>

#include "core/geometry/surface_kinds.hpp"
#include "formats/iges/simple_curves.hpp"

namespace cadconform::iges {
namespace {

/// Each offset on the way multiplies the cost of a point. Exporters nest no deeper than four.
constexpr int deepest_nesting = 5;

/// Real files need a point for every ten bytes at most.
constexpr std::size_t least_budget = 1'000'000;

bool exceeds_degree(const Parameters& given) {
    if (given.type() != type::b_spline_curve && given.type() != type::b_spline_surface) {
        return false;
    }
    const BSpline spline(given);
    return std::max(spline.u.degree, spline.v ? spline.v->degree : 0) > highest_spline_degree;
}

SurfacePtr patched_surface(const SplineSurface& spline) {
    auto in_u = segment_basis(spline.parameters, 5, spline.columns());
    auto in_v = segment_basis(spline.parameters, 6 + spline.columns(), spline.rows());
    if (!in_u || !in_v) {
        return nullptr;
    }
    std::vector<ControlPoint> points(in_u->points() * in_v->points());
    for (std::size_t patch = 0; patch < spline.columns() * spline.rows(); ++patch) {
        const std::size_t column = patch % spline.columns();
        const std::size_t row = patch / spline.columns();
        std::array<std::array<Point3, 4>, 4> by_power_of_t;
        for (std::size_t power = 0; power < 4; ++power) {
            const auto term = [&](std::size_t of_s) { return spline.coefficient(column, row, of_s, power); };
            by_power_of_t[power] = bezier_of({term(0), term(1), term(2), term(3)}, spline.width(column));
        }
        for (std::size_t across = 0; across < 4; ++across) {
            const auto term = [&](std::size_t of_t) { return by_power_of_t[of_t][across]; };
            const auto line = bezier_of({term(0), term(1), term(2), term(3)}, spline.height(row));
            for (std::size_t up = 0; up < 4; ++up) {
                points[(4 * row + up) * in_u->points() + 4 * column + across] = {line[up]};
            }
        }
    }
    return make_spline_surface(*std::move(in_u), *std::move(in_v), std::move(points));
}

SurfacePtr plane_surface(const Parameters& plane) {
    const Point3 normal = plane.point(1);
    if (normalised(normal) == Point3{}) {
        return nullptr;
    }
    return make_plane(Frame::about(normal * (plane.real(4) / dot(normal, normal)), normal));
}

}  // namespace

Builder::Builder(const File& file, const Graph& graph)
    : file_(file),
      graph_(graph),
      decoder_(file),
      was_built_(file.entities.size()),
      budget_(least_budget + file.source->text().size()) {}

bool Builder::spend(const Entity& entity, std::size_t points) {
    budget_ -= std::min(budget_, points);
    if (budget_ == 0) {
        refuse(entity);
    }
    return budget_ > 0;
}

std::optional<Parameters> Builder::parameters_of(const Entity* entity) {
    if (entity == nullptr || !spend(*entity, 8 * std::size_t{entity->parameter_count})) {
        return std::nullopt;
    }
    const Parameters& given = decoder_.decode(*entity);
    return given.is_sound ? std::optional(given) : std::nullopt;
}

template <typename Shape>
Shape Builder::build(const Entity* entity, std::unordered_map<const Entity*, Shape>& kept,
                     Shape (Builder::*make)(const Parameters&)) {
    if (entity == nullptr || entity->layout == nullptr || graph_.placement_of(*entity) == nullptr) {
        return nullptr;
    }
    const bool is_shared = was_built_[file_.index_of(*entity)];
    if (const auto found = is_shared ? kept.find(entity) : kept.end(); found != kept.end()) {
        return found->second;
    }
    if (depth_ == deepest_nesting) {
        if (graph_.ordering().closing.empty()) {  // A cycle has a finding of its own.
            refuse(*entity);
        }
        return nullptr;
    }
    was_built_[file_.index_of(*entity)] = true;
    Shape shape;
    ++depth_;
    if (entity->layout->program.has_pointers) {
        const auto given = parameters_of(entity);
        shape = given ? (this->*make)(*given) : nullptr;
    } else if (const Parameters& given = decoder_.decode(*entity); given.is_sound && exceeds_degree(given)) {
        refuse(*entity);
    } else if (given.is_sound) {
        shape = (this->*make)(given);
    }
    --depth_;
    if (shape != nullptr) {
        shape = moved(std::move(shape), *graph_.placement_of(*entity));
    }
    if (is_shared) {
        kept.emplace(entity, shape);
    }
    return shape;
}

CurvePtr Builder::curve(const Entity* entity) {
    CurvePtr shape = build(entity, curves_, &Builder::own_curve);
    return shape != nullptr && spend(*entity, shape->stations().values.size()) ? shape : nullptr;
}

SurfacePtr Builder::surface(const Entity* entity) {
    return build(entity, surfaces_, &Builder::own_surface);
}

bool Builder::add_members(const Parameters& composite, std::vector<Piece>& pieces) {
    const std::size_t before = pieces.size();
    for (std::size_t number = 2; number < composite.own; ++number) {
        const Entity* member = composite.target(number);
        if (member == nullptr || (member->type() != type::point && member->type() != type::connect_point)) {
            pieces.push_back({member, curve(member)});
            if (pieces.back().curve == nullptr) {
                return false;
            }
        }
    }
    return pieces.size() > before;
}

bool Builder::add_pieces(const Entity* entity, std::vector<Piece>& pieces) {
    if (entity == nullptr || entity->type() != type::composite) {
        return pieces.emplace_back(Piece{entity, curve(entity)}).curve != nullptr;
    }
    const std::size_t before = pieces.size();
    const auto composite = parameters_of(entity);
    if (!composite || graph_.placement_of(*entity) == nullptr || !add_members(*composite, pieces)) {
        return false;
    }
    for (Piece& piece : std::span(pieces).subspan(before)) {
        piece.curve = moved(piece.curve, *graph_.placement_of(*entity));
    }
    return true;
}

CurvePtr Builder::own_curve(const Parameters& given) {
    switch (given.type()) {
        case type::composite: {
            std::vector<Piece> pieces;
            if (!add_members(given, pieces)) {
                return nullptr;
            }
            std::vector<CurvePtr> members(pieces.size());
            std::ranges::transform(pieces, members.begin(), &Piece::curve);
            return make_composite(std::move(members));
        }
        case type::offset_curve: return offset_curve(given);
        case type::curve_on_surface: {
            if (given.real(4) != 0) {
                return curve(given.target(4));
            }
            const CurvePtr places = curve(given.target(3));
            const SurfacePtr base = surface(given.target(2));
            return places != nullptr && base != nullptr ? on_surface(places, base) : nullptr;
        }
        default: return simple_curve(given);
    }
}

CurvePtr Builder::offset_curve(const Parameters& given) {
    const CurvePtr base = curve(given.target(1));
    const CurvePtr law = given.real(2) == 3 ? curve(given.target(3)) : nullptr;
    const Interval range{given.real(13), given.real(14)};
    if (base == nullptr || !(range.width() > 0) || (given.real(2) == 3 && (law == nullptr || given.real(4) == 0)) ||
        (given.real(2) == 2 && given.real(7) == given.real(9))) {
        return nullptr;
    }
    std::function<double(double)> offset = [uniform = given.real(6)](double /*along*/) { return uniform; };
    if (law != nullptr) {
        constexpr std::array coordinates{&Point3::x, &Point3::y, &Point3::z};
        offset = [law, coordinate = coordinates.at(given.count(4) - 1)](double along) {
            return law->at(along).point.*coordinate;
        };
    } else if (given.real(2) == 2) {
        offset = [sizes = Interval{given.real(6), given.real(8)}, places = Interval{given.real(7), given.real(9)}](
                     double along) { return sizes.at((along - places.low) / places.width()); };
    }
    if (given.real(2) != 1 && given.real(5) == 1) {
        const ArcLength lengths(base);
        offset = [by_length = std::move(offset), lengths, start = lengths.up_to(range.low)](double parameter) {
            return by_length(lengths.up_to(parameter) - start);
        };
    }
    return make_offset(base, range, normalised(given.point(10)), std::move(offset));
}

SurfacePtr Builder::own_surface(const Parameters& given) {
    switch (given.type()) {
        case type::plane: return plane_surface(given);
        case type::spline_surface: return patched_surface({given});
        case type::ruled_surface: return ruled_surface(given);
        case type::revolution:
        case type::tabulated_cylinder: return swept_surface(given);
        case type::offset_surface: return offset_surface(given);
        case type::b_spline_surface: {
            const BSpline spline(given);
            return spline.is_defined()
                       ? make_spline_surface(basis_of(spline.u), basis_of(*spline.v), control_points_of(spline))
                       : nullptr;
        }
        default: return is_analytic_surface(given.type()) ? analytic_surface(given) : nullptr;
    }
}

SurfacePtr Builder::ruled_surface(const Parameters& given) {
    const auto rail = [&](std::size_t number) {
        const CurvePtr own = curve(given.target(number));
        const bool is_even = own == nullptr || given.form() == 1 || given.target(number)->type() == type::line ||
                             given.target(number)->type() == type::arc;
        return is_even ? own : by_arc_length(own);
    };
    const CurvePtr first = rail(1);
    const CurvePtr second = rail(2);
    if (first == nullptr || second == nullptr) {
        return nullptr;
    }
    return make_ruled_surface(first, given.real(3) == 1 ? reversed(second) : second);
}

SurfacePtr Builder::swept_surface(const Parameters& given) {
    const CurvePtr first = curve(given.target(1));
    if (first == nullptr) {
        return nullptr;
    }
    if (given.type() == type::tabulated_cylinder) {
        const Point3 sweep = given.point(2) - first->start();
        return sweep != Point3{} ? make_ruled_surface(first, moved(first, {.shift = sweep})) : nullptr;
    }
    const CurvePtr generatrix = curve(given.target(2));
    const Point3 axis = normalised(first->end() - first->start());
    Interval angles{given.real(3), given.real(4)};
    if (generatrix == nullptr || axis == Point3{} || !(angles.width() > 0)) {
        return nullptr;
    }
    angles.high = angles.width() > 2 * pi - full_turn_rounding ? angles.low + 2 * pi : angles.high;
    return make_revolved_surface(generatrix, Frame::about(first->start(), axis), angles);
}

SurfacePtr Builder::offset_surface(const Parameters& given) {
    const SurfacePtr base = surface(given.target(5));
    if (base == nullptr) {
        return nullptr;
    }
    const Point3 normal = base->at(base->is_bounded() ? base->domain().centre() : Point{}).normal();
    return make_offset_surface(base, dot(normal, given.point(1)) < 0 ? -given.real(4) : given.real(4));
}

SurfacePtr Builder::analytic_surface(const Parameters& given) {
    const auto direction_in = [&](std::size_t number) {
        const auto direction = parameters_of(given.target(number));
        return direction ? normalised(direction->point(1)) : Point3{};
    };
    const bool is_sphere = given.type() == type::spherical_surface;
    const CurvePtr location = curve(given.target(1));
    const Point3 axis = is_sphere && given.form() == 0 ? Point3{0, 0, 1} : direction_in(is_sphere ? 3 : 2);
    if (location == nullptr || axis == Point3{}) {
        return nullptr;
    }
    const Frame frame =
        Frame::about(location->start(), axis, given.form() == 1 ? direction_in(given.own - 1) : Point3{});
    const auto in_degrees = [](const SurfacePtr& in_radians, double v_unit) {
        return with_parameters(in_radians, {to_radians(1), 0}, {0, v_unit});
    };
    switch (given.type()) {
        case type::plane_surface: return make_plane(frame);
        case type::cylindrical_surface: return in_degrees(make_cone(frame, given.real(3), 0), 1);
        case type::conical_surface:
            return given.real(4) < 90
                       ? in_degrees(make_cone(frame, given.real(3), std::tan(to_radians(given.real(4)))), 1)
                       : nullptr;
        case type::spherical_surface: return in_degrees(make_sphere(frame, given.real(2)), to_radians(1));
        default: {
            // Its u goes round the tube, and its v clockwise about the axis.
            const Frame clockwise{frame.origin, frame.x, frame.y * -1, frame.z};
            return with_parameters(make_torus(clockwise, given.real(3), given.real(4)), {0, to_radians(1)},
                                   {to_radians(1), 0});
        }
    }
}

}  // namespace cadconform::iges
