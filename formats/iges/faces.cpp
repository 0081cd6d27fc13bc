#include "formats/iges/faces.hpp"

#include <algorithm>

namespace cadconform::iges {
namespace {

/// A plane (108) and the analytic surfaces of form 0 have no u and v.
bool has_parameters(const Entity& surface) {
    return surface.type() != type::plane && (!is_analytic_surface(surface.type()) || surface.form() == 1);
}

bool is_on_surface(const Entity* entity) {
    return entity != nullptr && (entity->type() == type::curve_on_surface || entity->type() == type::boundary);
}

const Entity* base_of(const Parameters& on_surface) {
    return on_surface.target(on_surface.type() == type::boundary ? 3 : 2);
}

void reverse_pieces(std::vector<Piece>& pieces) {
    std::ranges::reverse(pieces);
    for (Piece& piece : pieces) {
        piece.curve = reversed(piece.curve);
    }
}

}  // namespace

bool FaceReader::is_free_surface(const Entity& entity) const {
    constexpr std::array bounded_types{type::spline_surface,     type::ruled_surface,    type::revolution,
                                       type::tabulated_cylinder, type::b_spline_surface, type::offset_surface};
    if (!std::ranges::binary_search(bounded_types, entity.type())) {
        return false;
    }
    const Entity* parent = graph_.parent_of(entity);
    return is_top(is_on_surface(parent) ? graph_.parent_of(*parent) : parent);
}

std::optional<Face> FaceReader::read(const Entity& entity) {
    if (is_free_surface(entity)) {
        SurfacePtr surface = builder_.surface(&entity);
        const bool is_bounded = surface != nullptr && surface->is_bounded();
        return is_bounded ? std::optional(Face{&entity, &entity, std::move(surface), Rim::domain}) : std::nullopt;
    }
    const int kind = entity.type();
    const bool is_face = kind == type::trimmed_surface || kind == type::bounded_surface || kind == type::face ||
                         (kind == type::plane && entity.form() != 0 && is_top(graph_.parent_of(entity)));
    const Entity* parent = is_on_surface(&entity) ? graph_.parent_of(entity) : nullptr;
    const bool is_loose =
        is_on_surface(&entity) &&
        (parent == nullptr || (parent->type() != type::trimmed_surface && parent->type() != type::bounded_surface));
    const auto given = is_face || is_loose ? builder_.parameters_of(&entity) : std::nullopt;
    if (!given) {
        return std::nullopt;
    }
    if (is_face) {
        return read_bounded(*given);
    }
    const Entity* base = base_of(*given);
    return Face{&entity, base, builder_.surface(base), Rim::none, {read_loop(&entity, given->at(0).span, base)}};
}

Face FaceReader::read_bounded(const Parameters& given) {
    Face face{given.entity, given.entity, nullptr, Rim::first_loop};
    if (given.type() == type::plane) {
        // Its surface has gone through its matrix, and so must its boundary.
        face.surface = builder_.surface(given.entity);
        Stretch stretch{.span = given.at(5).span};
        const bool is_read = face.surface != nullptr && builder_.add_pieces(given.target(5), stretch.in_model);
        for (Piece& piece : is_read&& given.target(5)->directory.moves_with_parent() ? std::span(stretch.in_model)
                                                                                     : std::span<Piece>()) {
            piece.curve = moved(piece.curve, *graph_.placement_of(*given.entity));
        }
        face.loops.push_back({given.target(5), stretch.span, is_read ? std::vector{stretch} : std::vector<Stretch>()});
        return face;
    }
    face.base = given.target(given.type() == type::bounded_surface ? 2 : 1);
    face.surface = builder_.surface(face.base);
    std::size_t first = 4;
    if (given.type() == type::bounded_surface) {
        face.type_flag = given.real(1);
        face.rim = given.own > first ? Rim::some_loop : Rim::domain;
    } else if (given.type() == type::face) {
        face.rim = given.real(3) == 1 ? Rim::first_loop : Rim::some_loop;
    } else if (given.real(first) == 0) {
        face.rim = Rim::domain;
        ++first;
    }
    for (std::size_t number = first; number < given.own; ++number) {
        face.loops.push_back(read_loop(given.target(number), given.at(number).span, face.base));
    }
    return face;
}

Loop FaceReader::read_loop(const Entity* entity, Span pointer, const Entity* base) {
    Loop loop{entity, pointer};
    const auto given = builder_.parameters_of(entity);
    if (!given || base == nullptr || (is_on_surface(entity) && base_of(*given) != base)) {
        return loop;
    }
    bool is_read = false;
    switch (given->type()) {
        case type::curve_on_surface: is_read = add_curve_pair(*given, loop); break;
        case type::boundary: is_read = add_boundary(*given, loop); break;
        default: is_read = add_edge_uses(*given, loop); break;
    }
    for (Stretch& stretch : has_parameters(*base) ? std::span<Stretch>() : std::span(loop.stretches)) {
        is_read = is_read && (given->type() == type::loop || !stretch.in_model.empty());
        stretch.in_parameters.clear();
    }
    if (!is_read) {
        loop.stretches.clear();
    }
    return loop;
}

bool FaceReader::add_curve_pair(const Parameters& given, Loop& loop) {
    loop.prefers_model_space = given.real(5) == 2 && given.real(4) != 0;
    Stretch& stretch = loop.stretches.emplace_back(Stretch{.span = given.at(3, 2).span});
    return (given.real(3) != 0 || given.real(4) != 0) &&
           (given.real(3) == 0 || builder_.add_pieces(given.target(3), stretch.in_parameters)) &&
           (given.real(4) == 0 || builder_.add_pieces(given.target(4), stretch.in_model));
}

bool FaceReader::add_boundary(const Parameters& given, Loop& loop) {
    loop.type_flag = given.real(1);
    loop.prefers_model_space = given.real(2) == 1;
    for (std::size_t number = 5; number < given.own; number += 3 + given.count(number + 2)) {
        const std::size_t count = given.count(number + 2);
        Stretch& stretch = loop.stretches.emplace_back(Stretch{.span = given.at(number, 3 + count).span});
        if (!builder_.add_pieces(given.target(number), stretch.in_model)) {
            return false;
        }
        if (given.real(number + 1) == 2) {
            reverse_pieces(stretch.in_model);
        }
        for (std::size_t index = 0; index < count; ++index) {
            if (!builder_.add_pieces(given.target(number + 3 + index), stretch.in_parameters)) {
                return false;
            }
        }
    }
    return true;
}

bool FaceReader::add_edge_uses(const Parameters& given, Loop& loop) {
    for (std::size_t number = 2; number < given.own; number += 5 + 2 * given.count(number + 4)) {
        const std::size_t count = given.count(number + 4);
        Stretch& stretch = loop.stretches.emplace_back(Stretch{.span = given.at(number, 5 + 2 * count).span});
        const bool is_vertex = given.real(number) == 1;
        if (!is_vertex &&
            !builder_.add_pieces(curve_of_edge(given.target(number + 1), given.real(number + 2)), stretch.in_model)) {
            return false;
        }
        if (given.real(number + 3) == 0) {
            reverse_pieces(stretch.in_model);
        }
        for (std::size_t index = 0; index < count; ++index) {
            if (!builder_.add_pieces(given.target(number + 6 + 2 * index), stretch.in_parameters)) {
                return false;
            }
        }
    }
    return true;
}

const Entity* FaceReader::curve_of_edge(const Entity* list, double index) {
    const auto [entry, is_new] = edge_curves_.try_emplace(list);
    std::vector<const Entity*>& curves = entry->second;
    if (const auto given = is_new ? builder_.parameters_of(list) : std::nullopt) {
        for (std::size_t number = 2; number < given->own; number += 5) {
            curves.push_back(given->target(number));
        }
    }
    return index >= 1 && index <= static_cast<double>(curves.size()) ? curves[static_cast<std::size_t>(index) - 1]
                                                                     : nullptr;
}

const Transform* FaceReader::placement_of(const Face& face) const {
    // A face that is its own surface has gone through its own matrices.
    return face.base != face.entity ? graph_.full_placement_of(*face.entity) : graph_.outer_placement_of(*face.entity);
}

std::vector<Border> FaceReader::borders_of(const Face& face) const {
    std::vector<Border> borders;
    const Transform* placement = placement_of(face);
    if (placement == nullptr) {
        return borders;
    }
    const auto add = [&](const Entity* entity, const Entity* loop, CurvePtr curve) {
        Border border{entity, loop};
        border.tracing.add(moved(std::move(curve), *placement));
        const Tracing& tracing = border.tracing;
        if (tracing.is_measurable() && tracing.length() > 1e-9 * (1 + length(tracing.start()))) {
            borders.push_back(std::move(border));
        }
    };
    if (face.rim == Rim::domain && face.surface != nullptr && face.surface->is_bounded()) {
        const auto [low, high] = face.surface->domain();
        const std::array corners{low, Point{high.x, low.y}, high, Point{low.x, high.y}};
        for (std::size_t index = 0; index < corners.size(); ++index) {
            add(face.base, nullptr, iso_line(face.surface, corners[index], corners[(index + 1) % corners.size()]));
        }
    }
    for (const Loop& loop : face.loops) {
        for (const Stretch& stretch : loop.stretches) {
            for (const Piece& piece : stretch.in_model) {
                add(piece.entity, loop.entity, piece.curve);
            }
            const bool is_mapped =
                stretch.in_model.empty() && face.surface != nullptr && loop.entity->type() != type::loop;
            for (const Piece& piece : is_mapped ? std::span(stretch.in_parameters) : std::span<const Piece>()) {
                add(piece.entity, loop.entity, on_surface(piece.curve, face.surface));
            }
        }
    }
    return borders;
}

}  // namespace cadconform::iges
